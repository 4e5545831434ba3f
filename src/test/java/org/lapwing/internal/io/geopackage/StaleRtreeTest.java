package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.geopackage.Fixtures.dataset;
import static org.lapwing.internal.io.geopackage.Fixtures.dropTriggers;
import static org.lapwing.internal.io.geopackage.Fixtures.ids;
import static org.lapwing.internal.io.geopackage.Fixtures.query;
import static org.lapwing.internal.io.geopackage.Fixtures.sql;
import static org.lapwing.internal.io.geopackage.Fixtures.squares;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.locationtech.jts.geom.Envelope;

/** No box that a file states can hide a feature. */
class StaleRtreeTest {
  private static final String FAR = blob("POLYGON((0 50, 1 50, 1 51, 0 50))");

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeSquares() {
    file = squares(folder.resolve("in.gpkg"), "t", 100);
  }

  @Test
  void theVerticesDecideAgainstTheTreeTheHeaderAndTheContents() throws SQLException {
    behindTheTriggers(
        "UPDATE t SET geom = unhex(hex(substr(geom, 1, 40)) || hex(substr(%s, 41))) WHERE fid = 7"
            .formatted(FAR));
    try (Table table = dataset(file).open("t")) {
      assertThat(table.bounds()).isEqualTo(new Envelope(0, 199, 0, 51));
      assertThat(ids(table, new Envelope(0, 1, 50, 51))).containsExactly(7L);
      assertThat(ids(table, new Envelope(12, 13, 0, 1))).isEmpty();
    }
  }

  @Test
  void aLargeLayerUsesATreeThatIsCurrent() throws SQLException {
    sql(
        file,
        "UPDATE t SET geom = NULL WHERE fid = 3",
        "UPDATE t SET geom = " + blob("POLYGON EMPTY") + " WHERE fid = 4",
        "UPDATE t SET fid = 500 WHERE fid = 5",
        "UPDATE t SET geom = " + FAR + " WHERE fid = 7");
    try (Connections connections = new Connections(file, "in.gpkg");
        Reading reading = connections.begin()) {
      Columns columns = Columns.read(reading.database, "t", "geom");
      LayerState layer = new LayerState(columns, Fixtures.UTM32, reading);
      RtreeReader tree = RtreeReader.find(reading.database, columns, layer.ids(reading.database));
      assertThat(tree.bounds()).isEqualTo(new Envelope(0, 199, 0, 51));
      for (Envelope window : List.of(new Envelope(0, 9, 50, 51), new Envelope(0, 199, 2, 99))) {
        try (var rows =
            new GeoPackageRows(
                connections, reading, layer, new int[0], tree.within(window), text -> {})) {
          assertThat(Samples.ids(rows)).containsExactly(7L);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE t SET fid = 0 WHERE fid = 5",
        "DELETE FROM rtree_t_geom WHERE id = 5",
        "INSERT INTO t SELECT 0, geom, name FROM t WHERE fid = 9",
        "UPDATE t SET geom = (SELECT geom FROM t WHERE fid = 9) WHERE fid = 5"
      })
  void aLargeLayerDoesNotUseATreeThatMissedAnEdit(String edit) throws SQLException {
    behindTheTriggers(edit);
    assertThat(isTreeBelieved()).isFalse();
  }

  @Test
  void norOneThatLacksAnyTrigger() throws SQLException {
    for (String name : query(file, "SELECT name FROM sqlite_master WHERE type = 'trigger'")) {
      String trigger =
          query(file, "SELECT sql FROM sqlite_master WHERE name = '" + name + "'").get(0);
      sql(file, "DROP TRIGGER " + name);
      assertThat(isTreeBelieved()).as(name).isFalse();
      sql(file, trigger);
    }
    assertThat(isTreeBelieved()).isTrue();
  }

  private boolean isTreeBelieved() throws SQLException {
    try (Database database = Database.open(file, "mode=ro")) {
      return RtreeReader.find(
              database,
              Columns.read(database, "t", "geom"),
              LayerState.IdTotals.of(database, "fid", "t"))
          != null;
    }
  }

  private void behindTheTriggers(String edit) throws SQLException {
    List<String> triggers = query(file, "SELECT sql FROM sqlite_master WHERE type = 'trigger'");
    dropTriggers(file);
    sql(file, edit);
    sql(file, triggers.toArray(new String[0]));
  }

  private static String blob(String wkt) {
    return "x'"
        + HexFormat.of().formatHex(new GeometryEncoder(25832).encode(Fixtures.wkt(wkt)))
        + "'";
  }
}
