package org.lapwing.app.map.state;

import org.jspecify.annotations.Nullable;
import org.lapwing.app.input.OptionWords;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.model.OptionKey;

/** The labels of the map's controls, by which errors and warnings name the library's options. */
public final class ControlNames {
  public static final String READING = "Reading options…";
  public static final String MIN_WIDTH = "Min. width";
  public static final String MAX_GAP = "Max. gap";
  public static final String OVERLAP_TO = "Give an overlap to";
  public static final String MAX_OVERLAP_WIDTH = "Mend overlaps up to";
  public static final String MAX_GAP_WIDTH = "Close gaps up to";
  public static final String SNAP = "Snap outlines within";
  public static final String FIXED = "Fixed features";
  public static final String SAME = "Same";
  public static final String DIFFERENT = "Different";
  public static final String DISTANCE = "Distance";
  public static final String KIND = "Kind";
  public static final String MIN_SHARE = "Min. share";
  public static final String EARLIER = "Earlier";
  public static final String GEOMETRY = "Geometry columns";
  public static final String INCLUSIVE_END = "Spans include their end, such as a last day";
  public static final String REPORT = "Report…";
  public static final String BY = "Colour by";
  public static final String OUTPUT = "Write to";
  public static final String PREFIX = "Prefix for the layers' names";
  public static final String OVERWRITE = "Replace an earlier result";

  private ControlNames() {}

  /** The words for an option in a message. */
  public static String of(OptionKey option, @Nullable Object value) {
    if (option == OptionKey.HEAP) {
      return "LAPWING_JAVA_OPTS=-Xmx" + value;
    }
    return ReadingOptions.words(option, value)
        .orElse(name(option) + (value == null ? "" : " set to " + OptionWords.typed(value)));
  }

  /** An option that only the host can set has no control, and is named in plain words. */
  private static String name(OptionKey option) {
    return switch (option) {
      case MIN_WIDTH -> quoted(MIN_WIDTH);
      case MAX_WIDTH -> quoted(MAX_GAP);
      case OVERLAP_TO -> quoted(OVERLAP_TO);
      case MAX_OVERLAP_WIDTH -> quoted(MAX_OVERLAP_WIDTH);
      case MAX_GAP_WIDTH -> quoted(MAX_GAP_WIDTH);
      case SNAP -> quoted(SNAP);
      case FIXED -> quoted(FIXED);
      case SAME -> quoted(SAME);
      case DIFFERENT -> quoted(DIFFERENT);
      case DISTANCE -> quoted(DISTANCE);
      case KIND -> quoted(KIND);
      case MIN_PCT -> quoted(MIN_SHARE);
      case EARLIER -> quoted(EARLIER);
      case GEOMETRY, GEOMETRY_B -> quoted(GEOMETRY) + " in Reading Options";
      case REPORT -> quoted(REPORT);
      case BY -> quoted(BY);
      case OUTPUT -> quoted(OUTPUT);
      case NAME -> quoted(PREFIX);
      case OVERWRITE -> quoted(OVERWRITE);
      case LAYER, LAYER_B -> quoted("Open…");
      case SPAN, SPAN_B -> quoted("Add a span…");
      case SPAN_RANGE -> "the span's slider";
      default -> OptionWords.withoutControl(option, null);
    };
  }

  private static String quoted(String label) {
    return "“" + label + "”";
  }
}
