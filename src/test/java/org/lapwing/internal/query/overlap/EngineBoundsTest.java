package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.testing.SmallLayer;

/** The default engine's cost follows the answer. Steps are counted, never time. */
class EngineBoundsTest {
  private static final OverlapOptions PLAIN = OverlapOptions.defaults();

  @TempDir Path folder;

  @Test
  void aWindowOfNeighboursCostsOnlyItsPairs() {
    long[] steps = new long[2];
    for (int size = 0; size < 2; size++) {
      int side = 32 << (2 * size);
      // Lots that share their edges. In the bottom row, each reaches into the next.
      try (Layer lots =
          layer(
              side * side,
              (l, i) ->
                  l.add(
                      box(i % side, i / side, i % side + (i < side ? 1.5 : 1), i / side + 1),
                      "",
                      0,
                      0))) {
        OverlapSummary found =
            OverlapIndex.of(lots, PLAIN).find(extent(2.2, 0, 4.2, side)).summary();
        assertThat(found.pairs()).isEqualTo(3);
        assertThat(found.stats().index()).isEqualTo("stored");
        steps[size] = found.stats().steps();
      }
    }
    assertThat(steps[1]).isLessThan(2 * steps[0]).isLessThan(100);
  }

  @Test
  void crossingStripsAreIndexedWithoutListingTheirPairs() {
    int half = 4000;
    try (Layer strips =
        layer(
            2 * half,
            (l, i) ->
                l.add(
                    i < half
                        ? box(0, i, 3 * half, i + 0.5)
                        : box(i - half, 0, i - half + 0.5, half),
                    "",
                    0,
                    0))) {
      OverlapIndex index = OverlapIndex.of(strips, PLAIN);
      OverlapSummary beside = index.find(extent(half + 9, 0, 2 * half, half)).summary();
      assertThat(beside.pairs()).isZero();
      assertThat(beside.stats().steps()).isLessThan(200);
      assertThat(beside.stats().indexBytes()).isLessThan(500L * 2 * half);
      assertThat(index.find(extent(10, 10, 19.2, 29.2)).count()).isEqualTo(200);
    }
  }

  @Test
  void aStoredPairCountsOnceForAllItsPiecesAndOnceForEachCopy() {
    String posts =
        "GEOMETRYCOLLECTION(%s,%s,%s)".formatted(box(0, 0, 1, 3), box(2, 0, 3, 3), box(4, 0, 5, 3));
    List<String> shapes = List.of(posts, posts, box(0, 2, 5, 4), box(4.9999, 0, 6, 1));
    try (Layer layer = layer(shapes.size(), (l, i) -> l.add(shapes.get(i), "", 0, 0))) {
      OverlapIndex index = OverlapIndex.of(layer, PLAIN);
      for (double left : new double[] {-1, 0.5, 2.5, 4.5}) {
        OverlapSummary found = index.find(extent(left, -1, 9, 9)).summary();
        assertThat(found.pairs()).as("from " + left).isEqualTo(3);
        assertThat(found.hairlines()).as("from " + left).isEqualTo(2);
      }
    }
  }

  @Test
  void copiesCostOneEntry() {
    try (Layer copies = layer(6000, (l, i) -> l.add(box(i % 2, 0, i % 2 + 1, 1), "", 0, 0))) {
      OverlapSummary found = Overlaps.of(copies, PLAIN).summary();
      assertThat(found.pairs()).isEqualTo(3000L * 2999);
      assertThat(found.stats().steps()).isLessThan(10);
    }
  }

  @Test
  void pairsThatAFieldOrASpanRulesOutAreNotPaidFor() {
    int count = 4000;
    try (Layer stack =
            layer(
                count,
                (l, i) -> l.add(box(0, 0, 1 + i * 1e-3, 1), i == 7 ? "odd" : "usual", i, i + 1));
        Layer leases =
            Layer.open(
                folder.resolve(count + ".gpkg"),
                LayerOptions.defaults().withSpan("start", "end"))) {
      List<OverlapSummary> answers =
          List.of(
              Overlaps.of(stack, PLAIN.withDifferent("use")).summary(),
              Overlaps.of(stack, PLAIN.withSame("start")).summary(),
              Overlaps.of(leases, PLAIN).summary());
      assertThat(answers).extracting(OverlapSummary::pairs).containsExactly(count - 1L, 0L, 0L);
      assertThat(answers).allMatch(answer -> answer.stats().steps() < 100L * count);
    }
  }

  private Layer layer(int count, BiConsumer<SmallLayer, Integer> feature) {
    SmallLayer layer = SmallLayer.metric("use", "start", "end");
    for (int i = 0; i < count; i++) {
      feature.accept(layer, i);
    }
    return Layer.open(layer.writeTo(folder.resolve(count + ".gpkg")));
  }

  private static Extent extent(double left, double bottom, double right, double top) {
    return Extent.of(500_000 + left, 5_500_000 + bottom, 500_000 + right, 5_500_000 + top);
  }
}
