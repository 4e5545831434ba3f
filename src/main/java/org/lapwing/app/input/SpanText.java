package org.lapwing.app.input;

import java.util.List;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;

/**
 * Reads spans as people type them: {@code LOW[,HIGH][=FROM,TO]}. A name that holds a comma or an
 * equals sign stands in double quotes.
 */
public final class SpanText {
  private SpanText() {}

  /** The layer's options with the fields of these spans. */
  public static LayerOptions withFields(LayerOptions layer, List<String> spans) {
    LayerOptions options = layer;
    for (String span : spans) {
      List<String> fields = FieldNames.split(withoutRange(span));
      if (fields.size() > 2 || fields.contains("")) {
        throw unreadable(span);
      }
      options =
          fields.size() == 1
              ? options.withSpan(fields.get(0))
              : options.withSpan(fields.get(0), fields.get(1));
    }
    return options;
  }

  /** The extent with the ranges of those spans that have one. A single value is both ends. */
  public static Extent withRanges(Extent plain, List<String> spans) {
    Extent extent = plain;
    for (int span = 0; span < spans.size(); span++) {
      String text = spans.get(span);
      if (hasRange(text)) {
        String range = text.substring(withoutRange(text).length() + 1);
        String[] ends = range.split(",", 3);
        if (ends.length > 2 || range.isBlank()) {
          throw unreadable(text);
        }
        extent = extent.withSpanRange(span, ends[0], ends[ends.length - 1]);
      }
    }
    return extent;
  }

  /** Whether it has the part {@code =FROM,TO}. */
  public static boolean hasRange(String span) {
    return withoutRange(span).length() < span.length();
  }

  /** The part {@code LOW[,HIGH]}. */
  public static String withoutRange(String span) {
    return FieldNames.beforeEquals(span);
  }

  private static LapwingException unreadable(String span) {
    return LapwingException.of(
        "Cannot read %s %s. Write it like start,end or floor,ceiling=0,3000, with double quotes round a name that holds , or =.",
        OptionKey.SPAN, Excerpt.of(span));
  }
}
