package org.lapwing.internal.query.classes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Figure;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.colour.ColourQueries;
import org.lapwing.internal.index.colour.ColourRange;
import org.lapwing.internal.index.core.Window;

/**
 * An index of classes, with what is needed to turn a region into one of its queries.
 *
 * @param placeAxes the number of axes before the spans
 * @param geometries by item
 * @param vertices an item's vertices on those axes; null if every item is one point there
 */
record Lookup(
    ColourQueries search,
    int placeAxes,
    IntFunction<ValidGeometry> geometries,
    @Nullable IntFunction<double[]> vertices) {
  /**
   * The query for a half-space, if there is one, or else for the region, which must not be empty.
   * The region's spans apply to both.
   */
  ColourRange range(Region region, @Nullable HalfSpaceRange halfSpace) {
    IntFunction<double[]> shapes = vertices;
    if (halfSpace != null) {
      IntPredicate exact =
          shapes == null ? null : id -> halfSpace.half().containsAny(shapes.apply(id));
      return ColourRange.of(halfSpace.half(), spans(region), exact);
    }
    if (placeAxes == 0) {
      return ColourRange.of(List.of(spans(region)), null);
    }
    return ColourRange.of(
        region.windows(), shapes == null ? null : id -> region.meets(geometries.apply(id)));
  }

  /**
   * The query for a figure, which must not be empty, and for the spans of the region that it is cut
   * to.
   */
  ColourRange range(Region region, Figure figure) {
    return ColourRange.of(figure.windows(region), figure, id -> figure.meets(geometries.apply(id)));
  }

  private Window spans(Region region) {
    int spans = region.spanFrom().length;
    int dimensions = placeAxes + spans;
    double[] ends = new double[2 * dimensions];
    Arrays.fill(ends, 0, placeAxes, Double.NEGATIVE_INFINITY);
    Arrays.fill(ends, dimensions, dimensions + placeAxes, Double.POSITIVE_INFINITY);
    System.arraycopy(region.spanFrom(), 0, ends, placeAxes, spans);
    System.arraycopy(region.spanTo(), 0, ends, dimensions + placeAxes, spans);
    return new Window(ends);
  }
}
