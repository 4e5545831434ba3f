package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.rows;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    assertThat(rows("overlaps", lot, world))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("1,2,within,"),
            row -> assertThat(row).startsWith("1,3,within,"));
    String said = ok("overlaps", lot, world).err();
    assertThat(said).doesNotContain("Skipped");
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

  private static Geometry box(double left, double bottom, double right, double top) {
    return new GeometryFactory().toGeometry(new Envelope(left, right, bottom, top));
  }
}
