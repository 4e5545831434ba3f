package org.lapwing.internal.io.parquet.geo;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.io.spi.Limits;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.Wkb;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;

/**
 * Turns edges that are great circles into short edges that are straight in longitude and latitude.
 * Features that share an edge get the very same vertices along it, whichever way they run.
 */
public final class GreatCircles {
  /** How far a straight edge may lie from its great circle, in radians. */
  private static final double TOLERANCE = ArcNodes.TOLERANCE / 6_371_000;

  /**
   * A line that is straight in degrees curves by at most this times the tangent of its latitude.
   */
  private static final double CURVATURE = 1.1;

  private long added;

  private GreatCircles() {}

  /** The geometry, whose coordinates are degrees, with its edges divided. */
  public static Geometry follow(Geometry geometry) throws Wkb.Malformed {
    GreatCircles circles = new GreatCircles();
    try {
      return new GeometryEditor(geometry.getFactory())
          .edit(
              geometry,
              new GeometryEditor.CoordinateOperation() {
                @Override
                public Coordinate[] edit(Coordinate[] path, Geometry part) {
                  return circles.follow(path);
                }
              });
    } catch (IllegalArgumentException e) {
      throw new Wkb.Malformed(String.valueOf(e.getMessage()));
    }
  }

  private Coordinate[] follow(Coordinate[] path) {
    List<Coordinate> all = new ArrayList<>();
    for (int i = 0; i < path.length; i++) {
      if (i > 0) {
        divide(path[i - 1], path[i], all);
      }
      all.add(path[i]);
    }
    return all.toArray(new Coordinate[0]);
  }

  /** Adds the vertices strictly between two others. Every step is symmetric in the two. */
  private void divide(Coordinate from, Coordinate to, List<Coordinate> all) {
    double latitude = Math.max(Math.abs(from.y), Math.abs(to.y));
    double across = Math.abs(Math.IEEEremainder(to.x - from.x, 360));
    double length =
        Math.toRadians(
            Math.hypot(
                across * StrictMath.cos(Math.toRadians(Math.min(Math.abs(from.y), Math.abs(to.y)))),
                to.y - from.y));
    double sag = CURVATURE * StrictMath.tan(Math.toRadians(latitude)) * length * length / 8;
    boolean bends = across > 0 && length > TOLERANCE && (sag > TOLERANCE || across > 90);
    // Coordinates that are no degrees are left for the loader to refuse.
    boolean degrees = latitude <= 90 && Math.max(Math.abs(from.x), Math.abs(to.x)) <= 720;
    if (!bends || !degrees) {
      return;
    } else if (++added > Limits.MAX_VERTICES) {
      throw new IllegalArgumentException(Wkb.tooManyVertices().getMessage());
    }
    Coordinate middle = middle(from, to);
    divide(from, middle, all);
    all.add(middle);
    divide(middle, to, all);
  }

  private static Coordinate middle(Coordinate from, Coordinate to) {
    double[] a = direction(from);
    double[] b = direction(to);
    double x = a[0] + b[0];
    double y = a[1] + b[1];
    double z = a[2] + b[2];
    if (x * x + y * y + z * z < 1e-20) {
      throw new IllegalArgumentException("has an edge between opposite points of the globe");
    }
    Coordinate middle = from.copy();
    middle.x = Math.toDegrees(StrictMath.atan2(y, x));
    middle.y = Math.toDegrees(StrictMath.atan2(z, StrictMath.hypot(x, y)));
    if (Math.max(Math.abs(from.x), Math.abs(to.x)) > 180) {
      middle.x += 360 * Math.rint((Math.max(from.x, to.x) - middle.x) / 360);
    }
    if (!Double.isNaN(from.getZ())) {
      middle.setZ((from.getZ() + to.getZ()) / 2);
    }
    if (!Double.isNaN(from.getM())) {
      middle.setM((from.getM() + to.getM()) / 2);
    }
    return middle;
  }

  private static double[] direction(Coordinate place) {
    double longitude = Math.toRadians(place.x);
    double latitude = Math.toRadians(place.y);
    double radius = StrictMath.cos(latitude);
    return new double[] {
      radius * StrictMath.cos(longitude),
      radius * StrictMath.sin(longitude),
      StrictMath.sin(latitude)
    };
  }
}
