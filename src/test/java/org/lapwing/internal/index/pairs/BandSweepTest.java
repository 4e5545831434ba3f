package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;

/** Against all pairs, on boxes that meet at the corners of a grid. */
class BandSweepTest {
  /** The pairs of the last sweep, and null for each bucket that did not list them. */
  private final List<Set<Integer>> listed = new ArrayList<>();

  @Test
  void keepsEveryItemThatHasAPartnerAndNoOther() {
    int kept = 0;
    int whole = 0;
    for (int round = 0; round < 40; round++) {
      Random random = new Random(round);
      int grid = 100 + random.nextInt(900);
      int largest = round % 4 == 0 ? 1 : 2 + random.nextInt(4);
      double unit = new double[] {1, 0.1, 1e-9, 1e20}[random.nextInt(4)];
      double[] bounds = new double[4 * 1500];
      for (int at = 0; at < bounds.length; at++) {
        int side = random.nextInt(random.nextInt(200) == 0 ? grid : largest);
        int start = random.nextInt(grid) - grid / 2;
        bounds[at] =
            at % 4 < 2 ? (random.nextInt(500) == 0 ? 1e9 * start : start) : bounds[at - 2] + side;
      }
      Boxes boxes = new Boxes(2, Arrays.stream(bounds).map(end -> unit * end).toArray());
      BandSweep.PairTest partners = (one, other) -> boxes.meet(one, other) && (one + other) % 3 > 0;
      int[] expected =
          Arrays.stream(boxes.ids())
              .filter(
                  box ->
                      IntStream.range(0, boxes.size())
                          .anyMatch(other -> other != box && partners.arePartners(box, other)))
              .toArray();

      // A false count gives few boxes many buckets.
      assertThat(sweep(boxes, 8192 << round % 5, partners, new Steps()))
          .as("round " + round)
          .isEqualTo(expected);
      kept += expected.length;
      if (!listed.contains(null)) {
        assertThat(listed)
            .doesNotHaveDuplicates()
            .hasSize(
                Arrays.stream(expected)
                    .map(
                        box ->
                            (int)
                                Arrays.stream(expected)
                                    .filter(
                                        other -> other > box && partners.arePartners(box, other))
                                    .count())
                    .sum());
        whole++;
      }
    }
    assertThat(kept).isGreaterThan(1000);
    assertThat(whole).isGreaterThan(10);
  }

  @Test
  void takesAFewStepsForEachLotAndTestsNeighboursOnce() {
    for (int side : new int[] {100, 400}) {
      double[] bounds = new double[4 * side * side];
      Arrays.setAll(bounds, at -> (at % 2 == 0 ? at / 4 % side : at / 4 / side) + at % 4 / 2);
      Boxes lots = new Boxes(2, bounds);
      Steps steps = new Steps();
      Steps tests = new Steps();

      assertThat(
              sweep(
                  lots,
                  lots.size(),
                  (one, other) -> {
                    tests.add(1);
                    return false;
                  },
                  steps))
          .isEmpty();
      assertThat(tests.count()).isEqualTo(2L * (side - 1) * (2 * side - 1));
      assertThat(steps.count()).isLessThan(32L * lots.size());
    }
  }

  @Test
  void givesUpOnAStackInLinearTime() {
    Boxes stack = new Boxes(2, new double[4 * 20_000]);
    Steps steps = new Steps();

    assertThat(sweep(stack, stack.size(), (one, other) -> true, steps)).isEqualTo(stack.ids());
    assertThat(steps.count()).isLessThanOrEqualTo((BandSweep.STEPS_PER_BOX + 1L) * stack.size());
  }

  @Test
  void filesNoLayerOfTallBoxes() {
    BandSweep.Items tall =
        (item, into) -> {
          into[3] = 1000;
          return true;
        };

    assertThat(new BandSweep(tall, 100_000, new Boxes(2, new double[] {0, 0, 1, 1})).file(0, 1000))
        .isEmpty();
  }

  private int[] sweep(Boxes boxes, int count, BandSweep.PairTest test, Steps steps) {
    BandSweep bands =
        new BandSweep(
            (item, into) -> {
              System.arraycopy(boxes.bounds(), 4 * item, into, 0, 4);
              return true;
            },
            count,
            boxes);
    List<BandSweep.Filed> filed =
        List.of(
            bands.file(0, boxes.size() / 3).orElseThrow(),
            bands.file(boxes.size() / 3, boxes.size()).orElseThrow());
    BitSet kept = new BitSet();
    listed.clear();
    for (int number = 0; number < bands.buckets(); number++) {
      BandSweep.Bucket bucket = bands.bucket(number, filed);
      Arrays.stream(
              bucket
                  .sweep((one, other) -> test.arePartners(bucket.item(one), bucket.item(other)))
                  .toArray())
          .forEach(kept::set);
      steps.add(bucket.steps());
      IntList pairs = bucket.pairs();
      if (pairs == null) {
        listed.add(null);
      }
      for (int at = 0; pairs != null && at < pairs.size(); at += 2) {
        listed.add(Set.of(pairs.get(at), pairs.get(at + 1)));
      }
    }
    return kept.stream().toArray();
  }
}
