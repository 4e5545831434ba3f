package org.lapwing.internal.geom;

import static org.lapwing.internal.geom.Segments.max;
import static org.lapwing.internal.geom.Segments.min;

import java.util.Arrays;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.locationtech.jts.geom.Envelope;

/**
 * A balanced binary tree of boxes over runs of consecutive edges. Immutable.
 *
 * <p>Consecutive runs of a path are already neighbours, so the build takes linear time. Paths may
 * come in any order, so if there are many, the runs are sorted as in a kd-tree.
 *
 * <p>Nodes are numbered in preorder: 0 is the root, and a node's first child follows it.
 */
final class EdgeTree {
  private static final int RUN = 12;
  private static final int FEW_PATHS = 8;

  /** Left, bottom, right and top of each node. */
  final double[] boxes;

  /** For a leaf, its first and last vertex. For an inner node, -1 and its second child. */
  final int[] links;

  EdgeTree(PackedGeometry geometry) {
    IntList starts = new IntList();
    for (int path = 0; path < geometry.pathCount(); path++) {
      int vertex = geometry.start(path);
      do {
        starts.add(vertex);
        vertex += RUN;
      } while (vertex < geometry.end(path) - 1);
    }
    int[] runs = starts.toArray();
    boxes = new double[4 * (2 * runs.length - 1)];
    links = new int[2 * (2 * runs.length - 1)];
    build(geometry, 0, runs, 0, runs.length);
  }

  private void build(PackedGeometry geometry, int node, int[] runs, int from, int to) {
    if (to - from == 1) {
      buildLeaf(geometry, node, runs[from]);
      return;
    }
    if (geometry.pathCount() > FEW_PATHS && to - from > 2) {
      sortAlongLongerSide(geometry.coordinates(), runs, from, to);
    }
    int middle = (from + to) >>> 1;
    int second = node + 2 * (middle - from);
    build(geometry, node + 1, runs, from, middle);
    build(geometry, second, runs, middle, to);
    links[2 * node] = -1;
    links[2 * node + 1] = second;
    for (int side = 0; side < 4; side++) {
      double one = boxes[4 * (node + 1) + side];
      double other = boxes[4 * second + side];
      boxes[4 * node + side] = side < 2 ? min(one, other) : max(one, other);
    }
  }

  private void buildLeaf(PackedGeometry geometry, int node, int first) {
    int last = Math.min(first + RUN, geometry.end(geometry.pathOf(first)) - 1);
    links[2 * node] = first;
    links[2 * node + 1] = last;
    Envelope box = GeometryParts.envelope(geometry, first, last + 1);
    boxes[4 * node] = box.getMinX();
    boxes[4 * node + 1] = box.getMinY();
    boxes[4 * node + 2] = box.getMaxX();
    boxes[4 * node + 3] = box.getMaxY();
  }

  private static void sortAlongLongerSide(double[] xy, int[] runs, int from, int to) {
    Envelope spread = new Envelope();
    for (int i = from; i < to; i++) {
      spread.expandToInclude(xy[2 * runs[i]], xy[2 * runs[i] + 1]);
    }
    int axis = spread.getWidth() > spread.getHeight() ? 0 : 1;
    int[] sorted = KeyOrder.of(Arrays.copyOfRange(runs, from, to), run -> xy[2 * run + axis]);
    System.arraycopy(sorted, 0, runs, from, sorted.length);
  }
}
