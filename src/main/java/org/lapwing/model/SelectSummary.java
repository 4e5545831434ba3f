package org.lapwing.model;

/** The totals of a selection. */
public interface SelectSummary extends Summary {
  /** The rows of all ranges together. */
  long rows();

  /** The ranges that selected something. */
  long rangesWithRows();

  /**
   * Of the {@link Range#triangle triangles}, the share that held none of the index's origins and
   * went to the box index: from 0 to 1, or NaN if there was no triangle.
   */
  double fallbackShare();
}
