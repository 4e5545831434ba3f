package org.lapwing.internal.query.overlap;

import org.lapwing.internal.feature.FeatureSet;

/** A row that is about one feature. */
public interface FeatureRow {
  FeatureSet features();

  /** Its number among the features, or {@link AttributedRow#NONE} if it has no usable geometry. */
  int feature();

  /** The partner that shares most with it, or {@link AttributedRow#NONE}. */
  default int best() {
    return AttributedRow.NONE;
  }
}
