package org.lapwing.model;

import java.util.OptionalDouble;

/** What a coverage measures. Immutable. */
public final class CoverageOptions {
  private final OptionalDouble minWidth;
  private final boolean unrefined;

  private CoverageOptions(OptionalDouble minWidth, boolean unrefined) {
    this.minWidth = minWidth;
    this.unrefined = unrefined;
  }

  /** The true polygons, with hairlines adding no depth. */
  public static CoverageOptions defaults() {
    return new CoverageOptions(OptionalDouble.empty(), false);
  }

  /**
   * Overlaps in which no circle of this many metres across fits add no depth. The default is 0.001,
   * and 0 for bounding boxes and for a layer with no CRS.
   */
  public CoverageOptions withMinWidth(double metres) {
    return new CoverageOptions(
        OverlapOptions.defaults().withMinWidth(metres).minWidth(), unrefined);
  }

  /** Whether the features' bounding boxes are measured in their place. */
  public CoverageOptions withUnrefined(boolean value) {
    return new CoverageOptions(minWidth, value);
  }

  /** The least width in metres, if one was set. */
  public OptionalDouble minWidth() {
    return minWidth;
  }

  /** Whether bounding boxes are measured. */
  public boolean unrefined() {
    return unrefined;
  }
}
