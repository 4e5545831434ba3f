package org.lapwing.internal.geom.predicate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * What two shapes share, by brute force in rational arithmetic. It cuts all edges, and the lines of
 * a box, by each other, and looks at every point, stretch and trapezoid.
 */
public final class Oracle {
  public boolean overlap;
  public boolean intersect;
  public boolean pointInBox;
  public boolean areaMeetsBox;
  public double area;
  public double areaInBox;

  /** Points of the shared area with its edge, and of the whole shared part. */
  public final List<Point> ofArea = new ArrayList<>();

  public final List<Point> ofAll = new ArrayList<>();

  private final List<Edge> edgesOfA;
  private final List<Edge> edgesOfB;
  private final List<Edge> edges = new ArrayList<>();
  private final TreeSet<Fraction> xs = new TreeSet<>();
  private final Envelope box;

  /** What the oracle says of two geometries. */
  public record Point(Fraction x, Fraction y) {
    static Point of(double x, double y) {
      return new Point(Fraction.of(x), Fraction.of(y));
    }

    public boolean isIn(Envelope box) {
      return isBetween(of(box.getMinX(), box.getMinY()), of(box.getMaxX(), box.getMaxY()));
    }

    boolean isBetween(Point one, Point other) {
      return x.isBetween(one.x, other.x) && y.isBetween(one.y, other.y);
    }
  }

  /** The owner is 0 for the first shape, 1 for the second, 2 for the box. */
  private record Edge(Point from, Point to, int owner, int dimension) {
    Fraction turn(Point p) {
      return to.x
          .minus(from.x)
          .times(p.y.minus(from.y))
          .minus(to.y.minus(from.y).times(p.x.minus(from.x)));
    }

    Point at(Fraction t) {
      return new Point(
          from.x.plus(to.x.minus(from.x).times(t)), from.y.plus(to.y.minus(from.y).times(t)));
    }

    Fraction yAt(Fraction x) {
      return at(x.minus(from.x).over(to.x.minus(from.x))).y;
    }
  }

  private enum Where {
    INTERIOR,
    BOUNDARY,
    EXTERIOR
  }

  public Oracle(PackedGeometry a, PackedGeometry b, Envelope box) {
    this.box = box;
    edgesOfA = edges(a, 0);
    edgesOfB = edges(b, 1);
    edges.addAll(edgesOfA);
    edges.addAll(edgesOfB);
    Envelope all = a.envelope();
    all.expandToInclude(box);
    all.expandBy(1);
    for (double y : new double[] {box.getMinY(), box.getMaxY()}) {
      edges.add(new Edge(Point.of(all.getMinX(), y), Point.of(all.getMaxX(), y), 2, 1));
    }
    for (double x : new double[] {box.getMinX(), box.getMaxX()}) {
      edges.add(new Edge(Point.of(x, all.getMinY()), Point.of(x, all.getMaxY()), 2, 1));
    }
    edges.forEach(this::lookAlong);
    if (a.dimension() == 2 && b.dimension() == 2) {
      xs.headSet(xs.last()).forEach(x -> lookAtSlab(x, xs.higher(x)));
    }
  }

  private static List<Edge> edges(PackedGeometry shape, int owner) {
    List<Edge> edges = new ArrayList<>();

    for (int path = 0; path < shape.pathCount(); path++) {
      int dimension = shape.role(path).dimension();
      int step = Math.min(1, dimension);
      for (int v = shape.start(path); v + step < shape.end(path); v++) {
        Point to = Point.of(shape.x(v + step), shape.y(v + step));
        edges.add(new Edge(Point.of(shape.x(v), shape.y(v)), to, owner, dimension));
      }
    }
    return edges;
  }

  private void lookAlong(Edge edge) {
    TreeSet<Fraction> cuts = new TreeSet<>(List.of(Fraction.ZERO, Fraction.ONE));
    for (Edge other : edges) {
      Fraction before = other.turn(edge.from);
      Fraction after = other.turn(edge.to);
      if (before.sign() * after.sign() < 0
          && edge.turn(other.from).sign() * edge.turn(other.to).sign() <= 0) {
        cuts.add(before.over(before.minus(after)));
      }
    }
    for (Fraction t : cuts) {
      xs.add(edge.at(t).x);
      lookAt(edge.at(t));
      if (cuts.higher(t) != null) {
        lookAt(edge.at(t.midway(cuts.higher(t))));
      }
    }
  }

  private void lookAt(Point point) {
    Where inA = where(point, edgesOfA);
    Where inB = inA == Where.EXTERIOR ? inA : where(point, edgesOfB);
    if (inB != Where.EXTERIOR) {
      intersect = true;
      overlap |= inA == Where.INTERIOR && inB == Where.INTERIOR;
      pointInBox |= point.isIn(box);
      ofAll.add(point);
    }
  }

  /** In a collection, the highest part that holds the point decides. */
  private static Where where(Point p, List<Edge> edges) {
    Where where = Where.EXTERIOR;
    for (int dimension = 2; dimension >= 0 && where == Where.EXTERIOR; dimension--) {
      where = where(p, edges, dimension);
    }
    return where;
  }

  private static Where where(Point p, List<Edge> edges, int dimension) {
    boolean onEdge = false;
    boolean odd = false;
    int ends = 0;
    for (Edge edge : edges) {
      if (edge.dimension == dimension && p.y.isBetween(edge.from.y, edge.to.y)) {
        int turn = edge.turn(p).sign();
        boolean rises = edge.to.y.compareTo(p.y) > 0;
        onEdge |= turn == 0 && p.isBetween(edge.from, edge.to);
        odd ^= (edge.from.y.compareTo(p.y) > 0) != rises && (turn > 0) == rises;
        ends +=
            (p.isBetween(edge.from, edge.from) ? 1 : 0) + (p.isBetween(edge.to, edge.to) ? 1 : 0);
      }
    }
    if (dimension == 2) {
      return onEdge ? Where.BOUNDARY : odd ? Where.INTERIOR : Where.EXTERIOR;
    }
    return !onEdge ? Where.EXTERIOR : ends % 2 == 1 ? Where.BOUNDARY : Where.INTERIOR;
  }

  private void lookAtSlab(Fraction left, Fraction right) {
    record Level(int owner, Point left, Point right, Fraction middle) {}
    List<Level> levels = new ArrayList<>();
    for (Edge edge : edges) {
      if (left.isBetween(edge.from.x, edge.to.x) && right.isBetween(edge.from.x, edge.to.x)) {
        Point start = new Point(left, edge.yAt(left));
        Point end = new Point(right, edge.yAt(right));
        levels.add(
            new Level(edge.dimension == 2 ? edge.owner : 2, start, end, start.y.midway(end.y)));
      }
    }
    levels.sort(Comparator.comparing(Level::middle));
    boolean[] inside = new boolean[3];
    for (int i = 1; i < levels.size(); i++) {
      Level low = levels.get(i - 1);
      Level high = levels.get(i);
      inside[low.owner] ^= true;
      if (inside[0] && inside[1] && high.middle.compareTo(low.middle) > 0) {
        double size = high.middle.minus(low.middle).times(right.minus(left)).value();
        List<Point> corners = Stream.of(low.left, low.right, high.left, high.right).toList();
        overlap = true;
        area += size;
        areaInBox += corners.stream().allMatch(corner -> corner.isIn(box)) ? size : 0;
        areaMeetsBox |= corners.stream().anyMatch(corner -> corner.isIn(box));
        ofArea.addAll(corners);
      }
    }
  }
}
