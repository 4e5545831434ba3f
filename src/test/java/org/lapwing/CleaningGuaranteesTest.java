package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapRule;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.CoverageJudge;
import org.lapwing.testing.DirtyCoverage;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The six guarantees, on seeded dirty coverages and on real ones. {@code -Dlapwing.rounds=N} runs N
 * times as many seeds.
 */
class CleaningGuaranteesTest {
  private static final int SEEDS = 5 * Integer.getInteger("lapwing.rounds", 1);
  private static final List<String> RULES =
      List.of(
          "longest-border", "largest", "smallest", "first", "last", "highest:rank", "lowest:rank");
  private static final double[] SIZES = {1e-9, 0.0004, 0.002, 0.3, 2};

  /** A metre near the equator is a little less than this many degrees. */
  private static final double DEGREES = 0.91e-5;

  /** Where a layer lies, and how it is drawn at the antimeridian. */
  enum Place {
    FAR_NORTH("EPSG:25832", 1, 500_000, 9_900_000),
    EQUAL_AREA("EPSG:3035", 1, 4_321_000, 3_210_000),
    NO_CRS(null, 1, 0, 0),
    EQUATOR("EPSG:4326", DEGREES, 11, 2),
    PAST_180("EPSG:4326", DEGREES, 180, 2),
    CUT_AT_180("EPSG:4326", DEGREES, 180, 2),
    JUMPING_AT_180("EPSG:4326", DEGREES, 180, 2);

    final String crs;
    final double metre;
    final double x;
    final double y;

    Place(String crs, double metre, double x, double y) {
      this.crs = crs;
      this.metre = metre;
      this.x = x;
      this.y = y;
    }

    Geometry draw(Geometry parcel) {
      Geometry placed =
          AffineTransformation.translationInstance(-20, 0)
              .scale(metre, metre)
              .translate(x, y)
              .transform(parcel);
      if (this == JUMPING_AT_180) {
        placed.apply((CoordinateFilter) at -> at.x -= at.x > 180 ? 360 : 0);
        placed.geometryChanged();
      }
      return this == CUT_AT_180 ? cut(GeometryFixer.fix(placed)) : placed;
    }

    private static Geometry cut(Geometry valid) {
      List<Polygon> pieces = new ArrayList<>();
      for (int turn = 0; turn < 2; turn++) {
        Geometry side = valid.getFactory().toGeometry(new Envelope(179 + turn, 180 + turn, 0, 5));
        Geometry piece = OverlayNGRobust.overlay(valid, side, OverlayNG.INTERSECTION);
        PolygonExtracter.getPolygons(
            AffineTransformation.translationInstance(-360 * turn, 0).transform(piece), pieces);
      }
      pieces.removeIf(Geometry::isEmpty);
      return valid.getFactory().createMultiPolygon(pieces.toArray(Polygon[]::new));
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void holdOnDirtyCoverages(Place place) {
    for (int i = 0; i < SEEDS; i++) {
      int seed = i + 1000 * place.ordinal();
      assertThatCode(() -> judge(place, seed, 4)).as("seed " + seed).doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NY8_utm18.gpkg, NY8_utm18, 1",
    "NY8_bna_utm18.gpkg, sf_bna2_utm18, 1",
    "albuquerque_tracts/10740.shp, 10740, 1"
  })
  void holdOnRealCoverages(String file, String layer, double metre) {
    CoverageJudge.judge(
        Needs.shared("real/" + file),
        layer,
        folder.resolve("clean.gpkg"),
        CleanOptions.defaults(),
        metre);
  }

  /** Every parcel is spoilt, so the faults form one cluster, which is mended in patches. */
  @Test
  void holdWhereALargeLayerHasFaultsEverywhere() {
    SmallLayer layer = new SmallLayer(null);
    new DirtyCoverage(1, 48).parcels(1, 0.3).forEach(layer::add);

    CoverageJudge.judge(
        layer.writeTo(folder.resolve("dirty.gpkg")),
        "layer",
        folder.resolve("clean.gpkg"),
        CleanOptions.defaults().withMaxGapWidth(1),
        1);
  }

  @Test
  void optionsLeaveOnlyTheFaultsThatTheyName() {
    for (int i = 0; i < 2 * SEEDS; i++) {
      int seed = i;
      assertThatCode(() -> judgeWithExemptions(seed)).as("seed " + seed).doesNotThrowAnyException();
    }
  }

  /** Overlaps of over 0.5 m stay, or those of fixed parcels, or those outside an extent. */
  void judgeWithExemptions(int seed) {
    SmallLayer layer = new SmallLayer(null, "rank");
    List<Geometry> parcels = new DirtyCoverage(seed, 5).parcels(0.5, SIZES[seed % SIZES.length]);
    for (int at = 0; at < parcels.size(); at++) {
      layer.add(parcels.get(at), at % 4);
    }
    CleanOptions all =
        CleanOptions.defaults()
            .withSnap(0.001)
            .withMaxGapWidth(1)
            .withOverlapTo(OverlapRule.of(RULES.get(seed % RULES.size())));
    CleanOptions options =
        List.of(all.withMaxOverlapWidth(0.5), all.withFixed("rank = 0"), all).get(seed % 3);
    Extent extent = seed % 3 == 2 ? Extent.of(12, 12, 33, 33) : Extent.everything();
    Path output = folder.resolve("clean.gpkg");
    List<Change> changes = new ArrayList<>();
    CleanSummary summary;
    try (Layer dirty = Layer.open(layer.writeTo(folder.resolve("dirty.gpkg")))) {
      summary =
          Cleaning.of(dirty, options)
              .in(extent)
              .writeTo(output, WriteOptions.defaults().withOverwrite(true), changes::add);
    }

    assertThat(summary.isComplete()).as("complete").isTrue();
    try (Layer cleaned = Layer.open(output, LayerOptions.defaults().withName("cleaned"))) {
      assertThat(Overlaps.of(cleaned, OverlapOptions.defaults()).in(extent).toList())
          .as("overlaps left")
          .hasSize((int) summary.overlapsLeft());
      assertThat(Cleaning.of(cleaned, options).in(extent).toList()).as("second cleaning").isEmpty();
    }
    assertThat(changes)
        .as("fixed outlines")
        .filteredOn(
            change -> options.fixed().isPresent() && change.id() instanceof Long id && id % 4 == 1)
        .allMatch(change -> Math.abs(change.areaAfter() - change.areaBefore()) < 1e-9);
  }

  void judge(Place place, int seed, int sides) {
    Random random = new Random(seed * 7919L);
    SmallLayer layer = new SmallLayer(place.crs, "rank");
    for (Geometry parcel :
        new DirtyCoverage(seed, 3 + random.nextInt(sides))
            .parcels(random.nextDouble(0.1, 1), SIZES[seed % SIZES.length])) {
      layer.add(place.draw(parcel), random.nextInt(4));
    }
    CleanOptions options =
        CleanOptions.defaults().withOverlapTo(OverlapRule.of(RULES.get(seed % RULES.size())));
    options = random.nextBoolean() ? options : options.withSnap(random.nextBoolean() ? 0 : 0.1);
    options = random.nextBoolean() ? options : options.withMaxGapWidth(1);
    Path dirty = layer.writeTo(folder.resolve("dirty.gpkg"));
    CoverageJudge.judge(dirty, "layer", folder.resolve("clean.gpkg"), options, place.metre);
  }
}
