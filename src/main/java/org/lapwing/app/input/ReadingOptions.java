package org.lapwing.app.input;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/**
 * The options for reading a layer that a dialog offers, with their labels. An empty CRS or encoding
 * means the one that the file states.
 */
public record ReadingOptions(
    String crs, String encoding, @Nullable LongEdges longEdges, boolean skipUnreadable) {
  public static final String CRS = "CRS";
  public static final String ENCODING = "Encoding";
  public static final String LONG_EDGES = "Long edges";
  public static final String SKIP = "Skip unreadable features";

  public static final String CRS_HINT = "Such as EPSG:25832. If empty, the file's own.";
  public static final String ENCODING_HINT = "Of a shapefile or a CSV. If empty, the file's own.";
  public static final String LONG_EDGES_HINT = "Which way an edge over 270° of longitude goes.";
  public static final String SKIP_HINT = "Go on without them, and list them as problems.";

  public static ReadingOptions of(LayerOptions options) {
    return new ReadingOptions(
        options.crs().orElse(""),
        options.encoding().orElse(""),
        options.longEdges().orElse(null),
        options.skipUnreadable());
  }

  /** Whether a message names one of these options, of either layer. */
  public static boolean areNamedIn(Message message) {
    return message.options().stream().anyMatch(option -> words(option, null).isPresent());
  }

  /** How a message names one of these options and a value for it. Empty for any other option. */
  public static Optional<String> words(OptionKey option, @Nullable Object value) {
    String label =
        switch (option) {
          case CRS, CRS_B -> CRS;
          case ENCODING, ENCODING_B -> ENCODING;
          case LONG_EDGES -> LONG_EDGES;
          case SKIP_UNREADABLE -> SKIP;
          default -> null;
        };
    if (label == null) {
      return Optional.empty();
    }
    if (value instanceof LongEdges choice) {
      return Optional.of("“%s” under “%s”".formatted(label(choice), label));
    }
    return Optional.of(
        "%s“%s” in %sReading Options"
            .formatted(
                value == null ? "" : value + " as ",
                label,
                option.key().endsWith("-b") ? "the second layer's " : ""));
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
    return replacing(old, spans, old.geometryFields());
  }

  /** The same, with the geometry in these fields, or where the file says if there are none. */
  public LayerOptions replacing(LayerOptions old, List<List<String>> spans, List<String> geometry) {
    LayerOptions next = LayerOptions.defaults().withSkipUnreadable(skipUnreadable);
    next = old.name().map(next::withName).orElse(next);
    next = old.where().map(next::withWhere).orElse(next);
    next = old.idField().map(next::withIdField).orElse(next);
    next = old.grid().map(next::withGrid).orElse(next);
    next = geometry.isEmpty() ? next : next.withGeometryFields(geometry.toArray(String[]::new));
    next = next.withInclusiveEnd(old.inclusiveEnd() && !spans.isEmpty());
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
