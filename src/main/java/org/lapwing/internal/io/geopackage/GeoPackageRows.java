package org.lapwing.internal.io.geopackage;

import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.LosslessText;
import org.lapwing.internal.io.spi.PackedValues;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.io.wkb.GeometryDecoder;
import org.lapwing.internal.io.wkb.ShapeDecoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.core.Codes;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/** A cursor over a layer. It shares in a read transaction until its end or its close. */
final class GeoPackageRows implements Rows {
  private static final int ID = 1;
  private static final int GEOMETRY = 2;
  private static final int FIRST_FIELD = 3;

  /**
   * Which rows to read.
   *
   * @param condition the SQL that selects them, which is run {@code runs} times
   * @param parameters those of each run
   * @param window passes over the rows whose boxes miss it
   * @param ids the ids that must come, where they are known
   */
  record Selection(
      String condition,
      int runs,
      IntFunction<Object[]> parameters,
      @Nullable Envelope window,
      long @Nullable [] ids) {
    private static final int IDS_PER_QUERY = 1 << 16;

    static Selection all(@Nullable Envelope window) {
      return new Selection("1", 1, run -> new Object[0], window, null);
    }

    static Selection of(long[] ids, Columns columns) {
      long range = ids.length == 0 ? -1 : ids[ids.length - 1] - ids[0];
      // Passing over a row costs less than looking one up.
      if (range >= 0 && range < 2L * ids.length) {
        Object[] ends = {ids[0], ids[0] + range};
        return new Selection(columns.idSql() + " BETWEEN ? AND ?", 1, run -> ends, null, ids);
      }
      String condition = columns.idSql() + " IN (SELECT value FROM json_each(?))";
      int runs = (ids.length + IDS_PER_QUERY - 1) / IDS_PER_QUERY;
      IntFunction<Object[]> slice =
          run -> {
            int from = run * IDS_PER_QUERY;
            int to = Math.min(ids.length, from + IDS_PER_QUERY);
            return new Object[] {Arrays.toString(Arrays.copyOfRange(ids, from, to))};
          };
      return new Selection(condition, runs, slice, null, ids);
    }

    /** The same rows, as {@code n} consecutive ranges of ids. */
    List<Selection> split(int n, Database database, Columns columns) throws SQLException {
      if (n == 1) {
        return List.of(this);
      }
      List<Selection> parts = new ArrayList<>();
      String id = columns.idSql();
      long low = database.number("SELECT min(" + id + ") FROM " + columns.from());
      long high = database.number("SELECT max(" + id + ") FROM " + columns.from());
      long step = Long.divideUnsigned(high - low, n);
      for (long i = 0; i < n; i++) {
        if (ids != null) {
          parts.add(
              of(
                  Arrays.copyOfRange(
                      ids, (int) (ids.length * i / n), (int) (ids.length * (i + 1) / n)),
                  columns));
        } else {
          String from = i == 0 ? "" : " AND " + id + " > " + (low + step * i);
          String to = i == n - 1 ? "" : " AND " + id + " <= " + (low + step * (i + 1));
          parts.add(new Selection(condition + from + to, runs, parameters, window, null));
        }
      }
      return parts;
    }
  }

  private final Connections connections;
  private final Reading reading;
  private final LayerState layer;
  private final String label;
  private final Selection selection;
  private final Consumer<Message> warnings;
  private final String sql;
  private final FieldType[] types;
  private final Wkb wkb = new Wkb();
  private final ShapeDecoder shapes = new ShapeDecoder(wkb);
  private @Nullable PreparedStatement statement;
  private @Nullable ResultSet result;
  private @Nullable Boolean isUtf8;
  private int run;
  private long count;
  private long id;
  private byte @Nullable [] blob;
  private boolean blobRead;
  private boolean curved;
  private boolean closed;

  GeoPackageRows(
      Connections connections,
      Reading reading,
      LayerState layer,
      int[] fields,
      Selection selection,
      Consumer<Message> warnings) {
    this.connections = connections;
    this.reading = reading;
    this.layer = layer;
    label = connections.label;
    this.selection = selection;
    this.warnings = warnings;
    sql = layer.columns.select(fields, selection.condition());
    types = new FieldType[fields.length];
    Arrays.setAll(types, n -> layer.columns.fields().get(fields[n]).type());
    reading.share();
  }

  @Override
  public boolean next() {
    if (closed) {
      return false;
    }
    try {
      while (step()) {
        Envelope window = selection.window();
        if (isExpected() && (window == null || shapes.box(blob()).intersects(window))) {
          return true;
        }
      }
    } catch (SQLException e) {
      throw failure(e);
    }
    close();
    if (selection.ids() != null && count != selection.ids().length) {
      throw connections.changed();
    }
    return false;
  }

  private boolean step() throws SQLException {
    while (result == null || !result.next()) {
      if (run == selection.runs()) {
        return false;
      }
      if (statement != null) {
        statement.close();
      }
      statement = reading.database.prepare(sql, selection.parameters().apply(run++));
      result = statement.executeQuery();
    }
    long previous = id;
    id = result.getLong(ID);
    blobRead = false;
    curved = false;
    if (count > 0 && id <= previous) {
      throw new SQLException("feature " + id + " is out of order, so the file is damaged");
    }
    return true;
  }

  /** Counts the row, unless it lies between the ids that are to come. */
  private boolean isExpected() {
    long[] expected = selection.ids();
    if (expected != null && (count == expected.length || id > expected[(int) count])) {
      throw connections.changed();
    }
    boolean wanted = expected == null || id == expected[(int) count];
    count += wanted ? 1 : 0;
    return wanted;
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public @Nullable PackedGeometry shape() {
    try {
      if (!wkb.open(blob())) {
        return null;
      }
      PackedGeometry shape = shapes.decode();
      if (shape != null) {
        return shape;
      }
      Geometry whole = geometry();
      return whole == null ? null : Jts.packed(whole);
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    }
  }

  @Override
  public @Nullable Geometry geometry() {
    try {
      if (!wkb.open(blob())) {
        return null;
      }
      GeometryDecoder decoder = new GeometryDecoder(wkb);
      Geometry geometry = decoder.decode();
      curved = !decoder.arcs().isEmpty();
      if (!curved) {
        return geometry;
      }
      warnings.accept(
          Message.of("%s: arcs are read as short segments, within 0.25 mm of them.", label));
      return decoder.withArcs(layer.arcs(reading.database));
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** The geometry as it is stored. */
  byte @Nullable [] blob() {
    if (!blobRead) {
      try {
        blob = Objects.requireNonNull(result).getBytes(GEOMETRY);
      } catch (SQLException e) {
        throw failure(e);
      }
      blobRead = true;
    }
    return blob;
  }

  /** Whether the id is stored, and is not the row's position. */
  boolean hasKey() {
    return layer.columns.id() != null;
  }

  @Override
  public byte @Nullable [] curves() {
    return curved ? wkb.body() : null;
  }

  @Override
  public @Nullable Object value(int n) {
    return Values.read(stored(n), types[n]);
  }

  @Override
  public @Nullable Object storedValue(int n) {
    return Values.forCopy(stored(n), types[n]);
  }

  /** Integers and plain texts go straight into the array, several times as fast as through JDBC. */
  @Override
  public void packValues(int[] numbers, PackedValues.Builder into) {
    try {
      if (isUtf8 == null) {
        isUtf8 = reading.database.texts("PRAGMA encoding").contains("UTF-8");
      }
      ((CoreStatement) Objects.requireNonNull(statement))
          .pointer.safeRunConsume(
              (sqlite, row) -> {
                for (int n : numbers) {
                  if (n < 0 || !packPlain(sqlite, row, n, into)) {
                    into.add(n < 0 ? (Object) id : storedValue(n));
                  }
                }
              });
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private boolean packPlain(DB sqlite, long row, int n, PackedValues.Builder into)
      throws SQLException {
    // SQLite counts columns from 0, and JDBC from 1.
    int column = FIRST_FIELD + n - 1;
    if (types[n] == FieldType.INTEGER && sqlite.column_type(row, column) == Codes.SQLITE_INTEGER) {
      into.addInteger(sqlite.column_long(row, column));
      return true;
    }
    if (types[n] != FieldType.TEXT
        || !Boolean.TRUE.equals(isUtf8)
        || sqlite.column_type(row, column) != Codes.SQLITE_TEXT) {
      return false;
    }
    byte[] text = sqlite.column_blob(row, column);
    return text != null && isAscii(text) && into.addText(text);
  }

  private static boolean isAscii(byte[] text) {
    int bits = 0;
    for (byte each : text) {
      bits |= each;
    }
    return bits >= 0;
  }

  /** A value as it is stored. */
  @Nullable Object stored(int n) {
    try {
      ResultSet row = Objects.requireNonNull(result);
      Object stored = row.getObject(FIRST_FIELD + n);
      if (stored instanceof String text && text.indexOf(LosslessText.REPLACEMENT) >= 0) {
        byte[] bytes = row.getBytes(FIRST_FIELD + n);
        stored = LosslessText.decode(bytes, 0, bytes.length, StandardCharsets.UTF_8);
      }
      return stored;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private LapwingException failure(SQLException cause) {
    connections.requireUnchanged(reading);
    return SqlErrors.reading(count == 0 ? label : label + " after feature " + id, cause);
  }

  private LapwingException unreadable(Wkb.Malformed cause) {
    connections.requireUnchanged(reading);
    return new UnreadableGeometry(
        label + ", feature " + id,
        "its geometry " + cause.getMessage(),
        Wkb.statedPlace(blob),
        cause.shownEmpty);
  }

  /** Fails if what was read may be of two states of the file. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (reading) {
      if (statement != null) {
        statement.close();
      }
    } catch (SQLException e) {
      throw failure(e);
    }
    connections.requireUnchanged(reading);
  }
}
