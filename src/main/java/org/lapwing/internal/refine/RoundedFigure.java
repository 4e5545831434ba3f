package org.lapwing.internal.refine;

import java.util.List;
import java.util.NavigableSet;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.locationtech.jts.geom.Envelope;

/**
 * Repaired polygons that have a vertex at a rounded crossing. The edges that end there are bent: a
 * line or a neighbour that was drawn along one no longer lies on it. So near those edges, the exact
 * tests go by the rings as they were drawn.
 */
final class RoundedFigure extends Figure {
  private final Figure drawn;
  private final Figure bent;

  /** For each drawn ring, the shell that it is or belongs to. */
  private final int[] shells;

  private RoundedFigure(Figure repaired, Figure drawn, Figure bent) {
    super(repaired);
    this.drawn = drawn;
    this.bent = bent;
    shells = new int[drawn.pathCount()];
    for (int ring = 1; ring < shells.length; ring++) {
      shells[ring] = drawn.role(ring) == Role.HOLE ? shells[ring - 1] : ring;
    }
  }

  /**
   * The repaired figure itself, if none of its edges is bent.
   *
   * @param rings its ground is what a shell winds round, and none of that shell's holes does
   */
  static Figure of(Figure repaired, Shape rings) {
    Figure drawn = new Figure(rings);
    double[] xy = drawn.coordinates();
    ShapeBuilder bent = new ShapeBuilder();
    repaired.anyEdge(
        repaired.envelope(),
        (from, to) -> {
          double x = repaired.x(from);
          double y = repaired.y(from);
          EdgeVisitor holdsIt =
              (start, end) ->
                  Segments.holds(xy, start, end, x, y)
                      && Segments.holds(xy, start, end, repaired.x(to), repaired.y(to));
          if (!drawn.anyEdge(x, y, x, y, holdsIt)) {
            bent.begin(Role.LINE).add(x, y).add(repaired.x(to), repaired.y(to));
          }
          return false;
        });
    Shape edges = bent.build();
    return edges.isEmpty() ? repaired : new RoundedFigure(repaired, drawn, new Figure(edges));
  }

  /** The edges on which the outline of a figure of one dimension truly lies. */
  static Figure drawn(Figure figure) {
    return figure instanceof RoundedFigure rounded ? rounded.drawn : figure;
  }

  /** Whether either figure has a bent edge near the other. */
  static boolean blurs(Figure a, Figure b) {
    return isBentNear(a, b) || isBentNear(b, a);
  }

  private static boolean isBentNear(Figure figure, Figure other) {
    Figure first = figure instanceof MixedFigure ? figure.parts().get(0) : figure;
    return first instanceof RoundedFigure rounded && rounded.isBentIn(other.envelope());
  }

  boolean isBentIn(Envelope box) {
    Envelope near = box.copy();
    near.expandBy(4 * drawn.noise());
    return bent.anyEdge(near, (from, to) -> true);
  }

  /** Whether a place is ground, given the drawn rings that wind round it. */
  boolean isGround(NavigableSet<Integer> rings) {
    for (int ring : rings) {
      Integer next = rings.higher(ring);
      if (shells[ring] == ring && (next == null || shells[next] != ring)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean meets(Envelope box) {
    return Overlay.window(envelope(), List.of(box)) instanceof Figure window
        && !new Intersection(List.of(this, window), false, new EdgePairs()).isEmpty();
  }
}
