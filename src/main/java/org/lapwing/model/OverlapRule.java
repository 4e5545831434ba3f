package org.lapwing.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Who keeps the ground that features share. The earlier feature wins a tie. Immutable. */
public final class OverlapRule {
  /** What is compared. */
  public enum Kind {
    /** The length of the border between the shared ground and each feature's other ground. */
    LONGEST_BORDER,
    /** The features' areas before cleaning. */
    LARGEST,
    /** The same areas, of which the least wins. */
    SMALLEST,
    /** The order of the layer. */
    FIRST,
    /** The same order, in which the last wins. */
    LAST,
    /** The value of a field. An empty value loses. */
    HIGHEST,
    /** The same value, of which the least wins. An empty value loses here too. */
    LOWEST;

    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean needsField() {
      return this == HIGHEST || this == LOWEST;
    }
  }

  /** The default. */
  public static final OverlapRule LONGEST_BORDER = new OverlapRule(Kind.LONGEST_BORDER, "");

  private final Kind kind;
  private final String field;

  private OverlapRule(Kind kind, String field) {
    this.kind = kind;
    this.field = field;
  }

  /**
   * Reads {@code longest-border}, {@code largest}, {@code smallest}, {@code first}, {@code last},
   * {@code highest:FIELD} or {@code lowest:FIELD}.
   */
  public static OverlapRule of(String text) {
    String[] parts = text.split(":", 2);
    String name = parts[0].strip().replaceAll("[_ ]", "-");
    String field = parts.length == 2 ? parts[1].strip() : "";
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.label().equalsIgnoreCase(name) && kind.needsField() != field.isEmpty())
        .map(kind -> new OverlapRule(kind, field))
        .findAny()
        .orElseThrow(
            () ->
                LapwingException.of(
                    "There is no rule \"%s\". Give %s one of: longest-border, largest, smallest, first, last, highest:FIELD, lowest:FIELD.",
                    text, OptionKey.OVERLAP_TO));
  }

  /** What is compared. */
  public Kind kind() {
    return kind;
  }

  /** The field whose values are compared, if any. */
  public Optional<String> field() {
    return kind.needsField() ? Optional.of(field) : Optional.empty();
  }

  /** The text that {@link #of} reads. */
  @Override
  public String toString() {
    return kind.label() + (kind.needsField() ? ":" + field : "");
  }
}
