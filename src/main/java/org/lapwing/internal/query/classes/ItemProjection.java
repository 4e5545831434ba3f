package org.lapwing.internal.query.classes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.colour.ColourQueries;
import org.lapwing.internal.index.colour.ColouredSet;

/**
 * Turns features into the items of a coloured index. An item's axes are some of x, y and the
 * numeric fields, followed by the spans. A feature that has no number in one of those fields is
 * left out.
 */
final class ItemProjection {

  private final FeatureSet features;
  private final List<Integer> axes;

  /** For each axis that is a field, each feature's value, or NaN. */
  private final double[][] columns;

  private final int[] featureOfItem;
  private final ColouredSet set;

  /**
   * @param numbers gives the values of a field that is among the axes
   */
  ItemProjection(
      FeatureSet features,
      ClassColumn classes,
      List<Integer> axes,
      IntFunction<double[]> numbers,
      boolean forHalfSpaces) {
    this.features = features;
    this.axes = axes;
    columns = new double[axes.size()][0];
    int[] fields =
        IntStream.range(0, axes.size()).filter(i -> axes.get(i) > HalfSpaceRange.Y).toArray();
    IntStream kept = IntStream.range(0, features.size());
    for (int field : fields) {
      columns[field] = numbers.apply(axes.get(field));
      kept = kept.filter(feature -> Double.isFinite(columns[field][feature]));
    }
    featureOfItem = kept.toArray();
    int dimensions = axes.size() + features.spans().count();
    double[] bounds = bounds(dimensions);
    int[] colours = Arrays.stream(featureOfItem).map(classes::code).toArray();
    set =
        forHalfSpaces
            ? ColouredSet.forHalfSpaces(dimensions, bounds, colours, axes.size(), this::vertices)
            : ColouredSet.forWindows(dimensions, bounds, colours, axes.size());
  }

  ColouredSet set() {
    return set;
  }

  /** The number of features that were left out. */
  int missing() {
    return features.size() - featureOfItem.length;
  }

  Lookup lookup(ColourQueries search) {
    return new Lookup(
        search, axes.size(), this::geometry, set.placesArePoints() ? null : this::vertices);
  }

  private ValidGeometry geometry(int item) {
    return features.geometry(featureOfItem[item]);
  }

  private double[] vertices(int item) {
    double[] xy = geometry(item).coordinates();
    if (axes.equals(HalfSpaceRange.PLANE)) {
      return xy;
    }
    int size = axes.size();
    double[] vertices = new double[xy.length / 2 * size];
    for (int i = 0; i < vertices.length; i++) {
      int axis = axes.get(i % size);
      vertices[i] =
          axis > HalfSpaceRange.Y
              ? columns[i % size][featureOfItem[item]]
              : xy[2 * (i / size) + axis - HalfSpaceRange.X];
    }
    return vertices;
  }

  private double[] bounds(int dimensions) {
    double[] bounds = new double[Math.multiplyExact(2 * dimensions, featureOfItem.length)];
    int at = 0;
    for (int feature : featureOfItem) {
      for (int axis = 0; axis < dimensions; axis++) {
        bounds[at + axis] = end(feature, axis, false) + 0.0;
        bounds[at + dimensions + axis] = end(feature, axis, true) + 0.0;
      }
      at += 2 * dimensions;
    }
    return bounds;
  }

  private double end(int feature, int axis, boolean high) {
    if (axis >= axes.size()) {
      int span = axis - axes.size();
      return high ? features.spans().high(feature, span) : features.spans().low(feature, span);
    }
    ValidGeometry geometry = features.geometry(feature);
    return switch (axes.get(axis)) {
      case HalfSpaceRange.X -> high ? geometry.maxX() : geometry.minX();
      case HalfSpaceRange.Y -> high ? geometry.maxY() : geometry.minY();
      default -> columns[axis][feature];
    };
  }
}
