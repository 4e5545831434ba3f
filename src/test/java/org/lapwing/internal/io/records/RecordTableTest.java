package org.lapwing.internal.io.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What holds for every format that is read by records. */
class RecordTableTest {
  private static final int[] BOTH_FIELDS = {0, 1};

  @TempDir Path folder;

  /** Boxes on a tiny grid, at coordinates that floats cannot hold, with a few null geometries. */
  private static List<List<Object>> boxes(int count, Random random) {
    List<List<Object>> rows = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      Geometry shape = random.nextInt(9) == 0 ? null : Jts.FACTORY.toGeometry(box(random));
      rows.add(Arrays.asList(shape, (long) n, "é\"\n" + n));
    }
    return rows;
  }

  private static Envelope box(Random random) {
    int x = random.nextInt(12);
    int y = random.nextInt(12);
    return new Envelope(
        x / 10.0, (x + random.nextInt(3)) / 10.0, y / 10.0, (y + random.nextInt(3)) / 10.0);
  }

  private Path write(String extension, List<List<Object>> rows) {
    Path file = folder.resolve("main." + extension);
    Samples.write(
        file, Samples.schema(GeometryType.GEOMETRY, Crs.WGS84, "n:INTEGER", "text:TEXT"), rows);
    return file;
  }

  private static List<Object> numbers(Rows rows) {
    try (rows) {
      List<Object> numbers = new ArrayList<>();
      while (rows.next()) {
        assertThat(rows.value(1)).isEqualTo("é\"\n" + rows.value(0));
        numbers.add(rows.value(0));
      }
      return numbers;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fgb", "geojson", "csv"})
  void windowsSplitsAndFetchesAgreeWithBruteForce(String extension) {
    Random random = new Random(16);
    for (int count : new int[] {0, 1, 16, 17, 256, 700}) {
      List<List<Object>> rows = boxes(count, random);
      try (Table table = Samples.open(write(extension, rows))) {
        assertThat(Samples.read(table)).hasSize(count);
        Envelope bounds = new Envelope();
        rows.stream()
            .filter(row -> row.get(0) != null)
            .forEach(row -> bounds.expandToInclude(((Geometry) row.get(0)).getEnvelopeInternal()));
        assertThat(table.bounds()).isEqualTo(bounds);
        for (int query = 0; query < 15; query++) {
          Envelope window = box(random);
          List<Object> wanted =
              rows.stream()
                  .filter(
                      row ->
                          row.get(0) instanceof Geometry shape
                              && shape.getEnvelopeInternal().intersects(window))
                  .map(row -> row.get(1))
                  .toList();
          long[] ids =
              Samples.ids(table.scan(window, new int[0])).stream().mapToLong(id -> id).toArray();

          assertThat(numbers(table.scan(window, BOTH_FIELDS))).isEqualTo(wanted);
          assertThat(numbers(table.fetch(ids, BOTH_FIELDS))).isEqualTo(wanted);
          assertThat(
                  table.splits(3, window, BOTH_FIELDS).stream()
                      .flatMap(part -> numbers(part).stream()))
              .containsExactlyElementsOf(wanted);
        }
        assertThat(
                table.splits(4, null, BOTH_FIELDS).stream().flatMap(part -> numbers(part).stream()))
            .containsExactlyElementsOf(rows.stream().map(row -> row.get(1)).toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fgb", "geojson", "csv"})
  void aFileThatChangesIsRefused(String extension) {
    try (Table table = Samples.open(write(extension, boxes(5, new Random(1))))) {
      write(extension, boxes(6, new Random(2)));

      assertThat(table.isOutdated()).isTrue();
      assertThatThrownBy(() -> Samples.read(table)).hasMessageContaining("has changed");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fgb", "geojson"})
  void aFileThatIsCutAnywhereIsRefusedWhenItIsOpened(String extension) throws IOException {
    Path file = write(extension, boxes(3, new Random(3)));
    byte[] whole = Files.readAllBytes(file);
    for (int length = whole.length - 2; length >= 0; length -= 5) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> Samples.open(file))
          .isInstanceOf(LapwingException.class)
          .hasMessageContaining(file + " is damaged");
    }
  }

  /** Set {@code -Dfuzz=N} for a longer run. */
  @ParameterizedTest
  @ValueSource(strings = {"fgb", "geojson", "csv"})
  void damageGivesRowsOrAnErrorThatNamesTheFile(String extension) throws IOException {
    Path file =
        write(
            extension,
            List.of(
                Samples.row("POINT Z (1 2 3)", 1L, "2020-01-02"),
                Samples.row(
                    "MULTIPOLYGON (((0 0,4 0,4 4,0 0),(2 1,3 1,3 2,2 1)),((5 5,6 5,6 6,5 5)))",
                    20L,
                    "é, \"b\""),
                Samples.row(null, null, null),
                Samples.row(
                    "GEOMETRYCOLLECTION (MULTIPOINT (1 1,2 2),MULTILINESTRING ((0 0,1 1),(2 2,3 3)))",
                    -3L,
                    "1,5")));
    Files.deleteIfExists(folder.resolve("main.csvt"));
    Files.deleteIfExists(folder.resolve("main.prj"));
    byte[] whole = Files.readAllBytes(file);
    int refused = 0;
    int seeds = Integer.getInteger("fuzz", 1000);
    for (int seed = 0; seed < seeds; seed++) {
      Files.write(file, damaged(whole, new Random(seed)));
      try {
        readAll(file);
      } catch (LapwingException e) {
        assertThat(e).as("seed " + seed).hasMessageContaining(file.toString());
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(seeds / 20, seeds - seeds / 100);
  }

  private static byte[] damaged(byte[] whole, Random random) {
    byte[] marks = "{}[]()\",;:\n -.e019\0\1\4\177".getBytes(StandardCharsets.US_ASCII);
    byte[] bytes = whole.clone();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(bytes.length);
      int from = random.nextInt(bytes.length);
      switch (random.nextInt(4)) {
        case 0 -> bytes[at] = (byte) random.nextInt();
        case 1 ->
            System.arraycopy(
                whole,
                from,
                bytes,
                at,
                Math.min(random.nextInt(12), bytes.length - Math.max(at, from)));
        default -> bytes[at] = marks[random.nextInt(marks.length)];
      }
    }
    return bytes;
  }

  private static void readAll(Path file) {
    try (Table table = Samples.open(file)) {
      Samples.ids(table.scan(table.bounds(), new int[0]));
      int[] fields = IntStream.range(0, table.schema().fields().size()).toArray();
      try (Rows rows = table.scan(null, fields)) {
        while (rows.next()) {
          IntStream.of(fields).forEach(rows::value);
          try {
            assertThat(rows.shape() == null).isEqualTo(rows.geometry() == null);
          } catch (UnreadableGeometry e) {
            assertThat(e.reason()).startsWith("its geometry ");
          }
        }
      }
    }
  }
}
