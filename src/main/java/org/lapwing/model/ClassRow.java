package org.lapwing.model;

import org.jspecify.annotations.Nullable;

/** A class that is in a range: the true geometry of one of its features meets that closed range. */
public interface ClassRow {
  /** How much to find out. Each costs more than the one before. */
  enum Detail {
    /** Only how many classes there are: no rows. */
    NUMBER,
    /** Which classes there are. */
    NAMES,
    /** And how many features of each. */
    COUNTS,
    /** And their areas in the extent. */
    AREAS
  }

  /** The name of the extent. */
  String extent();

  /**
   * The field's value: a {@code String}, {@code Long}, {@code Double}, {@code Boolean}, {@code
   * LocalDate} or {@code Instant}. Null stands for all empty values, which are one class.
   */
  @Nullable Object value();

  /** Its features in the range; 0 under {@link Detail#NAMES}. */
  long count();

  /** The sum of their areas within the extent, in square metres; NaN unless it was asked for. */
  double area();

  /** The same, with ground that several of them cover counted once. */
  double netArea();

  /** The net area as a share of the extent, from 0 to 100; NaN if that is unbounded or flat. */
  double percent();
}
