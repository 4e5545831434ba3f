package org.lapwing.internal.io.shapefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.spi.Samples.wkt;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Limits;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class ShapefileTableTest {
  private static final int[] NO_FIELDS = {};

  /** A record of one square: its header, then 44 bytes, one part and five vertices. */
  private static final int RECORD = 8 + 44 + 4 + 80;

  @TempDir Path folder;
  private Path shp;

  /** Squares of side 5 at x = 0, 10, 20 and so on. */
  private void writeSquares(int count) {
    shp = folder.resolve("lots.shp");
    List<List<Object>> rows = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      rows.add(List.of(Jts.FACTORY.toGeometry(new Envelope(10.0 * i, 10.0 * i + 5, 0, 5)), i));
    }
    Samples.write(shp, Samples.schema(GeometryType.POLYGON, Crs.WGS84, "n:INTEGER"), rows);
  }

  @BeforeEach
  void writeFiveSquares() {
    writeSquares(5);
  }

  private Path part(String extension) {
    return folder.resolve("lots." + extension);
  }

  private void assertRefused(String... words) {
    assertThatThrownBy(() -> Samples.open(shp))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll(words);
  }

  private static void resize(Path file, long size) throws IOException {
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.setLength(size);
    }
  }

  @Test
  void aWindowIsClosedAndPassesOverDamageElsewhere() throws IOException {
    RawFiles.patch(shp, bytes -> bytes.putInt(100 + 8 + 40, -1));
    try (Table table = Samples.open(shp)) {
      assertThat(Samples.ids(table.scan(new Envelope(15, 20, 5, 9), NO_FIELDS)))
          .containsExactly(1L, 2L);
      assertThatThrownBy(() -> Samples.read(table)).hasMessageContainingAll("lots.shp", "record 0");
    }
  }

  @Test
  void aCursorGoesOnAfterADamagedRecordThatMayLieAnywhere() throws IOException {
    RawFiles.patch(shp, bytes -> bytes.putInt(100 + 8, -1));
    try (Table table = Samples.open(shp);
        Rows rows = table.scan(new Envelope(40, 41, 0, 1), new int[] {0})) {
      assertThat(rows.next()).isTrue();
      assertThatThrownBy(rows::shape).isInstanceOf(UnreadableGeometry.class);
      assertThat(rows.value(0)).isEqualTo(0L);
      assertThat(rows.next()).isTrue();
      assertThat(rows.shape().envelope()).isEqualTo(new Envelope(40, 45, 0, 5));
    }
  }

  @Test
  void staleBoxesAreNotBelieved() throws IOException {
    RawFiles.patch(
        shp,
        bytes -> {
          bytes.put(36, bytes.slice(100 + 12, 32), 0, 32);
          bytes.put(100 + 3 * RECORD + 12, bytes.slice(100 + 12, 32), 0, 32);
        });
    RawFiles.patch(part("dbf"), bytes -> bytes.put(65 + 4 * 10, (byte) '*'));
    try (Table table = Samples.open(shp)) {
      assertThat(table.bounds()).isEqualTo(new Envelope(0, 35, 0, 5));
      assertThat(Samples.ids(table.scan(new Envelope(31, 32, 1, 2), NO_FIELDS)))
          .containsExactly(3L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "dbf"})
  void aChangeUnderAnOpenCursorIsAnError(String extension) throws IOException {
    writeSquares(2000);
    Files.setLastModifiedTime(part(extension), FileTime.fromMillis(0));
    try (Table table = Samples.open(shp);
        Rows rows = table.fetch(new long[] {0, 1999}, new int[] {0})) {
      assertThat(rows.next()).isTrue();
      RawFiles.patch(part(extension), bytes -> bytes.put(bytes.limit() - 2, (byte) '7'));
      assertThatThrownBy(() -> List.of(rows.next(), rows.shape(), rows.value(0)))
          .hasMessageContaining("lots." + extension + " has changed");
    }
  }

  @Test
  void unsetBoxesAreNotBelieved() throws IOException {
    try (Table table =
        Samples.open(RawFiles.shp(folder, RawFiles.polygon(RawFiles.square(7, 7, 1, true))))) {
      assertThat(table.bounds()).isEqualTo(new Envelope(7, 8, 7, 8));
      assertThat(Samples.ids(table.scan(new Envelope(7, 8, 7, 8), NO_FIELDS))).containsExactly(0L);
    }
  }

  @Test
  void fetchesScatteredRecordsOfALargeFile() {
    writeSquares(20_000);
    long[] ids = new Random(1).longs(300, 0, 20_000).sorted().distinct().toArray();
    try (Table table = Samples.open(shp);
        Rows rows = table.fetch(ids, new int[] {0})) {
      for (long id : ids) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.value(0)).isEqualTo(id);
        assertThat(rows.shape().envelope().getMinX()).isEqualTo(10.0 * id);
      }
      assertThat(rows.next()).isFalse();
    }
  }

  @Test
  void readsARecordLargerThanItsBuffer() {
    Geometry circle = wkt("POINT (0 0)").buffer(1, 5_000);
    Samples.write(shp, Samples.schema(GeometryType.POLYGON, Crs.NONE), List.of(List.of(circle)));
    assertThat(((Geometry) Samples.read(shp).get(0).get(0)).getGeometryN(0)).isEqualTo(circle);
  }

  @Test
  void deletedRecordsKeepTheOthersIds() throws IOException {
    RawFiles.patch(part("dbf"), bytes -> bytes.put(65 + 10, (byte) '*'));
    try (Table table = Samples.open(shp)) {
      assertThat(Samples.ids(table.scan(null, NO_FIELDS))).containsExactly(0L, 2L, 3L, 4L);
    }
  }

  @Test
  void theIndexDecidesWhereRecordsAre() throws IOException {
    RawFiles.patch(part("shx"), bytes -> bytes.putInt(100, bytes.getInt(108)).putInt(108, 50));
    assertThat(((Geometry) Samples.read(shp).get(0).get(0)).getCoordinate().x).isEqualTo(10);
  }

  @Test
  void anIndexThatCountsRecordHeadersIsRead() throws IOException {
    List<List<Object>> rows = Samples.read(shp);
    RawFiles.patch(
        part("shx"),
        bytes -> IntStream.range(0, 5).forEach(i -> bytes.putInt(104 + 8 * i, RECORD / 2)));
    assertThat(Samples.read(shp)).isEqualTo(rows);
  }

  @Test
  void sidecarsMayBeInAnyCase() throws IOException {
    Files.move(part("dbf"), folder.resolve("LOTS.Dbf"));
    assertThat(Samples.read(shp).get(4).get(1)).isEqualTo(4L);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 60})
  void aTruncatedShpFailsAtOnce(int spare) throws IOException {
    resize(shp, 100 + 3 * RECORD + spare);
    assertRefused("lots.shp", "record 3", "cut short");
    Files.delete(part("shx"));
    assertRefused("lots.shp", "record 3", "cut short");
  }

  @Test
  void truncatedSidecarsFailAtOnce() throws IOException {
    resize(part("dbf"), 65 + 25);
    assertRefused("lots.dbf", "record 2", "cut short");
    resize(part("shx"), 100 + 8);
    assertRefused("lots.shx", "record 1", "move it away");
  }

  @Test
  void sidecarsThatDisagreeFailAtOnce() throws IOException {
    RawFiles.patch(part("dbf"), bytes -> bytes.put(4, (byte) 4));
    assertRefused("lots.dbf has 4 records", "lots.shp has 5");
    RawFiles.patch(part("shx"), bytes -> bytes.putInt(24, 50 + 4 * 4));
    assertRefused("lots.shx lacks record 4");
  }

  @Test
  void aFileThatChangesIsNotReadByItsOldOffsets() {
    try (Table table = Samples.open(shp)) {
      writeSquares(6);
      assertThatThrownBy(() -> Samples.read(table)).hasMessageContaining("has changed");
    }
  }

  @Test
  void tooManyVerticesAreRefusedUnread() throws IOException {
    int vertices = Limits.MAX_VERTICES + 1;
    Path raw = RawFiles.shp(folder, RawFiles.polygon(RawFiles.square(0, 0, 1, true)));
    int length = 48 + 16 * vertices;
    RawFiles.patch(
        raw, bytes -> bytes.putInt(104, length / 2).putInt(148, Integer.reverseBytes(vertices)));
    resize(raw, 108L + length); // Sparse: it takes no room.
    assertThatThrownBy(() -> Samples.read(raw))
        .hasMessageContainingAll("record 0", "50,000,000 vertices");
  }
}
