package org.lapwing.internal.crs.antimeridian;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Cuts shapes where they leave a range of longitudes, and shifts the pieces into it. The vertex at
 * a cut depends only on the edge's two ends, in either order, so neighbours stay neighbours.
 */
public record SeamCutter(LongitudeRange range) {
  static boolean hasEastPoint(LongitudeRange range, PackedGeometry shape) {
    for (int path = 0; path < shape.pathCount(); path++) {
      if (shape.role(path) == PathRole.POINT && shape.x(shape.start(path)) == range.east()) {
        return true;
      }
    }
    return false;
  }

  /** The shape as an overlay can take it. */
  public static PackedGeometry valid(PackedGeometry shape) {
    Geometry geometry = Jts.geometry(shape);
    return geometry.isValid() ? shape : Jts.shape(GeometryFixer.fix(geometry));
  }

  PackedGeometry wrap(PackedGeometry shape) {
    Envelope box = shape.envelope();
    if (box.getWidth() > 2 * LongitudeRange.MAX_TURNS * range.circle) {
      throw new LapwingException(
          Message.of(
              "A shape runs from x = %s to %s, many times round the Earth. Name its true CRS with %s or %s.",
              box.getMinX(), box.getMaxX(), OptionKey.CRS, OptionKey.CRS_B));
    }
    double turn = turn(box.getMinX() + range.tolerance);
    if (box.getMaxX() <= seam(turn + 1) + range.tolerance && shape.dimension() > 0) {
      double[] moved = shape.coordinates().clone();
      for (int i = 0; i < moved.length; i += 2) {
        moved[i] -= turn * range.circle;
      }
      return valid(shape.withCoordinates(moved));
    }
    return cut(shape);
  }

  /** What lies along the east edge goes to the west edge. */
  PackedGeometry cut(PackedGeometry shape) {
    PackedGeometry noded = withCutVertices(shape);
    GeometryBuilder rings = new GeometryBuilder();
    GeometryBuilder out = new GeometryBuilder();
    for (int path = 0; path < noded.pathCount(); path++) {
      if (noded.role(path).isRing()) {
        rings.addPath(noded, path);
      } else {
        addCut(noded, path, out);
      }
    }
    PackedGeometry polygons = cutPolygons(valid(rings.build()));
    for (int path = 0; path < polygons.pathCount(); path++) {
      out.addPath(polygons, path);
    }
    return out.build();
  }

  private PackedGeometry withCutVertices(PackedGeometry shape) {
    GeometryBuilder builder = new GeometryBuilder();
    for (int path = 0; path < shape.pathCount(); path++) {
      int start = shape.start(path);
      builder.begin(shape.role(path)).add(shape.x(start), shape.y(start));
      for (int to = start + 1; to < shape.end(path); to++) {
        boolean eastward = shape.x(to - 1) < shape.x(to);
        int west = eastward ? to - 1 : to;
        int east = eastward ? to : to - 1;
        double first = turn(shape.x(west));
        int seams = (int) (turn(shape.x(east)) - first);
        for (int i = 1; i <= seams; i++) {
          double x = seam(first + (eastward ? i : seams + 1 - i));
          if (x > shape.x(west) && x < shape.x(east)) {
            builder.add(x, yAt(x, shape, west, east));
          }
        }
        builder.add(shape.x(to), shape.y(to));
      }
    }
    return builder.build();
  }

  /** Correctly rounded, so that all edges along one line are cut at one point. */
  private static double yAt(double x, PackedGeometry shape, int west, int east) {
    BigDecimal before = new BigDecimal(x).subtract(new BigDecimal(shape.x(west)));
    BigDecimal after = new BigDecimal(shape.x(east)).subtract(new BigDecimal(x));
    return new BigDecimal(shape.y(west))
        .multiply(after)
        .add(new BigDecimal(shape.y(east)).multiply(before))
        .divide(before.add(after), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** A point, or a line that has a vertex wherever it meets a seam. */
  private void addCut(PackedGeometry shape, int path, GeometryBuilder out) {
    int start = shape.start(path);
    if (shape.role(path) == PathRole.POINT) {
      double x = shape.x(start);
      out.begin(PathRole.POINT).add(x - turn(x) * range.circle, shape.y(start));
    }
    double current = Double.NaN;
    for (int to = start + 1; to < shape.end(path); to++) {
      if (shape.x(to - 1) == shape.x(to) && shape.y(to - 1) == shape.y(to)) {
        continue;
      }
      double turn = turn((shape.x(to - 1) + shape.x(to)) / 2);
      if (turn != current) {
        current = turn;
        out.begin(PathRole.LINE).add(shape.x(to - 1) - turn * range.circle, shape.y(to - 1));
      }
      out.add(shape.x(to) - turn * range.circle, shape.y(to));
    }
  }

  /** Pieces that come to overlap or touch are merged. */
  private PackedGeometry cutPolygons(PackedGeometry polygons) {
    if (polygons.isEmpty()) {
      return polygons;
    }
    Envelope box = polygons.envelope();
    Geometry whole = Jts.geometry(polygons);
    List<Geometry> pieces = new ArrayList<>();
    double first = turn(box.getMinX());
    for (int i = 0; i <= turn(box.getMaxX()) - first; i++) {
      double turn = first + i;
      Geometry strip =
          Jts.FACTORY.toGeometry(
              new Envelope(seam(turn), seam(turn + 1), box.getMinY() - 1, box.getMaxY() + 1));
      Geometry piece = OverlayNGRobust.overlay(whole, strip, OverlayNG.INTERSECTION);
      Geometry moved =
          AffineTransformation.translationInstance(-turn * range.circle, 0).transform(piece);
      for (Object polygon : PolygonExtracter.getPolygons(moved)) {
        pieces.add(Jts.geometry(valid(Jts.shape((Geometry) polygon))));
      }
    }
    return Jts.shape(OverlayNGRobust.union(pieces, Jts.FACTORY));
  }

  private double turn(double x) {
    double turn = Math.floor((x - range.west) / range.circle);
    return x < seam(turn) ? turn - 1 : turn;
  }

  private double seam(double turn) {
    return range.west + turn * range.circle;
  }
}
