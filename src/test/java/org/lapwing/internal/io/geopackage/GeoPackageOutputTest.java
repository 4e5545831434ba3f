package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.geopackage.Fixtures.CUSTOM;
import static org.lapwing.internal.io.geopackage.Fixtures.NAME;
import static org.lapwing.internal.io.geopackage.Fixtures.UTM32;
import static org.lapwing.internal.io.geopackage.Fixtures.dataset;
import static org.lapwing.internal.io.geopackage.Fixtures.ids;
import static org.lapwing.internal.io.geopackage.Fixtures.output;
import static org.lapwing.internal.io.geopackage.Fixtures.query;
import static org.lapwing.internal.io.geopackage.Fixtures.rows;
import static org.lapwing.internal.io.geopackage.Fixtures.snapshot;
import static org.lapwing.internal.io.geopackage.Fixtures.sql;
import static org.lapwing.internal.io.geopackage.Fixtures.squares;
import static org.lapwing.internal.io.geopackage.Fixtures.wkt;
import static org.lapwing.internal.io.geopackage.Fixtures.writeSquares;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.model.LapwingException;
import org.lapwing.testing.Gdal;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class GeoPackageOutputTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("out ?#%20.gpkg");
  }

  @Test
  void everyTypeOfValueComesBackAndGdalAgrees() {
    List<Field> fields =
        Arrays.stream(FieldType.values()).map(type -> new Field(type.name(), type)).toList();
    Instant time = Instant.parse("2024-02-29T23:59:58.120Z");
    LocalDate date = LocalDate.of(1999, 12, 31);
    byte[] bytes = {0, -1};
    try (Output output = output(file(), false, "a\"b'c")) {
      TableWriter writer = output.create(new Schema("a\"b'c", GeometryType.POINT, UTM32, fields));
      writer.write(
          wkt("POINT (1 2)"),
          new Object[] {true, Long.MIN_VALUE, 0.1, "Łąka 東🌲", date, time, bytes});
      writer.write(null, new Object[fields.size()]);
      output.commit();
    }

    assertThat(rows(file(), "a\"b'c"))
        .containsExactly(
            List.of(
                1L,
                "POINT (1 2)",
                true,
                Long.MIN_VALUE,
                0.1,
                "Łąka 東🌲",
                date,
                time,
                ByteBuffer.wrap(bytes)),
            Arrays.asList(2L, null, null, null, null, null, null, null, null));
    Gdal.validate(file());
    assertThat(Gdal.run("ogrinfo", "-al", file()))
        .contains(
            "ID[\"EPSG\",25832]]",
            "BOOLEAN (Integer(Boolean)) = 1",
            "INTEGER (Integer64) = -9223372036854775808",
            "REAL (Real) = 0.1",
            "TEXT (String) = Łąka 東🌲",
            "DATE (Date) = 1999/12/31",
            "TIMESTAMP (DateTime) = 2024/02/29 23:59:58.120+00",
            "BLOB (Binary) = 00FF",
            "POINT (1 2)");
  }

  @Test
  void everyTypeOfGeometryComesBackWithItsZAndM() {
    List<String> texts =
        List.of(
            "POINT Z(1 2 3)",
            "POINT EMPTY",
            "LINESTRING M(0 0 5, 1 1 6)",
            "POLYGON ZM((0 0 1 2, 4 0 1 2, 0 4 1 2, 0 0 1 2))",
            "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))",
            "POLYGON EMPTY",
            "MULTIPOINT ((1 1), (2 2))",
            "MULTILINESTRING ((0 0, 1 1))",
            "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 5, 6 5, 5 6, 5 5)))",
            "GEOMETRYCOLLECTION (POINT (1 1), GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1)))");
    try (Output output = output(file(), false, "any")) {
      TableWriter writer =
          output.create(new Schema("any", GeometryType.GEOMETRY, CUSTOM, List.of()));
      texts.forEach(text -> writer.write(wkt(text), new Object[0]));
      output.commit();
    }

    assertThat(rows(file(), "any")).map(row -> row.get(1)).containsExactlyElementsOf(texts);
    assertThat(Gdal.run("ogrinfo", "-al", file()))
        .contains(
            "Site grid",
            "10.25",
            "LINESTRING M (0 0 5,1 1 6)",
            "POLYGON ZM ((0 0 1 2,",
            "POINT EMPTY");
  }

  @Test
  void singlesAreWrappedAndStrangersWidenTheLayer() throws SQLException {
    for (String prefix : List.of("new_", "added_")) {
      try (Output output = output(file(), false, prefix + "multi")) {
        Geometry triangle = wkt("POLYGON Z((0 0 1, 1 0 1, 0 1 1, 0 0 1))");
        output
            .create(new Schema(prefix + "multi", GeometryType.MULTIPOLYGON, Crs.NONE, List.of()))
            .write(triangle, new Object[0]);
        output
            .create(new Schema(prefix + "mixed", GeometryType.POINT, CUSTOM, List.of()))
            .write(triangle, new Object[0]);
        output.create(new Schema(prefix + "empty", GeometryType.POLYGON, UTM32, NAME));
        output
            .create(new Schema(prefix + "plain", GeometryType.NONE, Crs.NONE, NAME))
            .write(null, new Object[] {"x"});
        output.commit();
      }
      assertThat(rows(file(), prefix + "multi").get(0).get(1))
          .asString()
          .startsWith("MULTIPOLYGON Z");
      assertThat(rows(file(), prefix + "plain")).containsExactly(Arrays.asList(1L, null, "x"));
    }
    assertThat(query(file(), "SELECT geometry_type_name || z FROM gpkg_geometry_columns"))
        .containsExactly(
            "MULTIPOLYGON1", "GEOMETRY1", "POLYGON0", "MULTIPOLYGON1", "GEOMETRY1", "POLYGON0");
    Gdal.validate(file());
  }

  @Test
  void copiedFieldsKeepTheirValuesWhateverTheirNames() {
    List<Field> fields =
        Stream.of("fid", "GEOM", "name", "Name", "name_2", "")
            .map(name -> new Field(name, FieldType.INTEGER))
            .toList();
    List<String> warnings = new ArrayList<>();
    try (Output output =
        GeoPackageOutput.open(new Destination(file(), List.of("t"), false, warnings::add))) {
      TableWriter writer = output.create(new Schema("t", GeometryType.POINT, UTM32, fields));
      writer.write(wkt("POINT (0 0)"), new Object[] {7L, 2L, 3L, 4L, 5L, 6L});
      writer.write(wkt("POINT (1 1)"), new Object[] {7L, 2L, 3L, 4L, 5L, 6L});
      output.commit();
    }

    try (Table table = dataset(file()).open("t")) {
      assertThat(table.schema().fields())
          .map(Field::name)
          .containsExactly("fid", "GEOM", "name", "Name_3", "name_2", "field");
    }
    assertThat(rows(file(), "t").get(1)).containsExactly(2L, "POINT (1 1)", 7L, 2L, 3L, 4L, 5L, 6L);
    assertThat(warnings).hasSize(2).contains("In layer t, field Name is written as Name_3.");
    Gdal.validate(file());
  }

  @Test
  void addsLayersToTheInputWhileItIsBeingRead() throws IOException {
    squares(file(), "parcels", 300);
    try (Table input = dataset(file()).open("parcels");
        Output output = output(file(), false, "copy")) {
      TableWriter writer = output.create(new Schema("copy", GeometryType.POLYGON, UTM32, NAME));
      try (Rows rows = input.fetch(LongStream.rangeClosed(1, 300).toArray(), new int[] {0})) {
        while (rows.next()) {
          writer.write(rows.geometry(), new Object[] {rows.value(0)});
        }
      }
      assertThat(dataset(file()).featureLayers()).containsExactly("parcels");
      output.commit();
      assertThat(ids(input, null)).hasSize(300);
    }

    assertThat(rows(file(), "copy")).isEqualTo(rows(file(), "parcels"));
    assertThat(ids(file(), "copy", new Envelope(10, 12, 0, 0))).containsExactly(6L, 7L);
    assertThat(snapshot(folder)).hasSize(1);
    Gdal.validate(file());
  }

  @Test
  void replacingALayerNeedsOverwriteAndRemovesItsStaleSiblings() {
    Path source = squares(folder.resolve("source.gpkg"), "Overlaps", 5);
    Gdal.run("ogr2ogr", "-f", "GPKG", file(), source);
    squares(squares(file(), "problems", 1), "parcels", 2);

    assertThatThrownBy(() -> output(file(), false, "overlaps"))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll("has a layer overlaps", "withOverwrite");
    try (Output output = output(file(), true, "overlaps", "problems")) {
      writeSquares(output, "overlaps", 3);
      output.commit();
    }

    assertThat(dataset(file()).featureLayers()).containsExactly("parcels", "overlaps");
    assertThat(Gdal.run("ogrinfo", "-so", file(), "overlaps")).contains("Feature Count: 3");
    Gdal.validate(file());
  }

  @Test
  void replacingAnotherKindOfFileNeedsOverwrite() throws IOException {
    Files.writeString(file(), "notes ".repeat(100));
    assertThatThrownBy(() -> output(file(), false, "t")).hasMessageContaining("withOverwrite");
    try (Output output = output(file(), true, "t")) {
      writeSquares(output, "t", 2);
      assertThat(file()).content().startsWith("notes");
      output.commit();
    }
    assertThat(ids(file(), "t", null)).hasSize(2);
  }

  @Test
  void theLogOfADeletedFileIsNotReplayedIntoTheNewOne() throws IOException, SQLException {
    Path old = squares(folder.resolve("old.gpkg"), "old", 9);
    try (Database editor = Database.open(old, "mode=rw")) {
      editor.execute("PRAGMA journal_mode = WAL");
      editor.execute("VACUUM");
      Files.copy(Connections.sibling(old, "-wal"), Connections.sibling(file(), "-wal"));
    }
    assertThat(dataset(squares(file(), "new", 1)).featureLayers()).containsExactly("new");
  }

  @Test
  void anSrsIdThatMeansAnotherSystemIsLeftAlone() throws SQLException {
    try (Output output = output(file(), false, "site")) {
      output.create(new Schema("site", GeometryType.POINT, CUSTOM, List.of()));
      output.commit();
    }
    sql(
        file(),
        "UPDATE gpkg_spatial_ref_sys SET srs_id = 25832 WHERE srs_id = 100000",
        "UPDATE gpkg_contents SET srs_id = 25832",
        "UPDATE gpkg_geometry_columns SET srs_id = 25832");
    squares(squares(file(), "first", 2), "second", 2);

    assertThat(query(file(), "SELECT srs_id FROM gpkg_geometry_columns ORDER BY rowid"))
        .containsExactly("25832", "100000", "100000");
    try (Table site = dataset(file()).open("site");
        Table first = dataset(file()).open("first")) {
      assertThat(site.schema().crs().epsg()).isEmpty();
      assertThat(first.schema().crs().epsg()).hasValue(25832);
    }
    Gdal.validate(file());
    assertThat(Gdal.run("ogrinfo", "-so", file(), "second")).contains("ID[\"EPSG\",25832]]");
  }

  @Test
  void closingWithoutACommitChangesNothing() throws IOException {
    squares(file(), "old", 2);
    var before = snapshot(folder);
    for (Path target : List.of(file(), folder.resolve("new.gpkg"))) {
      try (Output output = output(target, false, "t")) {
        writeSquares(output, "t", 100);
      }
    }
    assertThat(snapshot(folder)).isEqualTo(before);
  }

  @Test
  void reservedNamesAreRefused() {
    assertThatThrownBy(() -> output(file(), true, "gpkg_contents"))
        .isInstanceOf(LapwingException.class)
        .hasMessageContaining("withPrefix");
  }

  @Test
  void gdalEditsTheLayerAndTheTreeStaysRight() throws SQLException {
    squares(squares(file(), "first", 1), "t", 3000);
    Gdal.python(
        """
        import sys
        from osgeo import ogr
        ogr.UseExceptions()
        data = ogr.Open(sys.argv[1], 1)
        layer = data.GetLayer('t')
        far = ogr.CreateGeometryFromWkt('POLYGON ((0 50, 1 50, 0 51, 0 50))')
        layer.StartTransaction()
        for fid in range(100, 400):
            layer.DeleteFeature(fid)
        for fid, geometry in (7, far), (8, None):
            feature = layer.GetFeature(fid)
            feature.SetGeometry(geometry)
            layer.SetFeature(feature)
        for _ in range(60):
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(far)
            layer.CreateFeature(feature)
        layer.CommitTransaction()
        data.ExecuteSQL('UPDATE t SET fid = 150 WHERE fid = 7')
        data = None
        """,
        file());

    assertThat(query(file(), "SELECT rtreecheck('rtree_t_geom')")).containsExactly("ok");
    assertThat(query(file(), "SELECT count(*) FROM rtree_t_geom")).containsExactly("2759");
    assertThat(ids(file(), "t", new Envelope(0, 1, 50, 51))).hasSize(61).startsWith(150L, 3001L);
    assertThat(ids(file(), "t", new Envelope(10, 17, 0, 1))).containsExactly(6L, 9L);
  }
}
