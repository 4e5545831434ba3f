package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.SmallLayer.box;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Boxes;

/** Against all pairs, on boxes that meet at the corners of a grid. */
class CrowdedBoxesTest {
  @Test
  void keepsEveryBoxThatMeetsAnotherAndFewElse() {
    Random random = new Random(5);
    double[] bounds = new double[4 * 3000];
    for (int at = 0; at < bounds.length; at++) {
      bounds[at] = at % 4 < 2 ? random.nextInt(1000) - 500 : bounds[at - 2] + random.nextInt(3);
    }
    Boxes boxes = new Boxes(2, bounds);
    int[] meeting =
        Arrays.stream(boxes.ids())
            .filter(
                box ->
                    IntStream.range(0, boxes.size())
                        .anyMatch(other -> other != box && boxes.meet(box, other)))
            .toArray();

    assertThat(meeting).hasSizeGreaterThan(40);
    assertThat(CrowdedBoxes.of(boxes)).contains(meeting).hasSizeLessThan(boxes.size() / 4);
  }
}
