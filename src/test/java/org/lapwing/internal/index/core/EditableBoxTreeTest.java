package org.lapwing.internal.index.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EditableBoxTreeTest {
  @Test
  void findsWhatAScanFindsWhileIdsAreUsedAgain() {
    Random random = new Random(1);
    int count = 700;
    Boxes boxes = new Boxes(2, new double[4 * count]);
    BitSet present = new BitSet();
    EditableBoxTree tree = new EditableBoxTree(boxes::select, new int[0]);
    for (int edit = 0; edit < 6000; edit++) {
      int id = random.nextInt(count);
      boolean isShrinking = edit / 1500 % 2 == 1;
      if (present.get(id)) {
        tree.remove(id);
        present.clear(id);
      } else if (!isShrinking) {
        System.arraycopy(box(random), 0, boxes.bounds(), 4 * id, 4);
        tree.add(id);
        present.set(id);
      }
      Window window = new Window(box(random));
      List<Integer> found = new ArrayList<>();
      tree.search(window, found::add, new Steps());
      assertThat(found.stream().sorted().toList())
          .isEqualTo(present.stream().filter(at -> boxes.meets(at, window)).boxed().toList());
    }
  }

  @Test
  void anItemIsBuiltIntoATreeLogarithmicallyOften() {
    int count = 1 << 15;
    Boxes boxes = new Boxes(2, IntStream.range(0, 4 * count).mapToDouble(at -> at / 4).toArray());
    Steps built = new Steps();
    EditableBoxTree tree =
        new EditableBoxTree(
            ids -> {
              built.add(ids.length);
              return boxes.select(ids);
            },
            new int[0]);
    IntStream.range(0, count).forEach(tree::add);
    IntStream.range(0, count).filter(id -> id % 8 > 0).forEach(tree::remove);
    assertThat(built.count()).isLessThan(15L * count);
    Steps searched = new Steps();
    tree.search(new Window(800, 800, 801, 801), id -> assertThat(id).isEqualTo(800), searched);
    assertThat(searched.count()).isLessThan(200);
  }

  private static double[] box(Random random) {
    int x = random.nextInt(8);
    int y = random.nextInt(8);
    return new double[] {x, y, x + random.nextInt(3), y + random.nextInt(3)};
  }
}
