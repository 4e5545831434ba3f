package org.lapwing.internal.layer;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Where a projected first layer lies, in the longitudes and latitudes of the second. A projection
 * tears the globe somewhere on its far side, and the image of a polygon that reaches the tear may
 * be inside out, and cover the first layer from half a world away. Immutable.
 */
final class Vicinity {
  private static final int STEPS_IN_A_CIRCLE = 3600;

  private final Longitudes longitudes;
  private final double circle;
  private final List<Envelope> near;
  private final List<Envelope> farSide;

  /**
   * @param box holds the first layer, with a margin
   * @param torn false for a cylindrical projection, whose transform cuts shapes at its seam
   */
  Vicinity(Envelope box, Longitudes longitudes, double circle, boolean torn) {
    this.longitudes = longitudes;
    this.circle = circle;
    double pole = circle / 4;
    near = longitudes.boxes(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    if (torn && box.getWidth() < circle / 2) {
      double opposite = box.centre().x + circle / 2;
      farSide = longitudes.boxes(opposite - circle / 8, -pole, opposite + circle / 8, pole);
    } else if (torn && box.getMinY() * box.getMaxY() > 0) {
      double side = -Math.signum(box.getMinY());
      farSide = longitudes.boxes(0, side * pole * 0.99, circle, side * pole);
    } else {
      farSide = List.of();
    }
  }

  /** The second layer's own range, in which the shapes given here must lie. */
  Longitudes longitudes() {
    return longitudes;
  }

  boolean covers(Envelope box) {
    return near.stream().anyMatch(own -> own.covers(box));
  }

  boolean meets(Geometry valid) {
    return meetsAny(near, valid);
  }

  boolean mayBeTorn(Geometry valid) {
    return meetsAny(farSide, valid);
  }

  /** The part that lies here, with edges short enough to keep their course in a projection. */
  Shape cut(Geometry valid) {
    List<Geometry> pieces = new ArrayList<>();
    for (Envelope box : near) {
      for (int i = 0; i < valid.getNumGeometries(); i++) {
        Geometry part = valid.getGeometryN(i);
        Geometry within =
            OverlayNGRobust.overlay(part, Jts.FACTORY.toGeometry(box), OverlayNG.INTERSECTION);
        for (int j = 0; j < within.getNumGeometries(); j++) {
          Geometry piece = within.getGeometryN(j);
          if (!piece.isEmpty() && piece.getDimension() == part.getDimension()) {
            pieces.add(Densifier.densify(piece, circle / STEPS_IN_A_CIRCLE));
          }
        }
      }
    }
    return Jts.shape(Jts.FACTORY.buildGeometry(pieces));
  }

  private static boolean meetsAny(List<Envelope> boxes, Geometry geometry) {
    return boxes.stream().anyMatch(box -> Jts.FACTORY.toGeometry(box).intersects(geometry));
  }
}
