package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.testing.SmallLayer;

/** What the commands do where a CRS is missing, cannot be true, or distorts. */
class CrsInDoubtTest {
  private static final String LOT = box(9, 50, 9.001, 50.001);
  private static final String LOT_IN_UTM = box(499_990, 5_538_620, 500_050, 5_538_700);

  @TempDir Path folder;
  private int files;

  @Test
  void everyCommandRefusesDegreesUnderAProjectionWhateverItIsAsked() {
    Path layer = layer("25832", LOT, box(9, 50, 9.002, 50.002), box(5, 47, 15, 55));
    for (List<String> call :
        List.of(
            List.of("overlaps"),
            List.of("overlaps", "--extent", "500,500,600,600"),
            List.of("coverage"),
            List.of("select", "--at", "9,50"),
            List.of("classes", "--by", "kind"),
            List.of("index"))) {
      assertThat(refusal(call, layer)).contains("look like degrees", "--crs EPSG:4326");
    }
    assertThat(ok("info", layer).err()).contains("look like degrees");
    assertThat(refusal("overlaps", layer("4326", LOT), layer)).contains("--crs-b");
    assertThat(pairs("overlaps", layer("25832", box(0, 0, 2, 2), box(1, 1, 3, 3)))).hasSize(1);
  }

  @Test
  void refusesMetresUnderDegreesEvenOutsideTheExtent() {
    Path layer = layer("4326", LOT, LOT, LOT_IN_UTM);
    assertThat(refusal("overlaps", layer, "--extent", "8,49,10,51"))
        .contains(layer.toString(), "cannot be in EPSG:4326", "--crs");
    assertThat(ok("info", layer).err()).contains("cannot be in EPSG:4326");
  }

  @Test
  void refusesPointsInDegreesUnderAProjectionByWhereTheOtherLayerLies() {
    Path lots = layer("25832", LOT_IN_UTM);
    Path trees = layer("25832", "POINT (9.0002 50.0002)");
    assertThat(refusal("overlaps", lots, trees)).contains("look like degrees", "--crs-b");
    assertThat(refusal("overlaps", trees, lots)).contains("--crs EPSG:4326");
    assertThat(pairs("overlaps", lots, trees, "--crs-b", "4326")).hasSize(1);
  }

  @Test
  void takesALayerWithoutACrsToBeInTheOthersOnlyIfTheirBoxesMeet() throws IOException {
    Path lots = layer("25832", LOT_IN_UTM);
    assertThat(pairs("overlaps", lots, withPrj("", LOT_IN_UTM))).hasSize(1);
    assertThat(refusal("overlaps", lots, withPrj("", LOT))).contains("has no CRS", "--crs-b");
    assertThat(refusal("overlaps", withPrj("", LOT), lots)).contains("with --crs.");
    assertThat(refusal("overlaps", lots, withPrj("nonsense", LOT))).contains("cannot be read");
    assertThat(refusal("overlaps", withPrj("", LOT_IN_UTM), withPrj("", LOT))).contains("--crs-b");
    Path world = layer("3857", box(-2e7, -2e7, 2e7, 2e7));
    assertThat(refusal("overlaps", world, withPrj("", LOT))).contains("degrees", "--crs-b");
  }

  @Test
  void measuresALayerWithoutACrsInItsOwnUnits() throws IOException {
    for (String prj : List.of("", "PROJCS[\"cut short")) {
      Path layer = withPrj(prj, LOT, box(9.0005, 50, 9.002, 50.001));
      assertThat(pairs("overlaps", layer)).hasSize(1);
      for (String command : List.of("overlaps", "coverage")) {
        assertThat(ok(command, layer).err()).contains("layer units").doesNotContain("m²", "metre");
      }
    }
  }

  @Test
  void refusesADatumWithoutAShiftWhereverOneIsNeeded() throws IOException {
    String unknown = Crs.parse("4314").esriWkt().replace("Deutsches_Hauptdreiecksnetz", "Mine");
    Path lots = withPrj(unknown, LOT, LOT);
    assertThat(pairs("overlaps", lots, withPrj(unknown, LOT))).hasSize(2);
    assertThat(refusal("overlaps", lots, layer("4326", LOT))).contains("datum Mine", "--crs");
    assertThat(refusal("overlaps", lots, "--extent", "8,49,10,51", "--extent-crs", "4326"))
        .contains("datum", "--crs or --extent-crs");
    assertThat(refusal("overlaps", lots, "-o", folder.resolve("out.geojson"))).contains("datum");
  }

  @Test
  void refusesAnExtentCrsThatContradictsTheZonesOwn() throws IOException {
    Path lots = layer("25832", LOT_IN_UTM, LOT_IN_UTM);
    List<Object> call = List.of("overlaps", lots, "--extents");
    assertThat(refusal(call, layer("25832", LOT_IN_UTM), "--extent-crs=25833"))
        .contains("is in EPSG:25832", "--extent-crs says EPSG:25833");
    assertThat(pairs(call, layer("25832", LOT_IN_UTM), "--extent-crs=25832")).hasSize(1);
    assertThat(pairs(call, withPrj("", LOT), "--extent-crs=4326")).hasSize(1);
  }

  @Test
  void zonesWhoseCrsIsInDoubtAreRefusedUntilItIsNamed() throws IOException {
    List<Object> call = List.of("overlaps", layer("25832", LOT_IN_UTM, LOT_IN_UTM), "--extents");
    String unknown = Crs.parse("4314").esriWkt().replace("Deutsches_Hauptdreiecksnetz", "Mine");
    for (Path zones : List.of(layer("25832", LOT), withPrj(unknown, LOT))) {
      assertThat(refusal(call, zones)).contains("--extent-crs");
      assertThat(pairs(call, zones, "--extent-crs=4326")).hasSize(1);
    }
  }

  @Test
  void refusesAShiftOnlyWhereFeaturesMeetOutsideItsArea() {
    String britain = box(-1.5, 52, -1.4, 52.1);
    String poland = box(20, 52, 20.1, 52.1);
    Path world = layer("4326", box(-10, 40, 30, 60), box(100, 0, 110, 10));
    assertThat(pairs("overlaps", world, layer("4277", britain))).hasSize(1);
    Path stray = layer("4277", britain, poland);
    assertThat(pairs("overlaps", stray, layer("4326", britain, box(25, 50, 26, 55)))).hasSize(1);
    assertThat(refusal("overlaps", stray, world, "--extent", "-2,51,0,53"))
        .contains("datum", "longitude 20.");
    assertThat(refusal("overlaps", world, stray)).contains("datum");
  }

  /** In Europe's conformal projection, a square of 1 km at the origin holds 1.072 km². */
  @Test
  void measuresADistortedLayerOnTheEllipsoidInEveryCommand() {
    String square = box(4_000_000, 2_800_000, 4_001_000, 2_801_000);
    Path layer = layer("3034", square, square);
    assertThat(ok("overlaps", layer).err()).contains("on the ellipsoid");
    String[] covered = rows("coverage", layer).get(0).split(",", -1);
    String[] classed = rows("classes", layer, "--by", "kind", "--area").get(0).split(",", -1);
    for (String area : List.of(covered[1], covered[2], classed[3])) {
      assertThat(Double.parseDouble(area)).isCloseTo(1.07203e6, withinPercentage(0.01));
    }
  }

  @Test
  void judgesAHairlineByItsWidthOnTheGround() {
    // This map is 4.3% too large there, so 1.02 mm on it is 0.98 mm.
    Path layer = layer("25832", box(2.37e6, 0, 2.37e6 + 1.00102, 9), box(2.37e6 + 1, 0, 2.38e6, 9));
    assertThat(pairs("overlaps", layer)).isEmpty();
    assertThat(pairs("overlaps", layer, "--min-width", "0.00097")).hasSize(1);
  }

  private static String box(double west, double south, double east, double north) {
    return "POLYGON ((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %4$s, %1$s %2$s))"
        .formatted(west, south, east, north);
  }

  private Path layer(String crs, String... geometries) {
    SmallLayer layer = new SmallLayer(crs, "kind");
    for (String geometry : geometries) {
      layer.add(geometry, "lot");
    }
    files++;
    return layer.writeTo(
        folder.resolve("layer" + files + (geometries[0].startsWith("POINT") ? ".gpkg" : ".shp")));
  }

  private Path withPrj(String text, String... geometries) throws IOException {
    Path layer = layer("4326", geometries);
    Files.writeString(folder.resolve("layer" + files + ".prj"), text);
    return layer;
  }
}
