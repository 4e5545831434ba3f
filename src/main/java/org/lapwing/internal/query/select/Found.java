package org.lapwing.internal.query.select;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.model.Range;
import org.lapwing.model.Selected;
import org.locationtech.jts.geom.Geometry;

/** The answer to one query. Immutable. */
public final class Found implements Selected {
  /** The feature of each row. */
  public final int[] rows;

  final long steps;

  /** Whether the box index answered, for want of a structure that serves the range. */
  final boolean fellBack;

  private final FeatureSet features;
  private final @Nullable ClassColumn by;
  private final Range range;
  private final double[] heights;

  private record Count(@Nullable Object value, long count) implements ClassSize {}

  Found(SelectEngine engine, Range range, Hits.Rows found, long steps, boolean fellBack) {
    features = engine.features();
    by = engine.by();
    this.range = range;
    rows = found.features;
    heights = found.heights;
    this.steps = steps;
    this.fellBack = fellBack;
  }

  @Override
  public Range range() {
    return range;
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public List<@Nullable Object> ids() {
    return new AbstractList<@Nullable Object>() {
      @Override
      public @Nullable Object get(int row) {
        return features.id(rows[row]);
      }

      @Override
      public int size() {
        return rows.length;
      }
    };
  }

  @Override
  public Geometry geometry(int row) {
    return features.geometry(rows[row]).toJts().copy();
  }

  @Override
  public double y(int row) {
    return heights.length == 0 ? Double.NaN : heights[row];
  }

  @Override
  public List<ClassSize> classes() {
    if (by == null) {
      return List.of();
    }
    int[] codes = Arrays.stream(distinct()).map(by::code).sorted().toArray();
    List<ClassSize> counts = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= codes.length; end++) {
      if (end == codes.length || codes[end] != codes[start]) {
        counts.add(new Count(by.value(codes[start]), end - start));
        start = end;
      }
    }
    return counts;
  }

  /** The features, each once and ascending, although a transect may cross one many times. */
  public int[] distinct() {
    return heights.length == 0 ? rows : Hits.distinct(rows.clone(), features.size());
  }
}
