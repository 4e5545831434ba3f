package org.lapwing.internal.index.pairs;

import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/** The pairs of closed disks that share a point in a plane window, through their squares. */
public final class DiskIndex implements PairIndex {
  private final Disks disks;
  private final TreeIndex squares;

  private DiskIndex(Disks disks, int split) {
    this.disks = disks;
    this.squares = TreeIndex.of(disks.boxes(), split);
  }

  /** Indexes the disks, as one layer or two: see {@link PairIndex}. */
  public static DiskIndex of(Disks disks, int split) {
    return new DiskIndex(disks, split);
  }

  /** The most heap that the build holds at once, the disks included, within a factor of two. */
  public static long estimatedBytes(Disks disks, int split) {
    return disks.bytes() + 80L * disks.size();
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    squares.pairs(
        window,
        (a, b) -> {
          if (disks.meetIn(a, b, window)) {
            sink.accept(a, b);
          }
        },
        steps);
  }

  @Override
  public long bytes() {
    return disks.bytes() + squares.bytes();
  }
}
