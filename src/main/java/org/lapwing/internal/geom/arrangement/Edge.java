package org.lapwing.internal.geom.arrangement;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.index.core.IntList;
import org.locationtech.jts.geom.Coordinate;

/** A line segment, and the polygons whose rings run along it. It equals its reverse. */
final class Edge {
  /** A linked list of polygons, which the pieces of a cut edge can share. */
  record Owners(int polygon, @Nullable Owners next) {}

  /** The x and y of its start, and then of its end. */
  final double[] xy;

  @Nullable Owners owners;

  /** How many more rings run from its start to its end than the other way. */
  int winding;

  /** The points at which noding will cut it. */
  @Nullable List<Coordinate> cuts;

  Edge(double x0, double y0, double x1, double y1, @Nullable Owners owners, int winding) {
    // Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
    xy = new double[] {x0 + 0.0, y0 + 0.0, x1 + 0.0, y1 + 0.0};
    this.owners = owners;
    this.winding = winding;
  }

  Coordinate end(int which) {
    return new Coordinate(xy[2 * which], xy[2 * which + 1]);
  }

  /** Takes over the rings of an equal edge. */
  void absorb(Edge other) {
    winding += Segments.same(xy, 0, other.xy, 0) ? other.winding : -other.winding;
    for (Owners link = other.owners; link != null; link = link.next) {
      owners = new Owners(link.polygon, owners);
    }
  }

  void addOwnersTo(IntList polygons) {
    for (Owners link = owners; link != null; link = link.next) {
      polygons.add(link.polygon);
    }
  }

  /** The ascending polygons that cover the ground beyond this edge, given those before it. */
  int[] cross(int[] before) {
    IntList own = new IntList();
    addOwnersTo(own);
    int[] flipped = own.toArray();
    Arrays.sort(flipped);
    int[] beyond = new int[before.length + flipped.length];
    int size = 0;
    for (int i = 0, j = 0; i + j < beyond.length; ) {
      boolean fromBefore = j == flipped.length || (i < before.length && before[i] <= flipped[j]);
      int polygon = fromBefore ? before[i++] : flipped[j++];
      if (size > 0 && beyond[size - 1] == polygon) {
        size--;
      } else {
        beyond[size++] = polygon;
      }
    }
    return size == beyond.length ? beyond : Arrays.copyOf(beyond, size);
  }

  boolean crosses(Edge other) {
    return Segments.contact(xy, 0, 1, other.xy, 0, 1) == Segments.CROSS;
  }

  /** Whether one end of another edge lies on this one, strictly between its ends. */
  boolean holdsEnd(Edge other, int which) {
    double x = other.xy[2 * which];
    double y = other.xy[2 * which + 1];
    return !endsAt(x, y) && Segments.holds(xy, 0, 1, x, y);
  }

  /** Notes a cut at a point that lies on the edge, to within rounding. */
  void cutAt(Coordinate point) {
    if (!endsAt(point.x, point.y)) {
      cuts = cuts == null ? new ArrayList<>() : cuts;
      cuts.add(point);
    }
  }

  /**
   * Notes a cut at each end of another edge that is near this one but not near its ends. Returns
   * how many there are.
   */
  int cutAtEndsNear(Edge other, double reach) {
    int count = 0;
    for (int which = 0; which < 2; which++) {
      Coordinate point = other.end(which);
      double squared =
          Segments.squaredDistance(
              xy[0] - point.x, xy[1] - point.y, xy[2] - point.x, xy[3] - point.y);
      if (squared < reach * reach
          && point.distance(end(0)) > reach
          && point.distance(end(1)) > reach) {
        cutAt(point);
        count++;
      }
    }
    return count;
  }

  /** Its start, its cuts in order, and its end. */
  List<Coordinate> path() {
    List<Coordinate> path = new ArrayList<>(requireNonNull(cuts));
    int axis = Segments.longerAxis(xy, 0, 1);
    path.sort(along(axis).thenComparing(along(1 - axis)));
    path.add(0, end(0));
    path.add(end(1));
    return path;
  }

  private Comparator<Coordinate> along(int axis) {
    double sign = xy[axis] < xy[2 + axis] ? 1 : -1;
    return Comparator.comparingDouble(point -> sign * point.getOrdinate(axis) + 0.0);
  }

  private boolean endsAt(double x, double y) {
    return Segments.isAt(xy, 0, x, y) || Segments.isAt(xy, 1, x, y);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Edge edge && edge.endsAt(xy[0], xy[1]) && edge.endsAt(xy[2], xy[3]);
  }

  @Override
  public int hashCode() {
    return Segments.hash(xy, 0, 1);
  }
}
