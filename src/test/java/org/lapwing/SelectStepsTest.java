package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.testing.SmallLayer;

/** The steps in the statistics include the work that grows with the layer. */
class SelectStepsTest {
  private static final int COUNT = 2000;

  @TempDir Path folder;

  @Test
  void transectPaysForTheVerticesThatItWalks() {
    SmallLayer contour =
        new SmallLayer(null)
            .add(
                IntStream.range(0, COUNT)
                    .mapToObj(x -> x + " " + x % 2)
                    .collect(Collectors.joining(",", "LINESTRING(", ")")));
    List<Range> transect = List.of(Range.transect(7.5, -1, 2));
    assertThat(steps(contour, "boxes", transect)).isBetween((long) COUNT, COUNT + 50L);
    assertThat(steps(contour, "slabs", transect)).isBetween(1L, 50L);
  }

  @Test
  void pointsPayForTheSweepOnceBetweenThem() {
    SmallLayer squares = new SmallLayer(null);
    for (int x = 0; x < COUNT; x++) {
      squares.add("POLYGON((%1$d 0,%1$d.5 0,%1$d.5 1,%1$d 1,%1$d 0))".formatted(x));
    }
    List<Range> points =
        IntStream.range(0, 50).mapToObj(i -> Range.at(40 * i + 39.25, 0.5)).toList();
    assertThat(steps(squares, "sweep", points)).isBetween((long) COUNT, 3L * COUNT);
  }

  private long steps(SmallLayer features, String index, List<Range> ranges) {
    try (Layer layer = Layer.open(features.writeTo(folder.resolve(index + ".gpkg")))) {
      Selection selection = Selection.of(layer, SelectOptions.defaults()).in(ranges);
      return selection.with(RunOptions.defaults().withIndex(index)).summary().stats().steps();
    }
  }
}
