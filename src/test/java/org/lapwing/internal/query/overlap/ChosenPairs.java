package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lapwing.internal.query.overlap.TiedLayer.Feature;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.GeometryExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** The pairs under a distance, kinds, shares and an order in time, by JTS on every two features. */
final class ChosenPairs {
  /** One of a pair's features. Ids count from 1. */
  record Side(int layer, long id, Feature feature, Geometry shared, double percent) {}

  record Pair(Side a, Side b, Kind kind, double distance, double apart) {}

  private static final Geometry NOTHING = TiedLayer.FACTORY.createPoint();

  final List<Pair> pairs = new ArrayList<>();
  private final OverlapOptions options;
  private final boolean touches;
  private final Geometry window;
  private final double reach;

  /** The second layer is null for the pairs within the first. */
  ChosenPairs(
      TiedLayer first, TiedLayer second, OverlapOptions options, boolean spans, Geometry window) {
    this.options = options;
    this.window = window;
    touches = options.relation() == OverlapOptions.Relation.INTERSECT;
    reach = options.distance().orElse(-1);
    List<Feature> others = (second == null ? first : second).features();
    for (int i = 0; i < first.features().size(); i++) {
      for (int j = 0; j < others.size(); j++) {
        Feature a = first.features().get(i);
        Feature b = others.get(j);
        boolean ordered =
            options.earlier().isEmpty()
                ? second != null || i < j
                : a.start() != null && b.start() != null && a.start() > b.start();
        boolean agree =
            Objects.equals(a.use(), b.use())
                ? options.different().isEmpty()
                : options.same().isEmpty();
        double common =
            !spans
                ? 1
                : Math.min(or(a.end(), 99), or(b.end(), 99))
                    - Math.max(or(a.start(), -99), or(b.start(), -99));
        if (ordered && agree && (common > 0 || (touches && common == 0))) {
          add(
              new Side(0, i + 1, a, NOTHING, 0),
              new Side(second == null ? 0 : 1, j + 1, b, NOTHING, 0),
              common == 0);
        }
      }
    }
  }

  private void add(Side a, Side b, boolean spansTouch) {
    Geometry p = a.feature.geometry();
    Geometry q = b.feature.geometry();
    double distance = p.distance(q);
    if (distance > Math.max(0, reach)) {
      return;
    }
    boolean overlap = distance == 0 && p.relate(q, "T********");
    Geometry ofA = NOTHING;
    Geometry ofB = NOTHING;
    boolean lines = reach > 0 && p.getDimension() == 1 && q.getDimension() == 1;
    if (!lines && (overlap || (touches && distance == 0))) {
      Geometry all = OverlayNGRobust.overlay(p, q, OverlayNG.INTERSECTION);
      boolean areas = overlap && p.getDimension() == 2 && q.getDimension() == 2;
      if (!RelateNG.relate(
          areas && !touches ? AllPairs.polygons(all) : all, window, RelatePredicate.intersects())) {
        return;
      }
      ofA = highest(all);
      ofB = ofA;
    } else if (reach < 0 || !(reaches(p, q) || reaches(q, p))) {
      return;
    } else if (lines && !near(p, q).isEmpty() && !near(q, p).isEmpty()) {
      overlap = true;
      ofA = near(p, q);
      ofB = near(q, p);
    }
    Side first = new Side(a.layer, a.id, a.feature, ofA, percent(ofA, p));
    Side second = new Side(b.layer, b.id, b.feature, ofB, percent(ofB, q));
    Kind kind =
        ofA.isEmpty()
            ? Kind.NEAR
            : !overlap || spansTouch
                ? Kind.TOUCH
                : kind(first.percent >= 99.9, second.percent >= 99.9);
    if (options.kinds().contains(kind)
        && Math.max(first.percent, second.percent) >= options.minPercent() - 1e-7) {
      double apart =
          options.earlier().isEmpty() ? Double.NaN : a.feature.start() - b.feature.start();
      pairs.add(new Pair(first, second, kind, distance, apart));
    }
  }

  private static Kind kind(boolean aCovered, boolean bCovered) {
    return aCovered
        ? (bCovered ? Kind.DUPLICATE : Kind.WITHIN)
        : bCovered ? Kind.CONTAINS : Kind.PARTIAL;
  }

  private boolean reaches(Geometry from, Geometry to) {
    Geometry inside = OverlayNGRobust.overlay(from, window, OverlayNG.INTERSECTION);
    return !inside.isEmpty() && inside.distance(to) <= reach;
  }

  private static Geometry highest(Geometry all) {
    String type = List.of("Point", "LineString", "Polygon").get(all.getDimension());
    return TiedLayer.FACTORY.buildGeometry(GeometryExtracter.extract(all, type));
  }

  static double amount(Geometry geometry) {
    return geometry.getDimension() == 2
        ? geometry.getArea()
        : geometry.getDimension() == 1 ? geometry.getLength() : geometry.getNumPoints();
  }

  static double percent(Geometry part, Geometry whole) {
    return part.getDimension() == whole.getDimension() ? 100 * amount(part) / amount(whole) : 0;
  }

  /** The stretches of a line within reach of another. */
  private Geometry near(Geometry line, Geometry other) {
    List<Geometry> stretches = new ArrayList<>();
    for (LineSegment edge : edges(line)) {
      for (LineSegment target : edges(other)) {
        double nearest = edge.segmentFraction(edge.closestPoints(target)[0]);
        Coordinate from = lastWithin(edge, target, nearest, 0);
        Coordinate to = lastWithin(edge, target, nearest, 1);
        if (edge.distance(target) <= reach && from.distance(to) > 1e-4) {
          stretches.add(TiedLayer.FACTORY.createLineString(new Coordinate[] {from, to}));
        }
      }
    }
    return stretches.isEmpty() ? NOTHING : united(stretches);
  }

  /** The union on a fine grid, which keeps the lines of a {@link TiedLayer} where they are. */
  static Geometry united(List<Geometry> parts) {
    return UnaryUnionNG.union(parts, TiedLayer.FACTORY, new PrecisionModel(1 << 30));
  }

  /** Bisects, since the distance to a segment is convex along a line. */
  private Coordinate lastWithin(LineSegment edge, LineSegment target, double start, double end) {
    double inside = start;
    double outside = end;
    for (int step = 0; step < 50; step++) {
      double middle = (inside + outside) / 2;
      if (target.distance(edge.pointAlong(middle)) <= reach + 1e-13) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return edge.pointAlong(inside);
  }

  private static List<LineSegment> edges(Geometry line) {
    Coordinate[] path = line.getCoordinates();
    return IntStream.range(1, path.length)
        .mapToObj(i -> new LineSegment(path[i - 1], path[i]))
        .toList();
  }

  private static double or(Long end, double open) {
    return end == null ? open : end;
  }
}
