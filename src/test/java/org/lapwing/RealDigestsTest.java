package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lapwing.model.ClassNames;
import org.lapwing.model.FeatureShare;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Shares, near pairs and groups of real layers, against JTS. */
class RealDigestsTest {
  private static final OverlapOptions EXACT = OverlapOptions.defaults().withMinWidth(0);

  @Test
  void aTenthOfThePointFireHadBurnedBefore() {
    Path file = Needs.shared("real/ynp_fires_1984_2022.gpkg");
    List<Map<String, Object>> fires = SmallLayer.read(file, Layer.namesIn(file).get(0));
    try (Layer layer = Layer.open(file)) {
      List<FeatureShare> shares =
          Overlaps.of(layer, EXACT.withEarlier("ig_date"))
              .keeping(List.of("incid_name"))
              .perFeature()
              .toList();

      assertThat(shares).hasSameSizeAs(fires);
      assertThat(shares)
          .filteredOn(share -> "POINT".equals(share.attributes().get("a_incid_name")))
          .anySatisfy(point -> assertThat(point.percent()).isCloseTo(9.3, within(0.05)));
      for (int at = 0; at < fires.size(); at++) {
        Geometry fire = geometry(fires.get(at));
        LocalDate day = (LocalDate) fires.get(at).get("ig_date");
        Geometry rest = fire;
        for (Map<String, Object> other : fires) {
          if (((LocalDate) other.get("ig_date")).isBefore(day)
              && ((Geometry) other.get("geometry"))
                  .getEnvelopeInternal()
                  .intersects(fire.getEnvelopeInternal())) {
            rest = OverlayNGRobust.overlay(rest, geometry(other), OverlayNG.DIFFERENCE);
          }
        }
        assertThat(shares.get(at).area()).isCloseTo(fire.getArea() - rest.getArea(), within(0.01));
      }
    }
  }

  @Test
  void buildingsWithinASetbackFormTheSameGroups() {
    Path file = Needs.shared("real/osm_helsinki.gpkg");
    try (Layer layer = Layer.open(file, LayerOptions.defaults().withName("buildings"))) {
      Overlaps near = Overlaps.of(layer, EXACT.withDistance(4));
      List<Object> ids = near.perFeature().toList().stream().map(FeatureShare::id).toList();
      List<Geometry> buildings =
          SmallLayer.read(file, "buildings").stream().map(RealDigestsTest::geometry).toList();
      Map<List<Object>, Double> expected = new HashMap<>();
      for (int a = 0; a < buildings.size(); a++) {
        for (int b = a + 1; b < buildings.size(); b++) {
          if (!buildings.get(a).isEmpty()
              && !buildings.get(b).isEmpty()
              && buildings.get(a).isWithinDistance(buildings.get(b), 4)) {
            expected.put(
                List.of(ids.get(a), ids.get(b)), buildings.get(a).distance(buildings.get(b)));
          }
        }
      }
      Map<Object, Long> groups = new HashMap<>();
      near.groups().forEach(member -> groups.put(member.id(), member.group()));

      assertThat(near.toList())
          .hasSize(expected.size())
          .hasSizeGreaterThan(300)
          .allSatisfy(
              pair -> {
                assertThat(pair.distance())
                    .isCloseTo(expected.get(List.of(pair.idA(), pair.idB())), within(1e-8));
                assertThat(groups.get(pair.idA())).isNotNull().isEqualTo(groups.get(pair.idB()));
              });
    }
  }

  @Test
  void theNamesOfClassesAreThoseOfTheirTotals() {
    Path file = Needs.shared("real/osm_helsinki.gpkg");
    try (Layer buildings = Layer.open(file, LayerOptions.defaults().withName("buildings"));
        Layer uses = Layer.open(file, LayerOptions.defaults().withName("landuse"))) {
      Overlaps pairs = Overlaps.of(buildings, uses, EXACT.withBy("building").withByB("category"));

      assertThat(pairs.classNames().toList())
          .extracting(ClassNames::classA, ClassNames::classB)
          .hasSizeGreaterThan(10)
          .containsExactlyElementsOf(
              pairs.summary().classPairs().stream()
                  .map(pair -> tuple(pair.classA(), pair.classB()))
                  .toList());
    }
  }

  private static Geometry geometry(Map<String, Object> row) {
    Geometry stored = (Geometry) row.get("geometry");
    return stored.isValid() ? stored : GeometryFixer.fix(stored);
  }
}
