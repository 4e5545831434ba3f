package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.lapwing.internal.io.geopackage.Fixtures.sql;
import static org.lapwing.internal.io.geopackage.Fixtures.squares;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.SmallLayer;

/** A question reads one state of a file, and an index never mixes two. */
class SnapshotTest {
  private static final OverlapOptions DEFAULTS = OverlapOptions.defaults();

  @TempDir Path folder;
  private Path file;
  private Path result;

  /** In layer a, features 1 and 2 are one square. */
  @BeforeEach
  void writeTwoLayers() throws SQLException {
    file = squares(squares(folder.resolve("in.gpkg"), "a", 3), "b", 1);
    result = folder.resolve("out.gpkg");
    sql(file, "UPDATE a SET geom = (SELECT geom FROM a WHERE fid = 1) WHERE fid = 2");
  }

  @ParameterizedTest
  @CsvSource({"WAL,false", "WAL,true", "DELETE,false", "DELETE,true"})
  void editsDuringAQuestionAreNotSeen(String mode, boolean saved) throws SQLException {
    sql(file, "PRAGMA journal_mode = " + mode);
    List<Boolean> edits = new ArrayList<>();
    try (Layer a = open("a")) {
      if (saved) {
        OverlapIndex.save(a, RunOptions.defaults());
      }
      Overlaps.of(a, DEFAULTS)
          .with(atEachTask(() -> edits.add(tryEdit("UPDATE a SET name = name || '!'"))))
          .writeTo(result);
    }
    assertThat(edits).isNotEmpty().containsOnly(mode.equals("WAL"));
    assertThat(SmallLayer.read(result, "overlaps"))
        .extracting("a_name", "b_name")
        .containsExactly(tuple("n0", "n1"));
    assertThat(Connections.sibling(file, "-wal")).doesNotExist();
  }

  @Test
  void twoLayersOfAFileShareASnapshot() throws SQLException {
    sql(file, "PRAGMA journal_mode = WAL");
    try (Layer a = open("a");
        Layer b = open("b")) {
      Overlaps both = Overlaps.of(a, b, DEFAULTS);
      assertThat(both.with(atEachTask(() -> tryEdit("DELETE FROM b"))).toList()).hasSize(2);
      assertThat(both.toList()).isEmpty();
    }
  }

  @Test
  void theActionOfForEachMayEditTheFile() {
    List<Boolean> edits = new ArrayList<>();
    try (Layer a = open("a")) {
      Overlaps.of(a, DEFAULTS).forEach(pair -> edits.add(tryEdit("UPDATE a SET name = 'seen'")));
    }
    assertThat(edits).containsExactly(true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"WAL", "DELETE"})
  void anIndexOutlivesChangesToOtherLayers(String mode) throws SQLException {
    sql(file, "PRAGMA journal_mode = " + mode);
    try (Layer a = open("a")) {
      Overlaps indexed = OverlapIndex.of(a, DEFAULTS).find(Extent.everything());
      assertThat(tryEdit("DELETE FROM b")).isTrue();
      Overlaps.of(a, DEFAULTS).writeTo(file, WriteOptions.defaults().withPrefix("first"));
      indexed.writeTo(file, WriteOptions.defaults().withPrefix("second"));
      indexed.writeTo(file);
    }
    assertThat(SmallLayer.read(file, "overlaps")).extracting("b_name").containsExactly("n1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE a SET name = 'n9' WHERE fid = 2",
        "UPDATE a SET geom = (SELECT geom FROM a WHERE fid = 3) WHERE fid = 2",
        "UPDATE a SET fid = 4 WHERE fid = 3"
      })
  void anIndexRefusesChangedDataAndItsLayerFollowsIt(String edit) throws IOException {
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    try (Layer a = open("a")) {
      Overlaps indexed = OverlapIndex.of(a, DEFAULTS).find(Extent.everything());
      assertThat(tryEdit(edit)).isTrue();
      assertThat(indexed.count()).isEqualTo(1);
      assertThatThrownBy(() -> indexed.writeTo(result)).hasMessageContaining("has changed");
      assertThat(result).doesNotExist();
      OverlapIndex.of(a, DEFAULTS).find(Extent.everything()).writeTo(result);
      assertThat(SmallLayer.read(result, "overlaps")).hasSize(1);
    }
  }

  @Test
  void anOpenLayerFollowsItsRowsButNotItsColumns() throws SQLException {
    try (Layer a = open("a")) {
      assertThat(a.bounds().getMaxX()).isEqualTo(5);
      sql(file, "DELETE FROM a WHERE fid = 3");
      assertThat(a.bounds().getMaxX()).isEqualTo(1);
      sql(file, "ALTER TABLE a RENAME name TO title");
      assertThatThrownBy(() -> Overlaps.of(a, DEFAULTS).writeTo(result))
          .hasMessageContaining("has changed");
    }
  }

  private Layer open(String name) {
    return Layer.open(file, LayerOptions.defaults().withName(name));
  }

  /** False if the file is locked. */
  private boolean tryEdit(String edit) {
    try {
      sql(file, "PRAGMA busy_timeout = 0", edit);
      return true;
    } catch (SQLException e) {
      assertThat(e.getMessage()).contains("SQLITE_BUSY");
      return false;
    }
  }

  private static RunOptions atEachTask(Runnable step) {
    return RunOptions.defaults()
        .withProgress(
            new NullProgressListener() {
              @Override
              public void setTask(InternationalString task) {
                step.run();
              }
            });
  }
}
