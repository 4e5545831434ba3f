package org.lapwing.internal.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.parquet.ParquetFixtures.fixture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.parquet.file.ParquetOutput;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.testing.Lapwing;
import org.lapwing.text.JsonTree;
import org.lapwing.text.ValueText;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTWriter;

/** Files that other programs wrote. */
class ParquetReadingTest {
  private static final Envelope LOT_15 = new Envelope(500138, 500140, 5500001, 5500002);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "gzip", "zstd", "lz4", "none"})
  void readsEveryTypeInEveryEncoding(String codec) throws IOException {
    JsonTree expected = ParquetFixtures.json("values");
    Table table = Samples.open(fixture("values-" + codec));
    List<Field> fields = table.schema().fields();
    assertThat(fields).extracting(Field::name).isEqualTo(expected.names());
    assertThat(table.schema().crs()).isEqualTo(Crs.WGS84);
    int[] all = IntStream.range(0, fields.size()).toArray();
    List<Rows> cursors = new ArrayList<>(table.splits(4, null, all));
    cursors.add(table.fetch(new long[] {1, 31, 32, 99, 100, 149}, all));
    cursors.add(table.fetch(new long[] {2, 140}, all));
    int count = 0;
    for (Rows rows : cursors) {
      for (; rows.next(); count++) {
        assertThat(rows.shape().x(0)).isEqualTo((double) rows.id());
        for (int n : all) {
          Object value = rows.value(n);
          String name = fields.get(n).name();
          assertThat(value == null ? null : ValueText.of(value))
              .as("%s of %d", name, rows.id())
              .isEqualTo(expected.get(name).items().get((int) rows.id()).value());
          assertThat(
                  value == null
                      || fields.get(n).type().holds(value)
                      || name.matches("ulong|serial"))
              .isTrue();
        }
      }
    }
    assertThat(count).isEqualTo(158);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"point", "linestring", "polygon", "multipoint", "multilinestring", "multipolygon"})
  void readsGeoArrow(String type) {
    Table table = Samples.open(fixture("geoarrow-" + type));
    assertThat(table.schema().geometryType().name()).isEqualToIgnoringCase(type);
    assertThat(table.schema().crs().isDefined()).isFalse();
    WKTWriter wkt = new WKTWriter(3);
    assertThat(Samples.read(table))
        .hasSizeGreaterThan(1)
        .allSatisfy(
            row ->
                assertThat(row.get(0) == null ? null : wkt.write((Geometry) row.get(0)))
                    .isEqualTo(
                        row.get(1) == null ? null : wkt.write(Samples.wkt((String) row.get(1)))));
  }

  @ParameterizedTest
  @CsvSource({"geopandas,15", "geoarrow,15", "gdal,16", "logical,16"})
  void findsTheSameOverlapsUnderTheIdsThatGdalShows(String writer, int id) {
    Path file = fixture("lots-" + writer);
    assertThat(Samples.open(file).schema().crs().name()).isEqualTo("EPSG:25832");
    assertThat(Lapwing.rows("overlaps", file))
        .hasSize(39)
        .allMatch(row -> row.contains(",partial,10.0,"));
    assertThat(Lapwing.rows("select", file, "--at", "500139,5500001")).containsExactly("" + id);
  }

  @ParameterizedTest
  @CsvSource({"geoarrow,geometry", "gdal,geom", "logical,geom"})
  void readsOnlyTheRowGroupsAndColumnsThatItNeeds(String writer, String geometry)
      throws IOException {
    Path file = Files.copy(fixture("lots-" + writer), folder.resolve("lots.parquet"));
    ParquetFixtures.spoil(file, 0, geometry);
    ParquetFixtures.spoil(file, 2, geometry);
    ParquetFixtures.spoil(file, 1, "lot");
    Table table = Samples.open(file);
    assertThat(table.bounds().getWidth()).isBetween(361.0, 362.0);
    assertThat(Samples.ids(table.scan(LOT_15, new int[0]))).containsExactly(15L);
    assertThat(Lapwing.refusal("overlaps", file)).contains("lots.parquet is damaged");
  }

  @Test
  void doesNotTrustTheBoxInTheMetadata() throws IOException {
    Table table =
        Samples.open(
            ParquetFixtures.withGeo(
                "lots-geopandas",
                folder.resolve("a.parquet"),
                geo -> geo.replace("[500000.0", "[500300.0")));
    assertThat(table.bounds()).isEqualTo(new Envelope(500000, 500361, 5500000, 5500010));
    assertThat(Samples.ids(table.scan(LOT_15, new int[0]))).containsExactly(15L);
  }

  @Test
  void findsRowsWhoseBoxesCrossTheAntimeridian() throws IOException {
    Path file = folder.resolve("islands.parquet");
    Map<String, Type> leaves = new LinkedHashMap<>(Map.of("geometry", Type.BYTE_ARRAY));
    GeoColumn.CORNERS.forEach(corner -> leaves.put(corner, Type.DOUBLE));
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(5)));
    leaves.forEach(
        (name, type) ->
            schema.add(
                new SchemaElement(name)
                    .setType(type)
                    .setRepetition_type(FieldRepetitionType.OPTIONAL)));
    ParquetOutput out = new ParquetOutput(Files.newOutputStream(file), schema);
    out.write(new Object[] {new WKBWriter().write(Samples.wkt("POINT (5 1)")), 5.0, 1.0, 5.0, 1.0});
    out.write(
        new Object[] {
          new WKBWriter().write(Samples.wkt("MULTIPOINT ((179 1), (-179 2))")),
          179.0,
          1.0,
          -179.0,
          2.0
        });
    List<List<String>> covering = GeoColumn.CORNERS.stream().map(List::of).toList();
    out.finish(
        Map.of(
            "geo",
            new GeoColumn("geometry", "WKB", List.of(), Crs.WGS84, null, false, covering)
                .metadata(new Envelope())));
    assertThat(Lapwing.rows("select", file, "--extent", "178,0,180,3")).containsExactly("1");
  }

  @Test
  void splitsCoverEachRowOnceInOrder() {
    Table table = Samples.open(fixture("lots-gdal"));
    for (int n : new int[] {1, 3, 4, 41}) {
      assertThat(
              table.splits(n, null, new int[0]).stream()
                  .flatMap(rows -> Samples.ids(rows).stream()))
          .containsExactlyElementsOf(LongStream.range(0, 40).boxed().toList());
    }
  }

  @Test
  void readsAnotherGeometryColumnByName() {
    Path file = fixture("two-geometries");
    assertThat(Samples.open(file).schema().fields()).contains(new Field("centre", FieldType.BLOB));
    Schema centres = Formats.open(file, null, List.of("centre")).open("two-geometries").schema();
    assertThat(centres.geometryType()).isEqualTo(GeometryType.POINT);
    assertThat(centres.crs()).isEqualTo(Crs.WGS84);
    assertThatThrownBy(() -> Formats.open(file, null, List.of("lot")))
        .hasMessageContaining("geometry, centre");
  }

  @Test
  void takesAUsualNameForTheGeometryOfAFileWithoutMetadata() throws IOException {
    Table table =
        Samples.open(
            ParquetFixtures.edited(
                fixture("lots-geopandas"),
                folder.resolve("a.parquet"),
                footer -> footer.key_value_metadata.clear()));
    assertThat(table.schema().crs().isDefined()).isFalse();
    assertThat(table.bounds().getWidth()).isEqualTo(361);
  }

  @Test
  void followsSphericalEdges() throws IOException {
    assertThat(Lapwing.ok("overlaps", fixture("spherical")).err())
        .contains("1 contains", "great circles");
    Path planar =
        ParquetFixtures.withGeo(
            "spherical", folder.resolve("a.parquet"), geo -> geo.replace("spherical", "planar"));
    assertThat(Lapwing.rows("overlaps", planar)).isEmpty();
  }

  @Test
  void refusesAFileThatChangesWhileItIsOpen() throws IOException {
    Path file = Files.copy(fixture("lots-gdal"), folder.resolve("lots.parquet"));
    Table table = Samples.open(file);
    Files.copy(fixture("lots-logical"), file, StandardCopyOption.REPLACE_EXISTING);
    assertThat(table.isOutdated()).isTrue();
    assertThatThrownBy(() -> Samples.read(table)).hasMessageContaining("lots.parquet has changed");
  }
}
