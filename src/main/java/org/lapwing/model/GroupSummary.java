package org.lapwing.model;

import java.util.List;

/** The totals of a search for groups. With many extents, a group counts once in each. */
public interface GroupSummary extends Summary {
  /** What distances and areas were measured on. */
  Surface surface();

  /** The least width of an overlap, in metres, that was applied. */
  double minWidth();

  /** The number of groups. */
  default long groups() {
    return groupsByExtent().stream().mapToLong(Long::longValue).sum();
  }

  /** The groups in each extent, in the order of the extents. */
  List<Long> groupsByExtent();

  /** The features that are in a group. */
  long members();

  /** The number of features in the largest group; 0 if there is none. */
  long largest();
}
