package org.lapwing.internal.io.parquet;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.parquet.file.ColumnCursor;
import org.lapwing.internal.io.parquet.file.ColumnNode;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.spi.Limits;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.model.LapwingException;

/**
 * Reads the geometries of one row group as well-known binary, which it builds from GeoArrow's
 * coordinates if need be. For one thread.
 */
final class GeometryCursor {
  /** One of GeoArrow's encodings: its type in well-known binary, and how deep its lists nest. */
  private record Layout(int type, int depth) {}

  private static final Map<String, Layout> LAYOUTS =
      Map.of(
          "point", new Layout(Wkb.POINT, 0),
          "linestring", new Layout(Wkb.LINESTRING, 1),
          "polygon", new Layout(Wkb.POLYGON, 2),
          "multipoint", new Layout(Wkb.MULTIPOINT, 1),
          "multilinestring", new Layout(Wkb.MULTILINESTRING, 2),
          "multipolygon", new Layout(Wkb.MULTIPOLYGON, 3));

  /** What the code of a multi-geometry exceeds that of its members by. */
  private static final int MULTI = Wkb.MULTIPOINT - Wkb.POINT;

  /** What a type's code gains with these ordinates. */
  private static final Map<String, Integer> DIMENSIONS =
      Map.of("xy", 0, "xyz", 1000, "xym", 2000, "xyzm", 3000);

  private final ColumnNode column;
  private final @Nullable Layout layout;
  private final int dimensions;
  private final List<ColumnCursor> leaves;
  private final ColumnCursor first;

  /** The repeated nodes, outermost first. */
  private final List<ColumnNode> lists = new ArrayList<>();

  private ByteBuffer built = ByteBuffer.allocate(0);
  private long row = -1;
  private int items;

  GeometryCursor(ParquetFile file, GeoColumn geo, Function<ColumnNode, ColumnCursor> cursors) {
    column = column(file, geo);
    layout = LAYOUTS.get(geo.encoding());
    dimensions = DIMENSIONS.getOrDefault(ordinates(column), 0);
    leaves = column.leaves().stream().map(cursors).toList();
    first = leaves.get(0);
    for (ColumnNode node = column; !node.isLeaf(); node = node.children().get(0)) {
      if (node.isRepeated()) {
        lists.add(node);
      }
    }
  }

  static ColumnNode column(ParquetFile file, GeoColumn geo) {
    ColumnNode column = file.root().find(List.of(geo.name()));
    if (column == null) {
      throw LapwingException.of(
          "%s lacks its geometry column, %s. Write it again with that column.",
          file.label(), geo.name());
    }
    return column;
  }

  private static String ordinates(ColumnNode column) {
    return column.leaves().stream().map(ColumnNode::name).collect(Collectors.joining());
  }

  /** Refuses a column that cannot be read. */
  static void check(ParquetFile file, GeoColumn geo) {
    ColumnNode column = column(file, geo);
    Layout layout = LAYOUTS.get(geo.encoding());
    if (layout == null && !geo.encoding().equals(GeoColumn.WKB)) {
      throw file.unsupported("has geometry in the encoding " + geo.encoding());
    }
    boolean fits =
        layout == null
            ? column.isSingle(Type.BYTE_ARRAY)
            : column.leaves().size() > 1
                && DIMENSIONS.containsKey(ordinates(column))
                && column.leaves().stream()
                    .allMatch(
                        leaf ->
                            leaf.element().type == Type.DOUBLE
                                && !leaf.isRepeated()
                                && leaf.repetition() == layout.depth);
    if (!fits) {
      throw file.unsupported(
          "has a column "
              + column
              + " that is not laid out as its encoding, "
              + geo.encoding()
              + ", asks");
    } else if (geo.spherical() && geo.crs().isDefined() && geo.crs().fullCircle() != 360) {
      throw file.unsupported("has spherical edges in a CRS that is not in degrees");
    }
  }

  /**
   * A row's geometry, from the buffer's position to its limit; null if it has none. Rows must
   * ascend.
   */
  @Nullable ByteBuffer read(long target) throws Wkb.Malformed {
    if (layout == null) {
      first.seek(target);
      return first.isNull() || first.start() == first.end()
          ? null
          : ByteBuffer.wrap(first.bytes(), first.start(), first.end() - first.start());
    } else if (row != target) {
      leaves.forEach(leaf -> leaf.seek(target));
      built.clear();
      items = 0;
      if (first.definition() >= column.definition()) {
        geometry(layout.type, 0);
      }
      built.flip();
      row = target;
    }
    return built.hasRemaining() ? built : null;
  }

  private void geometry(int type, int depth) throws Wkb.Malformed {
    room(1 + Integer.BYTES).put((byte) 0).putInt(type + dimensions);
    content(type, depth);
  }

  /** Writes a vertex, or a list with its length. */
  private void content(int type, int depth) throws Wkb.Malformed {
    if (++items > Limits.MAX_VERTICES) {
      throw Wkb.tooManyVertices();
    } else if (depth == lists.size()) {
      for (ColumnCursor leaf : leaves) {
        room(Double.BYTES).putDouble(leaf.real());
        if (depth > 0) {
          leaf.advance();
        }
      }
      return;
    }
    ColumnNode list = lists.get(depth);
    int countAt = room(Integer.BYTES).putInt(0).position() - Integer.BYTES;
    if (first.definition() < list.definition()) {
      leaves.forEach(ColumnCursor::advance);
      return;
    }
    int count = 0;
    do {
      if (type > MULTI) {
        geometry(type - MULTI, depth + 1);
      } else {
        content(type, depth + 1);
      }
      count++;
    } while (first.repetition() == list.repetition());
    built.putInt(countAt, count);
  }

  private ByteBuffer room(int bytes) {
    if (built.remaining() < bytes) {
      built = ByteBuffer.allocate(built.position() + built.position() / 2 + 1024).put(built.flip());
    }
    return built;
  }
}
