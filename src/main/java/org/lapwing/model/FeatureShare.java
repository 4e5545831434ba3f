package org.lapwing.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A feature of the first layer, and how much of it its partners cover: all of them, or those of one
 * class. Shares run from 0 to 100, and go by area, by length for a line, or by points. A measure is
 * NaN where an overlay failed, which is listed as a {@link Problem} too.
 */
public interface FeatureShare {
  /** The name of the extent in which it was found. */
  String extent();

  /** The feature's id: a {@code Long}, or the value of the layer's id field. */
  @Nullable Object id();

  /**
   * The partners' class. Null for the class of empty values, and where no classes were asked for.
   */
  @Nullable Object classValue();

  /** The number of features with which it is a pair. */
  long partners();

  /** The square metres that they cover, with ground counted once; 0 for lines and points. */
  double area();

  /** The share that they cover, with ground counted once. */
  double percent();

  /**
   * The partner that shares most, or the first in its layer of those that tie. Null if it has none.
   */
  @Nullable Object bestId();

  /** The share that this partner covers; 0 if it has none. */
  double bestPercent();

  /** The share that the next best partner covers; 0 if it has none. */
  double secondPercent();

  /** The metres to the nearest partner; NaN if it has none. */
  double distance();

  /** The least {@link Overlap#apart} of its pairs, which is that of the latest partner; or NaN. */
  double apart();

  /**
   * The values that {@link org.lapwing.Overlaps#keeping} asks for: its own as {@code a_NAME}, and
   * the best partner's as {@code b_NAME}.
   */
  Map<String, @Nullable Object> attributes();
}
