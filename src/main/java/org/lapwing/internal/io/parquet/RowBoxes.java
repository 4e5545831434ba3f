package org.lapwing.internal.io.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.format.BoundingBox;
import org.apache.parquet.format.GeospatialStatistics;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.parquet.file.ColumnCursor;
import org.lapwing.internal.io.parquet.file.ColumnNode;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * The boxes that a file states: those of rows in the {@code covering} columns, and those of row
 * groups in the footer's statistics. Thread-safe.
 */
final class RowBoxes {
  private final ParquetFile file;
  private final @Nullable GeoColumn geo;

  /** The columns xmin, ymin, xmax and ymax; none if they are missing or not numbers. */
  private final List<ColumnNode> corners;

  RowBoxes(ParquetFile file, @Nullable GeoColumn geo) {
    this.file = file;
    // A box round the vertices may not hold a great circle.
    this.geo = geo == null || geo.spherical() ? null : geo;
    List<ColumnNode> found = this.geo == null ? List.of() : numbers(this.geo.covering());
    corners = found.size() == GeoColumn.CORNERS.size() ? found : List.of();
  }

  private List<ColumnNode> numbers(List<List<String>> paths) {
    return paths.stream()
        .map(file.root()::find)
        .filter(Objects::nonNull)
        .filter(node -> node.isSingle(Type.FLOAT) || node.isSingle(Type.DOUBLE))
        .toList();
  }

  List<ColumnNode> corners() {
    return corners;
  }

  /** A row's box, from cursors on the {@link #corners}. It is infinite if the row states none. */
  Envelope ofRow(List<ColumnCursor> cursors, long row) {
    double[] box = new double[GeoColumn.CORNERS.size()];
    for (int i = 0; i < cursors.size(); i++) {
      cursors.get(i).seek(row);
      box[i] = outwards(cursors.get(i).real(), i);
    }
    return cursors.isEmpty()
        ? UnreadableGeometry.anywhere()
        : UnreadableGeometry.stated(box[0], box[1], box[2], box[3]);
  }

  /** Not every writer rounds outwards to a float. */
  private double outwards(double value, int corner) {
    if (corners.get(corner).element().type == Type.DOUBLE) {
      return value;
    }
    return corner < 2 ? Math.nextDown((float) value) : Math.nextUp((float) value);
  }

  /** The box round a row group; null if the footer does not tell. */
  @Nullable Envelope ofGroup(int group) {
    if (geo == null) {
      return null;
    }
    Envelope box =
        corners.isEmpty()
            ? ofGeometry(group, GeometryCursor.column(file, geo))
            : ofCorners(group, geo.crs());
    return Double.isFinite(box.getArea()) ? box : null;
  }

  private Envelope ofCorners(int group, Crs crs) {
    double[] box = new double[corners.size()];
    Arrays.setAll(box, i -> outwards(extreme(group, corners.get(i), i < 2), i));
    // A row whose box crosses the antimeridian has its xmin far east of its xmax.
    if (crs.isGeographic()
        && extreme(group, corners.get(0), false) - extreme(group, corners.get(2), true) > 180
        && box[2] <= 181) {
      box[0] = Math.min(box[0], -180);
      box[2] = Math.max(box[2], 180);
    }
    return UnreadableGeometry.stated(box[0], box[1], box[2], box[3]);
  }

  /** The statistics of Parquet's own geometry type, or those of GeoArrow's x and y. */
  private Envelope ofGeometry(int group, ColumnNode column) {
    List<ColumnNode> leaves = column.leaves();
    if (leaves.size() > 1) {
      return UnreadableGeometry.stated(
          extreme(group, leaves.get(0), true),
          extreme(group, leaves.get(1), true),
          extreme(group, leaves.get(0), false),
          extreme(group, leaves.get(1), false));
    }
    GeospatialStatistics statistics = file.chunk(group, column).geospatial_statistics;
    BoundingBox box = statistics == null ? null : statistics.bbox;
    return box == null
        ? UnreadableGeometry.anywhere()
        : UnreadableGeometry.stated(box.xmin, box.ymin, box.xmax, box.ymax);
  }

  /** The least or greatest value in a chunk of floats or doubles; NaN if it is not stated. */
  private double extreme(int group, ColumnNode column, boolean least) {
    Statistics statistics =
        Objects.requireNonNullElseGet(file.chunk(group, column).statistics, Statistics::new);
    ByteBuffer bytes = least ? statistics.min_value : statistics.max_value;
    boolean single = column.element().type == Type.FLOAT;
    if (bytes == null || bytes.remaining() != (single ? Float.BYTES : Double.BYTES)) {
      return Double.NaN;
    }
    ByteBuffer value = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    return single ? value.getFloat() : value.getDouble();
  }
}
