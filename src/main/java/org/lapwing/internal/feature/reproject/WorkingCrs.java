package org.lapwing.internal.feature.reproject;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.transform.DatumLink;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;

/**
 * The coordinates in which a question is worked out, which are those of its first layer. Immutable.
 *
 * @param bounds a box round that whole layer, which decides how areas are measured and where
 *     longitudes wrap
 * @param label how messages name that layer
 * @param shift between its datum and the second layer's; null if there is no second datum
 */
public record WorkingCrs(
    Crs crs,
    Metric metric,
    LongitudeRange longitudes,
    Envelope bounds,
    String label,
    @Nullable DatumLink shift) {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** The width, in metres, under which an overlap is a hairline unless the user says otherwise. */
  private static final double HAIRLINE = 0.001;

  /** Without a second datum. */
  public WorkingCrs(
      Crs crs, Metric metric, LongitudeRange longitudes, Envelope bounds, String label) {
    this(crs, metric, longitudes, bounds, label, null);
  }

  public static WorkingCrs of(Crs crs, Envelope bounds, String label) {
    return new WorkingCrs(crs, crs.metric(bounds), LongitudeRange.of(crs, bounds), bounds, label);
  }

  /** The same, for a question whose last layer is in this CRS. */
  public WorkingCrs beside(Crs second) {
    DatumLink link = DatumLink.between(crs, second);
    return new WorkingCrs(crs, metric, longitudes, bounds, label, link.isNeedless() ? null : link);
  }

  /**
   * How many metres the second layer may be off at a place for want of a grid, by the stated error
   * of its datum shift. It is 0 if none is stated.
   */
  public double shiftError(double x, double y) {
    double metres = shift == null ? 0 : shift.errorAt(x, y);
    return Double.isNaN(metres) ? 0 : metres;
  }

  /** The box that holds everything. */
  public static Envelope plane() {
    return new Envelope(-FAR, FAR, -FAR, FAR);
  }

  @Override
  public Envelope bounds() {
    return new Envelope(bounds);
  }

  /** The default least width of an overlap. Without a CRS the unit is unknown, so it is 0. */
  public double hairlineWidth() {
    return crs.isDefined() ? HAIRLINE : 0;
  }

  /** Brings a box into the working range of longitudes, where it may become two. */
  public List<Envelope> boxes(Envelope box) {
    return longitudes.boxes(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  /** Warns if the boxes of a range that was given in the layer's coordinates all miss the layer. */
  public void warnIfMissedBy(List<Envelope> range, Work work) {
    if (!range.isEmpty() && isMissedBy(box -> range.stream().anyMatch(box::intersects))) {
      work.warnOrRefuseCheck(
          Message.of(
              "The range misses %s, which lies in %s. Give it in the layer's own coordinates, x first.",
              label, Extent.of(bounds)));
    }
  }

  /** Whether the layer has features, and all of them lie outside the place that is tested. */
  public boolean isMissedBy(Predicate<Envelope> meets) {
    return !bounds.isNull() && boxes(bounds).stream().noneMatch(meets);
  }
}
