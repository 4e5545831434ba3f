package org.lapwing.internal.index.range;

import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the points in a convex range exactly, for one family of ranges. Points are numbered by
 * their place in the array of x, y, x, y that the index was built from. Duplicates, collinear
 * points, points on an edge and no points at all are valid. Immutable.
 */
public interface PointIndex {
  /** Whether the index can answer this range. */
  boolean serves(ConvexRange range);

  /** Visits each point in a range that it serves, once. Returns false once the visitor does. */
  boolean search(ConvexRange range, IntPredicate visitor, Steps steps);

  /** The size of its arrays. */
  long bytes();
}
