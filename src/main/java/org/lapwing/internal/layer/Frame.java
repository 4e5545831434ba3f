package org.lapwing.internal.layer;

import java.util.List;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.crs.Metric;
import org.locationtech.jts.geom.Envelope;

/** The coordinates in which a question is worked out: those of its first layer. Immutable. */
public record Frame(Crs crs, Metric metric, Longitudes longitudes, String label) {
  private static final double FAR = Double.POSITIVE_INFINITY;

  public static Frame of(Source source) {
    Crs crs = source.crs();

    return new Frame(
        crs, crs.metric(source.bounds()), Longitudes.of(crs, source::bounds), source.label());
  }

  /** The box that holds everything. */
  public static Envelope plane() {
    return new Envelope(-FAR, FAR, -FAR, FAR);
  }

  /** The boxes that make up one whose longitudes may lie outside this frame's. */
  public List<Envelope> boxes(Envelope box) {
    return longitudes.boxes(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }
}
