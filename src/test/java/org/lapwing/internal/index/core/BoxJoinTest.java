package org.lapwing.internal.index.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Pair;
import org.lapwing.internal.index.testing.Tied;

class BoxJoinTest {
  @Test
  void theSweepFindsWhatBruteForceFinds() {
    Random random = new Random(1);
    for (int round = 0; round < 600; round++) {
      Boxes boxes = Tied.boxes(random, random.nextInt(70), 2, 1 + random.nextInt(20));
      Pairing pairing =
          round % 2 == 0
              ? new Pairing.Within()
              : new Pairing.Between(random.nextInt(boxes.size() + 1));
      assertThat(Pair.sorted(sink -> BoxSweep.pairs(boxes, all(boxes), pairing, sink, new Steps())))
          .isEqualTo(BruteForce.pairs(boxes, pairing, Window.everything(2)));
    }
  }

  @Test
  void handsOverToTheSweepWithoutLosingOrRepeatingAPair() {
    Boxes boxes = Layers.parcels(400);
    for (Pairing pairing :
        new Pairing[] {new Pairing.Within(), new Pairing.Between(150), new Pairing.Between(250)}) {
      Steps steps = new Steps();
      // Steps that the join cannot account for put it behind its pace.
      PairSink costly = (a, b) -> steps.add(10_000);
      assertThat(
              Pair.sorted(
                  sink ->
                      BoxJoin.pairs(
                          boxes,
                          all(boxes),
                          pairing,
                          (a, b) -> {
                            costly.accept(a, b);
                            sink.accept(a, b);
                          },
                          steps)))
          .isEqualTo(BruteForce.pairs(boxes, pairing, Window.everything(2)));
    }
  }

  @Test
  void raggedDisjointStripsCostALogarithmEach() {
    int count = 1 << 15;
    Random random = new Random(2);
    Boxes boxes =
        Layers.of(
            count,
            i -> {
              double x = random.nextDouble();
              return new double[] {x, i, x + random.nextDouble(), i + 0.5};
            });
    Steps steps = new Steps();
    assertThat(
            Pair.sorted(
                sink -> BoxJoin.pairs(boxes, all(boxes), new Pairing.Within(), sink, steps)))
        .isEmpty();
    assertThat(steps.count()).isLessThan(20L * 15 * count);
    Steps swept = new Steps();
    assertThat(
            Pair.sorted(
                sink -> BoxSweep.pairs(boxes, all(boxes), new Pairing.Within(), sink, swept)))
        .isEmpty();
    assertThat(swept.count()).isLessThan(4L * 15 * count);
  }

  @Test
  void pairsInsideALayerAreNotPaidFor() {
    int count = 20_000;
    Boxes stacks =
        Layers.of(
            count, i -> i < count / 2 ? new double[] {0, 0, 1, 1} : new double[] {2, 0, 3, 1});
    Steps steps = new Steps();
    assertThat(
            Pair.sorted(
                sink ->
                    BoxJoin.pairs(
                        stacks, all(stacks), new Pairing.Between(count / 2), sink, steps)))
        .isEmpty();
    assertThat(steps.count()).isLessThan(10L * count);
  }

  private static int[] all(Boxes boxes) {
    return IntStream.range(0, boxes.size()).toArray();
  }
}
