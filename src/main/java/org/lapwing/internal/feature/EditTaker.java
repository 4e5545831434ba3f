package org.lapwing.internal.feature;

import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.work.Work;

/** An engine whose first layer takes edits. */
public interface EditTaker {
  /** Refuses an edit that this engine cannot take. */
  default void require(FeatureEdit edit) {}

  /**
   * Applies an edit.
   *
   * @param steps counts the index nodes and the features that are looked at
   * @return whether it replaced or removed a usable feature
   */
  boolean apply(FeatureEdit edit, Work work, Steps steps);
}
