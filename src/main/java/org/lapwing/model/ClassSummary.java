package org.lapwing.model;

import java.util.List;

/** The totals of a search for classes. */
public interface ClassSummary extends Summary {
  /** What areas and lengths were measured on. */
  Surface surface();

  /** The number of distinct classes in each extent, in the order of the extents. */
  List<Long> classesByExtent();

  /** Their sum: with many extents, a class counts once in each. */
  default long classes() {
    return classesByExtent().stream().mapToLong(Long::longValue).sum();
  }
}
