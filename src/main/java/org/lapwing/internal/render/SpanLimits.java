package org.lapwing.internal.render;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.model.Extent;

/** The ends of a span's slider. */
public final class SpanLimits {
  private SpanLimits() {}

  /**
   * The least and the greatest value that features start or end at in a span, each moved into the
   * extent's range: two {@code Double}s, {@code LocalDate}s or {@code Instant}s. Empty if all ends
   * are open.
   */
  public static List<Object> of(Drawing drawing, int span, Extent extent) {
    FeatureSet features = drawing.features();
    DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
    for (int feature = 0; feature < features.size(); feature++) {
      double low = features.spans().low(feature, span);
      double high = features.spans().high(feature, span);
      if (Double.isFinite(low)) {
        ends.accept(low);
      }
      if (Double.isFinite(high)) {
        // A span's last value lies just before its end.
        ends.accept(high > low ? Math.nextUp(high) : high);
      }
    }
    if (ends.getCount() == 0) {
      return List.of();
    }
    Region region = drawing.region(extent);
    return Stream.of(region.spanFrom()[span], region.spanTo()[span])
        .map(end -> Math.max(ends.getMin(), Math.min(ends.getMax(), end)))
        .map(features.spans().axis(span)::value)
        .toList();
  }
}
