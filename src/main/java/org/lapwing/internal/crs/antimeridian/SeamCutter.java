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
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * Cuts geometries where they leave a range of longitudes, and shifts the pieces into it. The vertex
 * at a cut depends only on the edge's two ends, in either order, so neighbours stay neighbours.
 */
record SeamCutter(LongitudeRange range) {
  boolean hasEastPoint(PackedGeometry geometry) {
    for (int path = 0; path < geometry.pathCount(); path++) {
      if (geometry.role(path) == PathRole.POINT
          && geometry.x(geometry.start(path)) == range.east()) {
        return true;
      }
    }
    return false;
  }

  PackedGeometry wrap(PackedGeometry geometry) {
    Envelope box = geometry.envelope();
    if (box.getWidth() > 2 * Cylindrical.MAX_TURNS * range.circle()) {
      throw LapwingException.of(
          "A geometry runs from x = %s to %s, many times round the Earth. Name its true CRS with %s or %s.",
          box.getMinX(), box.getMaxX(), OptionKey.CRS, OptionKey.CRS_B);
    }
    double turn = turn(box.getMinX() + range.tolerance());
    if (box.getMaxX() <= seam(turn + 1) + range.tolerance() && geometry.dimension() > 0) {
      return shifted(geometry, turn);
    }
    return cut(geometry);
  }

  /** Cuts a geometry at every seam. Lines and points on the east edge move to the west edge. */
  PackedGeometry cut(PackedGeometry geometry) {
    PackedGeometry noded = withCutVertices(geometry);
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

  private PackedGeometry withCutVertices(PackedGeometry geometry) {
    GeometryBuilder builder = new GeometryBuilder();
    for (int path = 0; path < geometry.pathCount(); path++) {
      int start = geometry.start(path);
      builder.begin(geometry.role(path)).add(geometry.x(start), geometry.y(start));
      for (int to = start + 1; to < geometry.end(path); to++) {
        boolean eastward = geometry.x(to - 1) < geometry.x(to);
        int west = eastward ? to - 1 : to;
        int east = eastward ? to : to - 1;
        double first = turn(geometry.x(west));
        int seams = (int) (turn(geometry.x(east)) - first);
        for (int i = 1; i <= seams; i++) {
          double x = seam(first + (eastward ? i : seams + 1 - i));
          if (x > geometry.x(west) && x < geometry.x(east)) {
            builder.add(x, yAt(x, geometry, west, east));
          }
        }
        builder.add(geometry.x(to), geometry.y(to));
      }
    }
    return builder.build();
  }

  /** The result is correctly rounded, so that all edges along one line are cut at one point. */
  private static double yAt(double x, PackedGeometry geometry, int west, int east) {
    BigDecimal before = new BigDecimal(x).subtract(new BigDecimal(geometry.x(west)));
    BigDecimal after = new BigDecimal(geometry.x(east)).subtract(new BigDecimal(x));
    return new BigDecimal(geometry.y(west))
        .multiply(after)
        .add(new BigDecimal(geometry.y(east)).multiply(before))
        .divide(before.add(after), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Adds a point, or the pieces of a line that already has a vertex wherever it meets a seam. */
  private void addCut(PackedGeometry geometry, int path, GeometryBuilder out) {
    int start = geometry.start(path);
    if (geometry.role(path) == PathRole.POINT) {
      double x = geometry.x(start);
      out.begin(PathRole.POINT).add(x - turn(x) * range.circle(), geometry.y(start));
    }
    double current = Double.NaN;
    for (int to = start + 1; to < geometry.end(path); to++) {
      if (geometry.x(to - 1) == geometry.x(to) && geometry.y(to - 1) == geometry.y(to)) {
        continue;
      }
      double turn = turn((geometry.x(to - 1) + geometry.x(to)) / 2);
      if (turn != current) {
        current = turn;
        out.begin(PathRole.LINE)
            .add(geometry.x(to - 1) - turn * range.circle(), geometry.y(to - 1));
      }
      out.add(geometry.x(to) - turn * range.circle(), geometry.y(to));
    }
  }

  /** Pieces that overlap or touch once they are shifted are merged. */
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
  private PackedGeometry shifted(PackedGeometry geometry, double turns) {
    return makeValid(GeometryParts.shifted(geometry, -turns * range.circle()));
  }

  private double turn(double x) {
    double turn = Math.floor((x - range.west()) / range.circle());
    return x < seam(turn) ? turn - 1 : turn;
  }

  private double seam(double turn) {
    return range.west() + turn * range.circle();
  }
}
