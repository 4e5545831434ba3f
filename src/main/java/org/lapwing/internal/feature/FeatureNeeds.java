package org.lapwing.internal.feature;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Extent;

/**
 * What an engine needs in its {@link FeatureSet}, beside geometries, ids and spans.
 *
 * @param closedSpans whether spans hold their ends too
 * @param extents the only extents that will be asked about, or null for any
 * @param screen null unless only the features of one layer that pass it are needed
 */
public record FeatureNeeds(
    List<ClassField> classFields,
    boolean closedSpans,
    @Nullable List<Extent> extents,
    @Nullable Screen screen) {
  /** Without a screen. */
  public FeatureNeeds(
      List<ClassField> classFields, boolean closedSpans, @Nullable List<Extent> extents) {
    this(classFields, closedSpans, extents, null);
  }

  /** Every feature, with these fields. */
  public static FeatureNeeds of(ClassField... classFields) {
    return new FeatureNeeds(List.of(classFields), false, null);
  }

  /** These fields and those of another engine, for every feature. */
  public FeatureNeeds andAll(FeatureNeeds other) {
    return new FeatureNeeds(
        Stream.concat(classFields.stream(), other.classFields.stream()).distinct().toList(),
        closedSpans || other.closedSpans,
        null);
  }

  /** Only the features that may meet these extents; all of them if there is no such list. */
  public FeatureNeeds within(@Nullable List<Extent> asked) {
    return new FeatureNeeds(classFields, closedSpans, asked, screen);
  }

  /** Of a single layer, only the features that pass a screen. All problems are still listed. */
  public FeatureNeeds screenedBy(Screen sorter) {
    return new FeatureNeeds(classFields, closedSpans, extents, sorter);
  }
}
