package org.lapwing.app.input;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.LayerOptions.LongEdges;

/**
 * What a user must tell of a layer where its file does not settle it, as a form or a process takes
 * it. Empty text says nothing.
 */
public record ReadingOptions(
    String crs, String encoding, @Nullable LongEdges longEdges, boolean skipUnreadable) {
  /** The names of the fields in a form. They include the options that messages name. */
  public static final String CRS = "CRS, such as EPSG:25832 (--crs)";

  public static final String ENCODING = "Encoding of a shapefile's text (--encoding)";
  public static final String LONG_EDGES = "Edges over 270° of longitude (--long-edges)";
  public static final String SKIP = "Skip and list unreadable features (--skip-unreadable)";

  private static final Pattern NAMED =
      Pattern.compile("(\\bCRS|--crs|--encoding|--long-edges|--skip-unreadable)\\b");

  public static ReadingOptions of(LayerOptions options) {
    return new ReadingOptions(
        options.crs().orElse(""),
        options.encoding().orElse(""),
        options.longEdges().orElse(null),
        options.skipUnreadable());
  }

  /** Whether a message is about a CRS, or names one of these options as its remedy. */
  public static boolean areNamedIn(@Nullable String message) {
    return message != null && NAMED.matcher(message).find();
  }

  /** The choice that {@code drawn} or {@code short} names, in any letter case. */
  public static LongEdges longEdges(String word) {
    for (LongEdges choice : LongEdges.values()) {
      if (choice.name().equalsIgnoreCase(word.strip())) {
        return choice;
      }
    }
    throw new LapwingException("longEdges must be drawn or short, not \"" + word + "\".");
  }

  /** How a form shows a choice of long edges. */
  public static String label(@Nullable LongEdges choice) {
    if (choice == null) {
      return "Refuse those in doubt";
    }
    return choice == LongEdges.DRAWN ? "As a map draws them" : "The short way, across 180°";
  }

  /** The labels of all choices. */
  public static String[] labels() {
    return new String[] {label(null), label(LongEdges.DRAWN), label(LongEdges.SHORT)};
  }

  /** The choice that has this label. */
  public static @Nullable LongEdges labelled(String label) {
    return Stream.of(LongEdges.values())
        .filter(choice -> label(choice).equals(label))
        .findAny()
        .orElse(null);
  }

  /** The same layer, filter and id field, read in this way and with these spans. */
  public LayerOptions replacing(LayerOptions old, List<List<String>> spans) {
    LayerOptions next = LayerOptions.defaults().withSkipUnreadable(skipUnreadable);
    next = old.name().map(next::withName).orElse(next);
    next = old.where().map(next::withWhere).orElse(next);
    next = old.idField().map(next::withIdField).orElse(next);
    next = crs.isBlank() ? next : next.withCrs(crs.strip());
    next = encoding.isBlank() ? next : next.withEncoding(encoding.strip());
    next = longEdges == null ? next : next.withLongEdges(longEdges);
    for (List<String> span : spans) {
      next =
          span.size() == 1 ? next.withSpan(span.get(0)) : next.withSpan(span.get(0), span.get(1));
    }
    return next;
  }

  /** The same layer, filter, id field and spans, read in this way. */
  public LayerOptions replacing(LayerOptions old) {
    return replacing(old, old.spans());
  }
}
