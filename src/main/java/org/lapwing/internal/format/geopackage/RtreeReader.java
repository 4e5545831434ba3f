package org.lapwing.internal.format.geopackage;

import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A layer's R-tree, where it has one that can be believed. */
final class RtreeReader {
  private final String name;

  private RtreeReader(String name) {
    this.name = name;
  }

  /**
   * A stale tree would lose features silently, and a full check would cost what the tree saves. So
   * it is believed if it has the triggers that keep it current, and holds the layer's last feature.
   */
  static @Nullable RtreeReader find(
      Database database, String table, Columns columns, Consumer<String> warnings)
      throws SQLException {
    String geometry = columns.geometry();
    if (geometry == null || columns.id() == null) {
      return null;
    }
    RtreeReader tree = new RtreeReader(RtreeWriter.name(table, geometry));
    if (!database.has("table", tree.name) || !database.has("table", tree.name + "_node")) {
      return null;
    }
    if (!database.has("trigger", tree.name + "_insert")) {
      return null;
    }
    if (!tree.holdsLastFeature(database, columns, Database.quote(geometry))) {
      warnings.accept("its spatial index is out of date, and is not used.");
      return null;
    }
    return tree;
  }

  private boolean holdsLastFeature(Database database, Columns columns, String geometry)
      throws SQLException {
    String last =
        "SELECT %1$s, %2$s FROM %3$s WHERE %2$s NOT NULL ORDER BY 1 DESC LIMIT 100"
            .formatted(columns.idSql(), geometry, columns.from());
    Wkb wkb = new Wkb();
    try (PreparedStatement statement = database.prepare(last);
        ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        wkb.open(Objects.requireNonNullElse(rows.getBytes(2), new byte[0]));
        if (!wkb.isFlaggedEmpty()) {
          String held = "SELECT 1 FROM " + entries() + " WHERE rowid = ?";
          return database.number(held, rows.getLong(1)) == 1;
        }
      }
      return true;
    } catch (Wkb.Malformed e) {
      // Without the tree every scan comes to this feature, and reports it.
      return false;
    }
  }

  /** The table that has one short row for each indexed feature. */
  String entries() {
    return Database.quote(name + "_rowid");
  }

  /** Selects the ids in a window, given as least x, greatest x, least y and greatest y. */
  String search() {
    return "SELECT id FROM "
        + Database.quote(name)
        + " WHERE maxx >= ? AND minx <= ? AND maxy >= ? AND miny <= ?";
  }

  /** The box around the root's entries, which are rounded outward to single precision. */
  Envelope bounds(Database database) throws SQLException {
    String sql = "SELECT data FROM " + Database.quote(name + "_node") + " WHERE nodeno = 1";
    List<byte[]> roots =
        database.list(row -> Objects.requireNonNullElse(row.getBytes(1), new byte[0]), sql);
    ByteBuffer root = ByteBuffer.wrap(roots.isEmpty() ? new byte[0] : roots.get(0));
    int header = RtreeWriter.NODE_HEADER_BYTES;
    int end = root.limit() < header ? header : header + root.getChar(2) * RtreeWriter.ENTRY_BYTES;
    if (end > root.limit()) {
      throw new SQLException("its spatial index is damaged");
    }
    Envelope bounds = new Envelope();
    for (int at = header + Long.BYTES; at < end; at += RtreeWriter.ENTRY_BYTES) {
      bounds.expandToInclude(root.getFloat(at), root.getFloat(at + 8));
      bounds.expandToInclude(root.getFloat(at + 4), root.getFloat(at + 12));
    }
    return bounds;
  }
}
