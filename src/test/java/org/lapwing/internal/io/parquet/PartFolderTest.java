package org.lapwing.internal.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.testing.Lapwing;

class PartFolderTest {
  private static final Crs UTM = Crs.parse("EPSG:25832");

  @TempDir Path folder;

  /** Writes a square, as a part that is no result of Lapwing's. */
  private void part(String name, Crs crs, String field, Object value) throws IOException {
    Path file = folder.resolve(name);
    Path result = Files.createDirectories(file.getParent()).resolve("result.parquet");
    Samples.write(
        result,
        Samples.schema(GeometryType.POLYGON, crs, field),
        List.of(Samples.row("POLYGON ((0 0, 5 0, 5 5, 0 0))", value)));
    ParquetFixtures.edited(
        result,
        file,
        footer ->
            footer.key_value_metadata.removeIf(
                pair -> pair.key.equals(GeoParquetStream.LAYER_KEY)));
    Files.delete(result);
  }

  @Test
  void readsThePartsOfSubFoldersAsOneLayer() throws IOException {
    part("year=2024/town=A%2Fb/part-1.parquet", UTM, "size:REAL", 2.5);
    part("year=2023/town=__HIVE_DEFAULT_PARTITION__/000000_0", UTM, "size:INTEGER", 1L);
    part("_temporary/part-0.parquet", Crs.WGS84, "size:TEXT", "left over");
    Files.writeString(folder.resolve("_SUCCESS"), "");
    Files.writeString(folder.resolve(".part-1.parquet"), "hidden");
    Table table = Samples.open(folder);
    assertThat(table.schema().fields())
        .extracting(Field::name)
        .containsExactly("size", "year", "town");
    assertThat(Samples.read(table))
        .extracting(row -> row.subList(1, 4))
        .containsExactly(Arrays.asList(1.0, 2023L, null), List.of(2.5, 2024L, "A/b"));
    assertThat(table.warnings()).isEmpty();
    assertThat(Lapwing.pairs("overlaps", folder)).containsExactly("0,1");

    assertThat(table.isOutdated()).isFalse();
    part("year=2025/part-1.parquet", UTM, "size:REAL", 3.5);
    assertThat(table.isOutdated()).isTrue();
  }

  @Test
  void keepsTheIdsThatGdalGaveToItsParts() throws IOException {
    Files.copy(ParquetFixtures.fixture("lots-gdal"), folder.resolve("a.parquet"));
    Files.copy(ParquetFixtures.fixture("lots-logical"), folder.resolve("b.parquet"));
    assertThat(Samples.open(folder).shownIdField()).isEqualTo("fid");
    Files.copy(ParquetFixtures.fixture("lots-geopandas"), folder.resolve("c.parquet"));
    assertThat(Lapwing.rows("select", folder, "--at", "500139,5500001"))
        .containsExactly("15", "55", "95");
  }

  @Test
  void warnsOfMissingColumnsAndOfOtherFiles() throws IOException {
    part("a.parquet", UTM, "size:REAL", 2.5);
    part("b.parquet", UTM, "use:TEXT", "farm");
    Files.writeString(folder.resolve("notes.txt"), "notes");
    assertThat(Samples.read(folder))
        .extracting(row -> row.subList(1, 3))
        .containsExactly(Arrays.asList(2.5, null), Arrays.asList(null, "farm"));
    assertThat(Lapwing.ok("overlaps", folder).err())
        .contains("a.parquet lacks columns that other parts have: use", "notes.txt");
  }

  @Test
  void refusesPartsThatDisagree() throws IOException {
    part("a.parquet", UTM, "size:REAL", 2.5);
    part("b.parquet", Crs.WGS84, "size:REAL", 2.5);
    assertThat(Lapwing.refusal("info", folder))
        .contains("a.parquet", "b.parquet", "EPSG:25832 and EPSG:4326");
    part("b.parquet", UTM, "size:TEXT", "large");
    assertThat(Lapwing.refusal("info", folder))
        .contains("size is real in one and text in the other");
    Files.writeString(folder.resolve("b.parquet"), "");
    assertThat(Lapwing.refusal("info", folder)).contains("b.parquet is damaged");
    Samples.write(
        folder.resolve("b.parquet"),
        Samples.schema(GeometryType.POINT, UTM),
        List.of(Samples.row("POINT (1 1)")));
    assertThat(Lapwing.refusal("info", folder)).contains("one is a result");
  }

  @Test
  void refusesATableThatKeepsDeletedRows() throws IOException {
    part("a.parquet", UTM, "size:REAL", 2.5);
    Files.createDirectory(folder.resolve("_delta_log"));
    assertThat(Lapwing.refusal("info", folder)).contains("deleted rows");
  }
}
