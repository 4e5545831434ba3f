package org.lapwing.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What one range selected: a row for each feature, in the order of the layer. A transect has a row
 * for each crossing, from south to north. Immutable.
 */
public interface Selected {
  /** The range that was asked. */
  Range range();

  /** The number of rows. */
  int size();

  /** The id of each row's feature. */
  List<@Nullable Object> ids();

  /** The geometry of a row's feature, as repaired. */
  Geometry geometry(int row);

  /**
   * Where a row crosses a transect: for a stretch along it, the southern end. NaN for a polygon
   * that holds the whole transect, which comes last, and for any other range.
   */
  double y(int row);

  /** The classes of the features, in order, under {@link SelectOptions#withBy}. */
  List<ClassSize> classes();

  /** A class, and how many of the selected features it has. */
  interface ClassSize {
    /** The class. An empty value is a class of its own, and is null here. */
    @Nullable Object value();

    /** The number of features. */
    long count();
  }
}
