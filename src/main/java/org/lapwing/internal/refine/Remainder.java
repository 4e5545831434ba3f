package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Metric;

/**
 * What is left of a feature as its partners are taken away, so that what lies under several of them
 * counts once. For one thread.
 */
public interface Remainder {
  /** Starts from the figure's highest dimension, within a closed window if there is one. */
  static Remainder of(Figure figure, @Nullable Figure window) {
    Figure highest = figure.parts().get(0);
    return switch (highest.dimension()) {
      case 2 -> new AreaRemainder(highest, window);
      case 1 -> new OfLines(highest, window);
      default -> new OfPoints(highest, window);
    };
  }

  void subtract(Figure partner);

  /** Takes away the partners so far, and lets go of them. */
  default void settle() {}

  /** The area, length or number of points that has been taken away; NaN if an overlay failed. */
  double covered(Metric metric);

  /** Each partner marks stretches on the lines as they were drawn, so no cut can move an edge. */
  final class OfLines implements Remainder {
    private static final int MOST_WAITING = 4096;

    private final Figure lines;
    private final @Nullable Figure window;
    private final EdgePairs edges = new EdgePairs();
    private final List<Linework> waiting = new ArrayList<>();
    private Linework taken;

    private OfLines(Figure lines, @Nullable Figure window) {
      this.lines = lines;
      this.window = window;
      taken = new Linework(lines);
    }

    @Override
    public void subtract(Figure partner) {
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
          inside.without(Linework.repeats(lines, lines.envelope(), edges)).shape());
    }
  }

  /** Marks the points that a partner holds. */
  final class OfPoints implements Remainder {
    private final Figure points;
    private final @Nullable Figure window;
    private final BitSet taken = new BitSet();

    private OfPoints(Figure points, @Nullable Figure window) {
      this.points = points;
      this.window = window;
    }

    @Override
    public void subtract(Figure partner) {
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
