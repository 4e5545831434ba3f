package org.lapwing.internal.crs.antimeridian;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.projection.Cylindrical;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * The range of 360° in which a geographic, Mercator or plate carrée layer is worked on, so that
 * each place has one x. Its two edges are the same meridian, which is called the seam. For any
 * other layer there is no seam, and the methods change nothing.
 *
 * <p>A feature goes through {@link LongEdgeReader}, then repair, and then {@link #wrap}.
 *
 * @param circle the x of a whole turn, or 0 if there is no seam
 */
public record LongitudeRange(double west, double circle, double southPole, double northPole) {
  /** The range of a layer whose x does not wrap. */
  public static final LongitudeRange NONE = new LongitudeRange(0, 0, 0, 0);

  /**
   * A share of the circle, about 11 cm. Published world layers overshoot 180° by less than this.
   */
  private static final double TOLERANCE = 1e-6 / 360;

  /**
   * Chooses the first range that holds a layer: the CRS's own, such as -180 to 180, then the one
   * half a turn east of it, then the one that begins at the layer's west edge. If none does, it is
   * the CRS's own. A layer whose coordinates cannot be longitudes gets no seam.
   */
  public static LongitudeRange of(Crs crs, Envelope bounds) {
    LongitudeRange own = of(crs);
    if (!own.hasSeam() || bounds.isNull()) {
      return own;
    }
    boolean plausible =
        crs.isGeographic()
            ? crs.canHold(bounds)
            : Math.max(-bounds.getMinX(), bounds.getMaxX()) <= Cylindrical.MAX_TURNS * own.circle;
    if (!plausible) {
      return NONE;
    }
    for (double west : new double[] {own.west, own.west + own.circle / 2, bounds.getMinX()}) {
      LongitudeRange range = new LongitudeRange(west, own.circle, own.southPole, own.northPole);
      if (range.holds(bounds)) {
        return range;
      }
    }
    return own;
  }

  /** The CRS's own range. */
  public static LongitudeRange of(Crs crs) {
    return of(crs.definition());
  }

  public static LongitudeRange of(@Nullable Definition crs) {
    if (crs == null || !Cylindrical.covers(crs)) {
      return NONE;
    }
    if (crs.kind == Definition.Kind.GEOGRAPHIC) {
      double circle = 360 / crs.unit;
      return new LongitudeRange(-circle / 2, circle, -circle / 4, circle / 4);
    }
    Cylindrical map = new Cylindrical(crs);
    double circle = 2 * Math.PI / map.radiansPerUnitX;
    double[] south = map.image(crs.radians(Definition.LONGITUDE), -Math.PI / 2);
    return new LongitudeRange(
        south[0] - circle / 2, circle, south[1], map.image(0, Math.PI / 2)[1]);
  }

  /** Whether the two edges are one meridian. If not, they mean nothing. */
  public boolean hasSeam() {
    return circle != 0;
  }

  /** For two ranges of one CRS. */
  public boolean isSameAs(LongitudeRange other) {
    return west == other.west && circle == other.circle;
  }

  double tolerance() {
    return circle * TOLERANCE;
  }

  public double east() {
    return west + circle;
  }

  /**
   * Cuts a valid geometry at the seam, and shifts the pieces into the range. The result is valid,
   * and is the same instance if it already lies in the range. A point on the east edge moves to the
   * west edge, so that it meets other points at the same place.
   */
  public PackedGeometry wrap(PackedGeometry valid) {
    return circle == 0 || (holds(valid.envelope()) && !new SeamCutter(this).hasEastPoint(valid))
        ? valid
        : new SeamCutter(this).wrap(valid);
  }

  /** Like {@link #wrap}, but a line along the east edge goes to the west edge too. */
  public PackedGeometry fold(PackedGeometry valid) {
    return circle == 0 || valid.dimension() != 1 ? wrap(valid) : new SeamCutter(this).cut(valid);
  }

  /** Like {@link #wrap}, but it also cuts off what passes the seam by no more than rounding. */
  public PackedGeometry cut(PackedGeometry valid) {
    return new SeamCutter(this).cut(valid);
  }

  public boolean holds(Envelope box) {
    return box.isNull()
        || (box.getMinX() >= west - tolerance() && box.getMaxX() <= east() + tolerance());
  }

  /**
   * Returns the one or two closed boxes within the range that an extent covers. If xmin > xmax, the
   * extent crosses the antimeridian. An extent that ends on the seam touches both edges of the
   * range.
   */
  public List<Envelope> boxes(double xmin, double ymin, double xmax, double ymax) {
    if (circle == 0) {
      return List.of(new Envelope(xmin, xmax, ymin, ymax));
    }
    double east = east();
    double lead = xmin > xmax ? Math.ceil((xmin - xmax) / circle) : 0;
    if (!(xmax + lead * circle - xmin < circle)) {
      return List.of(new Envelope(west - tolerance(), east + tolerance(), ymin, ymax));
    }
    List<Envelope> boxes = new ArrayList<>();
    double first = Math.floor((xmin - west) / circle);
    for (int step = -1; step <= 1; step++) {
      // Each end is shifted once, so one that needs no shift stays exactly as it was typed.
      double low = xmin - (first + step) * circle;
      double high = xmax - (first + step - lead) * circle;
      if (low <= east && high >= west) {
        boxes.add(
            new Envelope(
                low <= west ? west - tolerance() : low,
                high >= east ? east + tolerance() : high,
                ymin,
                ymax));
      }
    }
    return boxes;
  }

  /**
   * The continuous box of an extent, which may continue past the east edge. If xmin > xmax, it
   * crosses the antimeridian. It goes round the globe at most once.
   */
  public Envelope continuousBox(double xmin, double ymin, double xmax, double ymax) {
    double end = xmin > xmax ? xmax + circle * Math.ceil((xmin - xmax) / circle) : xmax;
    return hasSeam() && !(end - xmin < circle)
        ? new Envelope(west, east(), ymin, ymax)
        : new Envelope(xmin, end, ymin, ymax);
  }

  /**
   * A geometry as it was before it was cut at the seam, or itself if it does not reach the seam.
   */
  public ValidGeometry uncut(ValidGeometry geometry) {
    return geometry.minX() <= west || geometry.maxX() >= east() ? geometry.uncut() : geometry;
  }

  /** The shifts in x, all whole turns, that may bring the second geometry's box to the first's. */
  public double[] shiftsToMeet(ValidGeometry first, ValidGeometry second) {
    int least = (int) Math.ceil((first.minX() - second.maxX()) / circle - 1e-9);
    int most = (int) Math.floor((first.maxX() - second.minX()) / circle + 1e-9);
    return IntStream.rangeClosed(least, most).mapToDouble(turns -> turns * circle).toArray();
  }

  /** Returns a new list of the boxes, with copies shifted to every turn that a layer may use. */
  public List<Envelope> inEveryTurn(List<Envelope> boxes) {
    List<Envelope> all = new ArrayList<>(boxes);
    for (int turns = -Cylindrical.MAX_TURNS - 1;
        turns <= Cylindrical.MAX_TURNS + 1 && circle != 0;
        turns++) {
      for (Envelope box : turns == 0 ? List.<Envelope>of() : boxes) {
        Envelope shifted = new Envelope(box);
        shifted.translate(turns * circle, 0);
        shifted.expandBy(Math.ulp(4 * circle), 0);
        all.add(shifted);
      }
    }
    return all;
  }
}
