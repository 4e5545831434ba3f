package org.lapwing.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.overlap.AllPairs;
import org.lapwing.internal.query.overlap.ContestedFeatures;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.query.overlap.TiedLayer;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/** Layers that are larger than their room. */
class PlannerTest {
  private static final OverlapOptions PLAIN = OverlapOptions.defaults();

  @TempDir Path folder;

  @Test
  void stripsLoseNoPairOnTies() {
    int inStrips = 0;
    for (int round = 0; round < 30; round++) {
      Random random = new Random(round * 7919L);
      TiedLayer first = TiedLayer.random(random, 90, 40);
      TiedLayer second = round % 2 == 0 ? null : TiedLayer.random(random, 90, 40);
      List<Source> sources = new ArrayList<>();
      for (TiedLayer layer : second == null ? List.of(first) : List.of(first, second)) {
        Path file = layer.toLayer().writeTo(folder.resolve(round + "-" + sources.size() + ".gpkg"));
        sources.add(Source.open(file, LayerOptions.defaults()));
      }
      FeatureSet loaded = enough(sources, 5000 + random.nextInt(20_000));
      inStrips += loaded.preselection().route().isEmpty() ? 0 : 1;
      assertThat(rows(loaded))
          .isEqualTo(new AllPairs(first, second, PLAIN, false).in(Extent.everything(), -50, 50));
      sources.forEach(Source::close);
    }
    assertThat(inStrips).isGreaterThan(20);
  }

  @Test
  void stripsOverlapByTheDistanceAndKeepNearPairsAcrossTheSeam() {
    SmallLayer layer = new SmallLayer("EPSG:4326").add("POINT (179.99 0)").add("POINT (-179.5 0)");
    for (int x = -170; x < 170; x++) {
      // Each point has one partner, half a degree away.
      layer.add("POINT (%s %d)".formatted(x / 2.0, 2 * (Math.floorDiv(x, 2) % 9)));
    }
    OverlapOptions near = PLAIN.withDistance(60_000);
    try (Source source =
        Source.open(layer.writeTo(folder.resolve("near.gpkg")), LayerOptions.defaults())) {
      FeatureSet loaded =
          Work.run(
              RunOptions.defaults(),
              work ->
                  new Planner(List.of(source), work)
                      .readInStrips(
                          FeatureNeeds.of(),
                          () -> 0.6,
                          held -> new ContestedFeatures(held, near, work).features(),
                          8_000));

      assertThat(loaded.preselection().route()).isEqualTo("strips+");
      assertThat(loaded.size()).isEqualTo(342);
    }
  }

  @Test
  void onlyFeaturesWithAPartnerOrAProblemAreHeld() {
    try (Source parcels =
        Source.open(Path.of(Lapwing.DISTRICT), LayerOptions.defaults().withName("parcels"))) {
      FeatureSet loaded = enough(List.of(parcels), 100_000);
      assertThat(loaded.preselection().examined()).isEqualTo(1305);
      assertThat(loaded.size()).isEqualTo(2 * 27 + 1);
      assertThat(loaded.faults()).extracting(Fault::fid).containsExactly(165L);
      assertThat(rows(loaded)).hasSize(21);
    }
  }

  @Test
  void stripsKeepAPairAcrossTheSeam(@TempDir Path own) {
    SmallLayer layer =
        new SmallLayer("EPSG:4326").add("LINESTRING (180 0, 180 9)").add("POINT (-180 5)");
    for (int x = -170; x < 170; x++) {
      layer.add("POINT (%d 0)".formatted(x));
    }
    try (Source source =
        Source.open(layer.writeTo(own.resolve("seam.gpkg")), LayerOptions.defaults())) {
      FeatureSet loaded = enough(List.of(source), 20_000);
      assertThat(loaded.preselection().route()).isEqualTo("strips+");
      assertThat(rows(loaded)).containsExactly(AllPairs.row(1L, 2L, 0));
    }
  }

  private static FeatureSet enough(List<Source> sources, long room) {
    return Work.run(
        RunOptions.defaults(),
        work ->
            new Planner(sources, work)
                .readInStrips(
                    FeatureNeeds.of(),
                    () -> 0,
                    held -> new ContestedFeatures(held, PLAIN, work).features(),
                    room));
  }

  private static List<String> rows(FeatureSet loaded) {
    List<String> rows = new ArrayList<>();
    Work.run(
        RunOptions.defaults(),
        work ->
            new OverlapEngine(loaded, PLAIN, null, 1, null, work)
                .search(
                    loaded.regions(List.of(Extent.everything()), work),
                    PairDetail.MEASURES,
                    pair -> rows.add(AllPairs.row(pair.idA(), pair.idB(), pair.area())),
                    work));
    return rows.stream().sorted().toList();
  }
}
