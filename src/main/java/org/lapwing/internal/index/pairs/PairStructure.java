package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.Optional;
import org.lapwing.internal.index.core.Boxes;

/** The pair indexes of boxes. All give the same pairs; they differ in what they cost. */
public enum PairStructure {
  /** {@link TreeIndex}. */
  TREE("tree");

  private final String label;

  PairStructure(String label) {
    this.label = label;
  }

  /** The structure with this label. */
  public static Optional<PairStructure> named(String label) {
    return Arrays.stream(values()).filter(structure -> structure.label.equals(label)).findFirst();
  }

  /** The structure that should answer this many queries soonest, its build included. */
  public static PairStructure choose(
      Boxes boxes, int split, long expectedQueries, long availableBytes) {
    return TREE;
  }

  /** The name that users know it by. */
  public String label() {
    return label;
  }

  /** Whether it can index boxes of this many dimensions. */
  public boolean serves(int dimensions) {
    return dimensions >= 1;
  }

  /** The most heap that the build holds at once, the boxes included, within a factor of two. */
  public long estimatedBytes(Boxes boxes, int split) {
    return 2 * boxes.bytes() + 16L * boxes.size();
  }

  /** Indexes boxes that it {@link #serves}, as one layer or two: see {@link PairIndex}. */
  public PairIndex build(Boxes boxes, int split) {
    return TreeIndex.of(boxes, split);
  }
}
