package org.lapwing.internal.geom;

import java.util.List;
import java.util.NavigableSet;
import org.lapwing.internal.geom.overlay.Intersection;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.locationtech.jts.geom.Envelope;

/**
 * Repaired polygons that have a vertex at a rounded crossing. The edges that end there are bent: a
 * line or a neighbour that was drawn along one no longer lies on it. So near those edges, the exact
 * tests go by the rings as they were drawn.
 */
public final class RoundedGeometry extends ValidGeometry {
  private final ValidGeometry drawn;
  private final ValidGeometry bent;

  /** For each drawn ring, the shell that it is or belongs to. */
  private final int[] shells;

  private RoundedGeometry(ValidGeometry repaired, ValidGeometry drawn, ValidGeometry bent) {
    super(repaired);
    this.drawn = drawn;
    this.bent = bent;
    shells = new int[drawn.pathCount()];
    for (int ring = 1; ring < shells.length; ring++) {
      shells[ring] = drawn.role(ring) == PathRole.HOLE ? shells[ring - 1] : ring;
    }
  }

  /**
   * The repaired figure itself, if none of its edges is bent.
   *
   * @param rings its ground is what a shell winds round, and none of that shell's holes does
   */
  public static ValidGeometry of(ValidGeometry repaired, PackedGeometry rings) {
    ValidGeometry drawn = new ValidGeometry(rings);
    double[] xy = drawn.coordinates();
    GeometryBuilder bent = new GeometryBuilder();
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
            bent.begin(PathRole.LINE).add(x, y).add(repaired.x(to), repaired.y(to));
          }
          return false;
        });
    PackedGeometry edges = bent.build();
    return edges.isEmpty()
        ? repaired
        : new RoundedGeometry(repaired, drawn, new ValidGeometry(edges));
  }

  /** The edges on which the outline of a figure of one dimension truly lies. */
  public static ValidGeometry drawn(ValidGeometry figure) {
    return figure instanceof RoundedGeometry rounded ? rounded.drawn : figure;
  }

  /** Whether either figure has a bent edge near the other. */
  public static boolean blurs(ValidGeometry a, ValidGeometry b) {
    return isBentNear(a, b) || isBentNear(b, a);
  }

  private static boolean isBentNear(ValidGeometry figure, ValidGeometry other) {
    ValidGeometry first = figure instanceof MixedGeometry ? figure.parts().get(0) : figure;
    return first instanceof RoundedGeometry rounded && rounded.isBentIn(other.envelope());
  }

  public boolean isBentIn(Envelope box) {
    Envelope near = box.copy();
    near.expandBy(4 * drawn.noise());
    return bent.anyEdge(near, (from, to) -> true);
  }

  /** Whether a place is ground, given the drawn rings that wind round it. */
  public boolean isGround(NavigableSet<Integer> rings) {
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
    return Overlay.window(envelope(), List.of(box)) instanceof ValidGeometry window
        && !new Intersection(List.of(this, window), false, new EdgePairs()).isEmpty();
  }
}
