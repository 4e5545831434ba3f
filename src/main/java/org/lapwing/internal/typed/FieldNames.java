package org.lapwing.internal.typed;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the field that a user names. */
public final class FieldNames {
  private FieldNames() {}

  /**
   * The position of the field with exactly this name, or else of the one field that has it in
   * another letter case.
   *
   * @param option the option that named the field, such as {@code --id}
   */
  public static int find(List<String> names, String typed, String layerLabel, String option) {
    int exact = names.indexOf(typed);
    if (exact >= 0) {
      return exact;
    }
    String wanted = fold(typed);
    List<Integer> matches =
        IntStream.range(0, names.size())
            .filter(field -> fold(names.get(field)).equals(wanted))
            .boxed()
            .toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (matches.size() > 1) {
      String alike = String.join(", ", matches.stream().map(names::get).toList());
      throw new OptionException(
          "%s has several fields like \"%s\": %s. Give ".formatted(layerLabel, typed, alike),
          option,
          " one of them, in its exact letter case.");
    }
    String cause = layerLabel + " has no field \"" + typed + "\". ";
    throw names.isEmpty()
        ? new OptionException(
            cause + "It has no fields at all, and ",
            option,
            " needs one. A shapefile keeps them in its .dbf.")
        : new OptionException(
            cause + "Give ", option, " one of: " + String.join(", ", names) + ".");
  }

  private static String fold(String name) {
    String composed = Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
    return composed.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
