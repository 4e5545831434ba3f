package org.lapwing.internal.query.classes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.colour.ColourStructure;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.IndexNames;

/** The names by which a user forces a structure, and the error for one that does not fit. */
public final class ClassStructures {
  private ClassStructures() {}

  /** The names that force a structure. */
  public static List<String> names() {
    return names(structure -> true);
  }

  /** The structure of this name; null for {@code auto}. */
  static @Nullable ColourStructure forced(String name) {
    IndexNames.check("classes", name, names());
    return ColourStructure.named(name).orElse(null);
  }

  /** The error for a structure that is not among those that serve the question. */
  static LapwingException unfit(
      ColourStructure forced, String label, Predicate<ColourStructure> serves) {
    Object purpose =
        switch (forced) {
          case TREE -> "any range";
          case SPAN -> "one span, without an extent or a half-space";
          case RECTANGLE -> "single points in an extent, without a span";
          case PERSISTENT -> "single points in an extent and one span of instants, none empty";
          case ENVELOPE ->
              Message.of(
                  "%s, or %s with up to three names, without a span",
                  OptionKey.LEFT_OF, OptionKey.HALFSPACE);
          case RESTRICTED -> "a span together with another range, or single points in an extent";
        };
    return LapwingException.of(
        "%s is for %s. For this question about %s, give one of: auto, %s.",
        OptionKey.INDEX.with(forced.label()), purpose, label, String.join(", ", names(serves)));
  }

  private static List<String> names(Predicate<ColourStructure> wanted) {
    return Arrays.stream(ColourStructure.values())
        .filter(wanted)
        .map(ColourStructure::label)
        .toList();
  }
}
