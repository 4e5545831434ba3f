package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.internal.geom.Jts;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.OverlapSummary.ClassPair;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;

/** Stacks of copies, whose rows are not listed one by one, against the list of all rows. */
class CopiesTest {
  @TempDir Path folder;

  @Test
  void theWorstRowsAndTheTotalsAreThoseOfAllRows() {
    for (int round = 0; round < 40; round++) {
      Random random = new Random(round);
      OverlapOptions options =
          OverlapOptions.defaults().withBy("use").withClip(random.nextInt(4) == 0);
      options =
          switch (round % 5) {
            case 0 -> options.withDistance(0.5);
            case 1 -> options.withEarlier("start");
            case 2 -> options.withKinds(Set.of(Kind.CONTAINS, Kind.PARTIAL));
            default -> options;
          };
      try (Layer a = stacked(random, round + "a");
          Layer b = round % 3 == 0 ? stacked(random, round + "b") : null) {
        Overlaps question =
            (b == null ? Overlaps.of(a, options) : Overlaps.of(a, b, options))
                .in(Extent.of(0, 0, 4, 3.5));
        List<Overlap> all = question.toList();
        int most = random.nextInt(30);
        Comparator<Overlap> worstFirst =
            Comparator.<Overlap>comparingDouble(pair -> -pair.area())
                .thenComparingDouble(pair -> -pair.length())
                .thenComparingDouble(Overlap::distance);
        assertThat(question.worst(most).toList().toString())
            .as("round %d", round)
            .isEqualTo(all.stream().sorted(worstFirst).limit(most).toList().toString());
        OverlapSummary summary = question.summary();
        assertThat(summary.pairs()).isEqualTo(all.size());
        assertThat(summary.classPairs().stream().mapToLong(ClassPair::pairs).sum())
            .isEqualTo(all.size());
        assertThat(summary.area())
            .isCloseTo(all.stream().mapToDouble(Overlap::area).sum(), within(1e-7));
        for (Kind kind : Kind.values()) {
          assertThat(summary.pairsOfKind(kind))
              .as("round %d, %s", round, kind)
              .isEqualTo(all.stream().filter(pair -> pair.kind() == kind).count());
        }
      }
    }
  }

  /** Listing these five billion pairs would take many minutes. */
  @Test
  void answersForPointsOnOneSpot() {
    SmallLayer layer = SmallLayer.metric("use");
    Point spot = Jts.FACTORY.createPoint(new Coordinate(500_000, 5_500_000));
    IntStream.range(0, 100_000).forEach(i -> layer.add(spot, i % 2));
    Path file = layer.writeTo(folder.resolve("spot.gpkg"));
    assertThat(Lapwing.ok("overlaps", file).out().lines())
        .hasSize(22)
        .last()
        .asString()
        .contains("and 4,999,949,980 more");
    assertThat(Lapwing.rows("overlaps", file, "--by", "use"))
        .map(row -> row.split(",", -1)[2])
        .containsExactly("1249975000", "2500000000", "1249975000");
  }

  @Test
  void sharesCountEachHairlineOnce() {
    SmallLayer layer = SmallLayer.metric("year");
    IntStream.range(0, 5)
        .forEach(
            i ->
                layer.add(
                    i % 2 == 0 ? SmallLayer.box(0, 0, 10.0001, 10) : SmallLayer.box(10, 0, 20, 10),
                    i % 2));
    Path file = layer.writeTo(folder.resolve("lots.gpkg"));
    assertThat(Lapwing.ok("overlaps", file, "--per-feature").err())
        .contains("Left out: 6 hairlines");
    assertThat(Lapwing.ok("overlaps", file, "--per-feature", "--earlier=year").err())
        .contains("Left out: 6 hairlines");
    assertThat(Lapwing.ok("overlaps", file, file, "--per-feature").err())
        .contains("Left out: 12 hairlines");
  }

  @Test
  void theWorstRowsMakeNoReport() {
    try (Layer layer = stacked(new Random(1), "layer")) {
      Overlaps worst = Overlaps.of(layer, OverlapOptions.defaults()).worst(5);
      assertThatThrownBy(() -> worst.withReport(folder.resolve("report.html")))
          .hasMessageContaining("needs every pair");
      assertThatThrownBy(() -> worst.worst(-1)).isInstanceOf(IllegalArgumentException.class);
    }
  }

  private Layer stacked(Random random, String name) {
    List<TiedLayer.Feature> few = TiedLayer.random(random, 8, 4).features();
    TiedLayer copies = new TiedLayer(random.ints(40, 0, few.size()).mapToObj(few::get).toList());
    return Layer.open(copies.toLayer().writeTo(folder.resolve(name + ".gpkg")));
  }
}
