package org.lapwing.internal.io.geopackage;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.geopackage.GeoPackageRows.Selection;
import org.lapwing.internal.io.geopackage.LayerState.IdTotals;
import org.lapwing.internal.io.wkb.ShapeDecoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.locationtech.jts.geom.Envelope;

/** Reads a large layer's R-tree, if it passes the checks in {@link #find}. Immutable. */
final class RtreeReader implements LayerState.SpatialFilter {
  /** A window over more than this share of the layer's box is quicker without the R-tree. */
  private static final double INDEXED_SHARE = 0.1;

  private static final int SAMPLE = 1000;

  private final String name;
  private final Columns columns;
  private final Envelope bounds;

  private RtreeReader(Database database, String name, Columns columns) throws SQLException {
    this.name = name;
    this.columns = columns;
    bounds = rootBox(database);
  }

  /**
   * A stale tree would lose features silently, and a check of every box would cost what the tree
   * saves. So it must have every trigger that keeps it current, hold just the layer's ids, and hold
   * the true boxes of a sample.
   */
  static @Nullable RtreeReader find(Database database, Columns columns, IdTotals ids)
      throws SQLException {
    String geometry = columns.geometry();
    if (geometry == null || columns.id() == null) {
      return null;
    }
    String name = RtreeWriter.name(columns.table(), geometry);
    if (!database.has("table", name + "_node") || !hasTriggers(database, name)) {
      return null;
    }
    RtreeReader tree = new RtreeReader(database, name, columns);
    String column = Database.quote(geometry);
    return tree.holdsTheIds(database, column, ids) && tree.holdsASample(database, column)
        ? tree
        : null;
  }

  /** Version 1.4 replaced {@code update1} by two others, and {@code update3} by {@code update5}. */
  private static boolean hasTriggers(Database database, String name) throws SQLException {
    // Up to version 1.2.0, the standard's own update3 missed a change of the key alone.
    List<String> found =
        database.texts(
            "SELECT lower(substr(name, length(?1) + 2)) FROM sqlite_master WHERE type = 'trigger'"
                + " AND substr(name, 1, length(?1)) = ?1 COLLATE NOCASE"
                + " AND NOT (name LIKE '%update3' AND sql LIKE '%UPDATE OF%')",
            name);
    return found.containsAll(List.of("insert", "delete", "update2", "update4"))
        && (found.contains("update1") || found.containsAll(List.of("update6", "update7")))
        && (found.contains("update3") || found.contains("update5"));
  }

  private boolean holdsTheIds(Database database, String geometry, IdTotals all)
      throws SQLException {
    IdTotals held = IdTotals.ofKey(database, "rowid", Database.quote(name + "_rowid"));
    // A tree has no entry for a null geometry, or for one whose header is flagged as empty.
    String placed = columns.from() + " WHERE substr(" + geometry + ", 4, 1) < x'10'";
    return held.equals(all) || held.equals(IdTotals.of(database, columns.idSql(), placed));
  }

  private boolean holdsASample(Database database, String geometry) throws SQLException {
    String sql =
        """
        WITH RECURSIVE ends(low, high) AS (SELECT (SELECT min(%1$s) FROM %2$s), (SELECT max(%1$s) FROM %2$s)),
          steps(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM steps WHERE n < %5$s)
        SELECT f.%3$s, r.minx, r.maxx, r.miny, r.maxy FROM ends CROSS JOIN steps
          CROSS JOIN %2$s f ON f.%1$s = (SELECT min(%1$s) FROM %2$s WHERE %1$s >= ends.low + (ends.high - ends.low) * steps.n / %5$s)
          LEFT JOIN %4$s r ON r.id = f.%1$s"""
            .formatted(columns.idSql(), columns.from(), geometry, Database.quote(name), SAMPLE);
    ShapeDecoder decoder = new ShapeDecoder(new Wkb());
    Database.RowReader<Boolean> isHeld =
        row -> {
          Envelope box = decoder.box(row.getBytes(1));
          Envelope held =
              new Envelope(row.getDouble(2), row.getDouble(3), row.getDouble(4), row.getDouble(5));
          return box.isNull() || held.covers(box);
        };
    return !database.list(isHeld, sql).contains(false);
  }

  @Override
  public Envelope bounds() {
    return bounds.copy();
  }

  @Override
  public Selection within(Envelope window) {
    if (window.intersection(bounds).getArea() > INDEXED_SHARE * bounds.getArea()) {
      return Selection.all(window);
    }
    Object[] box = {window.getMinX(), window.getMaxX(), window.getMinY(), window.getMaxY()};
    String condition =
        "%s IN (SELECT id FROM %s WHERE maxx >= ? AND minx <= ? AND maxy >= ? AND miny <= ?)"
            .formatted(columns.idSql(), Database.quote(name));
    return new Selection(condition, 1, run -> box, null, null);
  }

  /** The box around the root's entries, which are rounded outward to single precision. */
  private Envelope rootBox(Database database) throws SQLException {
    String sql = "SELECT data FROM " + Database.quote(name + "_node") + " WHERE nodeno = 1";
    List<byte[]> roots =
        database.list(row -> Objects.requireNonNullElse(row.getBytes(1), new byte[0]), sql);
    ByteBuffer root = ByteBuffer.wrap(roots.isEmpty() ? new byte[0] : roots.get(0));
    int header = RtreeWriter.NODE_HEADER_BYTES;
    int end = root.limit() < header ? header : header + root.getChar(2) * RtreeWriter.ENTRY_BYTES;
    if (end > root.limit()) {
      throw new SQLException("its spatial index is damaged");
    }
    Envelope box = new Envelope();
    for (int at = header + Long.BYTES; at < end; at += RtreeWriter.ENTRY_BYTES) {
      box.expandToInclude(root.getFloat(at), root.getFloat(at + 8));
      box.expandToInclude(root.getFloat(at + 4), root.getFloat(at + 12));
    }
    return box;
  }
}
