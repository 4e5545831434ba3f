package org.lapwing.internal.index.colour;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Orientation;

/**
 * The edges of the convex hull of one or more finite points in space, by Quickhull (Barber, Dobkin
 * and Huhdanpaa 1996) with exact tests. O(n log n) on usual input.
 *
 * <p>Every corner is found, and a point inside an edge or a face may be kept too. If the points lie
 * in a plane, on a line or in one place, helper points are added to give the hull a volume. The
 * points' own hull is then a face of that hull.
 */
final class Polytope {
  private static final double RELATIVE_ERROR = 0x1p-49;
  private static final double TINY = 0x1p-900;

  private final double[] xyz;
  private final int count;
  private int helpers;

  /** The face to the left of each directed edge, seen from outside. */
  private final Map<Edge, Face> faces = new HashMap<>();

  private record Edge(int from, int to) {}

  private static final class Face {
    final int[] corners;
    final IntList above = new IntList();
    boolean gone;

    Face(int... corners) {
      this.corners = corners;
    }

    Edge edge(int i) {
      return new Edge(corners[i], corners[(i + 1) % 3]);
    }
  }

  private Polytope(double[] points) {
    count = points.length / 3;
    xyz = Arrays.copyOf(points, points.length + 9);
  }

  /** Maps the position of each point on the hull to the positions of its neighbours. */
  static Map<Integer, IntList> neighbours(double[] points) {
    Polytope hull = new Polytope(points);
    hull.grow();
    Map<Integer, IntList> neighbours = new TreeMap<>();
    for (Edge edge : hull.faces.keySet()) {
      if (edge.from < hull.count) {
        IntList own = neighbours.computeIfAbsent(edge.from, corner -> new IntList());
        if (edge.to < hull.count) {
          own.add(edge.to);
        }
      }
    }
    return neighbours;
  }

  private void grow() {
    Deque<Face> open = new ArrayDeque<>(tetrahedron());
    distribute(IntStream.range(0, count).toArray(), List.copyOf(open));
    while (!open.isEmpty()) {
      Face face = open.poll();
      if (!face.gone && !face.above.isEmpty()) {
        int apex =
            Arrays.stream(face.above.toArray())
                .boxed()
                .max(Comparator.comparingDouble(point -> height(face.corners, point)))
                .orElseThrow();
        open.addAll(raise(face, apex));
      }
    }
  }

  private List<Face> tetrahedron() {
    int b = pick(p -> IntStream.range(0, 3).anyMatch(axis -> offset(0, p, axis) != 0));
    int c = pick(p -> !collinear(0, b, p));
    int d = pick(p -> side(new int[] {0, b, c}, p) != 0);
    boolean above = side(new int[] {0, b, c}, d) > 0;
    int p = above ? c : b;
    int q = above ? b : c;
    return List.of(face(0, p, q), face(p, 0, d), face(q, p, d), face(0, q, d));
  }

  /** Finds an input point that passes the test, or else makes a helper point that does. */
  private int pick(IntPredicate test) {
    for (int point = 1; point < count; point++) {
      if (test.test(point)) {
        return point;
      }
    }
    int helper = count + helpers++;
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(xyz, 0, xyz, 3 * helper, 3);
      xyz[3 * helper + axis] = xyz[axis] == 0 ? 1 : -xyz[axis];
      if (test.test(helper)) {
        break;
      }
    }
    return helper;
  }

  /** Replaces the faces that the apex can see with a cone of new faces, and returns those. */
  private List<Face> raise(Face first, int apex) {
    List<Face> seen = new ArrayList<>(List.of(first));
    List<Edge> horizon = new ArrayList<>();
    first.gone = true;
    for (int i = 0; i < 3 * seen.size(); i++) {
      Edge edge = seen.get(i / 3).edge(i % 3);
      Face beyond = faces.getOrDefault(new Edge(edge.to, edge.from), first);
      if (!beyond.gone && side(beyond.corners, apex) > 0) {
        beyond.gone = true;
        seen.add(beyond);
      } else if (!beyond.gone) {
        horizon.add(edge);
      }
      faces.remove(edge);
    }
    List<Face> cone = horizon.stream().map(edge -> face(edge.from, edge.to, apex)).toList();
    seen.forEach(face -> distribute(face.above.toArray(), cone));
    return cone;
  }

  private Face face(int a, int b, int c) {
    Face face = new Face(a, b, c);
    IntStream.range(0, 3).forEach(i -> faces.put(face.edge(i), face));
    return face;
  }

  private void distribute(int[] points, List<Face> candidates) {
    for (int point : points) {
      for (Face face : candidates) {
        if (side(face.corners, point) > 0) {
          face.above.add(point);
          break;
        }
      }
    }
  }

  private boolean collinear(int a, int b, int c) {
    for (int i = 0, j = 2; i < 3; j = i++) {
      if (Orientation.of(at(a, i), at(a, j), at(b, i), at(b, j), at(c, i), at(c, j)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** 1 if the triangle runs anticlockwise seen from the point, -1 if clockwise, 0 if edge on. */
  private int side(int[] triangle, int point) {
    if (point == triangle[0] || point == triangle[1] || point == triangle[2]) {
      return 0;
    }
    double magnitude = 0;
    boolean everyTermIsZero = true;
    for (int term = 0; term < 6; term++) {
      double p = offset(triangle[0], point, term / 2);
      double q = offset(triangle[0], triangle[1], (term / 2 + 1 + term % 2) % 3);
      double r = offset(triangle[0], triangle[2], (term / 2 + 2 - term % 2) % 3);
      magnitude += Math.abs(p) * (Math.abs(q * r) + TINY);
      everyTermIsZero &= p == 0 || q == 0 || r == 0;
    }
    double height = height(triangle, point);
    if (Math.abs(height) > RELATIVE_ERROR * magnitude + TINY) {
      return height > 0 ? 1 : -1;
    }
    int a = triangle[0];
    return everyTermIsZero
        ? 0
        : Orientation.determinant(exact(a, point), exact(a, triangle[1]), exact(a, triangle[2]));
  }

  private double height(int[] triangle, int point) {
    int a = triangle[0];
    double height = 0;
    for (int i = 0, j = 1, k = 2; i < 3; i++, j = k, k = i - 1) {
      height +=
          offset(a, point, i)
              * (offset(a, triangle[1], j) * offset(a, triangle[2], k)
                  - offset(a, triangle[1], k) * offset(a, triangle[2], j));
    }
    return height;
  }

  private BigDecimal[] exact(int from, int to) {
    BigDecimal[] vector = new BigDecimal[3];
    Arrays.setAll(vector, axis -> Orientation.difference(at(to, axis), at(from, axis)));
    return vector;
  }

  private double offset(int from, int to, int axis) {
    return at(to, axis) - at(from, axis);
  }

  private double at(int point, int axis) {
    return xyz[3 * point + axis];
  }
}
