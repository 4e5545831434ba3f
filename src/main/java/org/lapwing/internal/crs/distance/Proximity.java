package org.lapwing.internal.crs.distance;

import java.util.List;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.predicate.ExactPoint;
import org.lapwing.internal.geom.predicate.Intersection;
import org.lapwing.internal.geom.predicate.Relator;
import org.locationtech.jts.geom.Coordinate;

/**
 * Compares two geometries with one distance, which is closed. It measures between their true edges,
 * which are straight in the layer's coordinates, and builds no buffer. Immutable.
 *
 * <p>In the plane it is exact but for the rounding of coordinates, which counts in favour of a
 * pair. On the ellipsoid the distance is the geodesic between the two points that are nearest in
 * space.
 */
public record Proximity(GroundSpace ground, double metres) {
  /** How far rounding may move a point in space on the ellipsoid, in metres. */
  private static final double ROUNDING = 1e-8;

  /** The nearest points of two geometries, and the metres between them. */
  public record Link(Coordinate from, Coordinate to, double metres) {}

  /** Whether the two are no farther apart than the distance. */
  public boolean holds(PlacedGeometry a, PlacedGeometry b, Relator relator) {
    double slack = slack(a, b);
    NearestEdges edges =
        new NearestEdges(
            a, b, ground.longestChord(metres) + slack, ground.shortestChord(metres) + slack);
    return edges.foundEnough()
        || (edges.found() && ground.metres(edges.onA(), edges.onB()) <= metres + slack)
        || (a.geometry().dimension() + b.geometry().dimension() > 0
            && relator.intersect(a.geometry(), b.geometry()));
  }

  /** The shortest link between two geometries for which {@link #holds} is true. */
  public Link link(PlacedGeometry a, PlacedGeometry b, Relator relator) {
    ExactPoint common =
        relator.intersect(a.geometry(), b.geometry())
            ? new Intersection(List.of(a.geometry(), b.geometry()), false, relator.edges())
                .anyPoint()
            : null;
    if (common != null) {
      Coordinate at = new Coordinate(common.x, common.y);
      return new Link(at, at, 0);
    }
    NearestEdges edges = new NearestEdges(a, b, Double.MAX_VALUE, ground.isFlat() ? 0 : ROUNDING);
    double apart = ground.metres(edges.onA(), edges.onB());
    return new Link(
        edges.onA(),
        edges.onB(),
        !ground.isFlat() && edges.foundEnough() ? 0 : Math.min(metres, apart));
  }

  /**
   * A link as a line, which takes the short way round the globe, or as a point if it has no length.
   */
  public PackedGeometry draw(Link link) {
    LongitudeRange range = ground.range();
    double turns = range.hasSeam() ? Math.rint((link.from.x - link.to.x) / range.circle()) : 0;
    Coordinate end = new Coordinate(link.to.x + turns * range.circle(), link.to.y);
    GeometryBuilder builder = new GeometryBuilder();
    return link.metres == 0 || end.equals2D(link.from)
        ? builder.begin(PathRole.POINT).add(link.from.x, link.from.y).build()
        : range.wrap(
            builder.begin(PathRole.LINE).add(link.from.x, link.from.y).add(end.x, end.y).build());
  }

  /** The parts of some lines that lie within the distance of others. */
  public NearStretches stretches(PlacedGeometry lines, PlacedGeometry others) {
    double radius = (ground.shortestChord(metres) + ground.longestChord(metres)) / 2;
    return NearStretches.of(lines, others, radius, slack(lines, others));
  }

  /** In the plane, four units in the last place, so that 0.1 and 0.4 are no more than 0.3 apart. */
  private double slack(PlacedGeometry a, PlacedGeometry b) {
    return ground.isFlat() ? Math.max(a.geometry().noise(), b.geometry().noise()) / 16 : ROUNDING;
  }
}
