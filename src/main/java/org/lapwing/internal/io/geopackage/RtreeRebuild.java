package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.wkb.ShapeDecoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Packs a table's R-tree anew after a large edit, instead of changing it row by row. Its triggers
 * are set aside meanwhile, within the caller's transaction, and come back as they were written.
 */
final class RtreeRebuild {
  /** A trigger takes about as long for one row as packing takes for this many. */
  private static final int COST_OF_TRIGGER = 16;

  /** Fewer rows than this are quick either way. */
  private static final int LEAST_ROWS = 1000;

  private record Trigger(String name, String sql) {}

  private final Database database;
  private final Columns columns;
  private final String tree;
  private final List<Trigger> triggers;

  private RtreeRebuild(Database database, Columns columns, String tree) throws SQLException {
    this.database = database;
    this.columns = columns;
    this.tree = tree;
    triggers =
        database.list(
            row -> new Trigger(Database.text(row, 1), Database.text(row, 2)),
            "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'"
                + " AND tbl_name = ?1 COLLATE NOCASE"
                + " AND substr(name, 1, length(?2)) = ?2 COLLATE NOCASE ORDER BY rowid",
            columns.table(),
            tree + "_");
    for (Trigger trigger : triggers) {
      database.execute("DROP TRIGGER " + Database.quote(trigger.name()));
    }
  }

  /**
   * Call it before the edit. Null, with nothing done, if the table has no R-tree or if its triggers
   * are quicker.
   *
   * @param edited the number of rows whose geometry comes, goes or changes
   */
  static @Nullable RtreeRebuild begin(Database database, String table, String geometry, long edited)
      throws SQLException {
    String tree = RtreeWriter.name(table, geometry);
    if (edited < LEAST_ROWS || !database.has("table", tree + "_node")) {
      return null;
    }
    Columns columns = Columns.read(database, table, geometry);
    long rows = database.number("SELECT count(*) FROM " + Database.quote(table));
    return columns.id() == null || rows > COST_OF_TRIGGER * edited
        ? null
        : new RtreeRebuild(database, columns, tree);
  }

  /** Call it after the edit. Returns the box around the table's features. */
  Envelope finish() throws SQLException {
    database.execute("DELETE FROM " + Database.quote(tree + "_node") + " WHERE nodeno > 1");
    database.execute("DELETE FROM " + Database.quote(tree + "_rowid"));
    database.execute("DELETE FROM " + Database.quote(tree + "_parent"));
    RtreeWriter writer =
        new RtreeWriter(RtreeTables.inserted(database, tree), RtreeWriter.RUN, Work.brief());
    ShapeDecoder decoder = new ShapeDecoder(new Wkb());
    Envelope bounds = new Envelope();
    database.forEach(
        row -> {
          Envelope box = decoder.box(row.getBytes(2));
          if (!box.isNull() && Double.isFinite(box.getArea())) {
            bounds.expandToInclude(box);
            writer.add(row.getLong(1), box);
          }
        },
        columns.select(new int[0], "1"));
    writer.finish();
    writer.writeRoot(database, tree);
    for (Trigger trigger : triggers) {
      database.execute(trigger.sql());
    }
    return bounds;
  }
}
