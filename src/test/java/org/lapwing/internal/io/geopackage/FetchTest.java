package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.spi.PackedValues;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;

/** Packed values that are fetched by id must be those that a scan gives one by one. */
class FetchTest {
  private static final int COUNT = 60;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16le"})
  void denseAndSparseIdsGiveTheStoredValuesOfEveryKind(String encoding) throws Exception {
    try (Table table = Fixtures.dataset(misfits(encoding)).open("t")) {
      int[] fields = Fixtures.allFields(table);
      int[] numbers = IntStream.range(-1, fields.length).toArray();
      Map<Long, Object[]> stored = new HashMap<>();
      try (Rows rows = table.scan(null, fields)) {
        while (rows.next()) {
          stored.put(
              rows.id(),
              Arrays.stream(numbers)
                  .mapToObj(n -> n < 0 ? (Object) rows.id() : rows.storedValue(n))
                  .toArray());
        }
      }
      Random random = new Random(18);
      PackedValues.Builder packed = new PackedValues.Builder();
      for (int round = 0; round < 40; round++) {
        long[] ids = random.longs(3 * round, 1, COUNT + 1).sorted().distinct().toArray();
        try (Rows rows = table.fetch(ids, fields)) {
          for (long id : ids) {
            assertThat(rows.next()).isTrue();
            rows.packValues(numbers, packed);
            assertThat(packed.build(numbers.length).unpack()).containsExactly(stored.get(id));
          }
          assertThat(rows.next()).isFalse();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aRowThatIsGoneFromARangeIsNoticed(int gone) throws Exception {
    Path file = misfits("UTF-8");
    Fixtures.sql(file, "DELETE FROM t WHERE id = " + gone);
    try (Table table = Fixtures.dataset(file).open("t");
        Rows rows = table.fetch(new long[] {1, 2, 4}, new int[0])) {
      assertThatThrownBy(() -> IntStream.range(0, 3).forEach(row -> rows.next()))
          .hasMessageContaining("changed while it was being read");
    }
  }

  /** Every column holds every kind of value. In UTF-16, the bytes of 中 look like ASCII. */
  private Path misfits(String encoding) throws Exception {
    String[] values = {
      "NULL",
      "0",
      "-1",
      "1 << 62",
      "2.5",
      "''",
      "'plain'",
      "'12'",
      "'中'",
      "'é'",
      "x'00ff'",
      "CAST(x'41e942' AS TEXT)",
      "'a' || char(0) || 'b'",
      "hex(zeroblob(126))",
      "'2020-01-31'"
    };
    Path file = Files.createFile(folder.resolve("misfits.gpkg"));
    try (Database database = Database.open(file, "mode=rw")) {
      database.execute("PRAGMA encoding = '" + encoding + "'");
      database.execute("BEGIN");
      CoreTables.initialise(database);
      database.execute(
          "CREATE TABLE t (id INTEGER PRIMARY KEY, a TEXT, b INTEGER, c REAL, d DATE)");
      database.execute(
          "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('t', 'attributes')");
      for (int row = 0; row < COUNT; row++) {
        database.execute(
            "INSERT INTO t SELECT NULL, v, v, v, v FROM (SELECT %s AS v)"
                .formatted(values[row % values.length]));
      }
      database.execute("COMMIT");
    }
    return file;
  }
}
