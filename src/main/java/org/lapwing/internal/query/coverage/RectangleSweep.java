package org.lapwing.internal.query.coverage;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.segment.KleeMeasure;
import org.locationtech.jts.geom.Envelope;

/**
 * Measures axis-parallel rectangles by Klee's measure, without finding a pair or building a piece.
 *
 * <p>The sweep cannot ignore hairlines, so they are sought first: each lies between the high side
 * of one rectangle and a low side just before it. If their area is negligible, the depth is taken
 * from the rectangles shrunk by half the minimum width. If it is not, the sweep gives no answer.
 */
final class RectangleSweep {
  /** The share that hairlines may add to the overlapped area. */
  private static final double NEGLIGIBLE = 1e-7;

  private static final int MOST_NEAR_SIDES = 256;

  private final Metric metric;
  private final double minWidth;

  RectangleSweep(Metric metric, double minWidth) {
    this.metric = metric;
    this.minWidth = minWidth;
  }

  /** The measure of the rectangles' parts in a box, or null if hairlines would falsify it. */
  @Nullable KleeMeasure measure(Boxes boxes, Envelope within, Steps steps) {
    double hairlines = minWidth == 0 ? 0 : hairlines(boxes, 0, steps) + hairlines(boxes, 1, steps);
    if (Double.isInfinite(hairlines)) {
      return null;
    }
    KleeMeasure all = KleeMeasure.of(clipped(boxes, within, 0), this::band, steps);
    if (hairlines == 0) {
      return all;
    }
    if (hairlines > NEGLIGIBLE * all.overlapped()) {
      return null;
    }
    int depth = KleeMeasure.of(clipped(boxes, within, minWidth / 2), (a, b) -> 0, steps).depth();
    return new KleeMeasure(all.gross(), all.net(), all.overlapped(), depth);
  }

  /** The square metres of the overlaps that are too thin on one axis; infinite if too many. */
  private double hairlines(Boxes boxes, int axis, Steps steps) {
    int count = boxes.size();
    int[] byLow = KeyOrder.of(count, id -> boxes.low(id, axis));
    double[] lows = Arrays.stream(byLow).mapToDouble(id -> boxes.low(id, axis)).toArray();
    long allowed = (long) MOST_NEAR_SIDES * count;
    double area = 0;
    for (int a : byLow) {
      double high = boxes.high(a, axis);
      double width = minWidth / unit(boxes, a, axis);
      int near = Bisect.first(0, count, i -> lows[i] > high - width, steps);
      for (; near < count && lows[near] < high; near++, allowed--) {
        int b = byLow[near];
        double length =
            Math.min(boxes.high(a, 1 - axis), boxes.high(b, 1 - axis))
                - Math.max(boxes.low(a, 1 - axis), boxes.low(b, 1 - axis));
        area += Math.max(0, length) * (high - lows[near]) * unit(boxes, a, 0) * unit(boxes, a, 1);
      }
      if (allowed < 0) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return area;
  }

  /** The rectangles, shrunk by a margin in metres and clipped to a box. */
  private Boxes clipped(Boxes boxes, Envelope within, double margin) {
    double[] lows = {within.getMinX(), within.getMinY()};
    double[] highs = {within.getMaxX(), within.getMaxY()};
    double[] bounds = new double[4 * boxes.size()];
    for (int id = 0; id < boxes.size(); id++) {
      for (int axis = 0; axis < 2; axis++) {
        double less = margin == 0 ? 0 : margin / unit(boxes, id, axis);
        double low = Math.max(lows[axis], boxes.low(id, axis) + less);
        bounds[4 * id + axis] = low;
        bounds[4 * id + 2 + axis] =
            Math.max(low, Math.min(highs[axis], boxes.high(id, axis) - less));
      }
    }
    return new Boxes(2, bounds);
  }

  private double unit(Boxes boxes, int id, int axis) {
    double y = (boxes.low(id, 1) + boxes.high(id, 1)) / 2;
    LocalScale scale = metric.scaleAt(0, y);
    return axis == 0 ? scale.x() : scale.y();
  }

  /** The area of a band one unit wide. It is the same at any x, since the scale is. */
  private double band(double bottom, double top) {
    return metric.area(GeometryParts.box(new Envelope(0, 1, bottom, top)));
  }
}
