package org.lapwing.app.map.panel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.PairChoice;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.Overlap;

/**
 * What there is to say about a pair beyond its size: how long apart, the spans it shares, and
 * doubt.
 */
final class PairNotes {
  static final String UNCERTAIN =
      "Uncertain: this may be only the error of the shift between the two layers' datums.";

  private static final double YEAR = 365.25;

  private PairNotes() {}

  static List<String> of(
      Overlap pair, List<Drawing.Feature> features, List<List<String>> spans, PairChoice choice) {
    List<String> notes = new ArrayList<>();
    if (!Double.isNaN(pair.apart())) {
      notes.add(order(pair, features, choice));
    }
    List<@Nullable Object> ends = pair.spans();
    for (int span = 0; span < spans.size(); span++) {
      notes.add(
          UiText.value(String.join(" – ", spans.get(span)))
              + ": "
              + shared(ends.get(2 * span), ends.get(2 * span + 1)));
    }
    if (pair.uncertain()) {
      notes.add(UNCERTAIN);
    }
    return notes;
  }

  private static String shared(@Nullable Object from, @Nullable Object to) {
    if (from == null) {
      return to == null ? "both are open at each end" : "both up to " + UiText.value(to);
    }
    return to == null
        ? "both from " + UiText.value(from) + " on"
        : "both " + SpanScale.text(from, to);
  }

  /** The difference is in days, unless it is that of the two values taken as plain numbers. */
  private static String order(Overlap pair, List<Drawing.Feature> features, PairChoice choice) {
    String fieldB = choice.earlierB().isEmpty() ? choice.earlier() : choice.earlierB();
    double apart = pair.apart();
    boolean plain =
        number(features.get(0), choice.earlier()) - number(features.get(1), fieldB) == apart;
    return "%s is %s earlier than %s%s"
        .formatted(
            UiText.value(pair.idB()),
            plain ? UiText.measure(apart) : time(apart),
            UiText.value(pair.idA()),
            plain ? " in " + UiText.value(choice.earlier()) : "");
  }

  private static String time(double days) {
    return days >= 2 * YEAR
        ? UiText.measure(days / YEAR) + " years"
        : UiText.measure(days) + (days == 1 ? " day" : " days");
  }

  /** NaN for a date. A field that is no attribute is the feature id. */
  private static double number(Drawing.Feature feature, String field) {
    String text =
        feature.attributes().entrySet().stream()
            .filter(attribute -> attribute.getKey().equalsIgnoreCase(field))
            .map(attribute -> String.valueOf(attribute.getValue()))
            .findFirst()
            .orElse(String.valueOf(feature.id()));
    try {
      return Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
