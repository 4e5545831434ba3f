package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares tables that are written as pages with the same rows inserted through SQLite. */
class TablePagesTest {
  private static final List<String> TYPES =
      List.of(
          "TEXT",
          "TEXT(8)",
          "INTEGER",
          "REAL",
          "DOUBLE",
          "BLOB",
          "",
          "DATE",
          "BOOLEAN",
          "POINT",
          "MULTIPOLYGON");

  @TempDir Path folder;

  @Test
  void everyValueIsStoredAsSqliteWouldInEveryTypeOfColumn() throws Exception {
    List<Object> values =
        new ArrayList<>(
            Arrays.asList(
                null,
                "",
                "é😀\0x",
                "\ud800",
                "12",
                " +7\t",
                "-0",
                "007",
                "1.0",
                "1.",
                ".5",
                ".",
                "1e3",
                "1e",
                "2.5E-1",
                "1e999",
                "0x10",
                "1 2",
                "1d",
                "NaN",
                "Infinity",
                "2020-01-31",
                "9223372036854775807",
                "9223372036854775808",
                "٣",
                0.0,
                1.0,
                -2.5,
                100.0,
                Double.NaN,
                7,
                1.5f,
                new byte[0],
                new byte[] {'1', 0}));
    for (int bit = 0; bit < Long.SIZE; bit++) {
      values.addAll(List.of(1L << bit, (1L << bit) - 1, -(1L << bit), -(1L << bit) - 1));
    }
    compare(
        TYPES,
        values.size(),
        row -> row,
        row -> Collections.nCopies(TYPES.size(), values.get(row)));
  }

  @Test
  void realsAtTheLimitsOfIntegersKeepTheirValues() throws Exception {
    List<Double> reals =
        List.of(
            0x1p47,
            0x1p47 - 1,
            -0x1p47,
            0x1p62,
            0x1p63,
            -0x1p63,
            1e300,
            Double.MIN_VALUE,
            Double.NEGATIVE_INFINITY);
    compare(
        List.of("REAL", "INTEGER", ""),
        reals.size(),
        row -> row,
        row -> Collections.nCopies(3, reals.get(row)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 272, 273, 545})
  void pagesAboveTheLeavesHoldAnyNumberOfThem(int leaves) throws Exception {
    compare(List.of("BLOB"), leaves, row -> Long.MIN_VALUE + row, row -> List.of(new byte[3000]));
  }

  @Test
  void recordsOfEverySizeNearTheLimitsOverflowWhole() throws Exception {
    int[] sizes =
        IntStream.of(60, 4060, 4580, 8150, 16_380)
            .flatMap(size -> IntStream.range(size - 12, size + 12))
            .toArray();
    compare(
        List.of("BLOB"), sizes.length, row -> (long) row << 55, row -> List.of(noise(sizes[row])));
  }

  @ParameterizedTest
  @ValueSource(ints = {125, 126, 127, 1000})
  void aHeaderCountsItsOwnSize(int width) throws Exception {
    compare(
        Collections.nCopies(width, "TEXT"),
        3,
        row -> row,
        row -> Collections.nCopies(width, "x".repeat(40 * row)));
  }

  @Test
  void aSeededMixOfSmallAndLargeRowsIsReadBack() throws Exception {
    int[] sizes = new Random(18).ints(5000, 0, 120).map(n -> n < 110 ? n : n * n / 2).toArray();
    compare(
        List.of("BLOB", "INTEGER"),
        sizes.length,
        row -> 37L * row - 1000,
        row -> List.of(noise(sizes[row]), row));
  }

  /** SQLite is told that the file is nearly 1 GiB long, which leaves a hole in it. */
  @Test
  void aRowPassesOverThePageOfLocks() throws Exception {
    Path file = Files.createFile(folder.resolve("large.db"));
    byte[] blob = noise(40_000);
    try (PageFile pages = new PageFile(file, file)) {
      pages.execute(database -> database.execute("CREATE TABLE t (id INTEGER PRIMARY KEY, v)"));
      try (RandomAccessFile raw = new RandomAccessFile(file.toFile(), "rw")) {
        raw.setLength((PageFile.LOCK_PAGE - 4L) * PageFile.PAGE_BYTES);
        raw.seek(28);
        raw.writeInt(PageFile.LOCK_PAGE - 4);
      }
      List<TablePages> tables = new ArrayList<>();
      try (PageFile reopened = new PageFile(file, file)) {
        reopened.execute(database -> tables.add(new TablePages(reopened, database, "t")));
        tables.get(0).add(1, new Records(List.of("")).set(0, blob).encode());
        tables.get(0).finish();
        reopened.execute(
            database -> assertThat(database.number("SELECT v = ? FROM t", blob)).isOne());
      }
    }
    try (RandomAccessFile raw = new RandomAccessFile(file.toFile(), "r")) {
      byte[] locks = new byte[PageFile.PAGE_BYTES];
      raw.seek(1 << 30);
      raw.readFully(locks);
      assertThat(locks).containsOnly(0);
    }
  }

  private static byte[] noise(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  private void compare(
      List<String> types, int count, IntToLongFunction key, IntFunction<List<?>> values)
      throws Exception {
    Path file = Files.createFile(folder.resolve("rows.db"));
    String columns =
        IntStream.range(0, types.size())
            .mapToObj(n -> ", c" + n + " " + types.get(n))
            .collect(Collectors.joining());
    List<TablePages> tables = new ArrayList<>();
    try (PageFile pages = new PageFile(file, file)) {
      pages.execute(
          database -> {
            database.execute("CREATE TABLE paged (id INTEGER PRIMARY KEY" + columns + ")");
            database.execute("CREATE TABLE inserted (id INTEGER PRIMARY KEY" + columns + ")");
            tables.add(new TablePages(pages, database, "paged"));
          });
      Records records = new Records(types);
      for (int row = 0; row < count; row++) {
        List<?> own = values.apply(row);
        IntStream.range(0, own.size()).forEach(column -> records.value(column, own.get(column)));
        tables.get(0).add(key.applyAsLong(row), records.encode());
        if (row == count / 2) {
          pages.execute(database -> database.execute("CREATE TABLE meanwhile (v)"));
        }
      }
      tables.get(0).finish();
      pages.execute(
          database -> {
            BatchInsert inserted = new BatchInsert(database, "inserted", types.size() + 1);
            for (int row = 0; row < count; row++) {
              inserted.add(key.applyAsLong(row));
              for (Object value : values.apply(row)) {
                inserted.add(value);
              }
            }
            inserted.flush();
            assertThat(database.texts("PRAGMA integrity_check")).containsExactly("ok");
            assertThat(rows(database, "paged"))
                .hasSize(count)
                .isEqualTo(rows(database, "inserted"));
            assertThat(database.number("SELECT count(*) FROM inserted CROSS JOIN paged USING (id)"))
                .isEqualTo(count);
          });
    }
  }

  private static List<List<Object>> rows(Database database, String table) throws SQLException {
    return database.list(
        row -> {
          List<Object> values = new ArrayList<>();
          for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
            Object value = row.getObject(column);
            values.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
          }
          return values;
        },
        "SELECT * FROM " + table);
  }
}
