package org.lapwing.internal.feature.reproject;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.lapwing.internal.crs.metric.SurfaceDistance;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.model.Range;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** All that lies within some metres of a point, on the surface on which the layer is measured. */
abstract class Disk extends Figure {
  /** The polygon for areas strays from the circle by this share of the radius. */
  static final double AREA_TOLERANCE = 3e-7;

  final WorkingCrs working;
  final double x;
  final double y;

  Disk(WorkingCrs working, double x, double y) {
    this.working = working;
    this.x = x;
    this.y = y;
  }

  static Disk of(Range circle, WorkingCrs working) {
    double[] centre = circle.coordinates();
    return SurfaceDistance.isPlanar(working.metric())
        ? new Planar(
            working, centre[0], centre[1], circle.length() / working.metric().scaleAt(0, 0).x())
        : new GeodesicDisk(working, centre[0], centre[1], circle.length());
  }

  /** A box that holds it, which may run past the antimeridian, or be the whole plane. */
  abstract Envelope box();

  /** Whether a point or an edge of a geometry lies in the disk. */
  abstract boolean reaches(ValidGeometry geometry);

  @Override
  public final List<Envelope> boxes() {
    return working.boxes(box());
  }

  @Override
  public final boolean meets(ValidGeometry geometry) {
    Side side = locate(geometry);
    return side == Side.UNKNOWN ? holdsCentre(geometry) || reaches(geometry) : side == Side.INSIDE;
  }

  /** JTS's overlay keeps the places where the two only touch, beside those where they overlap. */
  @Override
  final boolean meetsIn(ValidGeometry geometry, Region extent) {
    if (locate(geometry) == Side.INSIDE) {
      return true;
    }
    ValidGeometry window = requireNonNull(extent.near(geometry.envelope()));
    for (ValidGeometry part : geometry.parts()) {
      for (ValidGeometry other : window.parts()) {
        PackedGeometry both =
            Jts.packed(
                OverlayNGRobust.overlay(part.toJts(), other.toJts(), OverlayNG.INTERSECTION));
        if (!both.isEmpty() && meets(ValidGeometry.ofValid(both))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean holdsCentre(ValidGeometry geometry) {
    return geometry.dimension() == 2
        && working.boxes(new Envelope(x, x, y, y)).stream().anyMatch(geometry::meets);
  }

  private static final class Planar extends Disk {
    private final double radius;

    /**
     * The radius and its rounding, since decimals that are typed on the circle are on it only up to
     * that.
     */
    private final double limit;

    Planar(WorkingCrs working, double x, double y, double radius) {
      super(working, x, y);
      this.radius = radius;
      limit = radius + 4 * Math.ulp(Math.abs(x) + Math.abs(y) + radius);
    }

    @Override
    Envelope box() {
      return new Envelope(x - limit, x + limit, y - limit, y + limit);
    }

    @Override
    public Side locate(double minX, double minY, double maxX, double maxY) {
      if (!holds(
          Math.max(0, Math.max(minX - x, x - maxX)), Math.max(0, Math.max(minY - y, y - maxY)))) {
        return Side.OUTSIDE;
      }
      return holds(Math.max(x - minX, maxX - x), Math.max(y - minY, maxY - y))
          ? Side.INSIDE
          : Side.UNKNOWN;
    }

    private boolean holds(double dx, double dy) {
      return dx * dx + dy * dy <= limit * limit;
    }

    @Override
    boolean reaches(ValidGeometry geometry) {
      Coordinate centre = new Coordinate(x, y);
      return geometry.anyEdge(
          box(),
          (from, to) ->
              Distance.pointToSegment(
                      centre,
                      new Coordinate(geometry.x(from), geometry.y(from)),
                      new Coordinate(geometry.x(to), geometry.y(to)))
                  <= limit);
    }

    /** The corners lie just outside the circle, so that the polygon has the area of the disk. */
    @Override
    public Region ground() {
      int corners = (int) Math.ceil(Math.PI / Math.sqrt(2 * AREA_TOLERANCE));
      double step = 2 * Math.PI / corners;
      double far = radius * Math.sqrt(step / Math.sin(step));
      GeometryBuilder ring = new GeometryBuilder().begin(PathRole.SHELL);
      for (int i = 0; i <= corners; i++) {
        ring.add(x + far * Math.cos(i % corners * step), y + far * Math.sin(i % corners * step));
      }
      return placed(ring.build());
    }
  }

  /**
   * A polygon in the working CRS as a region. A disk that is too small for its coordinates has no
   * ground.
   */
  final Region placed(PackedGeometry polygon) {
    ValidGeometry valid = new GeometryPreparer(working.crs(), working).prepare(polygon).geometry();
    return valid == null ? Region.of(List.of()) : Region.of(List.of(valid.envelope()), valid);
  }
}
