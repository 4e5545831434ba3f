package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.rows;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.SmallLayer;

/** A filter's feature ids are those that the rows show. */
class ViewIdFilterTest {
  @Test
  void findsEveryRowOfAJoinedViewThatHasTheId(@TempDir Path folder) throws SQLException {
    Path file =
        SmallLayer.metric("n")
            .add("POINT (1 1)", 1)
            .add("POINT (2 2)", 2)
            .writeTo(folder.resolve("a.gpkg"), "t");
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement sql = database.createStatement()) {
      sql.execute("CREATE VIEW v AS SELECT a.fid, a.geom, b.n FROM t a, t b");
      sql.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('v', 'features')");
      sql.execute("INSERT INTO gpkg_geometry_columns VALUES ('v', 'geom', 'POINT', 25832, 0, 0)");
    }
    assertThat(rows("select", file, "--layer=v", "--where=IN (2)")).containsExactly("2", "2");
  }
}
