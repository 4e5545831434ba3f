package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapOptions;
import org.lapwing.testing.SmallLayer;

/** Pairs within a distance: in the plane, on the ellipsoid, and across the antimeridian. */
class DistanceTest {
  private static final OverlapOptions PLAIN = OverlapOptions.defaults();

  @TempDir Path folder;

  @Test
  void aRoadThatWasDigitisedTwiceIsADuplicate() {
    SmallLayer roads =
        new SmallLayer(null)
            .add("LINESTRING (0 0, 100 0)")
            .add("LINESTRING (100 0.03, 40 0.03, 0 0.03)")
            .add("LINESTRING (50 -0.06, 150 -0.06)");
    List<Overlap> pairs = pairs(roads, PLAIN.withDistance(0.1));

    assertThat(pairs)
        .extracting(Overlap::kind)
        .containsExactly(Kind.DUPLICATE, Kind.PARTIAL, Kind.PARTIAL);
    assertThat(pairs.get(0).length()).isEqualTo(100);
    assertThat(pairs.get(0).distance()).isCloseTo(0.03, within(1e-12));
    assertThat(pairs.get(1).length()).isCloseTo(50.08, within(1e-9));
  }

  @Test
  void theDistanceIsClosedWhateverTheRoundingOfDecimals() {
    SmallLayer lots = SmallLayer.metric().add(box(0, 0, 0.1, 1)).add(box(0.4, 0, 1, 1));

    assertThat(pairs(lots, PLAIN.withDistance(0.29999))).isEmpty();
    assertThat(pairs(lots, PLAIN.withDistance(0.3)))
        .singleElement()
        .satisfies(
            pair -> {
              assertThat(pair.kind()).isEqualTo(Kind.NEAR);
              assertThat(pair.area()).isZero();
              assertThat(pair.length()).isNaN();
              assertThat(pair.geometry().getLength()).isCloseTo(0.3, within(1e-9));
              assertThat(pair.point().getX()).isEqualTo(500_000.1);
            });
  }

  @Test
  void aHairlineLeavesItsPairNear() {
    SmallLayer lots = SmallLayer.metric().add(box(0, 0, 1.0001, 1)).add(box(1, 0, 2, 1));

    assertThat(pairs(lots, PLAIN.withDistance(0)))
        .extracting(Overlap::kind, Overlap::distance)
        .containsExactly(tuple(Kind.NEAR, 0.0));
  }

  @Test
  void feetAreTurnedIntoMetres() {
    SmallLayer sites =
        new SmallLayer("EPSG:2263").add("POINT (1000000 200000)").add("POINT (1000030 200040)");

    assertThat(pairs(sites, PLAIN.withDistance(15.2))).isEmpty();
    assertThat(pairs(sites, PLAIN.withDistance(15.3)).get(0).distance())
        .isCloseTo(50 * 1200 / 3937.0, within(1e-9));
  }

  /**
   * Clouds of places round the antimeridian and the poles, against geodesics between all of them.
   */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 180, -17, 30",
    "EPSG:4326, 180, 65, 400000",
    "EPSG:4326, 0, 90, 2000",
    "EPSG:4326, 10, 50, 9000000",
    "EPSG:3857, 180, 70, 500",
    "EPSG:3413, 0, 90, 50000",
    "ESRI:54042, 180, 40, 20000"
  })
  void pointsAreGeodesicsApart(String crs, double longitude, double latitude, double metres) {
    Random random = new Random(17);
    Projection map = Projection.of(Crs.parse(crs).definition());
    SmallLayer layer = new SmallLayer(crs);
    List<GeodesicData> places = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      GeodesicData place =
          Geodesic.WGS84.Direct(
              latitude, longitude, 360 * random.nextDouble(), 3 * metres * random.nextDouble());
      double[] xy = map.image(Math.toRadians(place.lon2), Math.toRadians(place.lat2));
      layer.add("POINT (%s %s)".formatted(xy[0], xy[1]));
      places.add(place);
    }
    Map<String, Double> expected = new TreeMap<>();
    for (int i = 0; i < places.size(); i++) {
      for (int j = i + 1; j < places.size(); j++) {
        double apart =
            Geodesic.WGS84.Inverse(
                    places.get(i).lat2, places.get(i).lon2, places.get(j).lat2, places.get(j).lon2)
                .s12;
        if (apart <= metres) {
          expected.put((i + 1) + "," + (j + 1), apart);
        }
      }
    }

    assertThat(expected).hasSizeGreaterThan(50);
    for (OverlapOptions.Approximation approximation : OverlapOptions.Approximation.values()) {
      List<Overlap> pairs =
          pairs(layer, PLAIN.withDistance(metres).withApproximation(approximation));
      assertThat(pairs)
          .extracting(pair -> pair.idA() + "," + pair.idB())
          .containsExactlyInAnyOrderElementsOf(expected.keySet());
      assertThat(pairs)
          .allSatisfy(
              pair ->
                  assertThat(pair.distance())
                      .isCloseTo(expected.get(pair.idA() + "," + pair.idB()), within(1e-3)));
    }
  }

  @Test
  void anEdgeInDegreesFollowsItsParallel() {
    SmallLayer layer =
        new SmallLayer("EPSG:4326")
            .add("LINESTRING (0 60, 40 60)")
            .add("POINT (13.7 59.9995)")
            .add("LINESTRING (10 60.0005, 30 60.0005)");
    double apart = Geodesic.WGS84.Inverse(60, 0, 59.9995, 0).s12;
    List<Overlap> pairs = pairs(layer, PLAIN.withDistance(60));

    assertThat(pairs).extracting(Overlap::kind).containsExactly(Kind.NEAR, Kind.CONTAINS);
    assertThat(pairs)
        .allSatisfy(pair -> assertThat(pair.distance()).isCloseTo(apart, within(1e-3)));
    double degree = 55_800.0016;
    assertThat(pairs.get(1).length())
        .isCloseTo(20 * degree + 2 * Math.sqrt(60 * 60 - apart * apart), within(0.05));
  }

  @Test
  void polygonsAreNearAcrossTheAntimeridianAndAnExtentOnOneSideFindsThem() {
    Path file =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((179 0, 179.999 0, 179.999 1, 179 1, 179 0))")
            .add("POLYGON ((-179.999 0, -179 0, -179 1, -179.999 1, -179.999 0))")
            .add("POLYGON ((179.5 5, 180 5, 180 6, 179.5 6, 179.5 5))")
            .add("POLYGON ((-180 5, -179 5, -179 6, -180 6, -180 5))")
            .writeTo(folder.resolve("fiji.gpkg"));
    try (Layer layer = Layer.open(file)) {
      Overlaps near = Overlaps.of(layer, PLAIN.withDistance(300));
      Overlap pair = near.in(Extent.of(179.9, 0.4, 179.9995, 0.5)).toList().get(0);

      assertThat(pair.distance())
          .isCloseTo(Geodesic.WGS84.Inverse(1, 0, 1, 0.002).s12, within(1e-3));
      assertThat(pair.geometry().getLength()).isCloseTo(0.002, within(1e-6));
      assertThat(near.count()).isEqualTo(2);
      assertThat(near.in(Extent.of(179, 0, 179.9, 9)).count()).isZero();
      assertThat(Overlaps.of(layer, PLAIN.withDistance(0)).toList())
          .extracting(Overlap::idA, Overlap::distance)
          .containsExactly(tuple(3L, 0.0));
    }
  }

  @Test
  void clippingCutsWhatTwoLinesShare() {
    Path file =
        new SmallLayer(null)
            .add("LINESTRING (0 0, 10 0)")
            .add("LINESTRING (0 1, 4 1)")
            .add("LINESTRING (3 -1, 7 -1)")
            .add("POLYGON ((6 -1, 9 -1, 9 1, 6 1, 6 -1))")
            .writeTo(folder.resolve("lines.gpkg"));
    try (Layer layer = Layer.open(file)) {
      Overlaps cut =
          Overlaps.of(layer, PLAIN.withDistance(1).withClip(true)).in(Extent.of(2, -5, 8, 5));

      assertThat(cut.toList()).extracting(Overlap::length).startsWith(2.0, 4.0, 2.0);
      assertThat(cut.perFeature().toList().get(0).percent()).isCloseTo(60, within(1e-6));
    }
  }

  @Test
  void anAcceptedNearPairIsLeftOutUntilItOverlaps() {
    Path result = folder.resolve("result.gpkg");
    SmallLayer before = SmallLayer.metric().add(box(0, 0, 1, 1)).add(box(2, 0, 3, 1));
    try (Layer layer = Layer.open(before.writeTo(folder.resolve("before.gpkg")))) {
      Overlaps.of(layer, PLAIN.withDistance(2)).writeTo(result);
    }
    OverlapOptions options = PLAIN.withDistance(2).withAccepted(result);

    assertThat(SmallLayer.read(result, "overlaps_lines").get(0))
        .containsEntry("kind", "near")
        .containsEntry("distance_m", 1.0);
    assertThat(pairs(before, options)).isEmpty();
    assertThat(pairs(SmallLayer.metric().add(box(0, 0, 1, 1)).add(box(0.5, 0, 3, 1)), options))
        .extracting(Overlap::status)
        .containsExactly(Overlap.Status.GROWN);
  }

  private List<Overlap> pairs(SmallLayer layer, OverlapOptions options) {
    try (Layer open = Layer.open(layer.writeTo(folder.resolve("layer.gpkg")))) {
      return Overlaps.of(open, options).toList();
    }
  }
}
