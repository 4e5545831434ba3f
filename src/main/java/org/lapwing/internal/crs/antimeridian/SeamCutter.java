package org.lapwing.internal.crs.antimeridian;

import static org.lapwing.internal.geom.repair.GeometryRepairer.makeValid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.crs.projection.Cylindrical;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * Cuts shapes where they leave a range of longitudes, and shifts the pieces into it. The vertex at
 * a cut depends only on the edge's two ends, in either order, so neighbours stay neighbours.
 */
record SeamCutter(LongitudeRange range) {
  boolean hasEastPoint(PackedGeometry shape) {
    for (int path = 0; path < shape.pathCount(); path++) {
      if (shape.role(path) == PathRole.POINT && shape.x(shape.start(path)) == range.east()) {
        return true;
      }
    }
    return false;
  }

  PackedGeometry wrap(PackedGeometry shape) {
    Envelope box = shape.envelope();
    if (box.getWidth() > 2 * Cylindrical.MAX_TURNS * range.circle()) {
      throw new LapwingException(
          Message.of(
              "A shape runs from x = %s to %s, many times round the Earth. Name its true CRS with %s or %s.",
              box.getMinX(), box.getMaxX(), OptionKey.CRS, OptionKey.CRS_B));
    }
    double turn = turn(box.getMinX() + range.tolerance());
    if (box.getMaxX() <= seam(turn + 1) + range.tolerance() && shape.dimension() > 0) {
      return shifted(shape, turn);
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
    return GeometryParts.join(List.of(out.build(), cutPolygons(makeValid(rings.build()))));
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
      out.begin(PathRole.POINT).add(x - turn(x) * range.circle(), shape.y(start));
    }
    double current = Double.NaN;
    for (int to = start + 1; to < shape.end(path); to++) {
      if (shape.x(to - 1) == shape.x(to) && shape.y(to - 1) == shape.y(to)) {
        continue;
      }
      double turn = turn((shape.x(to - 1) + shape.x(to)) / 2);
      if (turn != current) {
        current = turn;
        out.begin(PathRole.LINE).add(shape.x(to - 1) - turn * range.circle(), shape.y(to - 1));
      }
      out.add(shape.x(to) - turn * range.circle(), shape.y(to));
    }
  }

  /** Pieces that come to overlap or touch are merged. */
  private PackedGeometry cutPolygons(PackedGeometry polygons) {
    Envelope box = polygons.envelope();
    List<PackedGeometry> pieces = new ArrayList<>();
    double first = turn(box.getMinX());
    for (int i = 0; !polygons.isEmpty() && i <= turn(box.getMaxX()) - first; i++) {
      double turn = first + i;
      Envelope strip =
          new Envelope(seam(turn), seam(turn + 1), box.getMinY() - 1, box.getMaxY() + 1);
      pieces.add(shifted(Overlay.intersection(polygons, strip), turn));
    }
    return Overlay.union(pieces);
  }

  /** Moves a geometry west by whole turns, and repairs what the rounding has made invalid. */
  private PackedGeometry shifted(PackedGeometry shape, double turns) {
    return makeValid(GeometryParts.shifted(shape, -turns * range.circle()));
  }

  private double turn(double x) {
    double turn = Math.floor((x - range.west()) / range.circle());
    return x < seam(turn) ? turn - 1 : turn;
  }

  private double seam(double turn) {
    return range.west() + turn * range.circle();
  }
}
