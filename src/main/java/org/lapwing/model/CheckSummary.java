package org.lapwing.model;

import java.util.List;
import java.util.Optional;

/** The outcome of a check. */
public interface CheckSummary extends Summary {
  /** What areas were measured on. */
  Surface surface();

  /** What each test has found, by extent. */
  List<CheckRow> rows();

  /** Whether no test has found anything. */
  default boolean passed() {
    return rows().stream().allMatch(row -> row.found() == 0);
  }

  /** The totals of the search for pairs, if a test needed it. */
  Optional<OverlapSummary> overlaps();

  /** The totals of the search for gaps, if that test was made. */
  Optional<GapSummary> gaps();
}
