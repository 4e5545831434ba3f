package org.lapwing.internal.crs.antimeridian;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.projection.Cylindrical;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * The range of 360° in which a geographic, Mercator or plate carrée layer is worked on, so that one
 * place has one x. For any other layer it changes nothing. Immutable.
 *
 * <p>A feature goes through {@link #unwrap}, then repair, then {@link #wrap}.
 */
public final class LongitudeRange {
  private static final LongitudeRange NONE = new LongitudeRange(0, 0, 0, 0);

  /** Of a circle: about 11 cm. Published world layers overshoot 180 by less. */
  private static final double TOLERANCE = 1e-6 / 360;

  /** A coordinate further out than this is not a longitude. */
  public static final int MAX_TURNS = 3;

  final double west;
  public final double circle;
  public final double southPole;
  public final double northPole;
  final double tolerance;

  public LongitudeRange(double west, double circle, double southPole, double northPole) {
    this.west = west;
    this.circle = circle;
    this.southPole = southPole;
    this.northPole = northPole;
    tolerance = circle * TOLERANCE;
  }

  /**
   * The CRS's own range, such as -180 to 180, if the layer's bounds fit there; else the range half
   * a turn east of it if they fit there; else from their west edge if they span at most a turn;
   * else the CRS's own. Bounds that cannot be longitudes get no range.
   */
  public static LongitudeRange of(Crs crs, Supplier<Envelope> layerBounds) {
    LongitudeRange own = of(crs);
    Envelope bounds = own.hasSeam() ? layerBounds.get() : new Envelope();
    if (bounds.isNull()) {
      return own;
    }
    boolean plausible =
        crs.isGeographic()
            ? areAngles(bounds, own.circle)
            : Math.max(-bounds.getMinX(), bounds.getMaxX()) <= MAX_TURNS * own.circle;
    if (!plausible) {
      return NONE;
    }
    for (double west : new double[] {own.west, own.west + own.circle / 2, bounds.getMinX()}) {
      LongitudeRange range = new LongitudeRange(west, own.circle, own.southPole, own.northPole);
      if (range.holds(bounds.getMinX(), bounds.getMaxX())) {
        return range;
      }
    }
    return own;
  }

  public static LongitudeRange of(Crs crs, Envelope layerBounds) {
    return of(crs, () -> layerBounds);
  }

  /** The CRS's own range. */
  public static LongitudeRange of(Crs crs) {
    Definition definition = crs.definition();
    double circle = crs.fullCircle();
    if (circle > 0) {
      return new LongitudeRange(-circle / 2, circle, -circle / 4, circle / 4);
    }
    return definition != null && Cylindrical.covers(definition)
        ? new Cylindrical(definition).longitudes()
        : NONE;
  }

  /** Whether the two edges are one meridian. If not, they mean nothing. */
  public boolean hasSeam() {
    return circle != 0;
  }

  /** The x of a whole turn; 0 without a seam. */
  public double circle() {
    return circle;
  }

  public double west() {
    return west;
  }

  public double east() {
    return west + circle;
  }

  public static boolean areAngles(Envelope bounds, double circle) {
    double pole = circle / 4 * 1.01;
    return bounds.isNull()
        || new Envelope(-MAX_TURNS * circle, MAX_TURNS * circle, -pole, pole).covers(bounds);
  }

  /**
   * Makes paths that jump across the antimeridian continuous, by the rule of {@link
   * LongEdgeReader}. Returns the same instance unless an edge is in doubt; any other result should
   * be listed as a repair, with {@link #unwrapReason}.
   */
  public PackedGeometry unwrap(PackedGeometry raw) {
    return circle == 0 || !LongEdgeReader.hasLongEdge(raw, circle)
        ? raw
        : new LongEdgeReader(this, raw).result();
  }

  /** Whether {@link #unwrap} takes an edge the short way that may as well be meant as drawn. */
  public boolean isAmbiguous(PackedGeometry raw) {
    return new LongEdgeReader(this, raw).isAmbiguous();
  }

  /** What {@link #unwrap} did to a shape that it changed, for the list of problems. */
  public String unwrapReason(PackedGeometry raw) {
    return new LongEdgeReader(this, raw).reason();
  }

  /**
   * Cuts a valid shape at the seam, and shifts the pieces into the range; the result is valid.
   * Returns the same instance where it already lies there. A point on the east edge goes to the
   * west edge, so that it meets its twins.
   */
  public PackedGeometry wrap(PackedGeometry valid) {
    return circle == 0 || (holds(valid) && !SeamCutter.hasEastPoint(this, valid))
        ? valid
        : new SeamCutter(this).wrap(valid);
  }

  /** Like {@link #wrap}, but a line along the east edge goes to the west edge too. */
  public PackedGeometry fold(PackedGeometry valid) {
    return circle == 0 || valid.dimension() != 1 ? wrap(valid) : new SeamCutter(this).cut(valid);
  }

  public boolean holds(PackedGeometry shape) {
    double[] xy = shape.coordinates();
    for (int i = 0; i < xy.length; i += 2) {
      if (!holds(xy[i], xy[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean holds(double xmin, double xmax) {
    return !(xmin < west - tolerance || xmax > west + circle + tolerance);
  }

  /**
   * The closed boxes within the range that an extent covers: one or two. In a geographic layer,
   * xmin > xmax crosses the antimeridian, and an extent that ends on the seam is on both its sides.
   */
  public List<Envelope> boxes(double xmin, double ymin, double xmax, double ymax) {
    if (circle == 0) {
      return List.of(new Envelope(xmin, xmax, ymin, ymax));
    }
    double east = east();
    double lead = xmin > xmax ? Math.ceil((xmin - xmax) / circle) : 0;
    if (!(xmax + lead * circle - xmin < circle)) {
      return List.of(new Envelope(west - tolerance, east + tolerance, ymin, ymax));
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
                low <= west ? west - tolerance : low,
                high >= east ? east + tolerance : high,
                ymin,
                ymax));
      }
    }
    return boxes;
  }

  /** A new list of the boxes, each in every turn in which a layer may have been drawn. */
  public List<Envelope> inEveryTurn(List<Envelope> boxes) {
    List<Envelope> all = new ArrayList<>(boxes);
    for (int turns = -MAX_TURNS - 1; turns <= MAX_TURNS + 1 && circle != 0; turns++) {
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
