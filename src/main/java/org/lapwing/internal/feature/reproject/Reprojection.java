package org.lapwing.internal.feature.reproject;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ReprojectedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Transforms valid geometries from another CRS to the working one. A geometry that the working
 * projection cannot show whole is clipped to the vicinity of the first layer, and remembers its
 * whole size. Nothing here depends on an extent, so a pair has the same measures in every extent.
 * Immutable.
 */
public final class Reprojection {
  /** The width of the vicinity round the first layer. Within it, the working metric is trusted. */
  private static final double VICINITY_METRES = 100_000;

  /** The margin round a window. It allows for a datum shift that differs from place to place. */
  private static final double WINDOW_METRES = 1000;

  /** This many degrees are a tenth of a millimetre. */
  private static final double POLE_MARGIN = 1e-9;

  private static final Repaired FAR_AWAY = new Repaired(null, null, null);
  private static final String CUT =
      "reaches too far for the first layer's CRS; cut to the part near that layer";

  private final Crs from;
  private final WorkingCrs working;
  private final Transform transform;
  private final Transform back;
  private final LongitudeRange own;
  private final Metric sourceMetric;

  /** A box that holds the first layer. */
  private final Envelope reach;

  private final Envelope vicinity;

  /** Boxes in the source's coordinates that cover the vicinity, or null if none are known. */
  private final @Nullable Region near;

  /** Returns null if the CRS is the working one. */
  public static @Nullable Reprojection between(Crs from, WorkingCrs working) {
    Transform transform = Transform.between(from, working.crs());
    return transform.isIdentity() ? null : new Reprojection(from, transform, working);
  }

  private Reprojection(Crs from, Transform transform, WorkingCrs working) {
    this.from = from;
    this.working = working;
    this.transform = transform;
    back = Transform.between(working.crs(), from);
    own = LongitudeRange.of(from);
    sourceMetric = transform.sourceMetric();
    reach = working.bounds();
    double circle = working.crs().fullCircle();
    if (circle > 0 && reach.getWidth() > circle / 2) {
      // A ring that jumps across the antimeridian, or circles a pole, leaves its stored box.
      reach.init(working.longitudes().west(), working.longitudes().east(), -circle / 4, circle / 4);
    }
    vicinity = reach.isNull() ? reach : transform.widen(reach, VICINITY_METRES);
    List<Envelope> cover = reach.isNull() ? List.of() : back.cover(reach, VICINITY_METRES);
    near = cover == null ? null : Region.of(own.inEveryTurn(cover));
  }

  public Transform transform() {
    return transform;
  }

  /**
   * Returns boxes in the source's coordinates that cover the parts of the windows within the first
   * layer's box, or null if none are known. They may lie outside the source's range of longitudes.
   */
  public @Nullable List<Envelope> sourcesOf(List<Envelope> windows) {
    List<Envelope> sources = new ArrayList<>();
    for (Envelope bounds : reach.isNull() ? List.<Envelope>of() : working.boxes(reach)) {
      for (Envelope window : windows) {
        List<Envelope> cover =
            window.intersects(bounds)
                ? back.cover(window.intersection(bounds), WINDOW_METRES)
                : List.of();
        if (cover == null) {
          return null;
        }
        sources.addAll(cover);
      }
    }
    return sources;
  }

  /** The result is not yet cut at the seam, and may lie outside the working range of longitudes. */
  public Repaired apply(Repaired given, GeometryRepairer repairer) {
    ValidGeometry geometry = given.geometry();
    if (geometry == null) {
      return new Repaired(null, given.fault(), place(given), given.unreadable());
    }
    if (near != null && !near.meets(geometry)) {
      return FAR_AWAY;
    }
    boolean tooLarge = transform.needsClipping(geometry, vicinity);
    PackedGeometry image = tooLarge ? null : transform.whole(geometry);
    boolean cut = image == null;
    if (cut) {
      image = transform.part(geometry, reach, VICINITY_METRES);
    }
    if (image == null && tooLarge) {
      image = transform.whole(geometry);
      cut = false;
    }
    if (image == null) {
      throw LapwingException.of(
          "reaches beyond what %s and %s both map. Reproject the layers to EPSG:4326 in a GIS.",
          from, working.crs());
    }
    if (image.isEmpty()) {
      return cut ? FAR_AWAY : new Repaired(null, "lies off the map of " + from, null);
    }
    // The original was valid, so this repairs only rounding errors and pieces that met at a cut.
    Repaired repaired = repairer.repair(offThePoles(image));
    ValidGeometry placed = repaired.geometry();
    if (placed == null) {
      return repaired;
    }
    if (cut || !(working.longitudes().hasSeam() || vicinity.covers(placed.envelope()))) {
      double whole =
          placed.dimension() == geometry.dimension()
              ? Amounts.of(onceRound(geometry), geometry.dimension(), sourceMetric)
              : Double.POSITIVE_INFINITY;
      placed = new ReprojectedGeometry(placed, placed, whole);
    }
    return new Repaired(
        placed, cut ? GeometryPreparer.both(CUT, given.fault()) : given.fault(), place(given));
  }

  /**
   * In degrees, a pole lies on the boundary of a polar cap, so a point there is moved into the cap.
   */
  private PackedGeometry offThePoles(PackedGeometry image) {
    if (image.dimension() > 0 || !working.crs().isGeographic() || own.hasSeam()) {
      return image;
    }
    double last = working.crs().fullCircle() / 4 - POLE_MARGIN;
    double[] xy = image.coordinates().clone();
    for (int i = 1; i < xy.length; i += 2) {
      xy[i] = Math.max(-last, Math.min(last, xy[i]));
    }
    return image.withCoordinates(xy);
  }

  /** Merges what a geometry covers twice because it goes round the globe more than once. */
  private PackedGeometry onceRound(ValidGeometry geometry) {
    return geometry.maxX() - geometry.minX() > own.circle() ? own.wrap(geometry) : geometry;
  }

  /** The place of a fault in the working CRS, or null if it has none there. */
  private @Nullable Coordinate place(Repaired given) {
    Coordinate at = given.place();
    PackedGeometry image =
        at == null
            ? null
            : transform.whole(new GeometryBuilder().begin(PathRole.POINT).add(at.x, at.y).build());
    if (image == null || image.isEmpty()) {
      return null;
    }
    image = working.longitudes().wrap(image);
    return new Coordinate(image.x(0), image.y(0));
  }
}
