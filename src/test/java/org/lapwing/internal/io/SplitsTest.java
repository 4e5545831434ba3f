package org.lapwing.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The splits of a table are together exactly its scan. */
class SplitsTest {
  private static final int[] FIELDS = {0};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"gpkg,0", "gpkg,1", "gpkg,100", "gpkg,200001", "shp,0", "shp,1", "shp,100"})
  void splitsGiveTheWholeScan(String extension, int size) {
    Path file = points("a." + extension, size);
    assertThat(Formats.can(file, Capability.SPLIT)).isTrue();
    // The largest layer is read through its R-tree in the small window, and by a pass in the large.
    List<Envelope> windows =
        Arrays.asList(null, new Envelope(2, 3, 1, 8), new Envelope(1, 8, 3, 1e6));
    try (Table table = Samples.open(file)) {
      assertThat(read(table.scan(null, FIELDS))).hasSize(size);
      for (Envelope window : windows) {
        List<String> whole = read(table.scan(window, FIELDS));
        for (int n : size > 100 ? new int[] {3} : new int[] {1, 2, 7}) {
          List<Rows> splits = table.splits(n, window, FIELDS);
          assertThat(splits).hasSize(n);
          assertThat(readInParallel(splits)).isEqualTo(whole);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.gpkg", "a.shp"})
  void splitsAreOfAboutEqualSize(String name) {
    try (Table table = Samples.open(points(name, 1000))) {
      assertThat(table.splits(4, null, FIELDS))
          .allSatisfy(rows -> assertThat(read(rows)).hasSizeBetween(245, 255));
    }
  }

  @Test
  void idsMaySpanAllIntegers() {
    Path file = points("a.gpkg", 5);
    withoutTriggers(file);
    sql(file, "UPDATE main SET fid = " + Long.MIN_VALUE + " WHERE fid = 1");
    sql(file, "UPDATE main SET fid = " + Long.MAX_VALUE + " WHERE fid = 5");
    try (Table table = Samples.open(file)) {
      assertThat(readInParallel(table.splits(3, null, FIELDS)))
          .hasSize(5)
          .isEqualTo(read(table.scan(null, FIELDS)));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anotherConnectionsEditsAreNotSeen(boolean beforeSplitting) throws Exception {
    Path file = points("a.gpkg", 100);
    withoutTriggers(file);
    sql(file, "PRAGMA journal_mode = WAL");
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    try (Table table = Samples.open(file)) {
      Snapshot.during(
          List.of(table),
          () -> {
            List<String> whole = read(table.scan(null, FIELDS));
            if (beforeSplitting) {
              sql(file, "DELETE FROM main WHERE fid % 3 = 0");
            }
            List<Rows> splits = table.splits(4, null, FIELDS);
            sql(file, "UPDATE main SET n = -n");
            assertThat(splits).hasSize(beforeSplitting ? 1 : 4);
            return assertThat(readInParallel(splits)).hasSize(100).isEqualTo(whole);
          });
      assertThat(read(table.scan(null, FIELDS)).get(1)).endsWith(" -1");
    }
    assertThat(Samples.names(folder)).containsExactly("a.gpkg");
  }

  @Test
  void splitsLockOutAWriterUntilAllAreClosed() {
    Path file = points("a.gpkg", 100);
    withoutTriggers(file);
    try (Table table = Samples.open(file)) {
      List<Rows> splits = table.splits(2, null, FIELDS);
      splits.get(0).close();
      assertThatThrownBy(() -> sql(file, "DELETE FROM main")).hasMessageContaining("SQLITE_BUSY");
      assertThat(read(splits.get(1))).hasSize(50);
      sql(file, "DELETE FROM main");
    }
  }

  private Path points(String name, int size) {
    Path file = folder.resolve(name);
    try (Output output =
        Formats.create(new Destination(file, List.of("main"), false, warning -> {}))) {
      TableWriter writer = output.create(Samples.schema(GeometryType.POINT, Crs.NONE, "n:INTEGER"));
      for (int i = 0; i < size; i++) {
        int row = i / 10;
        writer.write(Jts.FACTORY.createPoint(new Coordinate(i % 10, row)), new Object[] {(long) i});
      }
      output.commit();
    }
    return file;
  }

  /** These triggers call functions that a plain connection lacks. */
  private static void withoutTriggers(Path file) {
    for (int n = 1; n <= 4; n++) {
      sql(file, "DROP TRIGGER rtree_main_geom_update" + n);
    }
  }

  private static void sql(Path file, String sql) {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + file + "?busy_timeout=0");
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<String> readInParallel(List<Rows> splits) {
    return splits.parallelStream().flatMap(rows -> read(rows).stream()).toList();
  }

  private static List<String> read(Rows rows) {
    try (rows) {
      List<String> all = new ArrayList<>();
      while (rows.next()) {
        all.add(rows.id() + " " + rows.shape().envelope() + " " + rows.value(0));
      }
      return all;
    }
  }
}
