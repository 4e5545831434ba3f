package org.lapwing.app.settings;

import static org.lapwing.app.settings.CoverageSettings.MAX_AREA;
import static org.lapwing.app.settings.CoverageSettings.MAX_GAP_WIDTH;
import static org.lapwing.app.settings.CoverageSettings.TESTS;

import java.util.List;
import java.util.function.Supplier;
import org.lapwing.model.CheckOptions;
import org.lapwing.model.CheckRow.Test;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapRule;

/** Builds the options of gaps, of a check and of cleaning from settings. */
public final class CoverageQuestions {
  private static final List<Setting<?>> OF_PAIRS =
      Setting.all(
          List.of(
              Settings.RELATION, Settings.DIFFERENT, Settings.CLIP, Settings.BY, Settings.APPROX),
          Settings.PAIR_CHOICE);
  private static final List<Setting<?>> OF_GAPS = List.of(MAX_GAP_WIDTH, MAX_AREA);
  private static final List<Setting<?>> OF_BOTH =
      List.of(Settings.MIN_WIDTH, Settings.MIN_AREA, Settings.SAME, Settings.ACCEPTED);

  private CoverageQuestions() {}

  /**
   * The options of a search for gaps.
   *
   * @param within the ground that should be covered; empty if none is given
   */
  public static GapOptions gapOptions(SettingValues given, List<Extent> within) {
    GapOptions options = GapOptions.defaults().withWithin(within);
    options = given.apply(options, Settings.MIN_WIDTH, GapOptions::withMinWidth);
    options = given.apply(options, CoverageSettings.MAX_WIDTH, GapOptions::withMaxWidth);
    options = given.apply(options, MAX_GAP_WIDTH, GapOptions::withMaxWidth);
    options = given.apply(options, Settings.MIN_AREA, GapOptions::withMinArea);
    options = given.apply(options, MAX_AREA, GapOptions::withMaxArea);
    options = given.apply(options, Settings.SAME, GapOptions::withSame);
    return given.apply(options, Settings.ACCEPTED, GapOptions::withAccepted);
  }

  /** Refuses the settings of a test that is not chosen. */
  public static CheckOptions checkOptions(SettingValues given, List<Extent> within) {
    CheckOptions options =
        given.apply(
            CheckOptions.defaults(),
            TESTS,
            (all, names) -> all.withTests(TESTS.constants(names, Test.class)));
    boolean gaps = options.tests().contains(Test.GAP);
    if (!testsPairs(options)) {
      refuseWithoutPairs(given, OF_PAIRS);
    }
    if (!gaps) {
      OF_GAPS.stream().filter(given::has).forEach(idle -> refuse(idle, "gap"));
    }
    if (!gaps && !within.isEmpty()) {
      refuse(CoverageSettings.WITHIN, "gap");
    }
    if (!gaps && !testsPairs(options)) {
      OF_BOTH.stream()
          .filter(given::has)
          .forEach(idle -> refuse(idle, "duplicate, overlap and gap"));
    }
    options = testsPairs(options) ? options.withOverlaps(Questions.overlapOptions(given)) : options;
    return gaps ? options.withGaps(gapOptions(given, within)) : options;
  }

  public static CleanOptions cleanOptions(SettingValues given) {
    CleanOptions options = CleanOptions.defaults();
    options =
        given.apply(
            options,
            CoverageSettings.OVERLAP_TO,
            (all, rule) -> all.withOverlapTo(OverlapRule.of(rule)));
    options =
        given.apply(options, CoverageSettings.MAX_OVERLAP_WIDTH, CleanOptions::withMaxOverlapWidth);
    options = given.apply(options, MAX_GAP_WIDTH, CleanOptions::withMaxGapWidth);
    options = given.apply(options, CoverageSettings.SNAP, CleanOptions::withSnap);
    options = given.apply(options, CoverageSettings.FIXED, CleanOptions::withFixed);
    options = given.apply(options, Settings.SAME, CleanOptions::withSame);
    return given.apply(options, Settings.ACCEPTED, CleanOptions::withAccepted);
  }

  /**
   * Does a part of a check, whose messages then name the greatest width of a gap as a check does.
   */
  public static <T> T asCheck(Supplier<T> part) {
    try {
      return part.get();
    } catch (LapwingException e) {
      throw e.replacing(key -> key == OptionKey.MAX_WIDTH ? OptionKey.MAX_GAP_WIDTH : key);
    }
  }

  public static boolean testsPairs(CheckOptions options) {
    return options.tests().contains(Test.DUPLICATE) || options.tests().contains(Test.OVERLAP);
  }

  /** Refuses any of these settings, in a check that tests no pairs. */
  public static void refuseWithoutPairs(SettingValues given, List<Setting<?>> settings) {
    settings.stream().filter(given::has).forEach(idle -> refuse(idle, "duplicate and overlap"));
  }

  private static void refuse(Setting<?> idle, String tests) {
    throw LapwingException.of(
        "%s would have no effect, since %s leaves out %s. Add a test, or leave out the option.",
        idle.key(), OptionKey.TESTS, tests);
  }
}
