package org.lapwing.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Point;

/** A feature that could not be used as it was. */
public interface Problem {
  /** What was done about it. */
  enum Action {
    /** It was made valid in memory, and takes part. */
    REPAIRED,
    /** It takes no part. */
    SKIPPED,
    /** One of its pairs, or how much of it is overlapped, is reported without measures. */
    UNMEASURED,
    /** Cleaning could not mend it or a neighbour, and has left it as it was. */
    UNMENDED;

    /** The word in the column {@code action}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The feature's id: a {@code Long}, or the value of the layer's id field. */
  @Nullable Object id();

  /** {@code a} for the first layer, {@code b} for the second. */
  String source();

  /** What was done. */
  Action action();

  /** What is wrong, in words. */
  String reason();

  /** Where the fault lies, in the CRS of the first layer; null if it lies nowhere. */
  @Nullable Point place();
}
