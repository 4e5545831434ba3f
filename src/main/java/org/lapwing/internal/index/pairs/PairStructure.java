package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;

/** Names, sizes and builds the pair indexes of boxes, which differ only in their cost. */
public enum PairStructure {
  /** {@link TreeIndex}, in any dimension. */
  TREE,
  /** {@link ListedIndex}, in any dimension. */
  LISTED,
  /** {@link TrimmedIndex}, in 2D. */
  TRIMMED,
  /** {@link WitnessIndex}, in 2D. */
  WITNESS,
  /** {@link StretchIndex}, in 2D. */
  STRETCH,
  /** {@link SlabIndex}, in 3D. */
  SLABS,
  /** {@link FatIndex}, in 3D. */
  CUBES,
  /** {@link GridIndex}, in three or more dimensions. */
  GRID;

  // A build costs about as much as this many queries of TREE, each on a tenth of the layer.
  private static final int QUERIES_TO_REPAY_LISTING = 25;
  private static final int QUERIES_TO_REPAY_TRIMMING = 100;

  /** Above this many pairs per box, listing them takes long and saves little. */
  private static final int PAIRS_WORTH_LISTING = 5;

  /** With fewer boxes than this, a plain tree is quick enough. */
  private static final int BOXES_WORTH_A_BUILD = 256;

  private static final int TRIMMED_BYTES_EACH = 180;

  /** The structure with this label. */
  public static Optional<PairStructure> named(String label) {
    return Arrays.stream(values()).filter(structure -> structure.label().equals(label)).findFirst();
  }

  /**
   * Chooses the structure with the least expected time to build and to answer this many queries. It
   * never chooses one from the papers: on map data they cost more than they save.
   */
  public static PairStructure choose(
      Boxes boxes, Pairing pairing, long expectedQueries, long availableBytes) {
    if (boxes.size() < BOXES_WORTH_A_BUILD || expectedQueries < QUERIES_TO_REPAY_LISTING) {
      return TREE;
    }
    // The true size may be twice the estimate.
    long safeBytes = availableBytes / 2;
    double pairs = ListedIndex.estimatePairs(boxes, pairing);
    if (pairs <= (double) PAIRS_WORTH_LISTING * boxes.size()
        && boxes.bytes() + listedBytes(boxes, pairs) <= safeBytes) {
      return LISTED;
    }
    boolean repays =
        TRIMMED.serves(boxes.dimensions()) && expectedQueries >= QUERIES_TO_REPAY_TRIMMING;
    return repays && TRIMMED.estimatedBytes(boxes, pairing) <= safeBytes ? TRIMMED : TREE;
  }

  /** The name that users know it by. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it can index boxes of this many dimensions. */
  public boolean serves(int dimensions) {
    return switch (this) {
      case TREE, LISTED -> dimensions >= 1;
      case TRIMMED, WITNESS, STRETCH -> dimensions == 2;
      case SLABS, CUBES -> dimensions == 3;
      case GRID -> dimensions >= 3;
    };
  }

  /** Estimates the build's peak heap, including the boxes, to within a factor of two. */
  public long estimatedBytes(Boxes boxes, Pairing pairing) {
    requireServed(boxes);
    double further =
        switch (this) {
          case TREE -> treeBytes(boxes.dimensions(), boxes.size());
          case LISTED -> listedBytes(boxes, ListedIndex.estimatePairs(boxes, pairing));
          case TRIMMED -> (double) TRIMMED_BYTES_EACH * boxes.size();
          case WITNESS -> new HeapEstimate(boxes, pairing).witness();
          case STRETCH -> new HeapEstimate(boxes, pairing).stretch();
          case SLABS -> new HeapEstimate(boxes, pairing).slabs();
          case CUBES -> new HeapEstimate(boxes, pairing).fat();
          case GRID -> new HeapEstimate(boxes, pairing).grid();
        };
    return (long) (boxes.bytes() + further);
  }

  /** Indexes boxes that it {@link #serves}, as one layer or two: see {@link PairIndex}. */
  public PairIndex build(Boxes boxes, Pairing pairing) {
    requireServed(boxes);
    return switch (this) {
      case TREE -> TreeIndex.of(boxes, pairing);
      case LISTED -> new ListedIndex(boxes, pairing);
      case TRIMMED -> new TrimmedIndex(boxes, pairing);
      case WITNESS -> new WitnessIndex(boxes, pairing);
      case STRETCH -> new StretchIndex(boxes, pairing);
      case SLABS -> new SlabIndex(boxes, pairing);
      case CUBES -> new FatIndex(boxes, pairing);
      case GRID -> new GridIndex(boxes, pairing, GridIndex.leanestDelta(boxes.dimensions()));
    };
  }

  private static double treeBytes(int dimensions, double boxes) {
    return (18.4 * dimensions + 8) * boxes;
  }

  /** The larger of two peaks: while the boxes are joined, and while the pairs are indexed. */
  private static double listedBytes(Boxes boxes, double pairs) {
    int dimensions = boxes.dimensions();
    return Math.max(
        treeBytes(dimensions, boxes.size()) + 12 * pairs,
        treeBytes(dimensions, pairs) + (16 * dimensions + 8) * pairs);
  }

  private void requireServed(Boxes boxes) {
    if (!serves(boxes.dimensions())) {
      throw new IllegalArgumentException(label() + " does not serve " + boxes.dimensions() + "D");
    }
  }
}
