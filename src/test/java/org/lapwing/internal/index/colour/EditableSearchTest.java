package org.lapwing.internal.index.colour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.index.colour.Scene.Item;
import org.lapwing.internal.index.colour.Scene.Kind;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

class EditableSearchTest {
  private static final double FAR = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @CsvSource({
    // beside the tree, spans, shapes, intervals
    "TREE,      0, true,  false",
    "TREE,      2, true,  true",
    "SPAN,      1, false, false",
    "SPAN,      1, true,  true",
    "RECTANGLE, 0, false, false",
  })
  void followsRandomEdits(ColourStructure beside, int spans, boolean shapes, boolean intervals) {
    for (int round = 0; round < Integer.getInteger("rounds", 8); round++) {
      Scene scene = new Scene(new Kind(2, spans, false, shapes, intervals), round, 200);
      EditableSearch search = new EditableSearch(scene.set(), beside, 3);
      Random random = new Random(round);
      boolean removes = beside != ColourStructure.RECTANGLE;
      for (int edit = 0; edit < (removes ? 900 : 300); edit++) {
        // The layer grows, shrinks and grows again.
        double removals = !removes ? 0 : edit / 300 == 1 ? 0.95 : 0.2;
        if (random.nextDouble() < removals && !scene.items.isEmpty()) {
          int id = List.copyOf(scene.items.keySet()).get(random.nextInt(scene.items.size()));
          search.remove(id);
          scene.items.remove(id);
        } else {
          Item item = scene.newItem();
          assertThat(scene.items.put(search.add(item.colour, item.box), item)).isNull();
        }
        if (edit % 40 == 0) {
          scene.checkHalfSpace(search);
        } else if (edit % 5 == 0) {
          scene.check(search);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"TREE, 0", "SPAN, 1", "RECTANGLE, 0"})
  void staysOutputSensitiveWhenPointsComeInOrder(ColourStructure beside, int spans) {
    Window window =
        spans == 0 ? new Window(0.2, 0.3, 0.7, 0.8) : new Window(-FAR, -FAR, 0.3, FAR, FAR, 0.55);
    ColourRange range = ColourRange.of(List.of(window), null);
    long[] steps = new long[2];
    for (int size = 0; size < 2; size++) {
      int count = 500 << (4 * size);
      EditableSearch search = new EditableSearch(Clouds.random(0, 8, 2, spans, false), beside, 32);
      Random random = new Random(1);
      for (int i = 0; i < count; i++) {
        double x = random.nextDouble();
        double y = (double) i / count;
        search.add(i % 8, spans == 0 ? new double[] {x, y, x, y} : new double[] {x, y, y, x, y, y});
      }
      Steps taken = new Steps();
      assertThat(search.structure(range)).isEqualTo(beside);
      assertThat(search.colours(range, taken).cardinality()).isEqualTo(8);
      assertThat(search.count(range, taken)).isEqualTo(8);
      steps[size] = taken.count();
    }
    assertThat((double) steps[1]).isLessThan(2.5 * steps[0]);
  }

  @Test
  void doesNotPayForWhatWasRemoved() {
    ColouredSet cloud = Clouds.random(20_000, 8, 2, 0, false);
    EditableSearch search = new EditableSearch(cloud, ColourStructure.TREE);
    ColourRange range = ColourRange.of(List.of(new Window(0, 0, 0.5, 0.5)), null);
    IntStream.range(0, cloud.size()).filter(id -> cloud.isIn(id, range)).forEach(search::remove);
    Steps steps = new Steps();
    assertThat(search.colours(range, steps).isEmpty()).isTrue();
    assertThat(steps.count()).isLessThan(1_000);
  }
}
