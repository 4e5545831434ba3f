package org.lapwing.internal.index.colour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.index.colour.Scene.Kind;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

class ColourSearchTest {
  /** Small enough for a few dozen items to fill several levels. */
  private static final int LEAF_SIZE = 3;

  @ParameterizedTest
  @CsvSource({
    // structure, place axes, spans, half-space, shapes, intervals, most items
    "TREE,       2, 0, false, false, false, 700",
    "TREE,       2, 0, false, true,  false, 700",
    "TREE,       2, 2, false, true,  true,  200",
    "TREE,       0, 2, false, false, true,  200",
    "TREE,       2, 1, true,  true,  true,  200",
    "TREE,       5, 0, true,  false, false, 200",
    "SPAN,       0, 1, false, false, false, 400",
    "SPAN,       0, 1, false, false, true,  400",
    "RECTANGLE,  2, 0, false, false, false, 300",
    "PERSISTENT, 2, 1, false, false, false, 150",
    "ENVELOPE,   2, 0, true,  false, false, 500",
    "ENVELOPE,   2, 0, true,  true,  false, 500",
    "ENVELOPE,   3, 0, true,  false, false, 200",
    "ENVELOPE,   3, 0, true,  true,  false, 100",
    "RESTRICTED, 2, 0, false, false, false, 200",
    "RESTRICTED, 2, 2, false, false, false, 50",
    "RESTRICTED, 0, 2, false, false, true,  100",
    "RESTRICTED, 2, 1, false, true,  true,  60",
    "RESTRICTED, 2, 1, true,  true,  false, 50",
    "RESTRICTED, 3, 1, true,  false, true,  30",
    "RESTRICTED, 4, 1, true,  false, false, 50",
  })
  void findsWhatBruteForceFinds(
      ColourStructure structure,
      int placeAxes,
      int spans,
      boolean half,
      boolean shapes,
      boolean intervals,
      int mostItems) {
    for (int round = 0; round < Integer.getInteger("rounds", 20); round++) {
      Scene scene =
          new Scene(new Kind(placeAxes, spans, half, shapes, intervals), round, mostItems);
      ColouredSet set = scene.set();
      assertThat(structure.serves(set)).isTrue();
      ColourSearch search =
          new ColourSearch(set, structure, structure.build(set, set.ids(), LEAF_SIZE));
      for (int query = 0; query < 20; query++) {
        scene.check(search);
      }
    }
  }

  /** Points near a sphere or a slanted plane, far from the origin: rounding decides every test. */
  @Test
  void envelopesAgreeWithTheTreeOnPointsAtTheEdgeOfTheRange() {
    Random random = new Random(3);
    for (int round = 0; round < 12; round++) {
      int axes = 2 + round % 2;
      double[] points = new double[axes * 300];
      for (int at = 0; at < points.length; at += axes) {
        double[] unit = random.doubles(axes, -1, 1).toArray();
        double length = Math.sqrt(Arrays.stream(unit).map(part -> part * part).sum());
        for (int axis = 0; axis < axes; axis++) {
          points[at + axis] = 5e6 + 1e3 * unit[axis] / length;
        }
        if (round % 3 == 0) {
          points[at + axes - 1] = 0.1 * points[at] + (axes == 3 ? 0.3 * points[at + 1] : 0);
        }
      }
      ColouredSet set = Clouds.of(points, axes, axes, random.ints(300, 0, 3).toArray(), true);
      ColourSearch envelopes = ColourSearch.of(set, ColourStructure.ENVELOPE);
      ColourSearch tree = ColourSearch.of(set, ColourStructure.TREE);
      for (int query = 0; query < 100; query++) {
        double[] normal = random.doubles(axes, -1, 1).toArray();
        if (query % 2 == 0) {
          normal = axes == 2 ? new double[] {0.1, -1} : new double[] {0.1, 0.3, -1};
        }
        double[] heights = heights(points, normal);
        HalfSpace half = HalfSpace.of(normal, -heights[heights.length - 1 - query / 2 % 3]);
        ColourRange range = ColourRange.of(half, Window.everything(axes), null);
        assertThat(envelopes.colours(range, new Steps()))
            .isEqualTo(tree.colours(range, new Steps()));
      }
    }
  }

  @Test
  void treeTestsExactlyOnlyTheBoxesAtTheCornersOfAWindow() {
    double[] bounds = new double[4 * 10_000];
    Arrays.setAll(bounds, i -> (i % 2 == 0 ? i / 4 % 100 : i / 400) + (i % 4 < 2 ? 0 : 0.9));
    int[] colours = IntStream.range(0, 10_000).map(id -> id % 1_100).toArray();
    ColourSearch tree =
        ColourSearch.of(ColouredSet.forWindows(2, bounds, colours, 2), ColourStructure.TREE);
    int[] tests = {0};
    int[] total = {0};
    ColourRange range =
        ColourRange.of(List.of(new Window(10.5, 10.5, 59.5, 59.5)), id -> ++tests[0] < 0);
    tree.counts(range, (colour, count) -> total[0] += count, new Steps());
    assertThat(tests[0]).isEqualTo(4);
    assertThat(total[0]).isEqualTo(50 * 50 - 4);
  }

  private static double[] heights(double[] points, double[] normal) {
    double[] heights = new double[points.length / normal.length];
    for (int i = 0; i < points.length; i++) {
      heights[i / normal.length] += points[i] * normal[i % normal.length];
    }
    Arrays.sort(heights);
    return heights;
  }
}
