package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.run;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Cleaning;
import org.lapwing.Layer;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;

/** What {@code clean} keeps of the rows and the declarations of its input. */
class CleanCopyTest {
  /** Writes a layer with a field of every type, given its file, its type and its geometries. */
  private static final String MAKE =
      """
      import sys
      from osgeo import ogr, osr
      ogr.UseExceptions()
      file, kind, *shapes = sys.argv[1:]
      shp = file.endswith('.shp')
      data = ogr.GetDriverByName('ESRI Shapefile' if shp else 'GPKG').CreateDataSource(file)
      crs = osr.SpatialReference()
      crs.ImportFromEPSG(25832)
      layer = data.CreateLayer('lots', crs, getattr(ogr, kind), ['ENCODING=CP1251'] if shp else [])
      fields = [('имя', ogr.OFTString, 0, 6, 0, 'Москва'), ('medium', ogr.OFTInteger, 0, 7, 0, 42),
          ('small', ogr.OFTInteger, ogr.OFSTInt16, 0, 0, -3), ('fixed', ogr.OFTReal, 0, 12, 3, 1.5),
          ('single', ogr.OFTReal, ogr.OFSTFloat32, 0, 0, 0.25), ('day', ogr.OFTDate, 0, 0, 0, '2020-01-31')]
      for name, type, subtype, width, decimals, _ in fields:
          field = ogr.FieldDefn(name, type)
          field.SetSubType(subtype)
          field.SetWidth(width)
          field.SetPrecision(decimals)
          layer.CreateField(field)
      for number, shape in enumerate(shapes):
          feature = ogr.Feature(layer.GetLayerDefn())
          feature.SetFID(10 * number + 5)
          for field in fields:
              feature[field[0]] = field[-1]
          feature.SetGeometry(ogr.CreateGeometryFromWkt(shape) if shape else None)
          layer.CreateFeature(feature)
      data = None
      """;

  private static final String ARC =
      "CURVEPOLYGON Z (CIRCULARSTRING Z (500100 5500000 1,500110 5500000 2,500100 5500000 1))";

  @TempDir Path folder;

  /** A rectangle whose Z is its x, and whose M is its y. */
  private static String sloped(int left, int bottom, int right, int top, boolean measured) {
    int[][] corners = {{left, bottom}, {left, top}, {right, top}, {right, bottom}, {left, bottom}};
    return Arrays.stream(corners)
        .map(
            c ->
                (500_000 + c[0])
                    + " "
                    + (5_500_000 + c[1])
                    + " "
                    + c[0]
                    + (measured ? " " + c[1] : ""))
        .collect(Collectors.joining(",", measured ? "POLYGON ZM ((" : "POLYGON Z ((", "))"));
  }

  private Path make(String name, String type, String... shapes) {
    Path file = folder.resolve(name);
    Gdal.python(MAKE, Stream.concat(Stream.of(file, type), Stream.of(shapes)).toArray());
    return file;
  }

  /** What GDAL shows of the fields and the rows, without the id that cleaning adds. */
  private static List<String> shown(Path file, String layer) {
    return Gdal.run("ogrinfo", file, layer)
        .lines()
        .dropWhile(line -> !line.startsWith("имя"))
        .filter(line -> !line.contains("source_id"))
        .map(line -> line.replaceFirst("OGRFeature\\(\\w+\\)", ""))
        .toList();
  }

  private static String declaration(Path file) {
    return Gdal.run("ogrinfo", "-so", file, "cleaned");
  }

  @Test
  void aGeoPackageKeepsItsRowsItsKeysAndItsTypes() {
    Path in =
        make(
            "in.gpkg",
            "wkbCurvePolygonZ",
            ARC,
            "",
            "CURVEPOLYGON Z EMPTY",
            sloped(0, 0, 10, 10, false));
    Path out = folder.resolve("out.gpkg");

    ok("clean", in, "-o", out);

    assertThat(shown(out, "cleaned")).contains("  " + ARC).isEqualTo(shown(in, "lots"));
    assertThat(declaration(out)).contains("Geometry: 3D Curve Polygon");
  }

  @Test
  void aLayerOfCurvesBecomesMultiWhenAFeatureSplits() {
    Path in =
        make(
            "in.gpkg",
            "wkbCurvePolygonZ",
            ARC,
            sloped(4, -5, 6, 15, false),
            sloped(0, 0, 10, 10, false));
    Path out = folder.resolve("out.gpkg");

    ok("clean", in, "--overlap-to", "first", "-o", out);

    assertThat(declaration(out)).contains("Geometry: 3D Multi Surface");
    assertThat(shown(out, "cleaned")).contains("  MULTISURFACE Z (" + ARC + ")");
    Gdal.validate(out);
  }

  @Test
  void aShapefileKeepsItsRecordsAndItsEncoding() throws IOException {
    Path in =
        make("in.shp", "wkbPolygonZM", sloped(0, 0, 10, 10, true), "", sloped(20, 0, 30, 10, true));
    Path out = folder.resolve("out.shp");

    ok("clean", in, "-o", out);

    assertThat(out).hasSameBinaryContentAs(in);
    assertThat(shown(out, "out")).contains("  имя (String) = Москва").isEqualTo(shown(in, "in"));
    Files.delete(folder.resolve("in.cpg"));
    ok("clean", in, "--encoding", "windows-1251", "-o", out, "--overwrite");
    assertThat(folder.resolve("out.cpg")).hasContent("1251");
  }

  @Test
  void anotherFormatComesAsNearToTheTypesAsItCan() {
    String shape = sloped(0, 0, 10, 10, false);
    Path shp = make("in.shp", "wkbPolygon25D", shape);

    ok("clean", make("in.gpkg", "wkbPolygon25D", shape), "-o", folder.resolve("out.shp"));
    ok("clean", shp, "-o", folder.resolve("out.gpkg"));
    ok("clean", shp, "-o", folder.resolve("text.csv"));

    assertThat(shown(folder.resolve("out.shp"), "out"))
        .contains(
            "имя: String (12.0)",
            "medium: Integer (9.0)",
            "small: Integer (6.0)",
            "  имя (String) = Москва");
    assertThat(shown(folder.resolve("out.gpkg"), "cleaned"))
        .contains("имя: String (6.0)", "medium: Integer (0.0)");
    assertThat(shown(folder.resolve("text.csv"), "text"))
        .contains("имя: String (12.0)", "medium: Integer (0.0)", "fixed: Real (0.0)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp"})
  void aChangedFeatureGetsZAndMByInterpolation(String format) {
    Path in =
        make(
            "in." + format, "wkbPolygonZM", sloped(0, 0, 10, 10, true), sloped(7, 0, 20, 10, true));
    Path out = folder.resolve("cleaned." + format);

    ok("clean", in, "--overlap-to", "first", "-o", out);

    Geometry loser = (Geometry) SmallLayer.read(out, "cleaned").get(1).get("geometry");
    assertThat(loser.getArea()).isEqualTo(100);
    assertThat(loser.getCoordinates())
        .allSatisfy(
            vertex -> {
              assertThat(vertex.getZ()).isCloseTo(vertex.x - 500_000, within(1e-9));
              assertThat(vertex.getM()).isCloseTo(vertex.y - 5_500_000, within(1e-9));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp"})
  void everyCleaningKeepsTheIdsOfThoseBefore(String format) {
    Path file =
        SmallLayer.metric("fid", "source_id_of_old")
            .add(box(0, 0, 9, 9), "a", 7)
            .writeTo(folder.resolve("0.gpkg"));
    for (int run = 1; run <= 4; run++) {
      Path out = folder.resolve(run + "." + format);
      ok(
          "clean",
          file,
          "--id",
          run == 1 ? "source_id_of_old" : "fid",
          "--only",
          "cleaned",
          "-o",
          out);
      file = out;
    }

    assertThat(SmallLayer.read(file, Layer.namesIn(file).get(0)).get(0))
        .containsAllEntriesOf(
            Map.of(
                "fid",
                "a",
                "prior_id",
                7L,
                "prior_id_2",
                "a",
                "prior_id_3",
                "a",
                "source_id",
                "a"));
  }

  @Test
  void anUnreadableGeometryIsCopiedOrElseRefused() throws SQLException {
    Path in =
        SmallLayer.metric()
            .add(box(0, 0, 9, 9))
            .add(box(9, 0, 18, 9))
            .writeTo(folder.resolve("in.gpkg"));
    Path out = folder.resolve("out.gpkg");
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + in);
        Statement sql = database.createStatement()) {
      for (String trigger : List.of("1", "2", "3", "4")) {
        sql.execute("DROP TRIGGER rtree_layer_geom_update" + trigger);
      }
      sql.execute("UPDATE layer SET geom = substr(geom, 1, 60) WHERE fid = 2");

      assertThat(run("clean", in, "--skip-unreadable", "-o", out).exit()).isOne();

      sql.execute("ATTACH '" + out + "' AS result");
      try (ResultSet same =
          sql.executeQuery("SELECT count(*) FROM layer JOIN cleaned USING (fid, geom)")) {
        assertThat(same.getInt(1)).isEqualTo(2);
      }
    }
    assertThat(refusal("clean", in, "--skip-unreadable", "-o", folder.resolve("out.shp")))
        .contains("feature 2", "keeps every feature");
  }

  @Test
  void collectionsInMemoryHoldTheTypeThatTheyDeclare() {
    Path in =
        SmallLayer.metric("n")
            .add(box(4, -5, 6, 15), 1)
            .add(box(0, 0, 10, 10), 2)
            .add(null, 3)
            .writeTo(folder.resolve("in.shp"));

    try (Layer layer = Layer.open(in)) {
      List<SimpleFeature> cleaned =
          DataUtilities.list(
              Cleaning.of(layer, CleanOptions.defaults())
                  .toFeatureCollections(WriteOptions.defaults())
                  .get("cleaned"));

      assertThat(cleaned)
          .extracting(feature -> feature.getAttribute("source_id"))
          .containsExactly(0L, 1L, 2L);
      assertThat(cleaned.subList(0, 2))
          .extracting(SimpleFeature::getDefaultGeometry)
          .hasOnlyElementsOfType(MultiPolygon.class);
    }
  }

  @Test
  void theChangesAloneAreAPreview() {
    Path in =
        SmallLayer.metric()
            .add(box(0, 0, 9, 9))
            .add(box(8, 0, 18, 9))
            .writeTo(folder.resolve("in.gpkg"));
    Path out = folder.resolve("out.gpkg");

    ok("clean", in, "--only", "changes", "-o", out);

    assertThat(Layer.namesIn(out)).containsExactly("changes");
    assertThat(SmallLayer.read(out, "changes")).hasSize(1);
  }
}
