package org.lapwing.internal.crs.distance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Coordinate;

/** The stretches of a geometry's lines that lie within a distance of other lines. Immutable. */
public final class NearStretches {
  private final ValidGeometry lines;

  /** The first and last position of each, ascending and apart. See {@link Chord#from}. */
  private final List<double[]> stretches = new ArrayList<>();

  private NearStretches(ValidGeometry lines, List<double[]> pieces) {
    this.lines = lines;
    pieces.sort(Comparator.comparingDouble(piece -> piece[0]));
    double[] last = null;
    for (double[] piece : pieces) {
      if (last != null && piece[0] <= last[1]) {
        last[1] = Math.max(last[1], piece[1]);
      } else {
        last = piece.clone();
        stretches.add(last);
      }
    }
  }

  /**
   * @param radius the distance in space
   * @param slack how far rounding may have moved a vertex
   */
  static NearStretches of(PlacedGeometry lines, PlacedGeometry other, double radius, double slack) {
    Search search = new Search(lines, other, radius, slack);
    search.ofNode(ValidGeometry.ROOT);
    return new NearStretches(lines.geometry(), search.found);
  }

  /** The stretches that are in either of two sets on the same lines. */
  public NearStretches or(NearStretches other) {
    List<double[]> pieces = new ArrayList<>(stretches);
    pieces.addAll(other.stretches);
    return new NearStretches(lines, pieces);
  }

  /** The stretches as lines; empty if there are none. */
  public PackedGeometry near() {
    GeometryBuilder builder = new GeometryBuilder();
    stretches.forEach(stretch -> add(stretch[0], stretch[1], builder));
    return withoutSpecks(builder.build());
  }

  /** The rest of the geometry's lines. */
  public PackedGeometry far() {
    GeometryBuilder builder = new GeometryBuilder();
    int next = 0;
    for (int path = 0; path < lines.pathCount(); path++) {
      double from = lines.start(path);
      for (; next < stretches.size() && stretches.get(next)[0] < lines.end(path); next++) {
        add(from, stretches.get(next)[0], builder);
        from = stretches.get(next)[1];
      }
      add(from, lines.end(path) - 1, builder);
    }
    return withoutSpecks(builder.build());
  }

  private void add(double from, double to, GeometryBuilder builder) {
    Coordinate start = PlacedGeometry.place(lines, from);
    Coordinate end = PlacedGeometry.place(lines, to);
    builder.begin(PathRole.LINE).add(start.x, start.y);
    for (int vertex = (int) from + 1; vertex < to; vertex++) {
      builder.addIfNew(lines.x(vertex), lines.y(vertex));
    }
    builder.addIfNew(end.x, end.y);
  }

  private static PackedGeometry withoutSpecks(PackedGeometry paths) {
    return GeometryParts.filter(paths, path -> paths.end(path) - paths.start(path) > 1);
  }

  /** Goes through the edges that come near the other geometry. */
  private static final class Search {
    /** A stretch of fewer slacks than this is a point that rounding has drawn out. */
    private static final int SPECK = 64;

    final List<double[]> found = new ArrayList<>();
    private final PlacedGeometry lines;
    private final PlacedGeometry other;
    private final double radius;
    private final double slack;

    Search(PlacedGeometry lines, PlacedGeometry other, double radius, double slack) {
      this.lines = lines;
      this.other = other;
      this.radius = radius;
      this.slack = slack;
    }

    void ofNode(int node) {
      ValidGeometry geometry = lines.geometry();
      if (lines.gap(node, other, ValidGeometry.ROOT) > radius + slack) {
        return;
      }
      if (!geometry.isLeaf(node)) {
        ofNode(node + 1);
        ofNode(geometry.secondChild(node));
        return;
      }
      for (int from = geometry.firstVertex(node); from < geometry.lastVertex(node); from++) {
        ofEdge(lines.edge(node, from), ValidGeometry.ROOT);
      }
    }

    /** Returns true as soon as one edge of the other geometry is near all of this edge. */
    private boolean ofEdge(Chord edge, int node) {
      ValidGeometry geometry = other.geometry();
      if (other.gap(node, edge) > radius + slack) {
        return false;
      }
      if (!geometry.isLeaf(node)) {
        return ofEdge(edge, node + 1) || ofEdge(edge, geometry.secondChild(node));
      }
      for (int from = geometry.firstVertex(node); from < geometry.lastVertex(node); from++) {
        if (ofPieces(edge, other.edge(node, from))) {
          return true;
        }
      }
      return false;
    }

    private boolean ofPieces(Chord own, Chord near) {
      double bends = own.bend() + near.bend();
      if (Math.max(near.distance(own.start()), near.distance(own.end())) + bends
          <= radius + slack) {
        found.add(new double[] {own.from(), own.to()});
        return true;
      }
      if (near.distance(own.at(own.nearestTo(near))) - bends > radius + slack) {
        return false;
      }
      if (Math.max(own.bend(), near.bend()) <= NearestEdges.STRAIGHT) {
        double[] shares = own.within(near, radius, slack);
        if ((shares[1] - shares[0]) * own.along().length() > Math.min(SPECK * slack, radius / 2)) {
          found.add(new double[] {own.position(shares[0]), own.position(shares[1])});
        }
        return false;
      }
      if (own.bend() > near.bend()) {
        lines.halves(own).forEach(half -> ofPieces(half, near));
        return false;
      }
      return other.halves(near).stream().anyMatch(half -> ofPieces(own, half));
    }
  }
}
