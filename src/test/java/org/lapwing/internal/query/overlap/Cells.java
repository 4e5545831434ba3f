package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;

/**
 * Up to 64 geometries on a small integer grid, cut by each other into nodes and stretches, in exact
 * fractions. It shares no code with Lapwing, and uses JTS only to hold coordinates. A set of
 * geometries is a mask, with a bit for each.
 */
final class Cells {
  /** A step of one part in this many crosses no edge. */
  private static final long FINE = 100_000;

  /** The point (x / w, y / w), in lowest terms. */
  record At(long x, long y, long w) implements Comparable<At> {
    static At of(long x, long y, long w) {
      long divisor = Long.signum(w) * gcd(gcd(Math.abs(x), Math.abs(y)), Math.abs(w));
      return new At(x / divisor, y / divisor, w / divisor);
    }

    static At of(Coordinate vertex) {
      return new At((long) vertex.x, (long) vertex.y, 1);
    }

    Coordinate rounded() {
      return new Coordinate((double) x / w, (double) y / w);
    }

    @Override
    public int compareTo(At other) {
      int order = Long.compare(x * other.w, other.x * w);
      return order != 0 ? order : Long.compare(y * other.w, other.y * w);
    }

    private static long gcd(long a, long b) {
      return b == 0 ? a : gcd(b, a % b);
    }
  }

  /**
   * A node, whose two ends are the same, or a stretch between two nodes.
   *
   * @param sides the polygons that hold the ground left and right of a stretch, or all round a node
   * @param lines the lines that it lies on
   * @param ends those of which an odd number of paths end at it
   * @param points the points that it is
   */
  record Cell(At from, At to, long[] sides, long lines, long ends, long points) {
    /** All that hold it, with their edges. */
    long closure() {
      long all = lines | points;
      for (long side : sides) {
        all |= side;
      }
      return all;
    }

    boolean isIn(long all) {
      return (closure() & all) == all;
    }

    boolean borders(long all) {
      return isIn(all) && LongStream.of(sides).anyMatch(side -> (side & all) == all);
    }

    /** In a collection, the highest part that holds a point says whether it is interior. */
    boolean isInteriorTo(long one) {
      if (borders(one)) {
        return LongStream.of(sides).allMatch(side -> (side & one) != 0);
      }
      return (lines & one) != 0 ? (ends & one) == 0 : (points & one) != 0;
    }
  }

  /** An area, a length or a number of points, and its centroid, which is null if there is none. */
  record Amount(int dimension, double size, Coordinate centroid) {
    boolean isEmpty() {
      return centroid == null;
    }
  }

  /** Adds up weights at places. */
  private static final class Moments {
    private boolean any;
    private double size;
    private double x;
    private double y;

    /** The place is the sum of the cell's two ends, over the divisor. */
    void add(double weight, Cell cell, int divisor) {
      any = true;
      size += weight;
      x += weight * (cell.from.rounded().x + cell.to.rounded().x) / divisor;
      y += weight * (cell.from.rounded().y + cell.to.rounded().y) / divisor;
    }

    Amount amount(int dimension) {
      return new Amount(dimension, size, any ? new Coordinate(x / size, y / size) : null);
    }
  }

  /** A point is an edge from a vertex to itself. */
  private record Edge(At from, At to, long owner, int dimension) {
    long turn(At p) {
      return (to.x - from.x) * (p.y - from.y * p.w) - (to.y - from.y) * (p.x - from.x * p.w);
    }

    boolean holds(At p) {
      return turn(p) == 0
          && Long.signum(p.x - from.x * p.w) * Long.signum(p.x - to.x * p.w) <= 0
          && Long.signum(p.y - from.y * p.w) * Long.signum(p.y - to.y * p.w) <= 0;
    }
  }

  /** A shell and its holes. */
  private record Rings(long owner, List<List<Edge>> rings) {}

  private final List<Edge> edges = new ArrayList<>();
  private final List<Rings> polygons = new ArrayList<>();
  private final List<Cell> stretches = new ArrayList<>();
  private final List<Cell> nodes = new ArrayList<>();

  /** A geometry may be null. */
  Cells(List<Geometry> geometries) {
    for (int i = 0; i < geometries.size(); i++) {
      add(geometries.get(i), 1L << i);
    }
    Map<At, List<Long>> around = new HashMap<>();
    Set<List<At>> seen = new HashSet<>();
    for (Edge edge : edges) {
      TreeSet<At> cuts = cuts(edge);
      for (At from : cuts) {
        around.putIfAbsent(from, new ArrayList<>());
        At to = cuts.lower(from);
        if (to != null && seen.add(List.of(from, to))) {
          Cell stretch = stretch(from, to, edge);
          stretches.add(stretch);
          for (long side : stretch.sides) {
            around.get(from).add(side);
            around.get(to).add(side);
          }
        }
      }
    }
    around.forEach((at, sides) -> nodes.add(node(at, sides)));
  }

  boolean interiorsMeet(long a, long b) {
    Predicate<Cell> inBoth =
        cell -> cell.borders(a | b) || (cell.isInteriorTo(a) && cell.isInteriorTo(b));
    return stretches.stream().anyMatch(inBoth) || nodes.stream().anyMatch(inBoth);
  }

  /** Of the ground whose set of polygons passes a test, by Green's theorem. */
  Amount area(LongPredicate test) {
    Moments triangles = new Moments();
    for (Cell cell : stretches) {
      boolean left = test.test(cell.sides[0]);
      if (left != test.test(cell.sides[1])) {
        double cross = cell.from.x * cell.to.y - cell.to.x * cell.from.y;
        triangles.add((left ? cross : -cross) / (2 * cell.from.w * cell.to.w), cell, 3);
      }
    }
    return triangles.amount(2);
  }

  /** Of the stretches (dimension 1) or the nodes (dimension 0) that pass a test. */
  Amount amount(int dimension, Predicate<Cell> test) {
    Moments cells = new Moments();
    for (Cell cell : dimension == 1 ? stretches : nodes) {
      if (test.test(cell)) {
        cells.add(dimension == 1 ? cell.from.rounded().distance(cell.to.rounded()) : 1, cell, 2);
      }
    }
    return cells.amount(dimension);
  }

  private void add(Geometry geometry, long owner) {
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        add(geometry.getGeometryN(i), owner);
      }
    } else if (geometry instanceof Polygon polygon) {
      List<List<Edge>> rings = new ArrayList<>(List.of(path(polygon.getExteriorRing(), owner, 2)));
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        rings.add(path(polygon.getInteriorRingN(hole), owner, 2));
      }
      polygons.add(new Rings(owner, rings));
    } else if (geometry != null) {
      path(geometry, owner, geometry.getDimension());
    }
  }

  private List<Edge> path(Geometry path, long owner, int dimension) {
    Coordinate[] vertices = path.getCoordinates();
    List<Edge> own = new ArrayList<>();
    int step = Math.min(1, dimension);
    for (int v = step; v < vertices.length; v++) {
      own.add(new Edge(At.of(vertices[v - step]), At.of(vertices[v]), owner, dimension));
    }
    edges.addAll(own);
    return own;
  }

  private TreeSet<At> cuts(Edge edge) {
    TreeSet<At> cuts = new TreeSet<>();
    for (Edge other : edges) {
      long before = other.turn(edge.from);
      long after = other.turn(edge.to);
      List<At> candidates = new ArrayList<>(List.of(other.from, other.to));
      if (before != after) {
        long x = before * edge.to.x - after * edge.from.x;
        candidates.add(At.of(x, before * edge.to.y - after * edge.from.y, before - after));
      }
      candidates.stream().filter(at -> edge.holds(at) && other.holds(at)).forEach(cuts::add);
    }
    return cuts;
  }

  private Cell stretch(At from, At to, Edge edge) {
    long x = FINE * (from.x * to.w + to.x * from.w);
    long y = FINE * (from.y * to.w + to.y * from.w);
    long w = FINE * 2 * from.w * to.w;
    int way = from.compareTo(to) * edge.from.compareTo(edge.to);
    long dx = way * (edge.to.x - edge.from.x);
    long dy = way * (edge.to.y - edge.from.y);
    long[] sides = {ground(new At(x - dy, y + dx, w)), ground(new At(x + dy, y - dx, w))};
    return new Cell(from, to, sides, owners(new At(x, y, w), 1), 0, 0);
  }

  private Cell node(At at, List<Long> around) {
    long ends = 0;
    for (Edge edge : edges) {
      ends ^= edge.dimension == 1 && edge.from.equals(at) != edge.to.equals(at) ? edge.owner : 0;
    }
    long[] sides =
        around.isEmpty() ? new long[] {ground(at)} : around.stream().mapToLong(s -> s).toArray();
    return new Cell(at, at, sides, owners(at, 1), ends, owners(at, 0));
  }

  private long owners(At at, int dimension) {
    long owners = 0;
    for (Edge edge : edges) {
      owners |= edge.dimension == dimension && edge.holds(at) ? edge.owner : 0;
    }
    return owners;
  }

  /** A polygon holds what its shell winds round, either way, and none of its holes does. */
  private long ground(At at) {
    long owners = 0;
    for (Rings polygon : polygons) {
      if (windsRound(polygon.rings.get(0), at)
          && polygon.rings.stream().skip(1).noneMatch(hole -> windsRound(hole, at))) {
        owners |= polygon.owner;
      }
    }
    return owners;
  }

  private static boolean windsRound(List<Edge> ring, At at) {
    int turns = 0;
    for (Edge edge : ring) {
      boolean rises = edge.to.y * at.w > at.y;
      if (rises != (edge.from.y * at.w > at.y) && (edge.turn(at) > 0) == rises) {
        turns += rises ? 1 : -1;
      }
    }
    return turns != 0;
  }
}
