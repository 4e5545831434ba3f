package org.lapwing.internal.index.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.PairIndex;

/** The checks that every pair index of boxes must pass. */
public final class PairChecks {
  private PairChecks() {}

  /** Builds the index under test. */
  @FunctionalInterface
  public interface Factory {
    PairIndex of(Boxes boxes, Pairing pairing);
  }

  /** Compares with brute force on seeded {@link Tied} input, as one layer and as two in turn. */
  public static void assertRightOnTies(Factory factory, int dimensions, int rounds, int maxBoxes) {
    Random random = new Random(31L * maxBoxes + dimensions);
    for (int round = 0; round < rounds; round++) {
      int count = random.nextInt(maxBoxes + 1);
      int grid = 1 + random.nextInt(8 + maxBoxes / 2);
      Boxes boxes = Tied.boxes(random, count, dimensions, grid);
      Pairing pairing =
          round % 2 == 0 ? new Pairing.Within() : new Pairing.Between(random.nextInt(count + 1));
      PairIndex index = factory.of(boxes, pairing);
      assertRight(index, boxes, pairing, Window.everything(dimensions));
      for (int query = 0; query < 12; query++) {
        assertRight(index, boxes, pairing, Tied.window(random, dimensions, grid));
      }
    }
  }

  /** Compares one query with brute force. */
  public static void assertRight(PairIndex index, Boxes boxes, Pairing pairing, Window window) {
    assertThat(Pair.sorted(sink -> index.pairs(window, sink, new Steps())))
        .as(
            () ->
                "window %s, pairing %s, boxes %s"
                    .formatted(
                        window,
                        pairing,
                        IntStream.range(0, boxes.size()).mapToObj(boxes::get).toList()))
        .isEqualTo(BruteForce.pairs(boxes, pairing, window));
  }

  /** The steps of a query, which must find no pair. */
  public static long stepsToFindNothing(PairIndex index, Window window) {
    Steps steps = new Steps();
    assertThat(Pair.sorted(sink -> index.pairs(window, sink, steps))).isEmpty();
    assertThat(steps.count()).as("steps").isPositive();
    return steps.count();
  }

  /**
   * In a window without pairs, 32,768 boxes may cost at most 3 times the steps of 2,048. The index
   * must have grown with them, since one that has dropped its boxes would pass whatever its bound.
   */
  public static void assertStepsBarelyGrow(IntFunction<PairIndex> indexOfSize, Window window) {
    PairIndex few = indexOfSize.apply(1 << 11);
    PairIndex many = indexOfSize.apply(1 << 15);
    assertThat(many.bytes()).as("bytes").isGreaterThan(8 * few.bytes());
    assertThat(stepsToFindNothing(many, window))
        .isLessThanOrEqualTo(3 * stepsToFindNothing(few, window));
  }
}
