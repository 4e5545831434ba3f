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
 * Brings valid figures from another CRS to the first layer. One that the frame's projection cannot
 * hold whole is cut to that layer's vicinity, and remembers its whole size. Nothing here depends on
 * an extent, so a pair has the same measures in every one. Immutable.
 */
public final class Reprojection {
  /** The vicinity's margin round the first layer. Within it, the frame's measure holds. */
  private static final double VICINITY_METRES = 100_000;

  /** A window's margin, for the way back of a datum shift that differs from place to place. */
  private static final double WINDOW_METRES = 1000;

  /** In degrees: a tenth of a millimetre. */
  private static final double POLE_MARGIN = 1e-9;

  private static final Repaired FAR_AWAY = new Repaired(null, null, null);
  private static final String CUT =
      "reaches too far for the first layer's CRS; cut to the part near that layer";

  private final Crs from;
  private final WorkingCrs frame;
  private final Transform transform;
  private final Transform back;
  private final LongitudeRange own;
  private final Metric ground;

  /** Holds the first layer. */
  private final Envelope reach;

  private final Envelope vicinity;

  /** Boxes in the shapes' own coordinates that hold the vicinity; null if none are known. */
  private final @Nullable Region near;

  /** Null if the CRS is the frame's. */
  public static @Nullable Reprojection between(Crs from, WorkingCrs frame) {
    Transform transform = Transform.between(from, frame.crs());
    return transform.isIdentity() ? null : new Reprojection(from, transform, frame);
  }

  private Reprojection(Crs from, Transform transform, WorkingCrs frame) {
    this.from = from;
    this.frame = frame;
    this.transform = transform;
    back = Transform.between(frame.crs(), from);
    own = LongitudeRange.of(from);
    ground = transform.groundMetric();
    reach = frame.bounds();
    double circle = frame.crs().fullCircle();
    if (circle > 0 && reach.getWidth() > circle / 2) {
      // A ring that jumps across the antimeridian, or circles a pole, leaves its stored box.
      reach.init(frame.longitudes().west(), frame.longitudes().east(), -circle / 4, circle / 4);
    }
    vicinity = reach.isNull() ? reach : transform.widen(reach, VICINITY_METRES);
    List<Envelope> cover = reach.isNull() ? List.of() : back.cover(reach, VICINITY_METRES);
    near = cover == null ? null : Region.of(own.inEveryTurn(cover));
  }

  public Transform transform() {
    return transform;
  }

  /**
   * Boxes in the shapes' own coordinates, in any turn of longitude, that hold what the first layer
   * has in some windows; null if none are known.
   */
  public @Nullable List<Envelope> sourcesOf(List<Envelope> windows) {
    List<Envelope> sources = new ArrayList<>();
    for (Envelope bounds : reach.isNull() ? List.<Envelope>of() : frame.boxes(reach)) {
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

  /** The figure is continuous, and may lie in any turn of longitude. */
  public Repaired apply(Repaired given, GeometryRepairer cleaner) {
    ValidGeometry figure = given.geometry();
    if (figure == null) {
      return new Repaired(null, given.fault(), place(given), given.unreadable());
    }
    if (near != null && !near.meets(figure)) {
      return FAR_AWAY;
    }
    boolean vast = transform.isTooVast(figure, vicinity);
    PackedGeometry image = vast ? null : transform.whole(figure);
    boolean cut = image == null;
    if (cut) {
      image = transform.part(figure, reach, VICINITY_METRES);
    }
    if (image == null && vast) {
      image = transform.whole(figure);
      cut = false;
    }
    if (image == null) {
      throw new LapwingException(
          "reaches beyond what %s and %s both map. Reproject the layers to EPSG:4326 in a GIS."
              .formatted(from, frame.crs()));
    }
    if (image.isEmpty()) {
      return cut ? FAR_AWAY : new Repaired(null, "lies off the map of " + from, null);
    }
    // What is repaired here was valid, and has only been rounded or joined up at a cut.
    Repaired cleaned = cleaner.repair(offThePoles(image));
    ValidGeometry placed = cleaned.geometry();
    if (placed == null) {
      return cleaned;
    }
    if (cut || !(frame.longitudes().hasSeam() || vicinity.covers(placed.envelope()))) {
      double whole =
          placed.dimension() == figure.dimension()
              ? Amounts.of(onceRound(figure), figure.dimension(), ground)
              : Double.POSITIVE_INFINITY;
      placed = new ReprojectedGeometry(placed, placed, whole);
    }
    return new Repaired(
        placed, cut ? GeometryPreparer.both(CUT, given.fault()) : given.fault(), place(given));
  }

  /**
   * In degrees a pole is a line on the edge of every cap, so a point there is moved into the cap.
   */
  private PackedGeometry offThePoles(PackedGeometry image) {
    if (image.dimension() > 0 || !frame.crs().isGeographic() || own.hasSeam()) {
      return image;
    }
    double last = frame.crs().fullCircle() / 4 - POLE_MARGIN;
    double[] xy = image.coordinates().clone();
    for (int i = 1; i < xy.length; i += 2) {
      xy[i] = Math.max(-last, Math.min(last, xy[i]));
    }
    return image.withCoordinates(xy);
  }

  /** A figure that goes round the globe more than once has some ground twice. */
  private PackedGeometry onceRound(ValidGeometry figure) {
    return figure.maxX() - figure.minX() > own.circle() ? own.wrap(figure) : figure;
  }

  /** Where its fault lies in the frame, if anywhere. */
  private @Nullable Coordinate place(Repaired given) {
    Coordinate at = given.place();
    PackedGeometry image =
        at == null
            ? null
            : transform.whole(new GeometryBuilder().begin(PathRole.POINT).add(at.x, at.y).build());
    if (image == null || image.isEmpty()) {
      return null;
    }
    image = frame.longitudes().wrap(image);
    return new Coordinate(image.x(0), image.y(0));
  }
}
