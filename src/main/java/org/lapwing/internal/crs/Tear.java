package org.lapwing.internal.crs;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.locationtech.jts.geom.Envelope;

/**
 * The meridian opposite a map's central one, where a conic or pseudocylindrical projection tears
 * the globe. A shape that is projected across it would be stretched over the whole map.
 *
 * @param range the degrees from one edge of the map to the other
 */
record Tear(Longitudes range) {
  private static final Set<String> TORN =
      Set.of(
          Definition.LAMBERT_CONIC,
          "albersconicequalarea",
          "equidistantconic",
          "polyconic",
          "mollweide",
          "sinusoidal",
          "robinson");

  /** A vertex is kept this far within the map, so that rounding cannot change its side. */
  private static final double MARGIN_DEGREES = 1e-11;

  private static final double STEP_DEGREES = 0.1;

  /** Null for a CRS without one. */
  static @Nullable Tear of(Definition crs) {
    return TORN.contains(crs.method)
        ? new Tear(new Longitudes(crs.parameter(Definition.LONGITUDE) - 180, 360, -90, 90))
        : null;
  }

  /** Brings a continuous shape in degrees onto the map, in pieces if it crosses the tear. */
  Shape cut(Shape continuous) {
    Envelope box = continuous.envelope();
    double turns = Math.floor((box.getMinX() + range.tolerance - range.west) / range.circle);
    double shift = box.isNull() ? 0 : turns * range.circle;
    return box.isNull() || box.getMaxX() - shift <= range.east() + range.tolerance
        ? onMap(continuous, shift)
        : onMap(alongEdges(range.wrap(Seam.valid(continuous))), 0);
  }

  private Shape onMap(Shape shape, double shift) {
    double[] xy = shape.coordinates().clone();
    for (int i = 0; i < xy.length; i += 2) {
      if (Double.isFinite(xy[i])) {
        xy[i] =
            Math.max(
                range.west + MARGIN_DEGREES,
                Math.min(range.east() - MARGIN_DEGREES, xy[i] - shift));
      }
    }
    return shape.withCoordinates(xy);
  }

  /** Gives the cuts enough vertices to follow a map's curved edge. */
  private Shape alongEdges(Shape pieces) {
    ShapeBuilder builder = new ShapeBuilder();
    for (int path = 0; path < pieces.pathCount(); path++) {
      int start = pieces.start(path);
      builder.begin(pieces.role(path)).add(pieces.x(start), pieces.y(start));
      for (int to = start + 1; to < pieces.end(path); to++) {
        double x = pieces.x(to);
        boolean onEdge = Math.min(x - range.west, range.east() - x) < range.tolerance;
        if (onEdge && Math.abs(x - pieces.x(to - 1)) < range.tolerance) {
          addSteps(x, pieces.y(to - 1), pieces.y(to), builder);
        }
        builder.add(x, pieces.y(to));
      }
    }
    return builder.build();
  }

  private static void addSteps(double x, double from, double to, ShapeBuilder builder) {
    int steps = (int) Math.ceil(Math.abs(to - from) / STEP_DEGREES);
    for (int step = 1; step < steps; step++) {
      builder.add(x, from + (to - from) * step / steps);
    }
  }
}
