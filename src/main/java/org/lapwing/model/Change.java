package org.lapwing.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** What cleaning does to one feature. */
public interface Change {
  /** The kind of change. */
  enum Action {
    /** It has lost or gained ground. */
    RESHAPED,
    /** It has gained vertices, or its outline has moved by no more than the snapping distance. */
    NODED,
    /** It was invalid, and has neither lost nor gained ground since its repair. */
    REPAIRED,
    /** It is left with no ground. */
    REMOVED;

    /** The word in the column {@code action}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The feature's id: a {@code Long}, or the value of the layer's id field. */
  @Nullable Object id();

  /** The kind of change. */
  Action action();

  /** Square metres before cleaning. An invalid feature is measured as repaired. */
  double areaBefore();

  /** Square metres after cleaning. */
  double areaAfter();

  /** The feature's new x and y, in the layer's CRS. It is empty if the feature is removed. */
  Geometry geometry();
}
