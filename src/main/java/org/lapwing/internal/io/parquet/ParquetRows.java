package org.lapwing.internal.io.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.parquet.file.CellReader;
import org.lapwing.internal.io.parquet.file.ColumnCursor;
import org.lapwing.internal.io.parquet.file.ColumnNode;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.internal.io.parquet.geo.GreatCircles;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbRow;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A cursor over stretches of rows. A column is read only when one of its values is asked for, and
 * one file is open at a time.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
final class ParquetRows implements Rows {
  private final Iterator<Stretch> stretches;
  private final long @Nullable [] ids;
  private final @Nullable Envelope window;
  private final List<Field> fields;
  private final WkbRow wkb;
  private @Nullable Group group;
  private int nextId;
  private long id = -1;
  private @Nullable PackedGeometry shape;

  /** The cursors in one row group. */
  private final class Group {
    final Stretch rows;
    final Part part;
    final FileChannel channel;
    final @Nullable GeometryCursor geometry;
    final List<ColumnCursor> corners;
    final @Nullable CellReader[] cells = new CellReader[fields.size()];

    Group(Stretch rows) {
      this.rows = rows;
      part = rows.part();
      channel = part.file.open();
      geometry =
          part.geo == null
              ? null
              : new GeometryCursor(part.file, part.geo, leaf -> cursor(leaf, false));
      corners = part.boxes.corners().stream().map(leaf -> cursor(leaf, false)).toList();
      for (int n = 0; n < cells.length; n++) {
        ColumnNode column = part.columns.get(fields.get(n).name());
        // The fetches of one result come back to the same pages again and again.
        cells[n] =
            column == null
                ? null
                : new CellReader(part.file, column, leaf -> cursor(leaf, ids != null));
      }
    }

    private ColumnCursor cursor(ColumnNode leaf, boolean keeps) {
      return new ColumnCursor(part.file, channel, rows.group(), leaf, keeps);
    }

    long row() {
      return id - rows.firstId();
    }

    Envelope statedBox() {
      return part.boxes.ofRow(corners, row());
    }

    boolean isSpherical() {
      return part.geo != null && part.geo.spherical();
    }
  }

  /**
   * @param ids the only rows to give; null for all
   */
  ParquetRows(
      ParquetTable table,
      List<Stretch> stretches,
      long @Nullable [] ids,
      @Nullable Envelope window,
      int[] fields) {
    this.stretches = stretches.iterator();
    this.ids = ids;
    this.window = window;
    this.fields = Arrays.stream(fields).mapToObj(table.schema().fields()::get).toList();
    wkb = new WkbRow(table::arcs);
  }

  @Override
  public boolean next() {
    while (step()) {
      if (window == null || (group().statedBox().intersects(window) && box().intersects(window))) {
        return true;
      }
    }
    close();
    return false;
  }

  private boolean step() {
    shape = null;
    if (ids != null && nextId == ids.length) {
      return false;
    }
    id = ids == null ? id + 1 : ids[nextId++];
    if (group != null && id < group.rows.to()) {
      return true;
    }
    close();
    while (stretches.hasNext()) {
      Stretch rows = stretches.next();
      if (id < rows.to()) {
        id = Math.max(id, rows.from());
        group = new Group(rows);
        return true;
      }
    }
    return false;
  }

  private Group group() {
    return Objects.requireNonNull(group);
  }

  @Override
  public long id() {
    return id;
  }

  /** The box of the row's geometry, or the stated place of one that cannot be read. */
  Envelope box() {
    try {
      PackedGeometry read = shape();
      return read == null ? new Envelope() : read.envelope();
    } catch (UnreadableGeometry e) {
      return e.place();
    }
  }

  private @Nullable ByteBuffer stored() throws Wkb.Malformed {
    GeometryCursor geometry = group().geometry;
    return geometry == null ? null : geometry.read(group().row());
  }

  /** The well-known binary; null if there is none, or it cannot be built. */
  byte @Nullable [] blob() {
    try {
      ByteBuffer bytes = stored();
      return bytes == null
          ? null
          : Arrays.copyOfRange(bytes.array(), bytes.position(), bytes.limit());
    } catch (Wkb.Malformed e) {
      return null;
    }
  }

  private boolean open() throws Wkb.Malformed {
    ByteBuffer bytes = stored();
    if (bytes != null) {
      wkb.open(bytes.array(), bytes.position(), bytes.limit());
    }
    return bytes != null;
  }

  @Override
  public @Nullable PackedGeometry shape() {
    try {
      if (shape == null && open()) {
        shape =
            group().isSpherical() ? Jts.packed(GreatCircles.follow(wkb.geometry())) : wkb.shape();
      }
      return shape;
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    }
  }

  @Override
  public @Nullable Geometry geometry() {
    try {
      return !open()
          ? null
          : group().isSpherical() ? GreatCircles.follow(wkb.geometry()) : wkb.geometry();
    } catch (Wkb.Malformed e) {
      throw unreadable(e);
    }
  }

  @Override
  public byte @Nullable [] curves() {
    return wkb.curves();
  }

  private UnreadableGeometry unreadable(Wkb.Malformed cause) {
    ParquetFile file = group().part.file;
    file.requireUnchanged();
    return new UnreadableGeometry(
        file.label() + ", feature " + id,
        "its geometry " + cause.getMessage(),
        group().statedBox(),
        cause.shownEmpty);
  }

  @Override
  public @Nullable Object value(int n) {
    Object value = storedValue(n);
    return value instanceof StoredTime time ? time.instant() : value;
  }

  @Override
  public @Nullable Object storedValue(int n) {
    CellReader cells = group().cells[n];
    Field field = fields.get(n);
    Object value = cells == null ? group().part.constant(field) : cells.read(group().row());
    return field.type() == FieldType.REAL && value instanceof Long integer
        ? (Object) integer.doubleValue()
        : value;
  }

  /** Fails if what was read may be of two states of the file. */
  @Override
  public void close() {
    Group open = group;
    group = null;
    if (open != null) {
      try {
        open.channel.close();
      } catch (IOException e) {
        throw FileErrors.reading(open.part.file.label(), e);
      }
      open.part.file.requireUnchanged();
    }
  }
}
