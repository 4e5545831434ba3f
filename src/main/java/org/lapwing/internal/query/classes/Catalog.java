package org.lapwing.internal.query.classes;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.Extent;

/**
 * A layer's features by class, with their indexes. The indexes know a class by a number, its
 * <em>colour</em>.
 */
public abstract class Catalog {
  /** The features as they were read, before any edit. */
  final FeatureSet features;

  final ClassColumn classes;

  /** The work that read them. */
  final Work build;

  Catalog(FeatureSet features, ClassField field, Work build) {
    classes = features.classes(field);
    this.features = features;
    this.build = build;
  }

  public FeatureSet features() {
    return features;
  }

  List<Region> regions(List<Extent> extents, Work work) {
    return features.regions(extents, work);
  }

  /** An index for these ranges, which is built if it is not there yet. */
  abstract Lookup lookup(
      @Nullable HalfSpaceRange halfSpace,
      IntFunction<double[]> numbers,
      List<Region> regions,
      Detail detail,
      Work work);

  /** The value of a colour. */
  abstract @Nullable Object value(int colour);

  /** Whether the order of the colours is that of their values. */
  abstract boolean isOrdered();

  /** The number of features now. */
  abstract int size();

  abstract List<Fault> faultsIn(List<Region> regions);

  /** Does something during which the features must not change. */
  abstract <T> T reading(Supplier<T> step);
}
