package org.lapwing.internal.index.core;

/**
 * A closed shape in the plane, as an index sees it: something that boxes lie inside or outside of.
 */
@FunctionalInterface
public interface Silhouette {
  /** Where a box lies. */
  enum Side {
    OUTSIDE,
    /** It crosses the outline, or lies too close to tell. */
    UNKNOWN,
    INSIDE
  }

  /** Where a finite closed box lies. */
  Side locate(double minX, double minY, double maxX, double maxY);

  /** The same for the first two axes of a box in an array: its low ends, and then its high ends. */
  default Side locate(double[] bounds, int at, int dimensions) {
    return locate(bounds[at], bounds[at + 1], bounds[at + dimensions], bounds[at + dimensions + 1]);
  }
}
