package org.lapwing.model;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;

/** Which tests a check makes, and what they count. Immutable. */
public final class CheckOptions {
  private Set<CheckRow.Test> tests =
      Collections.unmodifiableSet(EnumSet.allOf(CheckRow.Test.class));
  private OverlapOptions overlaps = OverlapOptions.defaults();
  private GapOptions gaps = GapOptions.defaults();

  private CheckOptions() {}

  /** Every test, with its own defaults. */
  public static CheckOptions defaults() {
    return new CheckOptions();
  }

  /** Makes only these tests. */
  public CheckOptions withTests(Collection<CheckRow.Test> chosen) {
    return with(copy -> copy.tests = someOf(chosen));
  }

  /** Says which pairs the tests {@code duplicate} and {@code overlap} count. */
  public CheckOptions withOverlaps(OverlapOptions value) {
    return with(copy -> copy.overlaps = value);
  }

  /** Says which gaps the test {@code gap} counts. */
  public CheckOptions withGaps(GapOptions value) {
    return with(copy -> copy.gaps = value);
  }

  /** The tests to make, in the order of their rows. */
  public Set<CheckRow.Test> tests() {
    return tests;
  }

  /** Which pairs count. */
  public OverlapOptions overlaps() {
    return overlaps;
  }

  /** Which gaps count. */
  public GapOptions gaps() {
    return gaps;
  }

  private CheckOptions with(Consumer<CheckOptions> change) {
    CheckOptions copy = new CheckOptions();
    copy.tests = tests;
    copy.overlaps = overlaps;
    copy.gaps = gaps;
    change.accept(copy);
    return copy;
  }

  private static Set<CheckRow.Test> someOf(Collection<CheckRow.Test> chosen) {
    if (chosen.isEmpty()) {
      throw LapwingException.of("%s names no test. Name at least one.", OptionKey.TESTS);
    }
    return Collections.unmodifiableSet(EnumSet.copyOf(chosen));
  }
}
