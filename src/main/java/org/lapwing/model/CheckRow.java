package org.lapwing.model;

import java.util.Locale;

/** What one test of a check has found in one extent. */
public interface CheckRow {
  /** A test of a layer that should be a coverage. */
  enum Test {
    /** Features without geometry. */
    MISSING,
    /** Features whose geometry had to be repaired, or could not be used. */
    INVALID,
    /** Pairs of features that cover each other. */
    DUPLICATE,
    /** Pairs of features that overlap in any other way. */
    OVERLAP,
    /** Gaps. */
    GAP;

    /** The word in the column {@code test}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The name of the extent. */
  String extent();

  /** The test. */
  Test test();

  /** How many features, pairs or gaps it has found. */
  long found();

  /** The sum of the pairs' or the gaps' areas in square metres; NaN for a test of features. */
  double area();
}
