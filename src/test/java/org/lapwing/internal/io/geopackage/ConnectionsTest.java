package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.geopackage.Fixtures.dataset;
import static org.lapwing.internal.io.geopackage.Fixtures.dropIndex;
import static org.lapwing.internal.io.geopackage.Fixtures.ids;
import static org.lapwing.internal.io.geopackage.Fixtures.output;
import static org.lapwing.internal.io.geopackage.Fixtures.snapshot;
import static org.lapwing.internal.io.geopackage.Fixtures.sql;
import static org.lapwing.internal.io.geopackage.Fixtures.squares;
import static org.lapwing.internal.io.geopackage.Fixtures.writeSquares;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/** Reading sees what was committed, and leaves the folder as it was. */
class ConnectionsTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private Path file;

  @BeforeEach
  void writeSquaresThatPlainSqliteCanEdit() throws SQLException {
    file = squares(folder.resolve("my in.gpkg"), "t", 2000);
    dropIndex(file, "t");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DELETE", "WAL"})
  void aFileAtRestInAReadOnlyFolder(String mode) throws IOException, SQLException {
    sql(file, "PRAGMA journal_mode = " + mode);
    assertReadsUntouched(file, 2000);
    assertThat(file.toFile().setReadOnly() && folder.toFile().setReadOnly()).isTrue();
    try {
      assertReadsUntouched(file, 2000);
    } finally {
      assertThat(folder.toFile().setWritable(true)).isTrue();
    }
  }

  @Test
  void aLiveLogAndACopyOfIt() throws IOException, SQLException {
    try (Database editor = Database.open(file, "mode=rw")) {
      editor.execute("PRAGMA journal_mode = WAL");
      editor.execute("DELETE FROM t WHERE fid > 5");
      editor.execute("BEGIN");
      editor.execute("DELETE FROM t");

      assertReadsUntouched(file, 5);
      assertReadsUntouched(copyWith("-wal"), 5);
      try (Table table = dataset(file).open("t")) {
        assertThat(table.files()).hasSize(2);
      }
    }
  }

  @Test
  void theJournalOfAKilledWriter() throws IOException, SQLException {
    try (Database editor = Database.open(file, "mode=rw")) {
      editor.execute("PRAGMA cache_size = 1");
      editor.execute("BEGIN");
      editor.execute("DELETE FROM t WHERE fid % 2 = 0");

      assertReadsUntouched(copyWith("-journal"), 2000);
    }
  }

  @Test
  void aChangeThatIgnoresTheLockIsAnError() throws IOException {
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    try (Table table = dataset(file).open("t");
        Rows rows = table.scan(new Envelope(-9, -8, 0, 1), new int[0])) {
      Files.write(file, Files.readAllBytes(file));
      assertThatThrownBy(rows::next).hasMessageContaining("changed while it was being read");
    }
  }

  @Test
  void aLockedFileIsRefusedAndLeftAlone() throws IOException, SQLException {
    var before = snapshot(folder);
    try (Database editor = Database.open(file, "mode=rw")) {
      try (Output output = output(file, false, "late")) {
        writeSquares(output, "late", 3);
        editor.execute("BEGIN IMMEDIATE");
        assertThatThrownBy(output::commit).hasMessageContainingAll("in.gpkg", "has locked it");
      }
      assertThatThrownBy(() -> output(file, true, "early"))
          .isInstanceOf(LapwingException.class)
          .hasMessageContaining("has locked it");
      assertThat(ids(file, "t", null)).hasSize(2000);
    }
    assertThat(snapshot(folder)).isEqualTo(before);
  }

  private Path copyWith(String suffix) throws IOException {
    Path copy = Files.copy(file, elsewhere.resolve("copy.gpkg"));
    Files.copy(Connections.sibling(file, suffix), Connections.sibling(copy, suffix));
    return copy;
  }

  private static void assertReadsUntouched(Path file, int features) throws IOException {
    Path parent = Objects.requireNonNull(file.getParent());
    var before = snapshot(parent);
    assertThat(ids(file, "t", null)).hasSize(features);
    assertThat(snapshot(parent)).isEqualTo(before);
  }
}
