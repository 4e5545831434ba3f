package org.lapwing.internal.result;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.format.Field;
import org.lapwing.internal.format.GeometryType;
import org.lapwing.internal.format.Ordinates;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.refine.Cleaner;
import org.lapwing.internal.refine.Shapes;
import org.locationtech.jts.geom.Geometry;

/**
 * A {@link ResultFile#family} of layers, each of one geometry type. The main one is always written;
 * a shape of a lower dimension goes to {@code NAME_lines} or {@code NAME_points}.
 */
public final class ShapeLayers {
  private static final List<GeometryType> TYPES =
      List.of(GeometryType.MULTIPOINT, GeometryType.MULTILINESTRING, GeometryType.MULTIPOLYGON);

  private final ResultFile file;
  private final String name;
  private final ResultFile.Writer[] writers = new ResultFile.Writer[TYPES.size()];
  private final Map<Integer, Ordinates> ordinates = new HashMap<>();
  private final Cleaner cleaner = new Cleaner();

  /**
   * @param dimension that of the main layer, and the highest of any shape
   */
  public ShapeLayers(ResultFile file, String name, int dimension, List<Field> fields) {
    this.file = file;
    this.name = name;
    for (int each = dimension; each >= 0; each--) {
      String layer = each == dimension ? name : ResultFile.family(name).get(2 - each);
      writers[each] = file.layer(layer, TYPES.get(each), fields);
    }
    writers[dimension].create();
  }

  /** The highest dimension that the features have, or that their layers declare. */
  public static int dimensionOf(Features features) {
    int dimension = -1;
    for (Source source : features.sources()) {
      int declared =
          switch (source.table().schema().geometryType()) {
            case POINT, MULTIPOINT -> 0;
            case LINESTRING, MULTILINESTRING -> 1;
            case POLYGON, MULTIPOLYGON -> 2;
            case NONE, GEOMETRY, GEOMETRYCOLLECTION -> -1;
          };
      dimension = Math.max(dimension, declared);
    }
    for (int feature = 0; feature < features.size() && dimension < 2; feature++) {
      dimension = Math.max(dimension, features.figure(feature).dimension());
    }
    return dimension < 0 ? 2 : dimension;
  }

  /** Writes the paths of the highest dimension that a shape, which is not empty, has. */
  public void write(Shape shape, @Nullable Object[] values) {
    writers[shape.dimension()].writeShape(Shapes.highest(shape), values);
  }

  /**
   * Writes features as they are stored, with their Z, M and arcs. One that was repaired or
   * transformed is written as it was measured, and given its {@link Ordinates} back.
   *
   * @param values one row for each of the members
   */
  public void copy(Features features, int[] members, List<@Nullable Object[]> values) {
    if (ResultFile.family(name).stream().noneMatch(file::wants)) {
      return;
    }
    int end = 0;
    while (end < members.length) {
      int start = end++;
      int layer = features.layer(members[start]);
      while (end < members.length
          && features.layer(members[end]) == layer
          && features.fid(members[end]) > features.fid(members[end - 1])) {
        end++;
      }
      long[] fids = Arrays.stream(members, start, end).mapToLong(features::fid).toArray();
      Source source = features.sources().get(layer);
      try (Rows rows = source.table().fetch(fids, new int[0])) {
        for (int i = start; i < end; i++) {
          Attributes.advance(rows, fids[i - start], source);
          copy(rows, features, members[i], values.get(i));
        }
      }
    }
  }

  private void copy(Rows row, Features features, int feature, @Nullable Object[] values) {
    Shape measured = Shapes.highest(features.figure(feature).shape());
    ResultFile.Writer writer = writers[measured.dimension()];
    if (features.figure(feature).isMixed()) {
      file.warn(
          "Some features mix polygons, lines or points. A layer has one type, so their copies in %s have the parts of the highest dimension."
              .formatted(name));
    }
    Geometry stored = row.geometry();
    if (stored != null && isUnchanged(stored, measured)) {
      byte[] curves = row.curves();
      if (curves == null) {
        writer.write(stored, values);
      } else {
        writer.writeCurves(curves, stored, values);
      }
    } else if (stored != null && Ordinates.areIn(stored)) {
      Crs own = features.sources().get(features.layer(feature)).crs();
      Crs first = features.sources().get(0).crs();
      // Where only one layer has a CRS, the other is taken to share it.
      Ordinates restorer =
          ordinates.computeIfAbsent(
              features.layer(feature),
              layer -> new Ordinates(own, own.isDefined() && first.isDefined() ? first : own));
      writer.write(restorer.restore(stored, Jts.geometry(measured)), values);
    } else {
      writer.writeShape(measured, values);
    }
  }

  /** Repeated vertices are no fault, and may differ in Z or M. */
  private boolean isUnchanged(Geometry stored, Shape measured) {
    if (stored.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      return false;
    }
    Shape shape = Jts.shape(stored);
    if (shape.equals(measured)) {
      return true;
    }
    if (!shape.envelope().equals(measured.envelope())) {
      return false;
    }
    Cleaner.Cleaned cleaned = cleaner.clean(shape);
    return cleaned.fault() == null && measured.equals(cleaned.figure());
  }
}
