package org.lapwing.internal.query.classes;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.Region;
import org.lapwing.internal.io.spi.FieldType;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.Extent;

/** A layer's features by class, with their indexes. A class is known to an index by its colour. */
public abstract class Catalog {
  /** As they were read. */
  final FeatureSet features;

  /** The work that read them. */
  final Work build;

  Catalog(FeatureSet features, Work build) {
    this.features = features;
    this.build = build;
  }

  public Source source() {
    return features.sources().get(0);
  }

  FieldType type() {
    return features.classes(0).type();
  }

  List<Region> regions(List<Extent> extents, Work work) {
    return features.regions(extents, work);
  }

  /** An index for these ranges, which is built if it is not there yet. */
  abstract Lookup lookup(
      @Nullable HalfSpaceRange cut, List<Region> regions, Detail detail, Work work);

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
