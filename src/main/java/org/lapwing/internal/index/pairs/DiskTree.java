package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.LeafOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Reports the disks that hold a point, and perhaps some that miss it by a rounding error. It is a
 * kd-tree in which each node stores the bounding box of its centres and its greatest radius.
 * Immutable.
 *
 * <p>O(n) space. A search opens only the nodes whose disks come about as close to the point as they
 * are to each other. That takes O(log n) on map data, and O(n) at worst.
 */
final class DiskTree {
  private static final int LEAF = 8;
  private static final int FIELDS = 5;
  private static final double ROUND_UP = 1 + 0x1p-48;

  private final Disks disks;
  private final int[] order;
  private final int firstLeaf;

  /** For each node: the greatest -x, -y, x, y and radius among its disks. */
  private final double[] bounds;

  /** Keeps the order, which must be the {@link LeafOrder} of the disks' squares. */
  DiskTree(Disks disks, int[] order) {
    this.disks = disks;
    this.order = order;
    firstLeaf = Integer.highestOneBit(2 * (order.length / LEAF) + 1);
    bounds = new double[2 * FIELDS * firstLeaf];
    Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < order.length; i++) {
      double x = disks.x(order[i]);
      double y = disks.y(order[i]);
      widen(firstLeaf + i / LEAF, new double[] {-x, -y, x, y, disks.radius(order[i])}, 0);
    }
    for (int node = 2 * firstLeaf - 1; node > 1; node--) {
      widen(node / 2, bounds, FIELDS * node);
    }
  }

  void search(double x, double y, IntList found, Steps steps) {
    search(1, x, y, found, steps);
  }

  long bytes() {
    return 4L * order.length + 8L * bounds.length;
  }

  private void search(int node, double x, double y, IntList found, Steps steps) {
    steps.add(1);
    int at = FIELDS * node;
    double dx = Math.max(0, Math.max(-bounds[at] - x, x - bounds[at + 2]));
    double dy = Math.max(0, Math.max(-bounds[at + 1] - y, y - bounds[at + 3]));
    if (!reaches(bounds[at + 4], dx, dy)) {
      return;
    }
    if (node < firstLeaf) {
      search(2 * node, x, y, found, steps);
      search(2 * node + 1, x, y, found, steps);
      return;
    }
    int first = (node - firstLeaf) * LEAF;
    for (int i = first; i < Math.min(order.length, first + LEAF); i++) {
      steps.add(1);
      if (reaches(disks.radius(order[i]), disks.x(order[i]) - x, disks.y(order[i]) - y)) {
        found.add(order[i]);
      }
    }
  }

  private static boolean reaches(double radius, double dx, double dy) {
    return Disks.length(dx, dy) <= radius * ROUND_UP;
  }

  private void widen(int node, double[] source, int from) {
    for (int field = 0; field < FIELDS; field++) {
      bounds[FIELDS * node + field] = Math.max(bounds[FIELDS * node + field], source[from + field]);
    }
  }
}
