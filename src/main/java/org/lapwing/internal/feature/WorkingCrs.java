package org.lapwing.internal.feature;

import java.util.List;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.metric.Metric;
import org.lapwing.internal.load.Source;
import org.locationtech.jts.geom.Envelope;

/** The coordinates in which a question is worked out: those of its first layer. Immutable. */
public record WorkingCrs(Crs crs, Metric metric, LongitudeRange longitudes, String label) {
  private static final double FAR = Double.POSITIVE_INFINITY;

  public static WorkingCrs of(Source source) {
    Crs crs = source.crs();

    return new WorkingCrs(
        crs, crs.metric(source.bounds()), LongitudeRange.of(crs, source::bounds), source.label());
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
