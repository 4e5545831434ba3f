package org.lapwing.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a selection tells beside ids, and what an index of it should be ready for. Immutable. */
public final class SelectOptions {
  private final @Nullable String by;
  private final List<Range> expected;
  private final long expectedCount;

  private SelectOptions(@Nullable String by, List<Range> expected, long expectedCount) {
    this.by = by;
    this.expected = expected;
    this.expectedCount = expectedCount;
  }

  /** Ids alone, from an index of boxes that takes any range. */
  public static SelectOptions defaults() {
    return new SelectOptions(null, List.of(), 0);
  }

  /** Counts the selected features by the values of this field: see {@link Selected#classes}. */
  public SelectOptions withBy(String field) {
    return new SelectOptions(field, expected, expectedCount);
  }

  /**
   * Tells an index that about so many ranges like these will be asked, such as sectors from one
   * observer. It builds the structures that so many repay. Any other range may still be asked.
   */
  public SelectOptions withExpected(List<Range> like, long count) {
    return new SelectOptions(by, List.copyOf(like), Math.max(count, like.size()));
  }

  /** The field that gives the classes, if any. */
  public Optional<String> by() {
    return Optional.ofNullable(by);
  }

  /** Ranges like those that will be asked. */
  public List<Range> expected() {
    return expected;
  }

  /** How many will be asked. */
  public long expectedCount() {
    return expectedCount;
  }
}
