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
 * Repaired polygons that have a vertex at a rounded crossing. Rounding has bent the edges that end
 * there, so a line or a neighbour that was drawn along one of them would miss it. Near those edges,
 * the exact tests therefore use the rings as they were drawn.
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
   * Returns the repaired polygons themselves if none of their edges is bent.
   *
   * @param rings as drawn. They cover what a shell winds round, and none of that shell's holes
   *     does.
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

  /** The rings as drawn if the geometry is a rounded one, or else the geometry itself. */
  public static ValidGeometry drawn(ValidGeometry geometry) {
    return geometry instanceof RoundedGeometry rounded ? rounded.drawn : geometry;
  }

  /** Whether either geometry has a bent edge near the other. */
  public static boolean areNearBentEdge(ValidGeometry a, ValidGeometry b) {
    return isBentNear(a, b) || isBentNear(b, a);
  }

  private static boolean isBentNear(ValidGeometry geometry, ValidGeometry other) {
    ValidGeometry first = geometry instanceof MixedGeometry ? geometry.parts().get(0) : geometry;
    return first instanceof RoundedGeometry rounded && rounded.isBentIn(other.envelope());
  }

  public boolean isBentIn(Envelope box) {
    Envelope near = box.copy();
    near.expandBy(4 * drawn.noise());
    return bent.anyEdge(near, (from, to) -> true);
  }

  /** Whether a place is covered, given the drawn rings that wind round it. */
  public boolean isCovered(NavigableSet<Integer> rings) {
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
