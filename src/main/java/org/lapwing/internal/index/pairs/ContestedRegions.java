package org.lapwing.internal.index.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Window;

/**
 * The part of each disk that others cover, as the disjoint boxes of its pieces: O(n) in all. A
 * piece is a group of {@link PowerTriangulation lenses} that no axis-parallel line separates.
 *
 * <p>Let a disk meet a window and hold none of its corners. What lies outside is then up to four
 * caps, each parted from the others by a side of the window. So a piece meets the window exactly
 * when its box does.
 */
final class ContestedRegions {

  private ContestedRegions() {}

  /** Reports the pieces. Disks near in the order should be near in space. */
  static void find(Disks disks, int[] spatialOrder, Witnesses.Sink sink) {
    // A list of neighbours for each disk: entries 2i and 2i + 1 name each other's disks.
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

  /** Reports the pieces of what one disk shares with some that it meets. */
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

  /** Cuts a group at every gap on an axis and adds the parts, if there is a gap. */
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
