package org.lapwing.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** What the layers {@code overlapping} and {@code selected} keep of a feature. */
class CopiedFeaturesTest {
  private static final String ROOF =
      "POLYGON ZM ((500000 0 1 5, 500000 10 2 6, 500000 10 3 7, 500010 10 4 8, 500000 0 1 9))";

  private static final Pattern TIME =
      Pattern.compile("2020-03-01T(\\d\\d):\\d\\d:00(?:\\.000)?(Z|\\+05:30)?");

  /** GDAL writes curves and an epoch, beside a layer with another epoch. */
  private static final String CURVES =
      """
      import sys
      from osgeo import gdal, ogr, osr
      gdal.PushErrorHandler('CPLQuietErrorHandler')
      file = ogr.GetDriverByName('GPKG').CreateDataSource(sys.argv[1])
      for name, epoch, shapes in [('other', 2000, []), ('arcs', 2021.5, sys.argv[2:])]:
          crs = osr.SpatialReference()
          crs.ImportFromEPSG(7856)
          crs.SetCoordinateEpoch(epoch)
          layer = file.CreateLayer(name, crs, ogr.wkbUnknown)
          for wkt in shapes:
              feature = ogr.Feature(layer.GetLayerDefn())
              feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
              layer.CreateFeature(feature)
      file = None
      """;

  private static final String DUMP =
      """
      import sys
      from osgeo import ogr
      for path, name in zip(sys.argv[1::2], sys.argv[2::2]):
          file = ogr.Open(path)
          layer = file.GetLayerByName(name)
          print(layer.GetSpatialRef().GetCoordinateEpoch())
          for feature in layer:
              print(feature.GetFID(), feature.GetGeometryRef().ExportToIsoWkt())
      """;

  @TempDir Path folder;

  private Path at(String name) {
    return folder.resolve(name);
  }

  private static List<Coordinate> vertices(Path file, String layer, int row) {
    return Arrays.asList(
        ((Geometry) SmallLayer.read(file, layer).get(row).get("geometry")).getCoordinates());
  }

  private static List<String> zm(List<Coordinate> vertices) {
    return vertices.stream()
        .map(vertex -> String.format(Locale.ROOT, "%.1f %.1f", vertex.getZ(), vertex.getM()))
        .toList();
  }

  @Test
  void everyVertexKeepsItsZAndM() {
    Path input = SmallLayer.metric().add(ROOF).add(ROOF).writeTo(at("in.gpkg"));
    List<String> stored = zm(vertices(input, "layer", 0));
    ok("select", input, "-o", at("out.shp"));
    assertThat(zm(vertices(at("out.shp"), "out", 1))).isEqualTo(stored).contains("3.0 7.0");
    ok("select", input, "-o", at("rows.csv"));
    assertThat(at("rows.csv")).content().contains("POLYGON ZM ((500000.0 0.0 1.0 5.0,");
    assertThat(refusal("select", input, "-o", at("out.geojson"))).contains("M values", ".gpkg");
    ok("overlaps", input, "-o", at("out.gpkg"));
    assertThat(zm(vertices(at("out.gpkg"), "overlapping", 1))).isEqualTo(stored);
  }

  @Test
  void aRepairedFeatureKeepsThemAndANewVertexGetsThoseOfAnEdge() {
    String bowTie =
        "POLYGON ZM ((500000 0 0 0, 500010 10 8 2, 500010 0 2 1, 500000 10 6 1, 500000 0 0 0))";
    ok("select", SmallLayer.metric().add(bowTie).writeTo(at("in.gpkg")), "-o", at("out.gpkg"));
    assertThat(zm(vertices(at("out.gpkg"), "selected", 0)))
        .containsOnly("0.0 0.0", "8.0 2.0", "2.0 1.0", "6.0 1.0", "4.0 1.0");
  }

  @Test
  void aCollectionHasARowForEachDimension() {
    String mixed =
        "GEOMETRYCOLLECTION Z (POLYGON Z ((500000 0 1, 500009 0 2, 500009 9 3, 500000 0 1)),"
            + " LINESTRING Z (500009 9 7, 500020 9 8), POINT Z (500030 9 5))";
    ok("select", SmallLayer.metric().add(mixed).writeTo(at("in.gpkg")), "-o", at("out.gpkg"));
    assertThat(vertices(at("out.gpkg"), "selected", 0))
        .extracting(Coordinate::getZ)
        .containsExactly(1.0, 2.0, 3.0, 1.0);
    assertThat(vertices(at("out.gpkg"), "selected_lines", 0))
        .extracting(Coordinate::getZ)
        .containsExactly(7.0, 8.0);
    assertThat(vertices(at("out.gpkg"), "selected_points", 0))
        .extracting(Coordinate::getZ)
        .containsExactly(5.0);
  }

  @Test
  void theExtentDoesNotChooseAFeaturesLayer() {
    String road = "LINESTRING (500100 0, 500110 0)";
    Path mixed = SmallLayer.metric().add(road).add(road).add(ROOF).writeTo(at("mixed.gpkg"));
    ok("overlaps", mixed, "--extent", "500099,-1,500111,1", "-o", at("out.gpkg"));
    assertThat(SmallLayer.read(at("out.gpkg"), "overlapping")).isEmpty();
    assertThat(SmallLayer.read(at("out.gpkg"), "overlapping_lines")).hasSize(2);
  }

  @Test
  void aTransformedFeatureKeepsThem() {
    Path a = SmallLayer.metric().add(box(-1e4, -1e4, 1e4, 1e4)).writeTo(at("a.gpkg"));
    String road = "LINESTRING ZM (8.9 49.65 100 0, 9.1 49.65 300 2, 9.1 49.66 50 7)";
    Path b = new SmallLayer("EPSG:4326").add(road).writeTo(at("b.gpkg"));
    ok("overlaps", a, b, "-o", at("out.gpkg"));
    List<Coordinate> copy = vertices(at("out.gpkg"), "overlapping_lines", 0);
    assertThat(zm(copy)).startsWith("100.0 0.0").contains("300.0 2.0").endsWith("50.0 7.0");
    assertThat(copy)
        .filteredOn(vertex -> vertex.getM() <= 2)
        .allSatisfy(
            vertex ->
                assertThat(vertex.getZ()).isCloseTo(200 + (vertex.x - 5e5) / 72.2, within(0.5)));
  }

  @Test
  void aFeatureThatIsCutAtTheAntimeridianKeepsItsZ() {
    String ferry = "LINESTRING Z (179 0 10, -179 0 30)";
    Path input = new SmallLayer("EPSG:4326").add(ferry).writeTo(at("in.gpkg"));
    ok("select", input, "-o", at("out.geojson"));
    assertThat(at("out.geojson"))
        .content()
        .contains("[179.0,0.0,10.0]", "180.0,0.0,20.0]", "[-179.0,0.0,30.0]");
  }

  @Test
  void aProjectedFeatureThatIsCutInGeoJsonKeepsItsZ() {
    Path input =
        new SmallLayer("EPSG:32760")
            .add("LINESTRING Z (819400 8118000 0, 819500 8118000 100)")
            .writeTo(at("in.gpkg"));
    ok("select", input, "-o", at("out.geojson"));
    assertThat(at("out.geojson"))
        .content()
        .contains("MultiLineString", ",0.0]", ",100.0]")
        .containsPattern("\\[-180.0,[-.\\d]+,51\\.58");
  }

  @Test
  void theProblemOfACutFeatureIsShownOnThatFeature() {
    Path input =
        new SmallLayer("EPSG:4326").add("LINESTRING (179 5, -179 5)").writeTo(at("in.gpkg"));
    ok("select", input, "-o", at("out.gpkg"));
    assertThat(vertices(at("out.gpkg"), "problems", 0)).containsExactly(new Coordinate(179, 5));
  }

  @Test
  void arcsAndTheEpochAreKeptAndNoOtherEpochIsTaken() {
    String circle =
        "CURVEPOLYGON Z (CIRCULARSTRING Z (500000 6000000 1,500020 6000000 2,500000 6000000 1))";
    String rings = "((500000 6000000 0,500030 6000000 0,500030 6000030 3,500000 6000000 0))";
    Path input = at("in.gpkg");
    Gdal.python(CURVES, input, circle, "POLYGON Z " + rings);
    ok("select", input, "--layer", "arcs", "-o", at("new.gpkg"));
    ok("select", input, "--layer", "arcs", "-o", input);
    Path plain = new SmallLayer("EPSG:7856").add("POLYGON Z " + rings).writeTo(at("plain.gpkg"));
    ok("select", plain, "-o", input, "--name", "plain");
    Path old = SmallLayer.metric().writeTo(at("old.gpkg"));
    ok("select", input, "--layer", "arcs", "-o", old);

    String polygon = " MULTIPOLYGON Z (" + rings + ")";
    String copies = "2021.5\n1 MULTISURFACE Z (" + circle + ")\n2" + polygon + "\n";
    assertThat(
            Gdal.python(
                DUMP,
                at("new.gpkg"),
                "selected",
                input,
                "selected",
                old,
                "selected",
                input,
                "plain_selected"))
        .isEqualTo(copies.repeat(3) + "0.0\n1" + polygon + "\n");
    Gdal.validate(at("new.gpkg"));
    Gdal.validate(old);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "csv", "geojson"})
  void aTimeKeepsItsOffsetOrItsLackOfOne(String format) throws IOException {
    LocalDateTime eight = LocalDateTime.of(2020, 3, 1, 8, 0);
    List<Object> row =
        Samples.row(
            box(0, 0, 1, 1),
            new StoredTime(eight, null, null),
            new StoredTime(eight.plusHours(1), ZoneOffset.ofHoursMinutes(5, 30), null));
    Path input = at("in.gpkg");
    Samples.write(
        input,
        Samples.schema(
            GeometryType.POLYGON, Crs.parse("EPSG:25832"), "local:TIMESTAMP", "zoned:TIMESTAMP"),
        List.of(row, row));
    ok("overlaps", input, "--span", "local", "--only", "overlaps", "-o", at("out." + format));
    String written = Files.readString(at("out." + format.replace("shp", "dbf")), ISO_8859_1);
    // The two ends of the shared span, and each feature's two times.
    assertThat(TIME.matcher(written).results().map(time -> time.group(1) + " " + time.group(2)))
        .containsExactly("08 null", "08 null", "08 null", "09 +05:30", "08 null", "09 +05:30");
  }

  @Test
  void geoJsonGivesEachFeatureAnIdOfItsOwn() {
    Path a = SmallLayer.metric().add(box(0, 0, 2, 2)).writeTo(at("a.gpkg"));
    Path b = SmallLayer.metric().add(box(1, 1, 3, 3)).writeTo(at("b.gpkg"));
    ok("overlaps", a, b, "-o", at("out.geojson"));
    Gdal.run("ogr2ogr", at("converted.gpkg"), at("out_overlapping.geojson"));
    assertThat(SmallLayer.read(at("converted.gpkg"), "overlapping"))
        .extracting(row -> row.get("source") + " " + row.get("id"))
        .containsExactly("a 1", "b 1");
  }

  @Test
  void geoJsonNeedsACrs() {
    Path input = new SmallLayer(null).add("POINT (9 50)").writeTo(at("in.gpkg"));
    assertThat(refusal("select", input, "-o", at("out.geojson"))).contains("out.geojson", "--crs");
    ok("select", input, "--crs", "EPSG:4326", "-o", at("out.geojson"));
  }

  @Test
  void aCopiedFieldNeverTakesAnothersName() {
    Path input = SmallLayer.metric("id", "a_id").add(box(0, 0, 1, 1), 7, 8).writeTo(at("in.gpkg"));
    ok("select", input, "-o", at("out.geojson"));
    assertThat(at("out.geojson")).content().contains("{\"id\":1,\"a_a_id\":7,\"a_id\":8}");
  }
}
