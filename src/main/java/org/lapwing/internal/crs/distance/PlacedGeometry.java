package org.lapwing.internal.crs.distance;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector3D;

/**
 * A geometry in its {@link GroundSpace}, with a box there for each node of its tree of edges. In
 * the plane it is only a view. On the ellipsoid it takes about 40 bytes a vertex. Immutable.
 */
public final class PlacedGeometry {
  private final ValidGeometry geometry;
  private final GroundSpace ground;

  /** For each vertex, x, y, z and the bend of the edge that it starts. Null in the plane. */
  private final double @Nullable [] vertices;

  /** For each node, its three low ends and its three high ends. Null in the plane. */
  private final double @Nullable [] boxes;

  public PlacedGeometry(ValidGeometry geometry, GroundSpace ground) {
    this.geometry = geometry;
    this.ground = ground;
    int nodes = geometry.isLeaf(ValidGeometry.ROOT) ? 1 : geometry.nodeBoxes().length / 4;
    vertices = ground.isFlat() ? null : new double[4 * geometry.vertexCount()];
    boxes = ground.isFlat() ? null : new double[6 * nodes];
    if (vertices != null && boxes != null) {
      locateAll(vertices);
      // Children follow their parents.
      for (int node = nodes - 1; node >= 0; node--) {
        enclose(node, vertices, boxes);
      }
    }
  }

  public ValidGeometry geometry() {
    return geometry;
  }

  private void locateAll(double[] into) {
    for (int vertex = 0; vertex < geometry.vertexCount(); vertex++) {
      Vector3D point = ground.locate(geometry.x(vertex), geometry.y(vertex));
      if (Double.isNaN(point.length())) {
        throw LapwingException.of(
            "The vertex (%s, %s) is no place on the Earth, so %s cannot be measured from it. Mend its feature, or leave that out with %s.",
            geometry.x(vertex), geometry.y(vertex), OptionKey.DISTANCE, OptionKey.WHERE);
      }
      into[4 * vertex] = point.getX();
      into[4 * vertex + 1] = point.getY();
      into[4 * vertex + 2] = point.getZ();
    }
    for (int path = 0; path < geometry.pathCount(); path++) {
      for (int from = geometry.start(path); from + 1 < geometry.end(path); from++) {
        into[4 * from + 3] = piece(from, from + 1, vertex(from), vertex(from + 1)).bend();
      }
    }
  }

  private void enclose(int node, double[] points, double[] into) {
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      if (geometry.isLeaf(node)) {
        double bend = 0;
        for (int at = geometry.firstVertex(node); at <= geometry.lastVertex(node); at++) {
          low = Math.min(low, points[4 * at + axis]);
          high = Math.max(high, points[4 * at + axis]);
          bend = Math.max(bend, points[4 * at + 3]);
        }
        low -= bend;
        high += bend;
      } else {
        low = Math.min(low(node + 1, axis), low(geometry.secondChild(node), axis));
        high = Math.max(high(node + 1, axis), high(geometry.secondChild(node), axis));
      }
      into[6 * node + axis] = low;
      into[6 * node + 3 + axis] = high;
    }
  }

  /** The edge that starts at a vertex of a leaf. A point is an edge from itself to itself. */
  Chord edge(int leaf, int from) {
    int to = Math.min(from + 1, geometry.lastVertex(leaf));
    return new Chord(
        from, to, vertex(from), vertex(to), vertices == null ? 0 : vertices[4 * from + 3]);
  }

  /** The vertex that starts the last {@link #edge} of a leaf. */
  int lastEdge(int leaf) {
    return Math.max(geometry.firstVertex(leaf), geometry.lastVertex(leaf) - 1);
  }

  List<Chord> halves(Chord chord) {
    double position = (chord.from() + chord.to()) / 2;
    Vector3D middle = locate(position);
    return List.of(
        piece(chord.from(), position, chord.start(), middle),
        piece(position, chord.to(), middle, chord.end()));
  }

  /** A piece counts as straight where it is too short to halve, or its middle lies off the map. */
  private Chord piece(double from, double to, Vector3D start, Vector3D end) {
    double bend = locate((from + to) / 2).subtract(start.add(end).divide(2)).length();
    return new Chord(from, to, start, end, bend > 0 && to - from > 1e-7 ? 2 * bend : 0);
  }

  private Vector3D locate(double position) {
    Coordinate place = place(geometry, position);
    return ground.locate(place.x, place.y);
  }

  /** The coordinates of a position: a vertex, plus a share of the edge after it. */
  static Coordinate place(PackedGeometry geometry, double position) {
    int from = (int) position;
    double share = position - from;
    int to = share == 0 ? from : from + 1;
    return new Coordinate(
        geometry.x(from) + share * (geometry.x(to) - geometry.x(from)),
        geometry.y(from) + share * (geometry.y(to) - geometry.y(from)));
  }

  private Vector3D vertex(int at) {
    return vertices == null
        ? new Vector3D(geometry.x(at), geometry.y(at), 0)
        : new Vector3D(vertices[4 * at], vertices[4 * at + 1], vertices[4 * at + 2]);
  }

  /** A lower bound on the distance in space from a node to a node of another geometry. */
  double gap(int node, PlacedGeometry other, int otherNode) {
    double square = 0;
    for (int axis = 0; axis < axes(); axis++) {
      square += squaredGap(node, axis, other.low(otherNode, axis), other.high(otherNode, axis));
    }
    return Math.sqrt(square);
  }

  /** A lower bound on the distance in space from a node to a piece of an edge. */
  double gap(int node, Chord chord) {
    double square = 0;
    for (int axis = 0; axis < axes(); axis++) {
      double start = ordinate(chord.start(), axis);
      double end = ordinate(chord.end(), axis);
      square += squaredGap(node, axis, Math.min(start, end), Math.max(start, end));
    }
    return Math.sqrt(square) - chord.bend();
  }

  /** The sum of the sides of a node's box. */
  double size(int node) {
    double sum = 0;
    for (int axis = 0; axis < axes(); axis++) {
      sum += high(node, axis) - low(node, axis);
    }
    return sum;
  }

  private double squaredGap(int node, int axis, double low, double high) {
    double gap = Math.max(low(node, axis) - high, low - high(node, axis));
    return gap > 0 ? gap * gap : 0;
  }

  private int axes() {
    return boxes == null ? 2 : 3;
  }

  private double low(int node, int axis) {
    return boxes != null
        ? boxes[6 * node + axis]
        : axis == 0 ? geometry.left(node) : geometry.bottom(node);
  }

  private double high(int node, int axis) {
    return boxes != null
        ? boxes[6 * node + 3 + axis]
        : axis == 0 ? geometry.right(node) : geometry.top(node);
  }

  private static double ordinate(Vector3D point, int axis) {
    return axis == 0 ? point.getX() : axis == 1 ? point.getY() : point.getZ();
  }
}
