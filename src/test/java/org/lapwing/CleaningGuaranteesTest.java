package org.lapwing;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.OverlapRule;
import org.lapwing.testing.CoverageJudge;
import org.lapwing.testing.DirtyCoverage;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * The six guarantees, on seeded dirty coverages. {@code -Dlapwing.rounds=N} runs N times as many.
 */
class CleaningGuaranteesTest {
  private static final int ROUNDS = 15 * Integer.getInteger("lapwing.rounds", 1);
  private static final List<String> RULES =
      List.of(
          "longest-border", "largest", "smallest", "first", "last", "highest:rank", "lowest:rank");
  private static final double[] SIZES = {1e-9, 0.0004, 0.002, 0.3, 2};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "EPSG:25832, 1, 500000, 9900000",
    "EPSG:3035, 1, 4321000, 3210000",
    "EPSG:4326, 1e-5, 11, 2",
    ", 1, 0, 0"
  })
  void holdOnDirtyCoverages(String crs, double unit, double x, double y) {
    AffineTransformation place = AffineTransformation.scaleInstance(unit, unit).translate(x, y);

    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      SmallLayer layer = new SmallLayer(crs, "rank");
      for (Geometry parcel :
          new DirtyCoverage(seed, 3 + random.nextInt(5))
              .parcels(random.nextDouble(0.1, 1), SIZES[seed % SIZES.length])) {
        layer.add(place.transform(parcel), random.nextInt(4));
      }
      double snap = new double[] {0.001, 0.001, 0, 0.1}[random.nextInt(4)];
      CleanOptions options =
          CleanOptions.defaults()
              .withOverlapTo(OverlapRule.of(RULES.get(seed % RULES.size())))
              .withSnap(snap)
              .withMaxGapWidth(random.nextBoolean() ? 0.001 : 1);
      Path dirty = layer.writeTo(folder.resolve("dirty.gpkg"));
      assertThatCode(
              () ->
                  CoverageJudge.judge(
                      dirty,
                      "layer",
                      folder.resolve("clean.gpkg"),
                      options,
                      unit * (1.01 * snap + 1e-6)))
          .as("seed " + seed)
          .doesNotThrowAnyException();
    }
  }
}
