package org.lapwing.internal.io.flatgeobuf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.csv.WktWriter;
import org.lapwing.internal.io.spi.CopiedRow;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Lapwing;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** FlatGeobuf against GDAL, in both directions, and what only this format can get wrong. */
class FlatGeobufTest {
  /** Each is read from a GeoPackage too, which is the reference. */
  private static final List<String> SHAPES =
      List.of(
          "POINT ZM (1 2 3 4)",
          "MULTIPOINT ZM (1 2 3 4,5 6 7 8)",
          "LINESTRING ZM (0 0 1 2,1 1 3 4)",
          "MULTILINESTRING ZM ((0 0 1 2,1 1 3 4))",
          "MULTILINESTRING ZM ((0 0 1 2,1 1 3 4),(2 2 0 0,3 3 0 0,4 2 1 1))",
          "POLYGON ZM ((0 0 1 2,9 0 1 2,9 9 1 2,0 0 1 2),(5 1 0 0,8 4 0 0,8 1 0 0,5 1 0 0))",
          "MULTIPOLYGON ZM (((0 0 1 2,9 0 1 2,9 9 1 2,0 0 1 2)),((-1 0 1 2,-9 0 1 2,-9 9 1 2,-1 0 1 2)))",
          "GEOMETRYCOLLECTION ZM (POINT ZM (1 2 3 4),LINESTRING ZM (0 0 1 2,1 1 3 4))",
          "CIRCULARSTRING ZM (0 0 1 1,1 1 2 2,2 0 3 3)",
          "CURVEPOLYGON ZM (COMPOUNDCURVE ZM (CIRCULARSTRING ZM (20 0 0 0,21 1 0 0,22 0 0 0),(22 0 0 0,20 0 0 0)))",
          "MULTICURVE ZM ((0 0 0 0,1 1 0 0),CIRCULARSTRING ZM (30 0 1 1,31 1 2 2,32 0 3 3))",
          "MULTISURFACE ZM (CURVEPOLYGON ZM (CIRCULARSTRING ZM (40 0 0 0,42 0 0 0,40 0 0 0)))");

  private static final String PRINT_SHAPES =
      """
      import sys
      from osgeo import ogr
      source = ogr.Open(sys.argv[1])
      for feature in source.GetLayer(0):
          print(feature.GetGeometryRef().ExportToIsoWkt().replace("((1 2 3 4),(5 6 7 8))", "(1 2 3 4,5 6 7 8)"))
      """;

  @TempDir Path folder;

  private Path fromGdal(String name, List<String> shapes, String... options) throws IOException {
    Path text = folder.resolve("shapes.csv");
    Files.write(
        text,
        Stream.concat(Stream.of("WKT,n"), shapes.stream().map(wkt -> '"' + wkt + "\",x")).toList());
    Path file = folder.resolve(name);
    Gdal.run(
        Stream.concat(
                Stream.of(
                    "ogr2ogr",
                    "--config",
                    "CPL_LOG",
                    folder.resolve("log"),
                    file,
                    text,
                    "-a_srs",
                    "EPSG:25832",
                    "-dim",
                    "XYZM"),
                Stream.of(options))
            .toArray());
    return file;
  }

  private static List<String> shapes(Path file) {
    return Samples.read(file).stream().map(row -> WktWriter.of((Geometry) row.get(0))).toList();
  }

  @Test
  void everyTypeFromGdalIsReadAsFromAGeoPackage() throws IOException {
    List<String> all = new ArrayList<>(SHAPES);
    all.add("TIN ZM (((0 0 0 0,1 0 0 0,1 1 0 0,0 0 0 0)),((0 0 0 0,1 1 0 0,0 1 0 0,0 0 0 0)))");
    all.add("POLYHEDRALSURFACE ZM (((0 0 0 0,1 0 0 0,1 1 0 0,0 0 0 0)))");
    List<String> expected = shapes(fromGdal("all.gpkg", all));

    assertThat(shapes(fromGdal("plain.fgb", all, "-lco", "SPATIAL_INDEX=NO"))).isEqualTo(expected);
    assertThat(shapes(fromGdal("indexed.fgb", all))).containsExactlyInAnyOrderElementsOf(expected);
    try (Table text = Formats.open(folder.resolve("shapes.csv"), null).open("shapes")) {
      assertThat(Samples.read(text).stream().map(row -> WktWriter.of((Geometry) row.get(0))))
          .containsExactlyElementsOf(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fgb", "csv"})
  void aCopyKeepsZMAndArcsForGdal(String extension) throws IOException {
    Path copy = folder.resolve("copy." + extension);
    try (Table table = Samples.open(fromGdal("all.fgb", SHAPES, "-lco", "SPATIAL_INDEX=NO"));
        Rows rows = table.scan(null, new int[] {0, 1});
        Output output =
            Formats.create(new Destination(copy, List.of("all"), false, warning -> {}))) {
      TableWriter writer = output.create(table.schema());
      while (rows.next()) {
        writer.copy(new CopiedRow(rows, List.of(0, 1), GeometryType.GEOMETRY, null));
      }
      output.commit();
    }

    assertThat(Gdal.python(PRINT_SHAPES, copy).lines()).containsExactlyElementsOf(SHAPES);
  }

  @Test
  void valuesReadBackAndGdalReadsThem() {
    Path file = folder.resolve("main.fgb");
    Schema plain =
        Samples.schema(
            GeometryType.POINT,
            Crs.parse("EPSG:7844"),
            "b:BOOLEAN",
            "i:INTEGER",
            "r:REAL",
            "t:TEXT",
            "d:DATE",
            "s:TIMESTAMP",
            "x:BLOB",
            "mixed:INTEGER");
    Instant time = Instant.parse("2020-01-02T03:04:05.678Z");
    LocalDate day = LocalDate.of(2020, 1, 2);
    List<String> warnings =
        Samples.write(
            file,
            new Schema("main", plain.geometryType(), plain.crs(), plain.fields(), 2021.3),
            List.of(
                Samples.row(
                    "POINT (1 2)",
                    true,
                    Long.MIN_VALUE,
                    4.78e-8,
                    "森",
                    day,
                    time,
                    new byte[] {1, -1},
                    5L),
                Samples.row(null, null, null, null, "", null, null, null, "n/a")));

    assertThat(warnings).singleElement().asString().contains("mixed is written as text");
    assertThat(Samples.read(file))
        .usingRecursiveComparison()
        .withEqualsForType(Object::equals, Point.class)
        .isEqualTo(
            List.of(
                Samples.row(
                    "POINT (1 2)",
                    true,
                    Long.MIN_VALUE,
                    4.78e-8,
                    "森",
                    day,
                    time,
                    new byte[] {1, -1},
                    "5"),
                Samples.row(null, null, null, null, "", null, null, null, "n/a")));
    try (Table table = Samples.open(file)) {
      assertThat(table.schema().crs().name()).isEqualTo("EPSG:7844");
      assertThat(table.schema().epoch()).isEqualTo(2021.3);
    }
    assertThat(Gdal.run("ogrinfo", "-al", file))
        .contains(
            "= -9223372036854775808",
            "= 4.78e-08",
            "= 森",
            "= 2020/01/02 03:04:05.678+00",
            "= 01FF",
            "= n/a",
            "7844",
            "epoch: 2021.3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fgb", "csv", "gpkg"})
  void cleaningKeepsTheArcsOfAnUnchangedFeature(String extension) throws IOException {
    Path input = folder.resolve("round.csv");
    Files.writeString(
        input,
        "n;WKT\n1;CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0))\n2;MULTIPOLYGON(((5 5,6 5,6 6,5 5)))\n");
    Path cleaned = folder.resolve("cleaned." + extension);
    Lapwing.ok("clean", input, "-o", cleaned, "--only", "cleaned");

    assertThat(Gdal.python(PRINT_SHAPES, cleaned))
        .contains("CURVEPOLYGON (CIRCULARSTRING (0 0,2 0,0 0))", "5 5,6 5,6 6,5 5");
  }

  /** Points along rows of a hundred. */
  private Path grid(int count) {
    Path file = folder.resolve("main.fgb");
    Samples.write(
        file,
        Samples.schema(GeometryType.POINT, Crs.NONE),
        IntStream.range(0, count)
            .mapToObj(
                n ->
                    List.<Object>of(
                        Jts.FACTORY.createPoint(new Coordinate(n % 100, Math.floorDiv(n, 100)))))
            .toList());
    return file;
  }

  @Test
  void gdalSearchesOurIndexAndShowsOurIds() {
    Path file = grid(1000);
    String found = Gdal.run("ogrinfo", "-al", "-q", "-spat", 14.5, 6.5, 16.5, 8.5, file);

    assertThat(
            found
                .lines()
                .filter(line -> line.startsWith("OGRFeature"))
                .map(line -> line.split(":")[1]))
        .containsExactly("715", "716", "815", "816");
    assertThat(Lapwing.rows("select", file, "--extent", "14.5,6.5,16.5,8.5"))
        .containsExactly("715", "716", "815", "816");
  }

  @Test
  void aSearchVisitsOnlyTheNodesOnItsWayAndRefusesDamagedOnes() throws IOException {
    Path file = grid(4096);
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int leaves = 12 + buffer.getInt(8) + 40 * (1 + 16 + 256);
    // All leaves but the first 128 are moved out of their parents' boxes.
    for (int leaf = 128; leaf < 4096; leaf++) {
      buffer.putDouble(leaves + 40 * leaf, -1e6);
    }
    Files.write(file, bytes);

    try (Table table = Samples.open(file)) {
      assertThat(Samples.ids(table.scan(new Envelope(2, 3, 0, 0), new int[0])))
          .containsExactly(2L, 3L);
      assertThatThrownBy(() -> table.scan(new Envelope(2, 3, 9, 9), new int[0]))
          .hasMessageContaining("boxes in its index");
    }
  }

  @ParameterizedTest
  @CsvSource({"30, 2, uses a part many times", "5000, 1, more than 32 deep"})
  void absurdNestingIsRefused(int depth, int width, String cause) throws IOException {
    FlatBuilder out = new FlatBuilder();
    int[] from = out.table(FlatBuilder.ROOT, 4);
    for (int level = 0; level < depth; level++) {
      int[] places = out.table(from[0], 0, 0, 0, 0, 0, 0, 1, 4);
      out.buffer().put(places[FgbGeometry.TYPE], (byte) Wkb.COLLECTION);
      for (int n = 1; n < from.length; n++) {
        out.buffer().putInt(from[n], from[0] + out.buffer().getInt(from[0]) - from[n]);
      }
      int count = level + 1 < depth ? width : 0;
      int parts = out.vector(places[FgbGeometry.PARTS], count, 4);
      from = IntStream.range(0, count).map(n -> parts + 4 * n).toArray();
    }
    Path file = folder.resolve("nested.fgb");
    try (OutputStream stream = Files.newOutputStream(file)) {
      new FgbHeader("", "", 0, false, false, List.of(), 0, 0, Crs.NONE, null)
          .write(stream, new Envelope());
      out.flush(stream);
    }

    assertThat(Lapwing.refusal("overlaps", file)).contains("nested.fgb", cause);
  }
}
