package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.geopackage.Fixtures.CUSTOM;
import static org.lapwing.internal.io.geopackage.Fixtures.allFields;
import static org.lapwing.internal.io.geopackage.Fixtures.dataset;
import static org.lapwing.internal.io.geopackage.Fixtures.dropIndex;
import static org.lapwing.internal.io.geopackage.Fixtures.dropTriggers;
import static org.lapwing.internal.io.geopackage.Fixtures.ids;
import static org.lapwing.internal.io.geopackage.Fixtures.query;
import static org.lapwing.internal.io.geopackage.Fixtures.rows;
import static org.lapwing.internal.io.geopackage.Fixtures.sql;
import static org.lapwing.internal.io.geopackage.Fixtures.squares;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.locationtech.jts.geom.Envelope;

/** Reading layers as other programs leave them. */
class GeoPackageTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTenSquares() {
    file = squares(folder.resolve("in.gpkg"), "t", 10);
  }

  @Test
  void aWindowIsClosedWithAnRtreeAndWithout() throws SQLException {
    Envelope window = new Envelope(3, 6, 1, 5);
    assertThat(ids(file, "t", window)).containsExactly(2L, 3L, 4L);
    dropIndex(file, "t");
    assertThat(ids(file, "t", window)).containsExactly(2L, 3L, 4L);
    try (Table table = dataset(file).open("t")) {
      assertThat(table.bounds()).isEqualTo(new Envelope(0, 19, 0, 1));
      assertThat(table.estimatedSize()).isEqualTo(10);
    }
  }

  @Test
  void anUnreadableFeatureIsInEveryWindowThatItMayMeet() throws SQLException {
    withoutTriggers("UPDATE t SET geom = substr(geom, 1, 60) WHERE fid = 5");
    withoutTriggers("UPDATE t SET geom = x'ff' WHERE fid = 8");
    assertThat(ids(file, "t", new Envelope(0, 2, 0, 0.2))).containsExactly(1L, 2L, 8L);
    List<String> read = new ArrayList<>();
    try (Table table = dataset(file).open("t");
        Rows rows = table.scan(new Envelope(8, 10, 0, 1), allFields(table))) {
      assertThat(table.bounds()).isEqualTo(new Envelope(0, 19, 0, 1));
      while (rows.next()) {
        try {
          read.add(rows.value(0) + " " + rows.shape().vertexCount());
        } catch (UnreadableGeometry e) {
          read.add(rows.value(0) + " " + e.reason());
        }
      }
    }
    assertThat(read)
        .containsExactly(
            "n4 its geometry is damaged (it is cut short)",
            "n5 5",
            "n7 its geometry is damaged (it has no GeoPackage header)");
    Command refused = Lapwing.run("info", file);
    assertThat(refused.err()).contains("feature 5", "--skip-unreadable");
    Command listed = Lapwing.ok("info", file, "--skip-unreadable", "--format", "csv");
    assertThat(listed.out()).contains("t,Polygon,10,8,");
    assertThat(listed.err()).contains("feature 5", "feature 8");
  }

  @ParameterizedTest
  @CsvSource({"'substr(geom, 1, 60)', 0", "x'ff', 2"})
  void aSavedIndexHidesNoUnreadableFeature(String blob, int elsewhere) throws SQLException {
    withoutTriggers("UPDATE t SET geom = " + blob + " WHERE fid = 5");
    Lapwing.ok("index", file, "--skip-unreadable");
    assertThat(Lapwing.run("overlaps", file, "--extent", "8,0,9,1").err())
        .contains("feature 5 cannot be read");
    assertThat(Lapwing.run("overlaps", file, "--extent", "0,0,3,1").exit()).isEqualTo(elsewhere);
  }

  @Test
  void faultyTextStaysDistinct() throws SQLException {
    sql(
        file,
        "UPDATE t SET name = CAST(iif(fid = 1, x'41e9', iif(fid = 2, x'41e8', x'41efbfbd')) AS TEXT)");
    assertThat(rows(file, "t")).map(row -> row.get(2)).startsWith("A\\xE9", "A\\xE8", "A\uFFFD");
  }

  @Test
  void anRtreeThatMissesTheLastFeatureIsNotBelieved() throws SQLException {
    withoutTriggers("INSERT INTO t SELECT 11, geom, name FROM t WHERE fid = 1");
    try (Table table = dataset(file).open("t")) {
      assertThat(ids(table, new Envelope(0, 1, 0, 1))).containsExactly(1L, 11L);
    }
  }

  @Test
  void anRtreeWithoutItsTriggersIsNotBelieved() throws SQLException {
    dropTriggers(file);
    sql(file, "UPDATE t SET geom = (SELECT geom FROM t WHERE fid = 1) WHERE fid = 5");
    assertThat(ids(file, "t", new Envelope(0, 1, 0, 1))).containsExactly(1L, 5L);
  }

  @Test
  void fetchesMoreIdsThanOneQueryTakes() {
    long[] wanted = LongStream.rangeClosed(1, 70_000).filter(id -> id % 100 != 0).toArray();
    squares(file, "many", 70_000);
    LongStream.Builder named = LongStream.builder();
    try (Table table = dataset(file).open("many");
        Rows rows = table.fetch(wanted, new int[] {0});
        Rows none = table.fetch(new long[0], new int[0])) {
      while (rows.next()) {
        named.add(Long.parseLong(String.valueOf(rows.value(0)).substring(1)) + 1);
      }
      assertThat(none.next()).isFalse();
    }
    assertThat(named.build().toArray()).isEqualTo(wanted);
  }

  @Test
  void aFeatureThatVanishesBeforeItsFetchIsAnError() throws SQLException {
    try (Table table = dataset(file).open("t")) {
      withoutTriggers("DELETE FROM t WHERE fid = 3");
      try (Rows rows = table.fetch(new long[] {3, 4}, new int[0])) {
        assertThatThrownBy(rows::next).hasMessageContaining("changed while it was being read");
      }
    }
  }

  /** The ids are those that GDAL 3.6 shows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT t.fid AS id, o.oid, geom FROM t JOIN o ON o.t = t.fid WHERE oid < 13 | 1 2
          SELECT o.oid, t.fid, geom FROM t JOIN o ON o.t = t.fid                      | 11 12 13
          SELECT t.fid, o.oid, geom FROM t JOIN o ON o.t = t.fid                      | 1 2 2
          SELECT fid * 10 AS k, fid, geom FROM t WHERE fid < 3                        | 10 20
          SELECT fid, geom, fid + 100 AS OGC_FID FROM t WHERE fid < 3                 | 101 102
          SELECT name, geom, fid FROM t WHERE fid > 8                                 | 0 1
          """)
  void aViewIsNumberedAsInGdal(String select, String ids) throws SQLException {
    sql(
        file,
        "CREATE TABLE o (oid INTEGER PRIMARY KEY, t INTEGER)",
        "INSERT INTO o VALUES (11, 1), (12, 2), (13, 2)");
    view("v 1\"", select);
    String out =
        Lapwing.ok("select", file, "--layer", "v 1\"", "--extent", "0,0,99,1", "--format", "csv")
            .out();
    assertThat(out.lines().skip(1)).containsExactly(ids.split(" "));
  }

  @Test
  void aViewMayCallTheFunctionsOfGdal() throws SQLException {
    view(
        "v",
        "SELECT a.fid, ST_Centroid(a.geom) AS geom, ST_Area(a.geom), ST_Perimeter(a.geom), ST_MaxX(a.geom),"
            + " ST_SRID(a.geom), ST_GeometryType(a.geom), ST_Area(a.name)"
            + " FROM t a JOIN t b ON ST_Intersects(a.geom, b.geom) WHERE b.fid = 2");
    assertThat(rows(file, "v").get(0))
        .containsExactly(2L, "POINT (2.5 0.5)", 1.0, 4.0, 3.0, 25832L, "POLYGON", null);
  }

  @Test
  void aViewThatCallsAnotherFunctionIsNotCalledDamaged() throws SQLException {
    view("v", "SELECT fid, ST_Buffer(geom, 1) AS geom FROM t");
    assertThatThrownBy(() -> rows(file, "v"))
        .hasMessageContainingAll("ST_Buffer", "Save the layer as a table")
        .hasMessageNotContaining("Restore");
    Command info = Lapwing.ok("info", file, "--format", "csv");
    assertThat(info.out()).contains("t,Polygon,10,10");
    assertThat(info.err()).contains("(layer v)", "ST_Buffer");
  }

  @Test
  void aViewWithRepeatedKeysLosesNoRow() throws SQLException {
    view("v", "SELECT a.fid, a.geom, b.name FROM t a, t b WHERE a.fid < 3 AND b.fid < 3");
    assertThat(ids(file, "v", new Envelope(2, 3, 0, 1))).containsExactly(2L, 3L);
    try (Table table = dataset(file).open("v");
        Rows rows = table.fetch(new long[] {3}, allFields(table))) {
      assertThat(rows.next()).isTrue();
      assertThat(Arrays.asList(rows.value(0), rows.value(1))).containsExactly(2L, "n1");
      assertThat(table.idColumn()).isNull();
      assertThat(table.shownIdField()).isEqualTo("fid");
    }
  }

  @Test
  void valuesThatDoNotFitTheirTypeComeAsText() throws SQLException {
    sql(
        file,
        "CREATE TABLE a (id INTEGER PRIMARY KEY, i MEDIUMINT, r FLOAT, b BOOLEAN, d DATE, t DATETIME, s TEXT(9))",
        "INSERT INTO a VALUES (1, 'n/a', '1,5', 2, '2023-02-30', 'noon', x'c328'),"
            + " (2, 1.5, 3, 0, '2023-02-28 00:00:00', '2023-02-28 12:00+02:00', 7),"
            + " (3, NULL, NULL, NULL, '2023-02-28T09:30:00Z', '2023-02-28', '')");
    assertThat(rows(file, "a"))
        .map(row -> row.subList(2, 8))
        .containsExactly(
            List.of("n/a", "1,5", "2", "2023-02-30", "noon", "c328"),
            List.of(
                "1.5",
                3.0,
                false,
                LocalDate.of(2023, 2, 28),
                Instant.parse("2023-02-28T10:00:00Z"),
                "7"),
            Arrays.asList(
                null,
                null,
                null,
                "2023-02-28T09:30:00Z",
                Instant.parse("2023-02-28T00:00:00Z"),
                ""));
  }

  @Test
  void theCrsComesFromItsRowAndNotFromItsId() throws SQLException {
    String row = " WHERE srs_id = 25832";
    sql(
        file,
        "UPDATE gpkg_spatial_ref_sys SET organization = 'epsg', organization_coordsys_id = 4326, definition = 'undefined'"
            + row);
    assertThat(crs().epsg()).hasValue(4326);
    assertThat(crs().wkt()).contains("6378137");

    sql(file, "UPDATE gpkg_spatial_ref_sys SET organization = 'NONE'" + row);
    assertThat(crs().isDefined()).isFalse();

    sql(
        file,
        "ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063 TEXT",
        "UPDATE gpkg_spatial_ref_sys SET definition_12_063 = '" + CUSTOM.wkt() + "'" + row);
    assertThat(crs().wkt()).contains("Site grid");
    assertThat(crs().epsg()).isEmpty();

    sql(file, "DELETE FROM gpkg_spatial_ref_sys" + row);
    try (Table table = dataset(file).open("t")) {
      assertThat(table.schema().crs().isDefined()).isFalse();
      assertThat(table.warnings()).singleElement().asString().contains("25832", "withCrs");
    }
  }

  @Test
  void otherFilesAreNamedForWhatTheyAre() throws IOException, SQLException {
    Path text = Files.writeString(folder.resolve("text.gpkg"), "a,b\n".repeat(50));
    Path empty = Files.createFile(folder.resolve("empty.gpkg"));
    byte[] whole = Files.readAllBytes(file);
    Path cut = Files.write(folder.resolve("cut.gpkg"), Arrays.copyOf(whole, whole.length - 5000));
    Path nicked =
        Files.write(folder.resolve("nicked.gpkg"), Arrays.copyOf(whole, whole.length - 9));
    dropTriggers(file);
    sql(file, "DROP TABLE t");

    assertThatThrownBy(() -> dataset(text))
        .hasMessageContainingAll("text.gpkg", "not a GeoPackage");
    assertThatThrownBy(() -> dataset(empty)).hasMessageContaining("empty.gpkg is not a GeoPackage");
    assertThatThrownBy(() -> rows(cut, "t")).hasMessageContainingAll("cut.gpkg", "cut short");
    assertThatThrownBy(() -> rows(nicked, "t")).hasMessageContainingAll("nicked.gpkg", "cut short");
    assertThatThrownBy(() -> dataset(folder.resolve("no.gpkg")))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> rows(file, "t")).hasMessageContaining("its table is missing");
  }

  private Crs crs() {
    try (Table table = dataset(file).open("t")) {
      return table.schema().crs();
    }
  }

  private void view(String name, String select) throws SQLException {
    sql(
        file,
        "CREATE VIEW " + Database.quote(name) + " AS " + select,
        "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('" + name + "', 'features')",
        "INSERT INTO gpkg_geometry_columns VALUES ('" + name + "', 'GEOM', 'POLYGON', 0, 0, 0)");
  }

  /** Changes rows behind the R-tree's back. */
  private void withoutTriggers(String change) throws SQLException {
    List<String> triggers = query(file, "SELECT sql FROM sqlite_master WHERE type = 'trigger'");
    dropTriggers(file);
    sql(file, change);
    sql(file, triggers.toArray(new String[0]));
  }
}
