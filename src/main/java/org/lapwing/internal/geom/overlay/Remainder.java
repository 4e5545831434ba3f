package org.lapwing.internal.geom.overlay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.ExactPoint;
import org.lapwing.internal.geom.predicate.Linework;

/**
 * What is left of a feature as the features that overlap it, its partners, are subtracted. A place
 * that several partners cover therefore counts once. For one thread.
 */
public interface Remainder {
  /** Starts from the geometry's highest dimension, within a closed window if there is one. */
  static Remainder of(ValidGeometry geometry, @Nullable ValidGeometry window) {
    ValidGeometry highest = geometry.parts().get(0);
    return switch (highest.dimension()) {
      case 2 -> new AreaRemainder(highest, window);
      case 1 -> new OfLines(highest, window);
      default -> new OfPoints(highest, window);
    };
  }

  /** Whether a partner covers this percentage of each of a collection's lower dimensions. */
  static boolean coversLowerParts(
      ValidGeometry partner, ValidGeometry collection, double percent, Metric metric) {
    for (ValidGeometry part : collection.parts().subList(1, collection.parts().size())) {
      Remainder rest = of(part, null);
      rest.subtract(partner);
      if (100 * (rest.covered(metric) / Amounts.of(part, part.dimension(), metric)) < percent) {
        return false;
      }
    }
    return true;
  }

  void subtract(ValidGeometry partner);

  /** Subtracts the partners that are waiting, and releases them. */
  default void settle() {}

  /** The area, length or number of points that has been taken away; NaN if an overlay failed. */
  double covered(Metric metric);

  /** Marks the covered stretches on the original edges, so that no rounded cut moves an edge. */
  final class OfLines implements Remainder {
    private static final int MOST_WAITING = 4096;

    private final ValidGeometry lines;
    private final @Nullable ValidGeometry window;
    private final EdgePairs edges = new EdgePairs();
    private final List<Linework> waiting = new ArrayList<>();
    private Linework taken;

    private OfLines(ValidGeometry lines, @Nullable ValidGeometry window) {
      this.lines = lines;
      this.window = window;
      taken = new Linework(lines);
    }

    @Override
    public void subtract(ValidGeometry partner) {
      waiting.add(Linework.on(lines, partner, edges));
      if (waiting.size() >= MOST_WAITING) {
        settle();
      }
    }

    @Override
    public void settle() {
      taken = taken.or(waiting);
      waiting.clear();
    }

    @Override
    public double covered(Metric metric) {
      settle();
      Linework inside = window == null ? taken : taken.and(Linework.on(lines, window, edges));
      return metric.length(
          inside.without(Linework.repeats(lines, lines.envelope(), edges)).toLines());
    }
  }

  /** Marks the points that a partner holds. */
  final class OfPoints implements Remainder {
    private final ValidGeometry points;
    private final @Nullable ValidGeometry window;
    private final BitSet taken = new BitSet();

    private OfPoints(ValidGeometry points, @Nullable ValidGeometry window) {
      this.points = points;
      this.window = window;
    }

    @Override
    public void subtract(ValidGeometry partner) {
      points.anyPathStart(
          partner,
          point -> {
            taken.set(point, taken.get(point) || ExactPoint.vertex(points, point).isIn(partner));
            return false;
          });
    }

    @Override
    public double covered(Metric metric) {
      return (double)
          taken.stream()
              .filter(point -> window == null || ExactPoint.vertex(points, point).isIn(window))
              .count();
    }
  }
}
