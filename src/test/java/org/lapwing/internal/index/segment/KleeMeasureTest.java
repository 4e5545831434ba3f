package org.lapwing.internal.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.Tied;

class KleeMeasureTest {
  @Test
  void agreesWithCountingCellsOfUnequalWeight() {
    Random random = new Random(1);
    for (int round = 0; round < 600; round++) {
      int side = 1 + random.nextInt(14);
      Boxes boxes = Tied.boxes(random, random.nextInt(40), 2, side);
      int[] sums = new int[4];
      for (int cell = 0; cell < side * side; cell++) {
        int row = cell / side;
        Window centre = new Window(cell % side + 0.5, row + 0.5, cell % side + 0.5, row + 0.5);
        int depth =
            (int) IntStream.range(0, boxes.size()).filter(id -> boxes.meets(id, centre)).count();
        sums[0] += (2 * row + 1) * depth;
        sums[1] += depth > 0 ? 2 * row + 1 : 0;
        sums[2] += depth > 1 ? 2 * row + 1 : 0;
        sums[3] = Math.max(sums[3], depth);
      }
      assertThat(KleeMeasure.of(boxes, (low, high) -> high * high - low * low, new Steps()))
          .isEqualTo(new KleeMeasure(sums[0], sums[1], sums[2], sums[3]));
    }
  }

  @Test
  void aStackCostsALogarithmForEachBoxAndNothingForEachPair() {
    int count = 1 << 14;
    double[] bounds =
        IntStream.range(0, 4 * count).mapToDouble(i -> i / 4 + (i % 4 / 2) * count).toArray();
    Steps steps = new Steps();
    KleeMeasure measure = KleeMeasure.of(new Boxes(2, bounds), (low, high) -> high - low, steps);
    assertThat(measure.depth()).isEqualTo(count);
    assertThat(steps.count()).isLessThan(8L * 15 * count);
  }
}
