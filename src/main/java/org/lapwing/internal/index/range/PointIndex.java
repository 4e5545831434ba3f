package org.lapwing.internal.index.range;

import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the points in the convex ranges of some family, exactly. Points are numbered by their place
 * in the array of x, y, x, y that it was built from. Duplicates, collinear points, points on an
 * edge and no points at all are valid. Immutable.
 */
public interface PointIndex {
  /** Whether the range is of its family. */
  boolean serves(ConvexRange range);

  /**
   * Visits each point in a range that it serves, once.
   *
   * @return false if the visitor stopped the search by returning false
   */
  boolean search(ConvexRange range, IntPredicate visitor, Steps steps);

  /** The size of its arrays. */
  long bytes();
}
