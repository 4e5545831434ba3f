package org.lapwing.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A piece of ground that changes hands in cleaning. */
public interface Transfer {
  /** The fault that the piece was part of. */
  enum Reason {
    /** Two features shared it. */
    OVERLAP,
    /** No feature covered it. */
    GAP;

    /** The word in the column {@code reason}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The id of the feature that gives it up; null for a gap. */
  @Nullable Object fromId();

  /** The id of the feature that has it afterwards. */
  @Nullable Object toId();

  /** Why it changes hands. */
  Reason reason();

  /** Square metres. */
  double area();

  /** A polygon in the layer's CRS. */
  Geometry geometry();
}
