package org.lapwing.internal.io.geopackage;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Editor;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.sqlite.SQLiteErrorCode;

/** Edits a GeoPackage's rows in SQL, all layers in one transaction. */
final class GeoPackageEditor implements Editor {
  private final Path file;

  GeoPackageEditor(Path file) {
    this.file = file;
  }

  @Override
  public Map<String, Long> apply(Map<String, Edits> byLayer) {
    Dataset dataset = GeoPackage.open(file, file.toString());
    Map<String, Long> firstIds = new HashMap<>();
    try (Database database = Database.open(file, "mode=rw")) {
      // Each insert into an R-tree visits pages all over it, and keeps a journal of its own.
      database.execute("PRAGMA cache_size = -65536");
      database.execute("PRAGMA temp_store = MEMORY");
      database.execute("BEGIN IMMEDIATE");
      // The tables are closed before the first write, which may lock readers out.
      List<TableEditor> editors = new ArrayList<>();
      for (Map.Entry<String, Edits> edits : byLayer.entrySet()) {
        try (Table table = dataset.open(edits.getKey())) {
          editors.add(new TableEditor(database, table, edits.getValue()));
        }
      }
      for (TableEditor editor : editors) {
        firstIds.put(editor.name, editor.apply());
      }
      database.execute("COMMIT");
      return firstIds;
    } catch (SQLException e) {
      if (SqlErrors.is(e, SQLiteErrorCode.SQLITE_BUSY)) {
        throw SqlErrors.writing(file, e);
      }
      throw LapwingException.of(e, "Cannot edit %s: %s.", file, e);
    }
  }
}
