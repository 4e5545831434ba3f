package org.lapwing.internal.geom.measure;

import java.util.List;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Linework;
import org.lapwing.internal.geom.overlay.Remainder;
import org.lapwing.internal.geom.predicate.EdgePairs;

/** How much of a dimension a shape has: its area, its length or its number of points. */
public final class Amounts {
  private Amounts() {}

  /** A stretch that a line runs over twice counts once, as it does in an overlay. */
  public static double of(PackedGeometry shape, int dimension, Metric metric) {
    PackedGeometry part = GeometryParts.ofDimension(shape, dimension);
    if (dimension != 1) {
      return dimension == 2 ? metric.area(part) : part.pathCount();
    }
    boolean mayRepeat = part.vertexCount() > 2;
    return metric.length(
        mayRepeat ? Linework.once(ValidGeometry.ofValid(part), new EdgePairs()) : part);
  }

  /**
   * Whether one figure covers at least this percentage of the lines, and of the points, that a
   * collection has below its highest dimension.
   */
  public static boolean coversLowerParts(
      ValidGeometry cover, ValidGeometry collection, double percent, Metric metric) {
    List<ValidGeometry> parts = collection.parts();
    for (ValidGeometry part : parts.subList(1, parts.size())) {
      Remainder rest = Remainder.of(part, null);
      rest.subtract(cover);
      if (100 * (rest.covered(metric) / of(part, part.dimension(), metric)) < percent) {
        return false;
      }
    }
    return true;
  }
}
