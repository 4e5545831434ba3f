package org.lapwing.internal.query.classes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.colour.ColourQueries;
import org.lapwing.internal.index.colour.ColouredSet;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.work.Work;

/**
 * Features as the items of a coloured index: on some axes of a {@link HalfSpaceRange}, and then
 * their spans. A feature without a number in one of those fields is left out.
 */
final class ItemProjection {
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  private final FeatureSet features;
  private final List<Integer> axes;

  /** For each axis that is a field, each feature's value, or NaN. */
  private final double[][] columns;

  private final int[] featureOfItem;
  private final ColouredSet set;

  /** Reads the fields among the axes from the layer. */
  ItemProjection(FeatureSet features, List<Integer> axes, boolean forHalfSpaces, Work work) {
    this.features = features;
    this.axes = axes;
    columns = new double[axes.size()][0];
    int[] fields =
        IntStream.range(0, axes.size()).filter(i -> axes.get(i) > HalfSpaceRange.Y).toArray();
    if (fields.length > 0) {
      work.time(Work.Phase.READ, () -> read(fields, work));
    }
    IntStream kept = IntStream.range(0, features.size());
    for (int field : fields) {
      kept = kept.filter(feature -> Double.isFinite(columns[field][feature]));
    }
    featureOfItem = kept.toArray();
    int dimensions = axes.size() + features.spans().count();
    double[] bounds = bounds(dimensions);
    int[] colours = Arrays.stream(featureOfItem).map(features.classes(0)::code).toArray();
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
        search, axes.size(), this::figure, set.placesArePoints() ? null : this::vertices);
  }

  private ValidGeometry figure(int item) {
    return features.figure(featureOfItem[item]);
  }

  private double[] vertices(int item) {
    double[] xy = figure(item).shape().coordinates();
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
    ValidGeometry figure = features.figure(feature);
    return switch (axes.get(axis)) {
      case HalfSpaceRange.X -> high ? figure.maxX() : figure.minX();
      case HalfSpaceRange.Y -> high ? figure.maxY() : figure.minY();
      default -> columns[axis][feature];
    };
  }

  private void read(int[] fields, Work work) {
    Source source = features.sources().get(0);
    ScanColumns wanted = new ScanColumns();
    int[] slots = Arrays.stream(fields).map(field -> wanted.add(axes.get(field))).toArray();
    for (int field : fields) {
      columns[field] = new double[features.size()];
      Arrays.fill(columns[field], Double.NaN);
    }
    work.begin("Reading the rule's fields", source.table().estimatedSize(), 0.2);
    try (Rows rows = source.table().scan(null, wanted.fields())) {
      for (long row = 1; rows.next(); row++) {
        int feature = features.withFid(0, rows.id());
        for (int i = 0; feature >= 0 && i < fields.length; i++) {
          if (ScanColumns.value(rows, slots[i]) instanceof Number number) {
            columns[fields[i]][feature] = number.doubleValue();
          }
        }
        if (row % ROWS_BETWEEN_CHECKS == 0) {
          work.advance(ROWS_BETWEEN_CHECKS);
        }
      }
    }
  }
}
