package org.lapwing.internal.render;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.lapwing.internal.feature.reproject.Bearings;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Range;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;

/** Bearings and metres on a drawing, as {@code select} takes them. */
public final class Sights {
  private final Bearings bearings;

  public Sights(Drawing drawing) {
    bearings = new Bearings(drawing.features().frame());
  }

  /** The bearing and the metres from one point to another. */
  public double[] between(Coordinate from, Coordinate to) {
    return bearings.between(from.x, from.y, to.x, to.y);
  }

  /** The corners of a sector's convex hull as x, y, x, y; its observer alone if it has no place. */
  public double[] outline(Range sector) {
    CoordinateList corners = new CoordinateList();
    try {
      for (double[] piece : bearings.sector(sector)) {
        for (int i = 0; i < piece.length; i += 2) {
          corners.add(new Coordinate(piece[i], piece[i + 1]));
        }
      }
    } catch (LapwingException e) {
      // The query is refused too, and says why.
      corners.add(sector.observer().orElseThrow());
    }
    ConvexHull hull = new ConvexHull(corners.toCoordinateArray(), new GeometryFactory());
    return Arrays.stream(hull.getConvexHull().getCoordinates())
        .flatMapToDouble(corner -> DoubleStream.of(corner.x, corner.y))
        .toArray();
  }
}
