package org.lapwing.internal.feature;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The span {@code @z}, from the lowest to the highest Z of a geometry. Both ends are NaN if it has
 * no Z.
 */
public record Heights(double low, double high) {
  public static final Heights NONE = new Heights(Double.NaN, Double.NaN);

  /** Whether the fields of a span stand for this one. */
  public static boolean isSpan(List<String> fields) {
    return fields.size() == 1 && fields.get(0).equalsIgnoreCase("@z");
  }

  /** Vertices without a finite Z are passed over. */
  public static Heights of(Geometry geometry) {
    DoubleSummaryStatistics heights =
        Arrays.stream(geometry.getCoordinates())
            .mapToDouble(Coordinate::getZ)
            .filter(Double::isFinite)
            .summaryStatistics();
    return heights.getCount() == 0 ? NONE : new Heights(heights.getMin(), heights.getMax());
  }

  public boolean isKnown() {
    return !Double.isNaN(low);
  }
}
