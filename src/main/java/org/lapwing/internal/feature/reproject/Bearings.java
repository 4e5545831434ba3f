package org.lapwing.internal.feature.reproject;

import static java.util.Objects.requireNonNull;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicLine;
import net.sf.geographiclib.GeodesicMask;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Range;

/**
 * Converts between bearings with distances in metres, and working coordinates. In a geographic
 * layer, bearings are from true north and distances run along geodesics. In any other, bearings are
 * from grid north, and distances run along straight lines that are measured like the layer's own.
 */
public record Bearings(WorkingCrs working) {
  /** A sector's sides are followed to this share of their length. */
  private static final double SIDE_TOLERANCE = 1e-4;

  private static final int MOST_STEPS = 32;
  private static final int MOST_ROUNDS = 500;
  private static final int UNROLLED = GeodesicMask.STANDARD | GeodesicMask.LONG_UNROLL;

  /** The bearing and the metres from one point to another. */
  public double[] between(double x, double y, double toX, double toY) {
    if (!working.crs().isGeographic()) {
      return new double[] {Math.toDegrees(Math.atan2(toX - x, toY - y)), metres(x, y, toX, toY)};
    }
    double unit = working.crs().unit();
    GeodesicData way = ellipsoid().Inverse(y * unit, x * unit, toY * unit, toX * unit);
    return new double[] {way.azi1, way.s12};
  }

  /** A ray's start and direction. */
  public double[] ray(Range ray) {
    double[] xy = ray.coordinates();
    if (working.crs().isGeographic() && xy[2] != 0 && xy[3] != 0) {
      LocalScale scale = working.metric().scaleAt(xy[0], xy[1]);
      xy[3] *= scale.x() / scale.y();
    }
    return xy;
  }

  /**
   * Convex pieces that make up a sector, each as x, y, x, y. That is one triangle, unless its sides
   * bend in a geographic layer.
   */
  public double[][] sector(Range sector) {
    if (working.crs().isGeographic()) {
      return geodesicPieces(sector);
    }
    double[] xy = sector.coordinates();
    Metric metric = working.metric();
    if (!working.longitudes().hasSeam() && !metric.variesWithX()) {
      double units = sector.length() / metric.scaleAt(xy[0], xy[1]).x();
      return new double[][] {
        Range.sector(xy[0], xy[1], sector.bearing(), sector.width(), units).coordinates()
      };
    }
    double[] right = corner(xy[0], xy[1], sector.bearing() + sector.width() / 2, sector.length());
    double[] left = corner(xy[0], xy[1], sector.bearing() - sector.width() / 2, sector.length());
    return new double[][] {{xy[0], xy[1], right[2], right[3], left[2], left[3]}};
  }

  /** Finds a sector's side from its grid bearing and its length in metres, as x, y, x, y. */
  private double[] corner(double x, double y, double bearing, double metres) {
    double units = metres / working.metric().scaleAt(x, y).most();
    for (int round = 0; round < MOST_ROUNDS && units < 1e12; round++) {
      double[] side = Range.sector(x, y, bearing, 0, units).coordinates();
      double reached = metres(x, y, side[2], side[3]);
      if (Math.abs(reached - metres) <= 1e-6 + 1e-9 * metres) {
        return side;
      }
      units *= metres / reached;
    }
    throw offTheMap("runs off the layer's map");
  }

  private double metres(double x, double y, double toX, double toY) {
    return working
        .metric()
        .length(new GeometryBuilder().begin(PathRole.LINE).add(x, y).add(toX, toY).build());
  }

  /** A mesh between the two sides, which is refined until its edges keep to the geodesics. */
  private double[][] geodesicPieces(Range sector) {
    int steps = 1;
    double[][][] finer = mesh(sector, 2);
    while (steps < MOST_STEPS && strays(finer) > SIDE_TOLERANCE * sector.length() + 1e-6) {
      steps *= 2;
      finer = mesh(sector, 2 * steps);
    }
    double[][] pieces = new double[steps * steps][];
    for (int i = 0; i < pieces.length; i++) {
      double[][] near = finer[i / steps * 2];
      double[][] far = finer[i / steps * 2 + 2];
      int j = i % steps * 2;
      pieces[i] =
          new double[] {
            near[j][0], near[j][1], far[j][0], far[j][1],
            far[j + 2][0], far[j + 2][1], near[j + 2][0], near[j + 2][1]
          };
    }
    return pieces;
  }

  /** Rows of points from the left side to the right one, from the observer outwards. */
  private double[][][] mesh(Range sector, int steps) {
    Geodesic ellipsoid = ellipsoid();
    double unit = working.crs().unit();
    double[] observer = {sector.coordinates()[0], sector.coordinates()[1]};
    double longitude = observer[0] * unit;
    double latitude = observer[1] * unit;
    double[][][] mesh = new double[steps + 1][steps + 1][];
    for (int i = 0; i <= steps; i++) {
      double metres = sector.length() * i / steps;
      double half = sector.width() / 2;
      GeodesicData left =
          ellipsoid.Direct(latitude, longitude, sector.bearing() - half, metres, UNROLLED);
      GeodesicData right = ellipsoid.Direct(latitude, longitude, sector.bearing() + half, metres);
      GeodesicLine row = ellipsoid.InverseLine(left.lat2, left.lon2, right.lat2, right.lon2);
      for (int j = 0; j <= steps; j++) {
        GeodesicData at = row.Position(row.Distance() * j / steps, UNROLLED);
        if (!(Math.abs(at.lon2 - longitude) < 90 && Math.abs(latitude) < 90)) {
          throw offTheMap("reaches round a pole, or its observer is not on the globe");
        }
        mesh[i][j] = metres == 0 ? observer : new double[] {at.lon2 / unit, at.lat2 / unit};
      }
    }
    return mesh;
  }

  /** The greatest distance in metres between the mesh's outline and that of a mesh half as fine. */
  private double strays(double[][][] mesh) {
    int last = mesh.length - 1;
    double most = 0;
    for (int i = 1; i < last; i += 2) {
      most = Math.max(most, strays(mesh[i - 1][0], mesh[i][0], mesh[i + 1][0]));
      most = Math.max(most, strays(mesh[i - 1][last], mesh[i][last], mesh[i + 1][last]));
      most = Math.max(most, strays(mesh[last][i - 1], mesh[last][i], mesh[last][i + 1]));
    }
    return most;
  }

  private double strays(double[] before, double[] at, double[] after) {
    return metres(at[0], at[1], (before[0] + after[0]) / 2, (before[1] + after[1]) / 2);
  }

  private Geodesic ellipsoid() {
    return requireNonNull(working.crs().definition()).ellipsoid.geodesic();
  }

  private LapwingException offTheMap(String cause) {
    return LapwingException.of(
        "In %s, the sector %s. Check %s, which has x first, and the range of %s, which is in metres.",
        working.label(), cause, OptionKey.OBSERVER, OptionKey.SECTOR);
  }
}
