package org.lapwing.internal.io.wkb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.geopackage.Fixtures.NAME;
import static org.lapwing.internal.io.geopackage.Fixtures.UTM32;
import static org.lapwing.internal.io.geopackage.Fixtures.allFields;
import static org.lapwing.internal.io.geopackage.Fixtures.dataset;
import static org.lapwing.internal.io.geopackage.Fixtures.ids;
import static org.lapwing.internal.io.geopackage.Fixtures.output;
import static org.lapwing.internal.io.geopackage.Fixtures.rows;
import static org.lapwing.internal.io.geopackage.Fixtures.snapshot;
import static org.lapwing.internal.io.geopackage.Fixtures.sql;
import static org.lapwing.internal.io.geopackage.Fixtures.wkt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/**
 * Seeded damage gives an answer or a clear error. {@code -Dlapwing.fuzz=N} runs N times as long.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GeoPackageFuzzTest {
  private static final int SCALE = Integer.getInteger("lapwing.fuzz", 1);
  private static final List<String> GEOMETRIES =
      List.of(
          "POINT ZM(1 2 3 4)",
          "MULTILINESTRING M((0 0 1, 1 1 2, 2 0 3), (5 5 1, 6 6 1))",
          "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1)))",
          "GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1, 2 0)))");

  @TempDir Path folder;

  @Test
  void damagedBlobs() {
    GeometryEncoder encoder = new GeometryEncoder(0);
    List<byte[]> blobs = GEOMETRIES.stream().map(text -> encoder.encode(wkt(text))).toList();
    Wkb wkb = new Wkb();
    ShapeDecoder shapes = new ShapeDecoder(wkb);
    Random random = new Random(1);
    int rounds = 20_000 * SCALE;
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] blob = damaged(blobs.get(round % blobs.size()), 3, random);
      try {
        if (wkb.open(blob)) {
          shapes.decode();
          wkb.rewind();
          new GeometryDecoder(wkb).decode();
        }
      } catch (Wkb.Malformed e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds * 9 / 10);
  }

  @Test
  void damagedFiles() throws IOException, SQLException {
    Path file = folder.resolve("fuzz.gpkg");
    List<Field> fields = List.of(NAME.get(0), new Field("day", FieldType.DATE));
    try (Output output = output(file, false, "t")) {
      TableWriter writer = output.create(new Schema("t", GeometryType.GEOMETRY, UTM32, fields));
      for (int i = 0; i < 80; i++) {
        writer.write(wkt(GEOMETRIES.get(i % 4)), new Object[] {"n" + i, LocalDate.ofEpochDay(i)});
      }
      output.commit();
    }
    // Small pages leave little free space for the damage to fall into.
    sql(file, "PRAGMA page_size = 512", "VACUUM");
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(2);
    int rounds = 300 * SCALE;
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      Files.write(file, damaged(whole, 6, random));
      try {
        readEverything(file);
      } catch (LapwingException e) {
        assertThat(e.getMessage()).as("round %d", round).contains("fuzz.gpkg");
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds * 9 / 10);
    assertThat(snapshot(folder)).hasSize(1);
  }

  private static void readEverything(Path file) {
    Dataset dataset = dataset(file);
    for (String layer : dataset.featureLayers()) {
      rows(file, layer);
      try (Table table = dataset.open(layer)) {
        assertThat(table.estimatedSize()).isLessThan(10_000);
        long[] ids = ids(table, new Envelope(0, 1, 0, 1)).stream().mapToLong(id -> id).toArray();
        try (Rows rows = table.fetch(ids, allFields(table))) {
          while (rows.next()) {
            rows.shape();
          }
        }
      }
    }
  }

  private static byte[] damaged(byte[] whole, int most, Random random) {
    if (random.nextInt(10) == 0) {
      return Arrays.copyOf(whole, random.nextInt(whole.length));
    }
    byte[] bytes = whole.clone();
    for (int changes = 1 + random.nextInt(most); changes > 0; changes--) {
      int[] values = {random.nextInt(256), random.nextInt(18), 0xff, 0x7f};
      bytes[random.nextInt(bytes.length)] = (byte) values[random.nextInt(values.length)];
    }
    return bytes;
  }
}
