package org.lapwing.internal.geom.predicate;

import java.util.Arrays;
import org.lapwing.internal.geom.GeometryBlock;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;

/**
 * A polygon of one ring and at most 63 edges, with a table that tells in a few steps which of them
 * may meet a box. Sets of vertices and of edges are the bits of a long, and edge i leads from
 * vertex i to the next. An instance is loaded with one polygon after another.
 */
public final class SmallRing {
  /** On each axis, the ring's box is cut into this many slices. */
  private static final int SLICES = 16;

  /** Where the table of the y axis begins. */
  private static final int Y = SLICES + 1;

  /** The ring's vertices are those of this array from {@code first} on. */
  double[] xy = {};

  int first;
  int edges;
  private final double[] box = new double[4];
  private double scaleX;
  private double scaleY;

  /** For each slice, and the end, the vertices in the slices before it. */
  private final long[] before = new long[2 * Y];

  /** False if the geometry is no such polygon, or rounding has bent one of its edges. */
  public boolean load(ValidGeometry geometry) {
    geometry.putBox(box);
    return loadInBox(geometry);
  }

  /**
   * The same for a row of a block, without making an object of it. Its box is rounded, so it can be
   * tested only against another such row.
   */
  public boolean load(GeometryBlock block, int row) {
    int place = block.place(row);
    block.putBox(row, box);
    if (!GeometryBlock.isRing(place)) {
      return place == 0 && loadInBox(block.get(row));
    }
    load(
        block.coordinates(row), GeometryBlock.firstVertex(place), GeometryBlock.vertexCount(place));
    return true;
  }

  private boolean loadInBox(ValidGeometry geometry) {
    boolean fits =
        geometry.pathCount() == 1
            && geometry.vertexCount() <= Long.SIZE
            && geometry.isPolygonal()
            && !(geometry instanceof RoundedGeometry);
    if (fits) {
      load(geometry.coordinates(), 0, geometry.vertexCount());
    }
    return fits;
  }

  private void load(double[] coordinates, int firstVertex, int vertices) {
    xy = coordinates;
    first = firstVertex;
    edges = vertices - 1;
    // A little under the whole number, so that the far side falls in the last slice.
    scaleX = (SLICES - 0.5) / (box[2] - box[0] + Double.MIN_NORMAL * SLICES);
    scaleY = (SLICES - 0.5) / (box[3] - box[1] + Double.MIN_NORMAL * SLICES);
    Arrays.fill(before, 0);
    for (int vertex = 0, at = 2 * first; vertex < vertices; vertex++, at += 2) {
      before[1 + (int) ((xy[at] - box[0]) * scaleX)] |= 1L << vertex;
      before[Y + 1 + (int) ((xy[at + 1] - box[1]) * scaleY)] |= 1L << vertex;
    }
    long left = 0;
    long below = 0;
    for (int slice = 1; slice <= SLICES; slice++) {
      left |= before[slice];
      below |= before[Y + slice];
      before[slice] = left;
      before[Y + slice] = below;
    }
  }

  /** It never descends as the offset grows, so a vertex in an earlier slice surely lies before. */
  private static int slice(double offset, double scale) {
    return Math.max(0, Math.min(SLICES - 1, (int) (offset * scale)));
  }

  /** At least the edges that meet the other's box. */
  long edgesNear(SmallRing other) {
    long west = before[slice(other.box[0] - box[0], scaleX)];
    long south = before[Y + slice(other.box[1] - box[1], scaleY)];
    long notEast = before[1 + slice(other.box[2] - box[0], scaleX)];
    long notNorth = before[Y + 1 + slice(other.box[3] - box[1], scaleY)];
    return eitherEnd(~west)
        & eitherEnd(~south)
        & eitherEnd(notEast)
        & eitherEnd(notNorth)
        & ((1L << edges) - 1);
  }

  private static long eitherEnd(long vertices) {
    return vertices | vertices >>> 1;
  }

  /** The vertices both of whose edges are in a set. */
  long verticesWithin(long set) {
    return set & (set << 1 | set >>> (edges - 1));
  }

  /** The two edges of a vertex. */
  long edgesAt(int vertex) {
    return 1L << vertex | 1L << before(vertex);
  }

  int before(int vertex) {
    return vertex - 1 + (edges & (vertex - 1) >> 31);
  }

  int after(int vertex) {
    return (vertex + 1) & (vertex + 1 - edges) >> 31;
  }

  boolean shares(int vertex, SmallRing other, int otherVertex) {
    return Segments.same(xy, first + vertex, other.xy, other.first + otherVertex);
  }

  /** Whether the box of either covers that of the other. */
  boolean mayNest(SmallRing other) {
    return covers(box, other.box) || covers(other.box, box);
  }

  private static boolean covers(double[] outer, double[] inner) {
    return outer[0] <= inner[0]
        && outer[1] <= inner[1]
        && outer[2] >= inner[2]
        && outer[3] >= inner[3];
  }
}
