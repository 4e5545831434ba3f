package org.lapwing.app;

import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.typed.OptionException;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;

/** Reads spans as people type them: {@code LOW[,HIGH][=FROM,TO]}. */
public final class SpanText {
  private SpanText() {}

  /** The layer's options with the fields of these spans. */
  public static LayerOptions withFields(LayerOptions layer, List<String> spans) {
    LayerOptions options = layer;
    for (String span : spans) {
      String[] fields = span.split("=", 2)[0].split(",", -1);
      if (fields.length > 2 || Arrays.stream(fields).anyMatch(String::isBlank)) {
        throw unreadable(span);
      }
      options =
          fields.length == 1
              ? options.withSpan(fields[0].strip())
              : options.withSpan(fields[0].strip(), fields[1].strip());
    }
    return options;
  }

  /** The extent with the ranges of those spans that have one. A single value is both ends. */
  public static Extent withRanges(Extent plain, List<String> spans) {
    Extent extent = plain;
    for (int span = 0; span < spans.size(); span++) {
      String[] parts = spans.get(span).split("=", 2);
      if (parts.length == 2) {
        String[] ends = parts[1].split(",", -1);
        if (ends.length > 2 || parts[1].isBlank()) {
          throw unreadable(spans.get(span));
        }
        extent = extent.withSpanRange(span, ends[0], ends[ends.length - 1]);
      }
    }
    return extent;
  }

  private static LapwingException unreadable(String span) {
    return new OptionException(
        "Cannot read ",
        "--span",
        " " + span + ". Write it like start,end or floor,ceiling=0,3000.");
  }
}
