package org.lapwing.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.transform.Ordinates;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.load.Source;

/**
 * A {@link ResultFile#family} of layers, each of one geometry type. The main one is always written;
 * a shape of a lower dimension goes to {@code NAME_lines} or {@code NAME_points}.
 */
public final class ShapeLayers {
  private static final List<GeometryType> TYPES =
      List.of(GeometryType.MULTIPOINT, GeometryType.MULTILINESTRING, GeometryType.MULTIPOLYGON);

  /** Each thread copies about this much at a time. */
  private static final int SPLIT_BYTES = TableWriter.Batch.MOST_BYTES / 4;

  private final ResultFile file;
  private final String name;
  private final ResultFile.Writer[] writers;
  private final int width;

  /**
   * @param dimension that of the main layer, and the highest of any shape
   */
  public ShapeLayers(ResultFile file, String name, int dimension, List<Field> fields) {
    this.file = file;
    this.name = name;
    width = fields.size();
    writers = new ResultFile.Writer[dimension + 1];
    for (int each = dimension; each >= 0; each--) {
      String layer = each == dimension ? name : ResultFile.family(name).get(2 - each);
      writers[each] = file.layer(layer, TYPES.get(each), fields);
    }
    writers[dimension].create();
  }

  /**
   * The highest dimension of any feature in the source layers. It looks beyond the features that
   * were read, so that no extent or filter changes the layer that a feature is written to. That may
   * take a pass over a layer of mixed geometry types.
   */
  public static int dimensionOf(FeatureSet features, List<Source> sources) {
    int dimension = -1;
    for (int feature = 0; feature < features.size() && dimension < 2; feature++) {
      dimension = Math.max(dimension, features.geometry(feature).dimension());
    }
    for (Source source : sources) {
      int own =
          switch (source.table().schema().geometryType()) {
            case POINT, MULTIPOINT -> 0;
            case LINESTRING, MULTILINESTRING -> 1;
            case POLYGON, MULTIPOLYGON -> 2;
            case NONE, GEOMETRY, GEOMETRYCOLLECTION -> dimension == 2 ? 2 : highestIn(source);
          };
      dimension = Math.max(dimension, own);
    }
    return dimension < 0 ? 2 : dimension;
  }

  private static int highestIn(Source source) {
    int dimension = -1;
    try (Rows rows = source.table().scan(null, new int[0])) {
      while (dimension < 2 && rows.next()) {
        try {
          PackedGeometry shape = rows.shape();
          dimension = Math.max(dimension, shape == null ? -1 : shape.dimension());
        } catch (UnreadableGeometry ignored) {
          // It lies outside the question, or has been reported.
        }
      }
    }
    return dimension;
  }

  /** Starts some rows that are to be appended later. Any thread may call this. */
  ShapeRows rows() {
    return new ShapeRows(
        file.sources(), Arrays.stream(writers).map(ResultFile.Writer::pending).toList());
  }

  /** About how large a row of these layers is. */
  long bytes(int vertices) {
    return 2L * Double.BYTES * ((long) vertices + width);
  }

  /** Writes the paths of the highest dimension that a shape, which is not empty, has. */
  public void write(PackedGeometry shape, @Nullable Object[] values) {
    writers[shape.dimension()].writeShape(GeometryParts.highest(shape), values);
  }

  /**
   * Writes features as they are stored, with their Z, M and arcs. One that was repaired or
   * transformed is written as it was measured, and given its {@link Ordinates} back. A collection
   * has a row in the layer of each dimension that it has.
   *
   * @param members features, which may repeat. A negative one gives a row without geometry.
   * @param values gives the row of the member at a position, on any thread
   */
  public void copy(FeatureSet features, int[] members, IntFunction<@Nullable Object[]> values) {
    if (ResultFile.family(name).stream().noneMatch(file::wants)) {
      return;
    }
    int end = 0;
    while (end < members.length) {
      int start = end;
      int last = -1;
      long room = (long) SPLIT_BYTES * file.work().threads();
      for (; room > 0 && end < members.length && follows(features, members[end], last); end++) {
        last = Math.max(last, members[end]);
        room -= bytes(members[end] < 0 ? 0 : features.geometry(members[end]).vertexCount());
      }
      int first = start;
      Source source = file.sources().get(last < 0 ? 0 : features.layer(last));
      copyRun(
          source,
          features,
          Arrays.copyOfRange(members, start, end),
          at -> values.apply(first + at));
    }
  }

  /** Copies members of one source that are in ascending order. */
  private void copyRun(
      Source source, FeatureSet features, int[] members, IntFunction<@Nullable Object[]> values) {
    IntList starts = new IntList();
    for (int i = 0, last = -1; i < members.length; i++) {
      if (members[i] > last) {
        last = members[i];
        starts.add(i);
      }
    }
    long[] fids = new long[starts.size()];
    Arrays.setAll(fids, i -> features.fid(members[starts.get(i)]));
    SplitFetch.Job<ShapeRows> job =
        (cursor, from, to) -> {
          ShapeRows rows = rows();
          int end = to == fids.length ? members.length : starts.get(to);
          for (int i = from == 0 ? 0 : starts.get(from), next = from; i < end; i++) {
            if (next < to && i == starts.get(next)) {
              SplitFetch.advance(cursor, fids[next++], source);
            }
            if (members[i] < 0) {
              rows.writeWithoutGeometry(values.apply(i));
            } else {
              rows.copy(cursor, features, members[i], values.apply(i));
            }
          }
          return rows;
        };
    SplitFetch.run(source, fids, new int[0], file.work(), job, ShapeRows::append);
  }

  /** Whether a cursor that is at the last feature can go on to this member. */
  private static boolean follows(FeatureSet features, int member, int last) {
    return member < 0
        || last < 0
        || (member >= last && features.layer(member) == features.layer(last));
  }
}
