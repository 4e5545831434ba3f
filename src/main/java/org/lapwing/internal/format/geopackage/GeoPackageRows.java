package org.lapwing.internal.format.geopackage;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.FieldType;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A cursor over a layer. It holds a read transaction until its end or its close. */
final class GeoPackageRows implements Rows {
  private static final int ID = 1;
  private static final int GEOMETRY = 2;
  private static final int FIRST_FIELD = 3;

  /**
   * Which rows to read.
   *
   * @param condition the SQL that selects them, which is run {@code runs} times
   * @param parameters those of each run
   * @param window passes over the rows whose headers put them outside it
   * @param ids the ids that must come, where they are known
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Selection(
      String condition,
      int runs,
      IntFunction<Object[]> parameters,
      @Nullable Envelope window,
      long @Nullable [] ids) {}

  private final Connections connections;
  private final String label;
  private final Selection selection;
  private final Consumer<String> warnings;
  private final String sql;
  private final FieldType[] types;
  private final Connections.Reading reading;
  private final Wkb wkb = new Wkb();
  private final ShapeDecoder shapes = new ShapeDecoder(wkb);
  private @Nullable ResultSet result;
  private int run;
  private long count;
  private long id;
  private byte @Nullable [] blob;
  private boolean blobRead;
  private boolean closed;

  GeoPackageRows(
      Connections connections,
      String label,
      Columns columns,
      int[] fields,
      Selection selection,
      Consumer<String> warnings) {
    this.connections = connections;
    this.label = label;
    this.selection = selection;
    this.warnings = warnings;
    sql = columns.select(fields, selection.condition());
    types = new FieldType[fields.length];
    Arrays.setAll(types, n -> columns.fields().get(fields[n]).type());
    try {
      reading = connections.begin();
    } catch (SQLException e) {
      throw SqlErrors.reading(label, e);
    }
  }

  @Override
  public boolean next() {
    if (closed) {
      return false;
    }
    try {
      while (step()) {
        Envelope window = selection.window();
        if (window == null || mayMeet(window)) {
          return true;
        }
      }
    } catch (SQLException e) {
      throw failure(e);
    }
    close();
    connections.requireUnchanged(reading);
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
      if (result != null) {
        result.getStatement().close();
      }
      result = reading.database().prepare(sql, selection.parameters().apply(run++)).executeQuery();
    }
    long previous = id;
    id = result.getLong(ID);
    blobRead = false;
    long[] expected = selection.ids();
    if (count > 0 && id <= previous) {
      throw damaged("is out of order");
    } else if (expected != null && (count == expected.length || id != expected[(int) count])) {
      throw connections.changed();
    }
    count++;
    return true;
  }

  private boolean mayMeet(Envelope window) {
    try {
      return openBlob() && wkb.mayMeet(window);
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    }
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public @Nullable Shape shape() {
    try {
      if (!openBlob()) {
        return null;
      }
      Shape shape = shapes.decode();
      if (shape != null) {
        return shape;
      }
      Geometry curved = geometry();
      return curved == null ? null : Jts.shape(curved);
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    }
  }

  @Override
  public @Nullable Geometry geometry() {
    try {
      if (!openBlob()) {
        return null;
      }
      GeometryDecoder decoder = new GeometryDecoder(wkb);
      Geometry geometry = decoder.decode();
      if (geometry == null) {
        warnings.accept(
            label
                + ": features with a curve in a linear multi-geometry are read as having no geometry,"
                + " as in GDAL. Export them as MultiCurve or MultiSurface.");
      } else if (decoder.sawArcs()) {
        warnings.accept(label + ": arcs are read as segments of " + Arcs.STEP_DEGREES + "°.");
      }
      return geometry;
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    }
  }

  /** Starts to parse this row's geometry; false if it has none. */
  private boolean openBlob() throws Wkb.Malformed {
    if (!blobRead) {
      try {
        blob = Objects.requireNonNull(result).getBytes(GEOMETRY);
      } catch (SQLException e) {
        throw failure(e);
      }
      blobRead = true;
    }
    if (blob == null || blob.length == 0) {
      return false;
    }
    wkb.open(blob);
    return true;
  }

  @Override
  public @Nullable Object value(int n) {
    try {
      return Values.read(Objects.requireNonNull(result).getObject(FIRST_FIELD + n), types[n]);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private LapwingException failure(SQLException cause) {
    connections.requireUnchanged(reading);
    return SqlErrors.reading(count == 0 ? label : label + " after feature " + id, cause);
  }

  private LapwingException damaged(String fault) {
    return unreadable(Wkb.Malformed.damage(fault));
  }

  private LapwingException unreadable(Wkb.Malformed cause) {
    connections.requireUnchanged(reading);
    return new LapwingException(
        "Cannot read " + label + ": feature " + id + " " + cause.getMessage(), cause);
  }

  @Override
  public void close() {
    closed = true;
    reading.close();
  }
}
