package org.lapwing.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The totals of a search for overlaps. With many extents, a pair counts once in each. */
public interface OverlapSummary extends Summary {
  /** What areas and lengths were measured on. */
  Surface surface();

  /** The pairs that were reported. */
  long pairs();

  /** The pairs in each extent, in the order of the extents. */
  List<Long> pairsByExtent();

  /**
   * The pairs of one kind; 0 where pairs were {@linkplain org.lapwing.Overlaps#counted only
   * counted}.
   */
  long pairsOfKind(Overlap.Kind kind);

  /** The sum of the pairs' areas in square metres; NaN where pairs were only counted. */
  double area();

  /**
   * The reported pairs that are {@linkplain Overlap#uncertain uncertain}; 0 where pairs were only
   * counted.
   */
  long uncertain();

  /** The least width in metres that was applied. */
  double minWidth();

  /** The pairs that were left out as hairlines. */
  long hairlines();

  /** The pairs that were left out for their small area. */
  long belowMinArea();

  /** The pairs that were left out as accepted. */
  long accepted();

  /** The accepted pairs that were reported again, since they have grown by over 1%. */
  long acceptedButChanged();

  /** The accepted pairs that are gone. Those outside the extent or the filter do not count. */
  long resolved();

  /**
   * Which classes overlap which, under {@link OverlapOptions#withBy}, by extent and then by class.
   * Within one layer, the first class is not above the second.
   */
  List<ClassPair> classPairs();

  /** The pairs between two classes. An empty value is a class of its own, and is null here. */
  interface ClassPair {
    /** The name of the extent. */
    String extent();

    /** The first class. */
    @Nullable Object classA();

    /** The second class. */
    @Nullable Object classB();

    /** The number of pairs. */
    long pairs();

    /** The sum of their areas in square metres. */
    double area();
  }
}
