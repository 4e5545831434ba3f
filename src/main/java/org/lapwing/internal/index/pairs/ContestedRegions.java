package org.lapwing.internal.index.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Window;

/**
 * Finds the part of each disk that other disks cover, as the bounding boxes of O(n) pieces in all.
 * A piece is a group of lenses (intersections of two disks, see {@link PowerTriangulation}) that no
 * axis-parallel line separates.
 *
 * <p>The boxes are enough for {@link DiskIndex}. If a disk meets a window but holds none of its
 * corners, the part outside the window is at most four caps, which the window's sides separate. So
 * a piece of that disk meets the window exactly when its box does.
 */
final class ContestedRegions {

  private ContestedRegions() {}

  /** Reports the pieces. For speed, the order should keep neighbouring disks together. */
  static void find(Disks disks, int[] spatialOrder, Witnesses.Sink sink) {
    // Each disk has a linked list of its neighbours. Entries 2i and 2i + 1 form one pair.
    int[] last = new int[disks.size()];
    Arrays.fill(last, -1);
    IntList owners = new IntList();
    IntList earlier = new IntList();
    Window plane = Window.everything(2);
    PowerTriangulation.neighbours(
        disks,
        spatialOrder,
        (a, b) -> {
          if (disks.meetIn(a, b, plane)) {
            for (int owner : new int[] {a, b}) {
              earlier.add(last[owner]);
              last[owner] = owners.size();
              owners.add(owner);
            }
          }
        });
    IntList neighbours = new IntList();
    for (int disk = 0; disk < disks.size(); disk++) {
      neighbours.clear();
      for (int entry = last[disk]; entry >= 0; entry = earlier.get(entry)) {
        neighbours.add(owners.get(entry ^ 1));
      }
      piecesOf(disks, disk, neighbours.toArray(), sink);
    }
  }

  /** Reports the pieces of one disk's intersections with other disks that meet it. */
  static void piecesOf(Disks disks, int disk, int[] others, Witnesses.Sink sink) {
    if (others.length == 0) {
      return;
    }
    Boxes lenses = disks.lenses(disk, others);
    List<int[]> open = new ArrayList<>();
    open.add(lenses.ids());
    while (!open.isEmpty()) {
      int[] group = open.remove(open.size() - 1);
      if (!separate(lenses, group, 0, open) && !separate(lenses, group, 1, open)) {
        sink.accept(disk, lenses.select(group).enclosing(group.length).get(0));
      }
    }
  }

  /** Cuts a group at every gap on an axis and adds the parts. Returns false if there is no gap. */
  private static boolean separate(Boxes lenses, int[] group, int axis, List<int[]> parts) {
    int[] sorted = KeyOrder.of(group, lens -> lenses.low(lens, axis));
    int from = 0;
    double reach = lenses.high(sorted[0], axis);
    for (int i = 1; i < sorted.length; i++) {
      if (lenses.low(sorted[i], axis) > reach) {
        parts.add(Arrays.copyOfRange(sorted, from, i));
        from = i;
      }
      reach = Math.max(reach, lenses.high(sorted[i], axis));
    }
    return from > 0 && parts.add(Arrays.copyOfRange(sorted, from, sorted.length));
  }
}
