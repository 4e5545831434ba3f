package org.lapwing.model;

import java.util.List;

/** The outcome of cleaning a layer. */
public interface CleanSummary extends Summary {
  /** What areas were measured on. */
  Surface surface();

  /** The number of features that changed in this way. */
  long changed(Change.Action action);

  /** Every piece of ground that changed hands. */
  List<Transfer> transfers();

  /**
   * The overlaps that stay for a person to judge: those that are too wide, or between two fixed
   * features.
   */
  long overlapsLeft();

  /**
   * Whether every fault was mended that was to be. If not, {@link #problems} lists the features.
   */
  boolean isComplete();
}
