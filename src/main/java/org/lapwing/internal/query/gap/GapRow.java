package org.lapwing.internal.query.gap;

import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.model.Gap;

/** A gap that knows which features of its set are its neighbours, even where their ids repeat. */
public interface GapRow extends Gap {
  FeatureSet features();

  /** The neighbours' numbers in the feature set, ascending. */
  int[] neighbourNumbers();
}
