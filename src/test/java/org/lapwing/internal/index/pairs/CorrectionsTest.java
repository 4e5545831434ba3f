package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.RankSpace;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.PairChecks;

/** The inputs on which Oh and Ahn's structures fail as printed. */
class CorrectionsTest {
  @Test
  void aPairThatFitsNoCaseOfObservation1() {
    assertPairs(new Window(2, 2, 4, 7), 3, 0, 0, 6, 5, 3, 1, 5, 6, 1, 3, 7, 4);
  }

  @Test
  void aBoxIsNotTrimmedAgainstItself() {
    Window window = new Window(1, 1, 3, 3);
    assertPairs(window, 0, 0, 0, 2, 2);
    RankSpace space = new RankSpace(new Boxes(2, new double[] {0, 0, 2, 2}));
    LayerView[] layer = {LayerView.of(new Ranks(space), new int[] {0})};
    assertThat(new TrimmedSides(layer, new Pairing.Within()).size()).isZero();
  }

  @Test
  void theBoxWithATrimmedSideNeedNotSpanTheCanonicalNode() {
    assertPairs(new Window(2, 0, 3, 5), 1, 1, 1, 4, 3, 0, 2, 6, 4, 5, 6, 7, 7);
  }

  @Test
  void aSideOnTheEdgeOfASlabStillCrossesIt() {
    assertPairs(new Window(2, 0, 3, 4), 1, 0, 2, 4, 5, 1, 1, 5, 3);
  }

  @Test
  void equalPointsPairWithEachOtherAndNotWithThemselves() {
    assertPairs(new Window(1, 1, 1, 1), 1, 1, 1, 1, 1, 1, 1, 1, 1);
  }

  @Test
  void aLowSideRanksBeforeAHighSideOfEqualValue() {
    assertPairs(Window.everything(2), 1, 0, 0, 1, 1, 1, 1, 2, 2);
  }

  @Test
  void boxesThatMeetOneMarkedCellNeedNotMeetEachOther() {
    Boxes boxes = Layers.scattered(600, 3, 0.5);
    Window window = new Window(0.05, 0.05, 0.05, 0.95, 0.95, 0.95);
    assertThat(BruteForce.pairs(boxes, new Pairing.Within(), window)).hasSizeBetween(50, 300);
    PairIndex index = new GridIndex(boxes, new Pairing.Within(), 0.5);
    PairChecks.assertRight(index, boxes, new Pairing.Within(), window);
  }

  /** The bounds are xmin, ymin, xmax, ymax of each box. */
  private static void assertPairs(Window window, int pairs, double... bounds) {
    Boxes boxes = new Boxes(2, bounds);
    assertThat(BruteForce.pairs(boxes, new Pairing.Within(), window)).hasSize(pairs);
    for (PairStructure structure : PairStructure.values()) {
      if (structure.serves(2)) {
        PairIndex index = structure.build(boxes, new Pairing.Within());
        PairChecks.assertRight(index, boxes, new Pairing.Within(), window);
      }
    }
  }
}
