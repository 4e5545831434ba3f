package org.lapwing.internal.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.parquet.ParquetFixtures.fixture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Needs;
import org.lapwing.testing.Proj;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class GeoParquetWriterTest {
  private static final Schema ALL_TYPES =
      Samples.schema(
          GeometryType.MULTIPOLYGON,
          Crs.parse("EPSG:27700"),
          "flag:BOOLEAN",
          "bbox:INTEGER",
          "size:REAL",
          "geometry:TEXT",
          "day:DATE",
          "time:TIMESTAMP",
          "blob:BLOB");

  private static final List<List<Object>> ROWS =
      List.of(
          Samples.row(
              "MULTIPOLYGON (((0 0, 5 0, 5 6, 0 0)))",
              true,
              Long.MIN_VALUE,
              0.1,
              "Straße",
              LocalDate.of(1900, 2, 3),
              Instant.parse("1969-01-02T03:04:05.000006Z"),
              new byte[] {0, -1}),
          Samples.row(null, new Object[7]),
          Samples.row("MULTIPOLYGON EMPTY", false, 7L, -2.0, "", null, null, new byte[0]));

  @TempDir Path folder;

  @Test
  void readsBackWhatItWrites() {
    Path file = folder.resolve("main.parquet");
    Schema dated =
        new Schema("main", ALL_TYPES.geometryType(), ALL_TYPES.crs(), ALL_TYPES.fields(), 2021.5);
    assertThat(Samples.write(file, dated, ROWS)).isEmpty();
    assertThat(Samples.open(file).schema()).isEqualTo(dated);
    assertThat(Samples.read(file).stream().map(List::toArray).toArray())
        .isEqualTo(ROWS.stream().map(List::toArray).toArray());
    Samples.write(file, Samples.schema(GeometryType.POINT, Crs.NONE), List.of());
    assertThat(Samples.read(file)).isEmpty();
    assertThat(Samples.open(file).schema().crs().isDefined()).isFalse();
  }

  @Test
  void arrowReadsWhatItWrites() {
    Path file = folder.resolve("main.parquet");
    Samples.write(file, ALL_TYPES, ROWS);
    Needs.require(
        Proj.rows("import importlib.util as u; print(bool(u.find_spec('pyarrow')))")
            .get(0)[0]
            .equals("True"),
        "pyarrow (.ci/run tools installs it)");
    String script =
        """
        import json, sys, pyproj, pyarrow.parquet as pq
        file = pq.ParquetFile(sys.argv[1], page_checksum_verification=True)
        for row in file.read().to_pylist():
            print(*(v.hex()[:10] if type(v) is bytes else v for v in row.values()), sep="|")
        geo = json.loads(file.metadata.metadata[b"geo"])
        column = geo["columns"][geo["primary_column"]]
        print(pyproj.CRS(column["crs"]) == pyproj.CRS(27700), column["geometry_types"], column["bbox"])
        print(column["covering"]["bbox"]["ymax"], file.metadata.row_group(0).column(11).statistics.max)
        """;
    assertThat(Proj.rows(script, file))
        .extracting(line -> line[0])
        .containsExactly(
            "True|-9223372036854775808|0.1|Straße|1900-02-03|1969-01-02 03:04:05.000006+00:00|00ff|0106000000|{'xmin': 0.0, 'ymin': 0.0, 'xmax': 5.0, 'ymax': 6.0}",
            "None|None|None|None|None|None|None|None|None",
            "False|7|-2.0||None|None||0106000000|{'xmin': nan, 'ymin': nan, 'xmax': nan, 'ymax': nan}",
            "True ['MultiPolygon'] [0.0, 0.0, 5.0, 6.0]",
            "['bbox_', 'ymax'] 6.0");
  }

  @Test
  void writesManyPagesAndRowGroupsWithTheirBoxes() throws IOException {
    Path file = folder.resolve("main.parquet");
    Samples.write(
        file,
        Samples.schema(GeometryType.POINT, Crs.NONE, "odd:BOOLEAN"),
        IntStream.range(0, 70_000)
            .mapToObj(
                i ->
                    Arrays.<Object>asList(
                        Jts.FACTORY.createPoint(new Coordinate(i, 1)),
                        i % 3 == 0 ? null : i % 2 == 1))
            .toList());
    ParquetFixtures.spoil(file, 0, "geometry");
    Table table = Samples.open(file);
    assertThat(Samples.ids(table.scan(new Envelope(69_000, 69_001, 0, 1), new int[0])))
        .containsExactly(69_000L, 69_001L);
    try (Rows rows = table.fetch(new long[] {8191, 8192, 8193, 65_536}, new int[] {0})) {
      for (Boolean odd : Arrays.asList(true, false, null, false)) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.value(0)).isEqualTo(odd);
      }
    }
  }

  @Test
  void makesAColumnTextIfAValueDoesNotFit() {
    Path file = folder.resolve("main.parquet");
    List<String> warnings =
        Samples.write(
            file,
            Samples.schema(GeometryType.POINT, Crs.NONE, "floors:INTEGER", "size:REAL"),
            List.of(Samples.row("POINT (1 1)", 3L, 0.5), Samples.row("POINT (2 2)", "many", 1.5)));
    assertThat(warnings).singleElement().asString().contains("floors is written as text");
    assertThat(Samples.read(file))
        .containsExactly(
            Samples.row("POINT (1 1)", "3", 0.5), Samples.row("POINT (2 2)", "many", 1.5));
  }

  @Test
  void keepsZAndLocalTimesAndWarnsOfM() {
    Path file = folder.resolve("main.parquet");
    StoredTime local = new StoredTime(LocalDateTime.of(2020, 1, 2, 3, 4), null, null);
    List<String> warnings =
        Samples.write(
            file,
            Samples.schema(GeometryType.POINT, Crs.NONE, "time:TIMESTAMP"),
            List.of(Samples.row("POINT ZM (1 2 3 4)", local)));
    assertThat(warnings).singleElement().asString().contains("M values are left out");
    try (Rows rows = Samples.open(file).scan(null, new int[] {0})) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.geometry().getCoordinate().getZ()).isEqualTo(3);
      assertThat(rows.geometry().getCoordinate().getM()).isNaN();
      assertThat(rows.storedValue(0)).isEqualTo(local);
    }
  }

  @Test
  void replacesItsOwnEarlierResultOnly() throws IOException {
    Path out = folder.resolve("out.parquet");
    Lapwing.ok("overlaps", fixture("lots-gdal"), "-o", out);
    Lapwing.ok("classes", fixture("lots-gdal"), "--by", "lot", "-o", out, "--overwrite");
    assertThat(Samples.names(folder)).containsExactly("out.parquet");
    Files.copy(fixture("lots-gdal"), folder.resolve("out_overlapping.parquet"));
    assertThat(Lapwing.refusal("overlaps", fixture("lots-gdal"), "-o", out, "--overwrite"))
        .contains("out_overlapping.parquet");
  }
}
