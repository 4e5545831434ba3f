package org.lapwing.internal.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.Tied;

class StabbingTest {
  @Test
  void theStaticTreeAgreesWithBruteForceOnTies() {
    Random random = new Random(1);
    int[][] axes = {{0, 1}, {2}, {2, 0, 1}};
    for (int round = 0; round < 90; round++) {
      Boxes boxes = Tied.boxes(random, random.nextInt(1 + 12 * round), 3, 8);
      StabbingTree tree = new StabbingTree(boxes, all(boxes), axes[round % 3]);
      for (int query = 0; query < 20; query++) {
        Window window = Tied.window(random, 3, 8);
        List<Integer> found = new ArrayList<>();
        tree.search(window, found::add, new Steps());
        assertThat(found.stream().sorted().toList()).isEqualTo(meeting(boxes, window));
      }
    }
  }

  @Test
  void theSweepAgreesWithBruteForceOnTies() {
    Random random = new Random(2);
    for (int round = 0; round < 150; round++) {
      Boxes boxes = Tied.boxes(random, random.nextInt(100), 2, 8);
      double[] xy =
          random.ints(2L * random.nextInt(20), -1, 18).mapToDouble(i -> i / 2.0).toArray();
      int[][] answers = StabbingSweep.stab(boxes, xy, new Steps());
      for (int i = 0; i < xy.length; i += 2) {
        assertThat(Arrays.stream(answers[i / 2]).sorted().boxed().toList())
            .isEqualTo(meeting(boxes, new Window(xy[i], xy[i + 1], xy[i], xy[i + 1])));
      }
    }
  }

  @Test
  void aPointAmongCrossingStripsCostsPolylogarithmicSteps() {
    assertThat(stepsInGap(1 << 14)).isLessThan(3 * stepsInGap(1 << 9));
  }

  @Test
  void theSweepCostsALogarithmForEachBoxAndPoint() {
    int count = 1 << 13;
    double[] xy = IntStream.range(0, 2 * count).mapToDouble(i -> i / 2 + 0.75).toArray();
    Steps steps = new Steps();
    assertThat(StabbingSweep.stab(strips(count), xy, steps)[7]).isEmpty();
    assertThat(steps.count()).isLessThan(4L * 13 * count);
  }

  private static long stepsInGap(int count) {
    Boxes strips = strips(count);
    Steps steps = new Steps();
    StabbingTree tree = new StabbingTree(strips, all(strips), 0, 1);
    assertThat(tree.search(new Window(99.7, 99.7, 99.7, 99.7), id -> false, steps)).isTrue();
    return steps.count();
  }

  private static Boxes strips(int count) {
    double[] bounds = new double[4 * count];
    for (int i = 0; i < count; i++) {
      bounds[4 * i + i % 2] = i;
      bounds[4 * i + 2 + i % 2] = i + 0.5;
      bounds[4 * i + 3 - i % 2] = count;
    }
    return new Boxes(2, bounds);
  }

  private static int[] all(Boxes boxes) {
    return IntStream.range(0, boxes.size()).toArray();
  }

  private static List<Integer> meeting(Boxes boxes, Window window) {
    return Arrays.stream(all(boxes)).filter(id -> boxes.meets(id, window)).boxed().toList();
  }
}
