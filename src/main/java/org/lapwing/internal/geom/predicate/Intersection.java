package org.lapwing.internal.geom.predicate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.PointTest;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * The points that two closed geometries have in common, within a third if there is one. All is
 * decided exactly on the input edges, so no rounded point is ever tested.
 *
 * <p>Every piece of the intersection has a corner at a vertex, or where two edges cross. Testing
 * those points therefore shows whether it is empty, and whether it has area.
 */
public final class Intersection {
  private final List<ValidGeometry> geometries;
  private final boolean areaOnly;
  private final EdgePairs edges;
  private final Envelope common;

  /**
   * @param areaOnly whether the first two are polygons, and places where they only touch do not
   *     count
   */
  public Intersection(List<ValidGeometry> geometries, boolean areaOnly, EdgePairs edges) {
    this.geometries = geometries;
    this.areaOnly = areaOnly;
    this.edges = edges;
    Envelope box = geometries.get(0).envelope();
    for (ValidGeometry geometry : geometries) {
      box = box.intersection(geometry.envelope());
    }
    common = box;
  }

  /** Tests the point where two edges cross, or else the ends that lie on both. */
  static boolean anyContact(
      ValidGeometry a, int edgeA, ValidGeometry b, int edgeB, Predicate<ExactPoint> test) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    PointTest atVertex = (x, y) -> test.test(new ExactPoint(x, y));
    return switch (Segments.contact(p, edgeA, edgeA + 1, q, edgeB, edgeB + 1)) {
      case Segments.CROSS -> test.test(new ExactPoint(p, edgeA, q, edgeB));
      case Segments.TOUCH -> Segments.anyTouch(p, edgeA, edgeA + 1, q, edgeB, edgeB + 1, atVertex);
      default -> false;
    };
  }

  public boolean isEmpty() {
    return !anyCorner(this::holds);
  }

  /** One of its points, or null if it has none. */
  public @Nullable ExactPoint anyPoint() {
    List<ExactPoint> found = new ArrayList<>(1);
    return anyCorner(point -> holds(point) && found.add(point)) ? found.get(0) : null;
  }

  public boolean hasArea() {
    List<ValidGeometry> polygons =
        geometries.stream().map(geometry -> geometry.parts().get(0)).toList();
    return polygons.stream().allMatch(ValidGeometry::isPolygonal)
        && anyCorner(point -> sharesArea(polygons, point));
  }

  /** Its lines, or its points if it has no lines. For an intersection without area. */
  public PackedGeometry linesOrPoints() {
    PackedGeometry lines = lines();
    return lines.isEmpty() ? points() : lines;
  }

  /** Its lines, each stretch once. If it has area too, some may lie on that area. */
  public PackedGeometry lines() {
    ValidGeometry first = geometries.get(0);
    if (isPlainPair() && first.isPolygonal() && geometries.get(1).isPolygonal()) {
      return Linework.along(first, geometries.get(1), edges).toLines();
    }
    if (isPlainPair()) {
      int line = first.dimension() == 1 ? 0 : 1;
      PackedGeometry clipped =
          LineClip.of(geometries.get(line), geometries.get(1 - line), common, edges);
      if (clipped != null) {
        return clipped;
      }
    }
    List<ValidGeometry> carriers = carriers();
    List<PackedGeometry> pieces = new ArrayList<>();
    for (int i = 0; i < carriers.size(); i++) {
      ValidGeometry lines = RoundedGeometry.drawn(carriers.get(i));
      Linework kept = stretchesOf(carriers.get(i));
      if (!kept.isEmpty()) {
        for (ValidGeometry earlier : carriers.subList(0, i)) {
          kept = kept.without(Linework.along(lines, RoundedGeometry.drawn(earlier), edges));
        }
        pieces.add(kept.without(Linework.repeats(lines, common, edges)).toLines());
      }
    }
    return GeometryParts.join(pieces);
  }

  /** Its points, each once. If it has lines or area too, some may lie on those. */
  public PackedGeometry points() {
    Set<ExactPoint> points = new TreeSet<>(ExactPoint::compare);
    for (ValidGeometry geometry : geometries) {
      ValidGeometry lowest = geometry.parts().get(geometry.parts().size() - 1);
      if (lowest.dimension() == 0) {
        anyVertex(lowest, point -> collect(point, false, points));
      }
    }
    boolean sure = isPlainPair();
    anyEdgePair(
        (a, b) -> (a0, a1, b0, b1) -> anyContact(a, a0, b, b0, at -> collect(at, sure, points)));
    GeometryBuilder builder = new GeometryBuilder();
    points.forEach(point -> builder.begin(PathRole.POINT).add(point.x, point.y));
    return builder.build();
  }

  /** Adds a point if it belongs to the intersection. Returns false, so that the search goes on. */
  private boolean collect(ExactPoint point, boolean sure, Set<ExactPoint> points) {
    if (sure || (!points.contains(point) && holds(point))) {
      points.add(point);
    }
    return false;
  }

  /** Whether every point where two edges meet belongs to the intersection. */
  private boolean isPlainPair() {
    return geometries.size() == 2
        && !areaOnly
        && !(geometries.get(0).parts().get(0) instanceof RoundedGeometry)
        && !(geometries.get(1).parts().get(0) instanceof RoundedGeometry);
  }

  /** The parts of the geometries whose edges carry all of the intersection's lines. */
  private List<ValidGeometry> carriers() {
    List<ValidGeometry> carriers = new ArrayList<>();
    for (ValidGeometry geometry : geometries) {
      if (geometry.dimension() < 2) {
        return geometry.dimension() == 1 ? geometry.parts().subList(0, 1) : List.of();
      }
      geometry.parts().stream().filter(part -> part.dimension() > 0).forEach(carriers::add);
    }
    // Any other stretch lies on the boundaries of two polygons, so one of those can be left out.
    carriers.remove(carriers.lastIndexOf(geometries.get(geometries.size() - 1).parts().get(0)));
    return carriers;
  }

  @SuppressWarnings("ReferenceEquality") // A carrier is the very part that its geometry gave.
  private Linework stretchesOf(ValidGeometry carrier) {
    ValidGeometry lines = RoundedGeometry.drawn(carrier);
    Linework kept =
        areaOnly
            ? onOneSide(lines, (left, right) -> left).or(onOneSide(lines, (left, right) -> right))
            : null;
    for (ValidGeometry geometry : geometries.subList(areaOnly ? 2 : 0, geometries.size())) {
      if (geometry != lines && (kept == null || !kept.isEmpty())) {
        Linework on = Linework.on(lines, geometry, edges);
        kept = kept == null ? on : kept.and(on);
      }
    }
    return kept == null ? Linework.along(lines, lines, edges) : kept;
  }

  private Linework onOneSide(ValidGeometry lines, Linework.Choice side) {
    return Linework.beside(lines, geometries.get(0), side, edges)
        .and(Linework.beside(lines, geometries.get(1), side, edges));
  }

  private boolean holds(ExactPoint point) {
    for (int i = geometries.size() - 1; i >= (areaOnly ? 2 : 0); i--) {
      if (!point.isIn(geometries.get(i))) {
        return false;
      }
    }
    return !areaOnly || sharesArea(geometries.subList(0, 2), point);
  }

  static boolean sharesArea(List<ValidGeometry> polygons, ExactPoint point) {
    List<ValidGeometry> bordering = new ArrayList<>();
    for (ValidGeometry geometry : polygons) {
      Location place = point.placeIn(geometry);
      if (place == Location.OUTSIDE) {
        return false;
      }
      if (place == Location.ON_EDGE) {
        bordering.add(geometry);
      }
    }
    return bordering.size() < 2
        || Neighbourhood.shareArea(
            bordering.stream().map(geometry -> new Neighbourhood(point, geometry)).toList());
  }

  /** Tests the vertices and crossings. The centre goes first, since it often passes at once. */
  private boolean anyCorner(Predicate<ExactPoint> test) {
    if (common.isNull()) {
      return false;
    }
    if (test.test(new ExactPoint(common.centre().x, common.centre().y))) {
      return true;
    }
    for (int i = geometries.size() - 1; i >= 0; i--) {
      for (ValidGeometry part : geometries.get(i).parts()) {
        ValidGeometry drawn = RoundedGeometry.drawn(part);
        if (anyVertex(drawn, test)
            || (part instanceof RoundedGeometry
                && edges.anyWithin(drawn, common, atCrossings(drawn, drawn, test)))) {
          return true;
        }
      }
    }
    return anyEdgePair((a, b) -> atCrossings(a, b, test));
  }

  private boolean anyVertex(ValidGeometry part, Predicate<ExactPoint> test) {
    return part.anyEdge(
        common,
        (from, to) ->
            (common.covers(part.x(from), part.y(from)) && test.test(ExactPoint.vertex(part, from)))
                // On a ring, every end is also the start of another edge.
                || (part.dimension() == 1
                    && common.covers(part.x(to), part.y(to))
                    && test.test(ExactPoint.vertex(part, to))));
  }

  private static EdgePairs.Visitor atCrossings(
      ValidGeometry a, ValidGeometry b, Predicate<ExactPoint> test) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    return (a0, a1, b0, b1) ->
        Segments.contact(p, a0, a1, q, b0, b1) == Segments.CROSS
            && test.test(new ExactPoint(p, a0, q, b0));
  }

  /** Visits the edges that may meet, of any two parts of different geometries. */
  private boolean anyEdgePair(
      BiFunction<ValidGeometry, ValidGeometry, EdgePairs.Visitor> visitors) {
    for (int i = 0; i < geometries.size(); i++) {
      for (ValidGeometry other : geometries.subList(0, i)) {
        for (ValidGeometry p : geometries.get(i).parts()) {
          for (ValidGeometry q : other.parts()) {
            ValidGeometry a = RoundedGeometry.drawn(q);
            ValidGeometry b = RoundedGeometry.drawn(p);
            if (a.dimension() > 0
                && b.dimension() > 0
                && edges.any(a, b, common, visitors.apply(a, b))) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }
}
