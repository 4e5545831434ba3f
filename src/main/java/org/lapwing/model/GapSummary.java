package org.lapwing.model;

import java.util.List;

/** The totals of a search for gaps. With many extents, a gap counts once in each. */
public interface GapSummary extends Summary {
  /** What areas and widths were measured on. */
  Surface surface();

  /** The gaps that were reported. */
  default long gaps() {
    return gapsByExtent().stream().mapToLong(Long::longValue).sum();
  }

  /** The gaps in each extent, in the order of the extents. */
  List<Long> gapsByExtent();

  /** The sum of their areas in square metres. */
  double area();

  /** The least width in metres that was applied. */
  double minWidth();

  /** The gaps that were left out as hairlines. */
  long hairlines();

  /** The gaps that were left out as too wide, too small or too large. */
  long ofOtherSizes();

  /** The gaps that were left out as accepted. */
  long accepted();
}
