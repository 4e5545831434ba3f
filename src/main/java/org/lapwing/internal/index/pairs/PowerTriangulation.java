package org.lapwing.internal.index.pairs;

import static org.lapwing.internal.index.core.Orientation.difference;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Orientation;
import org.lapwing.internal.index.core.PairSink;

/**
 * Finds O(n) pairs of disks whose intersections together cover every intersection of two disks.
 * They are the edges of the regular triangulation, the dual of the power diagram (Edelsbrunner,
 * 1995). A disk that is not a vertex is covered by the three disks of the triangle around its
 * centre, and is paired with those.
 *
 * <p>Disks are inserted in random rounds, each in spatial order, by Bowyer and Watson's method:
 * about O(n log n). The predicates are exact, so duplicate, concentric, collinear and cocircular
 * disks are valid.
 */
final class PowerTriangulation {
  private static final int NONE = -1;
  private static final double RELATIVE_ERROR = 0x1p-48;
  private static final double UNDERFLOW = 0x1p-1000;

  private final int count;

  /** The disks, and then three points outside them all: the corners of the first triangle. */
  private final double[] xy;

  private final double[] radii;

  /** Triangle t has the half-edges 3t to 3t + 2, anticlockwise. Each has a start and a twin. */
  private final int[] starts;

  private final int[] twins;
  private final int[] newEdgeFrom;
  private final IntList unused = new IntList();
  private final IntList cavity = new IntList();
  private final IntList rim = new IntList();
  private final SplittableRandom random = new SplittableRandom(0);
  private int triangles = 1;
  private int latest;

  private PowerTriangulation(Disks disks) {
    count = disks.size();
    xy = new double[2 * count + 6];
    radii = new double[count + 3];
    double extent = 1;
    for (int disk = 0; disk < count; disk++) {
      xy[2 * disk] = disks.x(disk);
      xy[2 * disk + 1] = disks.y(disk);
      radii[disk] = disks.radius(disk);
      extent = Math.max(extent, Math.abs(disks.x(disk)) + Math.abs(disks.y(disk)) + radii[disk]);
    }
    double far = 4 * extent;
    System.arraycopy(new double[] {-far, -far, far, -far, 0, far}, 0, xy, 2 * count, 6);
    starts = new int[3 * (2 * count + 1)];
    twins = new int[starts.length];
    newEdgeFrom = new int[count + 3];
    Arrays.fill(starts, NONE);
    for (int edge = 0; edge < 3; edge++) {
      starts[edge] = count + edge;
      twins[edge] = NONE;
    }
  }

  /** Reports the pairs, some of which may not meet. The order should keep neighbours together. */
  static void neighbours(Disks disks, int[] spatialOrder, PairSink sink) {
    PowerTriangulation mesh = new PowerTriangulation(disks);
    for (int disk :
        KeyOrder.of(spatialOrder, any -> -Long.numberOfTrailingZeros(mesh.random.nextLong()))) {
      mesh.insert(disk);
    }
    mesh.report(spatialOrder, sink);
  }

  private void report(int[] spatialOrder, PairSink sink) {
    BitSet vertices = new BitSet();
    for (int edge = 0; edge < starts.length; edge++) {
      if (starts[edge] != NONE) {
        vertices.set(starts[edge]);
        if (starts[edge] < starts[next(edge)] && starts[next(edge)] < count) {
          sink.accept(starts[edge], starts[next(edge)]);
        }
      }
    }
    for (int disk : spatialOrder) {
      if (!vertices.get(disk)) {
        int triangle = locate(disk);
        for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
          if (starts[edge] < count) {
            sink.accept(Math.min(disk, starts[edge]), Math.max(disk, starts[edge]));
          }
        }
      }
    }
  }

  private void insert(int disk) {
    int first = locate(disk);
    if (conflicts(first, disk)) {
      dig(first, disk);
      fill(disk);
    }
  }

  /** Walks to the triangle that holds a disk's centre. Random choices keep it from cycling. */
  private int locate(int disk) {
    int edge = 3 * latest;
    for (int passed = 0; passed < 3; ) {
      if (Orientation.of(xy, starts[edge], starts[next(edge)], disk) < 0) {
        latest = twins[edge] / 3;
        edge = 3 * latest + random.nextInt(3);
        passed = 0;
      } else {
        edge = next(edge);
        passed++;
      }
    }
    return latest;
  }

  /** Removes the triangles in conflict. The rim lists the hole's edges: start, end and twin. */
  private void dig(int first, int disk) {
    cavity.clear();
    rim.clear();
    remove(first);
    for (int i = 0; i < cavity.size(); i += 3) {
      int twin = cavity.get(i + 2);
      if (twin == NONE || starts[twin] != NONE) {
        if (twin != NONE && conflicts(twin / 3, disk)) {
          remove(twin / 3);
        } else {
          rim.add(cavity.get(i));
          rim.add(cavity.get(i + 1));
          rim.add(twin);
        }
      }
    }
  }

  private void remove(int triangle) {
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      cavity.add(starts[edge]);
      cavity.add(starts[next(edge)]);
      cavity.add(twins[edge]);
    }
    Arrays.fill(starts, 3 * triangle, 3 * triangle + 3, NONE);
    unused.add(triangle);
  }

  private void fill(int disk) {
    for (int i = 0; i < rim.size(); i += 3) {
      latest = unused.isEmpty() ? triangles++ : unused.removeLast();
      int edge = 3 * latest;
      starts[edge] = rim.get(i);
      starts[edge + 1] = rim.get(i + 1);
      starts[edge + 2] = disk;
      link(edge, rim.get(i + 2));
      newEdgeFrom[rim.get(i)] = edge;
    }
    for (int i = 0; i < rim.size(); i += 3) {
      link(newEdgeFrom[rim.get(i)] + 1, newEdgeFrom[rim.get(i + 1)] + 2);
    }
  }

  private void link(int edge, int twin) {
    twins[edge] = twin;
    if (twin != NONE) {
      twins[twin] = edge;
    }
  }

  /** Whether a disk, lifted to x² + y² - r², lies strictly below the plane of a lifted triangle. */
  private boolean conflicts(int triangle, int disk) {
    double sum = 0;
    double doubt = 0;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      int a = starts[edge];
      int b = starts[next(edge)];
      int c = starts[next(next(edge))];
      double ax = xy[2 * a] - xy[2 * disk];
      double ay = xy[2 * a + 1] - xy[2 * disk + 1];
      if (ax == 0 && ay == 0 && radii[a] == radii[disk]) {
        return false;
      }
      double left = (xy[2 * b] - xy[2 * disk]) * (xy[2 * c + 1] - xy[2 * disk + 1]);
      double right = (xy[2 * b + 1] - xy[2 * disk + 1]) * (xy[2 * c] - xy[2 * disk]);
      double weight = (radii[disk] - radii[a]) * (radii[disk] + radii[a]);
      double height = ax * ax + ay * ay + Math.abs(weight);
      double area = Math.abs(left) + Math.abs(right);
      sum += (ax * ax + ay * ay + weight) * (left - right);
      doubt += RELATIVE_ERROR * height * area + UNDERFLOW * (1 + height + area);
    }
    boolean sure = Math.abs(sum) > doubt && Double.isFinite(sum);
    return sure ? sum > 0 : conflictsExactly(triangle, disk);
  }

  private boolean conflictsExactly(int triangle, int disk) {
    BigDecimal[][] lifted = new BigDecimal[3][];
    for (int i = 0; i < 3; i++) {
      int corner = starts[3 * triangle + i];
      BigDecimal x = difference(xy[2 * corner], xy[2 * disk]);
      BigDecimal y = difference(xy[2 * corner + 1], xy[2 * disk + 1]);
      BigDecimal weight =
          difference(radii[disk], radii[corner]).multiply(difference(radii[disk], -radii[corner]));
      lifted[i] = new BigDecimal[] {x, y, x.pow(2).add(y.pow(2)).add(weight)};
    }
    return Orientation.determinant(lifted[0], lifted[1], lifted[2]) > 0;
  }

  private static int next(int edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
  }
}
