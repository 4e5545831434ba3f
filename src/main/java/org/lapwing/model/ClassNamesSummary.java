package org.lapwing.model;

import java.util.List;

/**
 * The totals of a search for the pairs of classes. With many extents, a pair counts once in each.
 */
public interface ClassNamesSummary extends Summary {
  /** What distances and areas were measured on. */
  Surface surface();

  /** The least width of an overlap, in metres, that was applied. */
  double minWidth();

  /** The number of pairs of classes. */
  default long pairs() {
    return pairsByExtent().stream().mapToLong(Long::longValue).sum();
  }

  /** The pairs of classes in each extent, in the order of the extents. */
  List<Long> pairsByExtent();
}
