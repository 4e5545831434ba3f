package org.lapwing.internal.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.parquet.ParquetFixtures.fixture;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.parquet.format.SchemaElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.testing.Lapwing;

class DamagedParquetTest {
  private static final int SEEDS = Integer.getInteger("seeds", 120);

  @TempDir Path folder;

  /** Any outcome is right but a hang, or an error that does not name the file. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "values-none",
        "values-snappy",
        "values-zstd",
        "values-gzip",
        "values-lz4",
        "geoarrow-multipolygon",
        "lots-gdal",
        "lots-logical",
        "spherical"
      })
  void changedBytesGiveRowsOrAnErrorThatNamesTheFile(String name) throws IOException {
    byte[] sound = Files.readAllBytes(fixture(name));
    Path file = folder.resolve("fuzzed.parquet");
    int refused = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] bytes = sound.clone();
      for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
        int at = random.nextInt(bytes.length);
        int value =
            random.nextBoolean()
                ? random.nextInt()
                : random.nextBoolean() ? -1 : bytes[at] ^ (1 << random.nextInt(8));
        Arrays.fill(bytes, at, Math.min(bytes.length, at + (seed % 4 == 0 ? 4 : 1)), (byte) value);
      }
      Files.write(file, bytes);
      try {
        Table table = new ParquetTable(file, "fuzzed.parquet", null);
        Samples.ids(table.scan(table.bounds(), new int[0]));
        Samples.read(table);
      } catch (RuntimeException e) {
        if (!(e instanceof LapwingException && e.getMessage().contains("fuzzed.parquet"))) {
          throw new AssertionError("seed " + seed, e);
        }
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void refusesACutFile() throws IOException {
    byte[] sound = Files.readAllBytes(fixture("lots-gdal"));
    for (int length : new int[] {4, 11, 3000, sound.length - 1}) {
      assertThat(refusal(Arrays.copyOf(sound, length)))
          .contains("bad.parquet is damaged: it is cut short");
    }
    assertThat(refusal(new byte[100])).contains("does not start as a Parquet file");
  }

  @Test
  void refusesAbsurdNesting() throws IOException {
    byte[] structs = new byte[1 << 20];
    Arrays.fill(structs, (byte) 0xfc);
    assertThat(
            refusal(ParquetFixtures.withFooter("PAR1".getBytes(StandardCharsets.UTF_8), structs)))
        .contains("bad.parquet is damaged");
    Path file = folder.resolve("bad.parquet");
    ParquetFixtures.edited(
        fixture("spherical"),
        file,
        footer ->
            footer.schema.addAll(
                1, Collections.nCopies(50_000, new SchemaElement("a").setNum_children(1))));
    assertThat(Lapwing.refusal("info", file)).contains("bad.parquet", "nest more than 32 deep");
    ParquetFixtures.withGeo("spherical", file, geo -> "[".repeat(100_000));
    assertThat(Lapwing.refusal("info", file)).contains("bad.parquet", "nested too deeply");
  }

  @Test
  void namesWhatItDoesNotRead() throws IOException {
    assertThat(Lapwing.refusal("info", fixture("brotli")))
        .contains("brotli.parquet is compressed with BROTLI");
    Path file = folder.resolve("bad.parquet");
    assertThat(
            Lapwing.refusal(
                "info",
                ParquetFixtures.withGeo("spherical", file, geo -> geo.replace("WKB", "WKT"))))
        .contains("encoding WKT");
    assertThat(
            Lapwing.refusal(
                "info",
                ParquetFixtures.withGeo("spherical", file, geo -> geo.replace("WKB", "point"))))
        .contains("not laid out");
    assertThat(
            Lapwing.refusal(
                "info",
                ParquetFixtures.withGeo(
                    "spherical", file, geo -> geo.replace("\"geometry\"", "\"shape\""))))
        .contains("lacks its geometry column, shape");
  }

  @Test
  void noticesAChangedPageByItsChecksum() throws IOException {
    Path file = folder.resolve("own.parquet");
    Samples.write(
        file,
        Samples.schema(GeometryType.POINT, Crs.NONE, "use:TEXT"),
        List.of(Samples.row("POINT (1 1)", "farm")));
    Files.writeString(
        file,
        Files.readString(file, StandardCharsets.ISO_8859_1).replace("farm", "form"),
        StandardCharsets.ISO_8859_1);
    assertThat(Lapwing.refusal("classes", file, "--by", "use"))
        .contains("use does not match its checksum");
  }

  private String refusal(byte[] bytes) throws IOException {
    return Lapwing.refusal("info", Files.write(folder.resolve("bad.parquet"), bytes));
  }
}
