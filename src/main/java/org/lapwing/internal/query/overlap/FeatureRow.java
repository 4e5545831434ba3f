package org.lapwing.internal.query.overlap;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;

/** A row that is about one feature. */
public abstract class FeatureRow extends AttributedRow {
  private final FeatureSet features;
  private final String extent;
  private final int feature;

  FeatureRow(FeatureSet features, String extent, int feature) {
    this.features = features;
    this.extent = extent;
    this.feature = feature;
  }

  @Override
  public final FeatureSet features() {
    return features;
  }

  /** The name of the extent in which it was found. */
  public final String extent() {
    return extent;
  }

  /** Its number among the features, or {@link #NONE} if it has no usable geometry. */
  public final int feature() {
    return feature;
  }

  /** What results call the feature. */
  public final @Nullable Object id() {
    Fault fault = skipped();
    return fault != null ? fault.id() : features.id(feature);
  }

  /** The partner that shares most with it, or {@link #NONE}. */
  public int best() {
    return NONE;
  }
}
