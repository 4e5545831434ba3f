package org.lapwing.internal.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Field;
import org.lapwing.internal.format.GeometryType;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.refine.Shapes;

/**
 * A {@link ResultFile#family} of layers, each of one geometry type. The main one is always written;
 * a shape of a lower dimension goes to {@code NAME_lines} or {@code NAME_points}.
 */
public final class ShapeLayers {
  private static final List<GeometryType> TYPES =
      List.of(GeometryType.MULTIPOINT, GeometryType.MULTILINESTRING, GeometryType.MULTIPOLYGON);

  private final ResultFile.Writer[] writers = new ResultFile.Writer[TYPES.size()];

  /**
   * @param dimension that of the main layer, and the highest of any shape
   */
  public ShapeLayers(ResultFile file, String name, int dimension, List<Field> fields) {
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
}
