package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.stream.Stream;
import org.lapwing.internal.index.core.BoxJoin;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.LeafOrder;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Reports the pairs of closed disks that share a point in a 2D window (de Berg, Gudmundsson and
 * Mehrabi, Theorem 5). No pair is lost to rounding, but a pair that misses by a rounding error may
 * be reported.
 *
 * <p>A query joins its <em>seeds</em>: the disks that hold a corner of the window, and those whose
 * {@link ContestedRegions contested regions} meet it. A disk that meets the window and holds no
 * corner has its centre within the window's range on some axis, and then the boxes of its region
 * decide. So range trees of those boxes and centres replace the paper's trapezoidal maps. The seeds
 * are joined by the boxes of their parts in the window, where the paper sweeps arcs.
 *
 * <p>O(n log² n) space. A query takes O(log² n + k log n), plus four searches of a {@link
 * DiskTree}, plus a step for any two disjoint seeds whose boxes meet. With two layers, an overlap
 * within its own layer can make a disk a seed, but that pair is never examined.
 */
public final class DiskIndex implements PairIndex {
  private final int[] ids;
  private final Disks disks;
  private final Pairing pairing;
  private final DiskTree tree;

  /** By axis: the pieces whose range on it holds their disk's centre, flattened to that centre. */
  private final Witnesses[] central = new Witnesses[2];

  /** By axis: the other pieces, with their disk's centre on it as an extra first dimension. */
  private final Witnesses[] outlying = new Witnesses[2];

  public DiskIndex(Disks all, Pairing pairing) {
    Trimming.Result trimmed = Trimming.of(all.boxes(), pairing);
    ids = trimmed.ids();
    disks = all.select(ids);
    this.pairing = trimmed.pairing();
    int[] order = LeafOrder.of(disks.boxes(), trimmed.boxes().ids());
    tree = new DiskTree(disks, order);
    indexPieces(trimmed.boxes(), order);
  }

  /** Estimates the build's peak heap, including the disks, to within a factor of two. */
  public static long estimatedBytes(Disks disks, Pairing pairing) {
    return disks.bytes() + (long) new HeapEstimate(disks.boxes(), pairing).disks(disks);
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    IntList found = new IntList();
    for (int corner = 0; corner < 4; corner++) {
      Window point = window.corner(corner);
      if (Double.isFinite(point.low(0)) && Double.isFinite(point.low(1))) {
        tree.search(point.low(0), point.low(1), found, steps);
      }
    }
    for (int axis = 0; axis < 2; axis++) {
      central[axis].search(window.project(axis, 1 - axis), found::collect, steps);
      outlying[axis].search(window.project(axis, axis, 1 - axis), found::collect, steps);
    }
    int[] seeds = found.toSortedSet();
    PairSink meeting =
        (a, b) -> {
          if (disks.meetIn(seeds[a], seeds[b], window)) {
            sink.accept(ids[seeds[a]], ids[seeds[b]]);
          }
        };
    Boxes parts = disks.select(seeds).boxesIn(window);
    BoxJoin.pairs(parts, parts.ids(), pairing.among(seeds), meeting, steps);
  }

  @Override
  public long bytes() {
    return 4L * ids.length
        + disks.bytes()
        + tree.bytes()
        + Stream.of(central, outlying).flatMap(Arrays::stream).mapToLong(Witnesses::bytes).sum();
  }

  /** Clips each piece to its disk's trimmed square, which drops more where there are two layers. */
  private void indexPieces(Boxes trimmed, int[] order) {
    Witnesses.Builder[] over = {new Witnesses.Builder(2), new Witnesses.Builder(2)};
    Witnesses.Builder[] beside = {new Witnesses.Builder(3), new Witnesses.Builder(3)};
    ContestedRegions.find(
        disks,
        order,
        (disk, whole) -> {
          for (int axis = 0; axis < 2 && trimmed.meets(disk, whole); axis++) {
            Window piece = trimmed.clip(disk, whole);
            double centre = disks.centre(disk, axis);
            if (disks.isCentredIn(disk, piece, axis)) {
              over[axis].add(disk, piece.project(axis, 1 - axis).with(0, centre, centre));
            } else {
              beside[axis].add(disk, piece.project(axis, axis, 1 - axis).with(0, centre, centre));
            }
          }
        });
    Arrays.setAll(central, axis -> over[axis].build());
    Arrays.setAll(outlying, axis -> beside[axis].build());
  }
}
