package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.benchmark.files.Synthetic;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.Screen;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The rows of screened layers, against those of the same features unscreened. */
class LonerScreenTest {
  private static final OverlapOptions EXACT = OverlapOptions.defaults().withMinWidth(0);

  @TempDir Path folder;

  @Test
  void losesNoPairOnTies() {
    List<OverlapOptions> questions =
        List.of(
            EXACT,
            EXACT.withRelation(OverlapOptions.Relation.INTERSECT),
            EXACT.withDistance(1),
            EXACT.withSame("use"));
    for (int round = 0; round < 4; round++) {
      Random random = new Random(round);
      SmallLayer layer = new SmallLayer("EPSG:25832", "use");
      for (int group = 0; group < 3000; group++) {
        AffineTransformation away =
            AffineTransformation.translationInstance(
                400_000 + random.nextInt(1500), 5_400_000 + random.nextInt(1500));
        TiedLayer.random(random, random.nextInt(6) == 0 ? 4 : 1, 6)
            .features()
            .forEach(feature -> layer.add(away.transform(feature.geometry()), feature.use()));
      }
      layer.add(
          "POLYGON ((400000 5400000, 400009 5400009, 400009 5400000, 400000 5400009, 400000 5400000))",
          "bow tie");
      Path file = layer.writeTo(folder.resolve(round + ".gpkg"));
      questions.forEach(options -> compare(file, options));
    }
  }

  @Test
  void keepsOnlyTheLotsOfACadastreThatOverlap() {
    Path file = folder.resolve("parcels.gpkg");
    Synthetic.PARCELS.write(file, 6000);

    try (Layer lots = Layer.open(file)) {
      Set<Object> paired = new HashSet<>();
      Overlaps.of(lots, EXACT)
          .with(RunOptions.defaults().withIndex("tree"))
          .forEach(pair -> paired.addAll(List.of(pair.idA(), pair.idB())));
      assertThat(compare(file, EXACT)).isEqualTo(paired.size());
    }
  }

  @Test
  void keepsThePairsAcrossTheAntimeridian() {
    SmallLayer layer =
        new SmallLayer("EPSG:4326")
            .add("LINESTRING (180 2, 180 9)")
            .add("POINT (-180 5)")
            .add("POINT (179.999 20)")
            .add("POINT (-179.995 20)")
            .add("POLYGON ((179 30, 181 30, 181 31, 179 31, 179 30))")
            .add("POINT (-179.5 30.5)")
            .add("POINT (10 89.999)")
            .add("POINT (-170 89.999)");
    for (int n = 0; n < 4500; n++) {
      layer.add("POINT (%d %d)".formatted(n % 340 - 170, -n / 340));
    }
    Path file = layer.writeTo(folder.resolve("world.gpkg"));

    assertThat(compare(file, EXACT)).isEqualTo(4);
    assertThat(compare(file, EXACT.withDistance(1000))).isEqualTo(8);
  }

  /** Returns how many features pass the screen, which must have dropped some. */
  private static int compare(Path file, OverlapOptions options) {
    try (Source source = Source.open(file, LayerOptions.defaults())) {
      return Planner.run(
          List.of(source),
          RunOptions.defaults(),
          planner -> {
            Work work = planner.work();
            FeatureNeeds needs = PairCriteria.needs(options, null);
            Screen screen = LonerScreen.of(options, work);
            FeatureSet all = planner.read(needs);
            List<String> expected = rows(all, options, work);
            FeatureSet packed = planner.read(needs.screenedBy(screen));
            assertThat(expected).isNotEmpty();
            for (FeatureSet some : List.of(packed, all.passing(screen))) {
              assertThat(rows(some, options, work)).isEqualTo(expected);
              assertThat(some.size()).isLessThan(all.size());
              assertThat(some.preselection().examined()).isEqualTo(all.size());
              assertThat(some.faults()).isEqualTo(all.faults());
            }
            return packed.size();
          });
    }
  }

  private static List<String> rows(FeatureSet features, OverlapOptions options, Work work) {
    List<String> rows = new ArrayList<>();
    new OverlapEngine(features, options, null, 1, null, work)
        .search(
            features.regions(List.of(Extent.everything()), work),
            PairDetail.MEASURES,
            pair ->
                rows.add(
                    AllPairs.row(pair.idA(), pair.idB(), pair.area())
                        + pair.kind()
                        + pair.repaired()),
            work);
    return rows;
  }
}
