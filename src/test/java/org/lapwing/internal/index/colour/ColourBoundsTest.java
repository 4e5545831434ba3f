package org.lapwing.internal.index.colour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.index.colour.ColourStructure.ENVELOPE;
import static org.lapwing.internal.index.colour.ColourStructure.RESTRICTED;
import static org.lapwing.internal.index.colour.ColourStructure.SPAN;
import static org.lapwing.internal.index.colour.ColourStructure.TREE;

import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.index.core.Steps;

class ColourBoundsTest {
  private static final int QUERIES = 100;
  private static final long GIGABYTE = 1L << 30;

  @ParameterizedTest
  @CsvSource({
    // structure, place axes, spans, half-space, the fewer points
    "TREE,       2, 0, false, 2000",
    "TREE,       4, 0, true,  2000",
    "SPAN,       0, 1, false, 2000",
    "RECTANGLE,  2, 0, false, 1000",
    "PERSISTENT, 2, 1, false, 600",
    "ENVELOPE,   2, 0, true,  2000",
    "ENVELOPE,   3, 0, true,  2000",
    "RESTRICTED, 2, 0, false, 1000",
    "RESTRICTED, 2, 1, true,  600",
  })
  void sixteenTimesThePointsCostEightColoursLittleMoreAndFitTheEstimate(
      ColourStructure structure, int placeAxes, int spans, boolean half, int fewer) {
    ColouredSet few = Clouds.random(fewer, 8, placeAxes, spans, half);
    ColouredSet many = Clouds.random(16 * fewer, 8, placeAxes, spans, half);
    ColourSearch large = ColourSearch.of(many, structure);
    assertThat(steps(many, 0.25, large::colours))
        .isLessThanOrEqualTo(2.5 * steps(few, 0.25, ColourSearch.of(few, structure)::colours));
    assertThat(structure.estimatedBytes(many)).isBetween(large.bytes() / 2, 4 * large.bytes());
  }

  @ParameterizedTest
  @CsvSource({
    // structure, place axes, spans, half-space, the most steps
    "TREE,       2, 0, false, 1200",
    "SPAN,       0, 1, false, 60",
    "RECTANGLE,  2, 0, false, 400",
    "PERSISTENT, 2, 1, false, 800",
    "ENVELOPE,   2, 0, true,  150",
    "ENVELOPE,   3, 0, true,  200",
    "RESTRICTED, 2, 0, false, 400",
  })
  void smallRangeLooksAtFewOfTheColoursOutsideIt(
      ColourStructure structure, int placeAxes, int spans, boolean half, int most) {
    ColouredSet set = Clouds.random(8_000, 4_000, placeAxes, spans, half);
    assertThat(steps(set, 1e-4, ColourSearch.of(set, structure)::colours)).isLessThan(most);
  }

  @Test
  void theBitSetOfTheColoursFoundIsPaidFor() {
    ColouredSet line = Clouds.random(64_000, 64_000, 0, 1, false);
    double words = 64_000 / Long.SIZE;
    assertThat(steps(line, 1e-4, ColourSearch.of(line, SPAN)::colours))
        .isBetween(words / 2, words + 100);
  }

  @Test
  void countingDoesNotPayForTheColoursCounted() {
    ColouredSet line = Clouds.random(20_000, 10_000, 0, 1, false);
    assertThat(steps(line, 0.5, ColourSearch.of(line, SPAN)::count)).isLessThan(70);
    ColouredSet plane = Clouds.random(20_000, 10_000, 2, 0, true);
    assertThat(steps(plane, 0.5, ColourSearch.of(plane, ENVELOPE)::count)).isLessThan(2_000);
  }

  @Test
  void countsForEachColourDoNotPayForItsItems() {
    ColouredSet line = Clouds.random(40_000, 8, 0, 1, false);
    ColourSearch span = ColourSearch.of(line, SPAN);
    assertThat(steps(line, 0.25, (r, s) -> span.counts(r, (c, n) -> {}, s))).isLessThan(100);
    ColouredSet plane = Clouds.random(80_000, 2, 2, 0, false);
    ColourSearch tree = ColourSearch.of(plane, TREE);
    assertThat(steps(plane, 0.25, (r, s) -> tree.counts(r, (c, n) -> {}, s))).isLessThan(4_000);
  }

  @Test
  void autoBuildsMoreOnlyWhereTheQueriesPayForItAndItFits() {
    ColouredSet points = Clouds.random(50_000, 5_000, 2, 0, false);
    assertThat(ColourPlanner.of(points, 1, false, GIGABYTE)).isEmpty();
    assertThat(ColourPlanner.of(points, 500, false, GIGABYTE)).contains(TREE);
    assertThat(ColourPlanner.of(points, 100_000, false, GIGABYTE)).contains(RESTRICTED);
    assertThat(ColourPlanner.of(points, 100_000, true, GIGABYTE)).contains(TREE);
    assertThat(ColourPlanner.of(points, 100_000, false, GIGABYTE / 50)).contains(TREE);
    assertThat(ColourPlanner.of(points, 100_000, false, 0)).isEmpty();
    assertThat(ColourPlanner.of(Clouds.random(50_000, 500, 0, 1, false), 1_000, true, GIGABYTE))
        .contains(SPAN);
    assertThat(ColourPlanner.of(Clouds.random(50_000, 500, 2, 0, true), 10_000, false, GIGABYTE))
        .contains(ENVELOPE);
  }

  /** The mean steps of a question about ranges that hold a share of the points. */
  private static double steps(
      ColouredSet set, double share, BiConsumer<ColourRange, Steps> question) {
    Random random = new Random(1);
    Steps steps = new Steps();
    for (int query = 0; query < QUERIES; query++) {
      question.accept(Clouds.range(set, share, random), steps);
    }
    assertThat(steps.count()).isGreaterThan(QUERIES);
    return (double) steps.count() / QUERIES;
  }
}
