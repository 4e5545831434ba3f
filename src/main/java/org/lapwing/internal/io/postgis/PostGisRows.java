package org.lapwing.internal.io.postgis;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbRow;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Geometry;

/** A cursor on the server, whose rows come in batches of a few megabytes. */
final class PostGisRows implements Rows {
  private static final int GEOMETRY = 2;
  private static final int FIRST_FIELD = 3;
  private static final int FIRST_BATCH = 64;
  private static final int MOST_ROWS = 8192;
  private static final int BATCH_BYTES = 4 << 20;

  /**
   * Where the rows come from.
   *
   * @param owned whether the transaction ends with the cursor
   */
  record Origin(
      TableLayout layout,
      String label,
      ServerTransaction transaction,
      boolean owned,
      TableState state,
      Consumer<Message> warnings) {}

  private final Origin origin;
  private final List<TableColumn> columns;
  private final PreparedStatement statement;
  private final ResultSet result;
  private final WkbRow decoder = new WkbRow(this::arcs);

  /** The ids that must come, where they are known. */
  private final long @Nullable [] ids;

  /** The places of all rows, where a row's id is its position among them. */
  private final long @Nullable [] places;

  private long count;
  private long bytes;
  private long id;
  private byte @Nullable [] wkb;
  private boolean closed;

  /** Opens the rows that meet a condition, whose one parameter is the ids if there are any. */
  PostGisRows(Origin origin, int[] fields, String condition, long @Nullable [] ids)
      throws SQLException {
    this.origin = origin;
    this.ids = ids;
    TableLayout layout = origin.layout;
    columns = Arrays.stream(fields).mapToObj(layout.columns::get).toList();
    long[] all =
        layout.numbering == TableLayout.Numbering.PLACE
            ? origin.state.places(origin.transaction)
            : null;
    places = all;
    statement = origin.transaction.prepare(layout.select(fields, condition));
    if (ids != null) {
      statement.setObject(
          1,
          all == null
              ? ids
              : Arrays.stream(ids)
                  .filter(position -> position < all.length)
                  .mapToObj(position -> TableState.tid(all[(int) position]))
                  .toArray(String[]::new));
    }
    statement.setFetchSize(FIRST_BATCH);
    result = statement.executeQuery();
  }

  @Override
  public boolean next() {
    try {
      if (closed || !result.next()) {
        close();
        if (ids != null && count != ids.length) {
          throw PostGisTable.changed(origin.label);
        }
        return false;
      }
      long previous = id;
      id =
          places == null
              ? result.getLong(1)
              : Arrays.binarySearch(places, TableState.place(result.getString(1)));
      if (result.wasNull() || (count > 0 && id <= previous)) {
        throw LapwingException.of(
            "%s: its key %s is empty or repeated, at %s. Name a view with a key that is not.",
            origin.label, origin.layout.key, id);
      } else if (ids != null && (count == ids.length || id != ids[(int) count])) {
        throw PostGisTable.changed(origin.label);
      }
      wkb = result.getBytes(GEOMETRY);
      bytes += wkb == null ? 1 : wkb.length;
      if (++count % FIRST_BATCH == 0) {
        result.setFetchSize(
            (int) Math.max(FIRST_BATCH, Math.min(MOST_ROWS, BATCH_BYTES * count / bytes)));
      }
      if (wkb != null) {
        decoder.open(wkb, 0, wkb.length);
      }
      return true;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public @Nullable PackedGeometry shape() {
    try {
      return wkb == null ? null : decoder.shape();
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    }
  }

  @Override
  public @Nullable Geometry geometry() {
    try {
      return wkb == null ? null : decoder.geometry();
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    }
  }

  @Override
  public byte @Nullable [] curves() {
    return wkb == null ? null : decoder.curves();
  }

  @Override
  public @Nullable Object value(int n) {
    Object value = storedValue(n);
    return value instanceof StoredTime time ? time.instant() : value;
  }

  @Override
  public @Nullable Object storedValue(int n) {
    try {
      return columns.get(n).value(result, FIRST_FIELD + n);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** A value that the server takes back without loss. */
  @Nullable Object exactValue(int n) {
    try {
      return columns.get(n).stored(result, FIRST_FIELD + n);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** The geometry as it is stored, in little-endian ISO well-known binary. */
  byte @Nullable [] wkb() {
    return wkb;
  }

  /** Whether the id is stored, and is not the row's position. */
  boolean hasKey() {
    return origin.layout.key != null;
  }

  private ArcNodes arcs() {
    origin.warnings.accept(WkbRow.arcWarning(origin.label));
    try {
      return origin.state.arcs(origin.transaction);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private LapwingException failure(SQLException cause) {
    return ServerErrors.of("read", origin.label, cause);
  }

  private UnreadableGeometry unreadable(Wkb.Malformed cause) {
    return new UnreadableGeometry(
        origin.label + ", feature " + id,
        "its geometry " + cause.getMessage(),
        UnreadableGeometry.anywhere(),
        cause.shownEmpty);
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try {
        statement.close();
      } catch (SQLException e) {
        throw failure(e);
      } finally {
        if (origin.owned) {
          origin.transaction.close();
        }
      }
    }
  }
}
