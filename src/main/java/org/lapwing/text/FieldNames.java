package org.lapwing.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * Finds the field that a user names. Any name may stand in double quotes, within which a quote is
 * doubled, as in SQL. In a list, a name that holds a comma or an equals sign needs them.
 */
public final class FieldNames {
  /** A name in double quotes. */
  public static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]++|\"\")*+\"");

  private FieldNames() {}

  /**
   * The position of the field with exactly this name, or else of the one field that has it in
   * another letter case.
   *
   * @param option the option that named the field, such as {@code --id}
   */
  public static int find(List<String> names, String typed, String layerLabel, OptionKey option) {
    List<Integer> matches = matches(names, typed);
    matches = matches.isEmpty() ? matches(names, unquoted(typed)) : matches;
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (matches.size() > 1) {
      String alike = listed(matches.stream().map(names::get).toList());
      throw LapwingException.of(
          "%s has several fields like \"%s\": %s. Give %s one of them, in its exact letter case.",
          layerLabel, Excerpt.of(typed), alike, option);
    }
    String cause = layerLabel + " has no field \"" + Excerpt.of(typed) + "\". ";
    throw names.isEmpty()
        ? LapwingException.of(
            "%sIt has no fields at all, and %s needs one. A shapefile keeps them in its .dbf.",
            cause, option)
        : LapwingException.of("%sGive %s one of: %s.", cause, option, listed(names));
  }

  /**
   * The positions of the fields that may be meant: the one of exactly this name, if there is one.
   */
  public static List<Integer> matches(List<String> names, String typed) {
    int exact = names.indexOf(typed);
    if (exact >= 0) {
      return List.of(exact);
    }
    String wanted = fold(typed);
    return IntStream.range(0, names.size())
        .filter(field -> fold(names.get(field)).equals(wanted))
        .boxed()
        .toList();
  }

  /** The names in a list that commas separate, without their quotes. */
  public static List<String> split(String list) {
    List<String> names = new ArrayList<>();
    for (int start = 0; start <= list.length(); ) {
      int end = endOfName(list, start, ",");
      names.add(unquoted(list.substring(start, end).strip()));
      start = end + 1;
    }
    return names;
  }

  /** The list of names with which the text starts, up to an equals sign. */
  public static String beforeEquals(String text) {
    int end = endOfName(text, 0, ",=");
    while (text.startsWith(",", end)) {
      end = endOfName(text, end + 1, ",=");
    }
    return text.substring(0, end);
  }

  /** The name without the quotes round it, if it has any. */
  public static String unquoted(String name) {
    return QUOTED.matcher(name).matches()
        ? name.substring(1, name.length() - 1).replace("\"\"", "\"")
        : name;
  }

  /** A name in lower case, as formats that ignore letter case compare it. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /**
   * The first of {@code name_2}, {@code name_3} and so on whose {@link #key} can be added to the
   * set.
   */
  public static String numbered(String name, Set<String> taken) {
    int number = 2;
    while (!taken.add(key(name + "_" + number))) {
      number++;
    }
    return name + "_" + number;
  }

  private static int endOfName(String text, int start, String marks) {
    int end = start;
    while (text.startsWith(" ", end)) {
      end++;
    }
    Matcher quoted = QUOTED.matcher(text).region(end, text.length());
    end = quoted.lookingAt() ? quoted.end() : end;
    while (end < text.length() && marks.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  /** As they can be typed in any option. */
  private static String listed(List<String> names) {
    return String.join(
        ", ",
        names.stream()
            .map(name -> name.matches("(?U)\\w+") ? name : '"' + name.replace("\"", "\"\"") + '"')
            .toList());
  }

  private static String fold(String name) {
    String composed = Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
    return composed.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
