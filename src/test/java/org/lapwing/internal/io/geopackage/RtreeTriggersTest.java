package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.geopackage.Fixtures.query;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.Gdal;

class RtreeTriggersTest {
  private static final String EDIT =
      """
      import sys
      from osgeo import gdal, ogr
      gdal.SetConfigOption('GPKG_WARN_UNRECOGNIZED_APPLICATION_ID', 'NO')
      file = ogr.Open(sys.argv[1], 1)
      for sql in ['SET geom = NULL WHERE fid <= 2',
                  'SET geom = (SELECT geom FROM added WHERE fid = 4) WHERE fid IN (2, 3)',
                  'SET fid = 9 WHERE fid = 4']:
          file.ExecuteSQL('UPDATE added ' + sql)
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"10300, 1 2 3 4", "10400, 2 4 5 6 7"})
  void areThoseOfTheFilesVersionAndKeepTheTreeRight(int version, String updates)
      throws SQLException {
    Path file = Fixtures.squares(folder.resolve("out.gpkg"), "first", 1);
    Fixtures.sql(file, "PRAGMA user_version = " + version);
    Fixtures.squares(file, "added", 4);
    String numbers =
        "SELECT substr(name, -1) FROM sqlite_master WHERE name LIKE 'rtree_added_geom_update_' ORDER BY 1";
    assertThat(String.join(" ", query(file, numbers))).isEqualTo(updates);

    Gdal.python(EDIT, file);
    assertThat(query(file, "SELECT id FROM rtree_added_geom ORDER BY 1"))
        .containsExactly("2", "3", "9");
    assertThat(query(file, "SELECT DISTINCT minx || ' ' || miny FROM rtree_added_geom")).hasSize(1);
  }
}
