package org.lapwing.app.input;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.OptionKey;

/** Pieces from which the front ends word the options that a message names. */
public final class OptionWords {
  private OptionWords() {}

  /** A suggested value as a user would type it. */
  public static String typed(Object value) {
    return value instanceof Enum<?> choice
        ? choice.name().toLowerCase(Locale.ROOT)
        : value.toString();
  }

  /** Plain words for an option that the front end does not offer. */
  public static String withoutControl(OptionKey option, @Nullable Object value) {
    String suggested = value == null ? "" : typed(value);
    return switch (option) {
      case WHERE, WHERE_B -> "the layer's filter";
      case EXTENT_CRS -> "the extent's CRS";
      case WITHIN_CRS -> "the CRS of the ground that should be covered";
      case HEAP -> "the Java option -Xmx" + suggested;
      default -> "the " + option.key() + " option" + (value == null ? "" : " set to " + suggested);
    };
  }
}
