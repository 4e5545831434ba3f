package org.lapwing.internal.geom.predicate;

import java.util.List;
import java.util.NavigableSet;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.MixedGeometry;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Rings;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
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
    shells = Rings.declaredShells(drawn);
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
          EdgeVisitor holdsEnd =
              (start, end) -> Segments.holds(xy, start, end, repaired.x(to), repaired.y(to));
          if (!drawn.anyEdgeThrough(x, y, holdsEnd)) {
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
    return GeometryParts.window(envelope(), box) instanceof ValidGeometry window
        && !new Intersection(List.of(this, window), false, new EdgePairs()).isEmpty();
  }
}
