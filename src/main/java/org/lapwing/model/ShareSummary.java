package org.lapwing.model;

import java.util.List;

/** The totals of {@link FeatureShare} rows. With many extents, a feature counts once in each. */
public interface ShareSummary extends Summary {
  /** What distances and areas were measured on. */
  Surface surface();

  /** The least width of an overlap, in metres, that was applied. */
  double minWidth();

  /** The number of rows. */
  default long rows() {
    return rowsByExtent().stream().mapToLong(Long::longValue).sum();
  }

  /** The rows of each extent, in the order of the extents. */
  List<Long> rowsByExtent();

  /** The features of the first layer that have a partner. */
  long paired();

  /** The pairs that were left out as narrower than {@link #minWidth}. */
  long hairlines();

  /** The sum of the rows' areas in square metres. */
  double area();
}
