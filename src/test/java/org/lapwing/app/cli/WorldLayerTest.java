package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.testing.Command;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A geographic second layer that reaches far beyond the first one's projection. */
class WorldLayerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "EPSG:3338, 0, 1500000",
    "EPSG:3035, 4300000, 3000000",
    "EPSG:32645, 500000, 6500000",
    "EPSG:2263, 1000000, 200000",
    "EPSG:3413, -5000, -5000",
    "EPSG:3857, 0, 6000000"
  })
  void findsWhatCoversTheFirstLayerAndNothingFromTheFarSide(String crs, double x, double y) {
    Path lot =
        new SmallLayer(crs).add(box(x, y, x + 1e4, y + 1e4)).writeTo(folder.resolve("a.gpkg"));
    Path world =
        new SmallLayer("EPSG:4326")
            .add(Densifier.densify(box(-180, -90, 180, -30), 5))
            .add(box(-180, -90, 180, 90))
            .add(Densifier.densify(box(-180, -60, 180, 90), 5))
            .add(box(-3, 0, 3, 5))
            .writeTo(folder.resolve("b.gpkg"));
    Command run = ok("overlaps", lot, world, "--format=csv");
    assertThat(run.out().lines().skip(1))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("1,2,within,"),
            row -> assertThat(row).startsWith("1,3,within,"));
    assertThat(run.err()).doesNotContain("Skipped");
  }

  @ParameterizedTest
  @CsvSource({"EPSG:3338, -1500000, 1500000", "EPSG:25832, 500000, 5500000"})
  void placesAWorldInWebMercator(String crs, double x, double y) {
    Path lot =
        new SmallLayer(crs).add(box(x, y, x + 1e5, y + 1e5)).writeTo(folder.resolve("a.gpkg"));
    Path world =
        new SmallLayer("EPSG:3857")
            .add(box(-20037508.34, -2e7, 20037508.34, 2e7))
            .add(box(-2e7, -2e7, 2e7, -4e6))
            .writeTo(folder.resolve("b.gpkg"));
    assertThat(rows("overlaps", lot, world)).singleElement().asString().startsWith("1,1,within,");
  }

  @Test
  void listsAJumpThatIsBroughtIntoAProjection() {
    Path sheet =
        new SmallLayer("EPSG:32760")
            .add(box(5e5, 8e6, 9e5, 8.3e6))
            .writeTo(folder.resolve("a.gpkg"));
    Path reef =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((179 -17, -179 -17, -179 -16, 179 -16, 179 -17))")
            .writeTo(folder.resolve("b.gpkg"));
    assertThat(pairs("overlaps", sheet, reef)).containsExactly("1,1");
    assertThat(ok("overlaps", sheet, reef).err()).contains("jumps across the antimeridian");
  }

  @ParameterizedTest
  @CsvSource({"EPSG:32632, 5e5, 55e5", "EPSG:3413, -5e3, -5e3"})
  void aShareIsOfTheWholeFeature(String crs, double x, double y) {
    Path lot =
        new SmallLayer(crs).add(box(x, y, x + 1e4, y + 1e4)).writeTo(folder.resolve("a.gpkg"));
    Path world =
        new SmallLayer("EPSG:4326")
            .add(box(-180, -90, 180, 90))
            .add(box(-180, 0, 180, 90))
            .writeTo(folder.resolve("b.gpkg"));
    List<String> rows = rows("overlaps", lot, world);
    assertThat(rows).hasSize(2);
    for (int half = 1; half <= 2; half++) {
      String[] cells = rows.get(half - 1).split(",");
      assertThat(Double.parseDouble(cells[6]))
          .isCloseTo(
              100 * half * Double.parseDouble(cells[3]) / 5.100656e14, withinPercentage(1e-3));
    }
  }

  /** The strip runs along the central meridian, and on past both poles. */
  @Test
  void aRingRoundBothPolesHoldsWhatLiesBetween() {
    Path strip =
        new SmallLayer("EPSG:32631")
            .add(box(4.99e5, -11e6, 5.01e5, 11e6))
            .writeTo(folder.resolve("a.gpkg"));
    Path places =
        new SmallLayer("EPSG:4326")
            .add("POINT (3 0)")
            .add("POINT (-177 0)")
            .add("POINT (-177 88)")
            .add("POINT (-177.1 -88)")
            .writeTo(folder.resolve("b.gpkg"));
    assertThat(pairs("overlaps", strip, places)).containsExactly("1,1", "1,3", "1,4");
    assertThat(pairs("overlaps", places, strip)).containsExactly("1,1", "3,1", "4,1");
  }

  @Test
  void refusesWhatAWorldMapTearsApart() {
    Path world =
        new SmallLayer("ESRI:54032")
            .add("LINESTRING (-19.9e6 0, 0 19.9e6, 19.9e6 0, 0 -19.9e6)")
            .writeTo(folder.resolve("a.gpkg"));
    Path antipode =
        new SmallLayer("EPSG:4326").add(box(178, -2, 182, 2)).writeTo(folder.resolve("b.gpkg"));
    assertThat(refusal("overlaps", world, antipode)).contains("feature 1", "EPSG:4326");
  }

  @Test
  void aTileThatLeavesTheMapKeepsWhatItHasOnIt() {
    Path tile =
        new SmallLayer("ESRI:54008")
            .add(box(9.5e6, 6.6e6, 1.05e7, 6.7e6))
            .writeTo(folder.resolve("b.gpkg"));
    Path places =
        new SmallLayer("EPSG:4326")
            .add("POINT (179.9 60)")
            .add("POINT (-179.9 60)")
            .writeTo(folder.resolve("a.gpkg"));
    assertThat(pairs("overlaps", places, tile)).containsExactly("1,1");
    assertThat(pairs("overlaps", tile, places)).containsExactly("1,1");
  }

  @Test
  void aSecondLayerIsReadBeyondTheStoredBoxOfAJump() {
    Path reef =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((178 -17, -178 -17, -178 -16, 178 -16, 178 -17))")
            .writeTo(folder.resolve("a.gpkg"));
    Path buoy =
        new SmallLayer("EPSG:32760")
            .add("POINT (815000 8170000)")
            .writeTo(folder.resolve("b.gpkg"));
    assertThat(pairs("overlaps", reef, buoy)).containsExactly("1,1");
  }

  @Test
  void aMercatorLayerMeetsItselfATurnAway() {
    double turn = 2 * Math.PI * 6378137;
    Path layer =
        new SmallLayer("EPSG:3857")
            .add(box(2e7, 0, 2.02e7, 1e5))
            .add(box(2.01e7 - turn, 0, 2.03e7 - turn, 1e5))
            .writeTo(folder.resolve("a.gpkg"));
    assertThat(pairs("overlaps", layer)).containsExactly("1,2");
    assertThat(pairs("overlaps", layer, "--extent=-19950000,0,-19900000,9")).containsExactly("1,2");
    assertThat(rows("select", layer, "--at=20150000,5")).containsExactly("1", "2");
  }

  @Test
  void aSavedIndexServesOnlyItsOwnReadingOfLongEdges() {
    Path layer =
        new SmallLayer("EPSG:4326")
            .add(box(-170, -20, 170, 20))
            .add(box(10, 0, 11, 1))
            .add(box(175, 0, 176, 1))
            .writeTo(folder.resolve("a.gpkg"));
    ok("index", layer, "--long-edges=short");
    assertThat(pairs("overlaps", layer, "--long-edges=short", "--extent=174,0,177,1"))
        .containsExactly("1,3");
    assertThat(pairs("overlaps", layer, "--long-edges=drawn")).containsExactly("1,2");
    assertThat(refusal("overlaps", layer, "--extent=174,0,177,1")).contains("--long-edges");
  }

  @Test
  void aCapHoldsItsPoleAndItsAntimeridian() {
    Path stations =
        new SmallLayer("EPSG:3031")
            .add("POINT (0 0)")
            .add("POINT (0 -5000)")
            .writeTo(folder.resolve("a.gpkg"));
    Path cap =
        new SmallLayer("EPSG:4326")
            .add(box(-180, -90, 180, -89.9))
            .writeTo(folder.resolve("b.gpkg"));
    assertThat(pairs("overlaps", stations, cap)).containsExactly("1,1", "2,1");
    assertThat(pairs("overlaps", cap, stations)).containsExactly("1,1", "1,2");
  }

  @Test
  void wedgesThatMeetAtAPoleDoNotOverlap() {
    SmallLayer degrees = new SmallLayer("EPSG:4326");
    SmallLayer polar = new SmallLayer("EPSG:3031");
    Transform transform = Transform.between(Crs.WGS84, Crs.parse("3031"));
    double[] meridians = {-170, -20, 45, 160, 190};
    for (int i = 1; i < meridians.length; i++) {
      Geometry wedge = box(meridians[i - 1], -90, meridians[i], -89.9 - i * 0.013);
      degrees.add(wedge);
      polar.add(transform.apply(wedge));
    }
    Path a = degrees.writeTo(folder.resolve("a.gpkg"));
    Path b = polar.writeTo(folder.resolve("b.gpkg"));
    assertThat(pairs("overlaps", a, b)).containsExactly("1,1", "2,2", "3,3", "4,4");
    assertThat(pairs("overlaps", b, a)).containsExactly("1,1", "2,2", "3,3", "4,4");
  }

  private static Geometry box(double left, double bottom, double right, double top) {
    return new GeometryFactory().toGeometry(new Envelope(left, right, bottom, top));
  }
}
