package org.lapwing.internal.io.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;

/** How QGIS is to draw a layer. It may depend on the rows, so it is asked for after the last. */
public interface LayerStyle {
  /** Reads the layer that was written. */
  interface DistinctValues {
    /** Up to {@code limit} values of a field, in the order of their first rows. */
    List<@Nullable Object> of(Field field, int limit);
  }

  /** The style in QGIS's format QML, for points (0), lines (1) or polygons (2). */
  String qml(int dimension, DistinctValues values);
}
