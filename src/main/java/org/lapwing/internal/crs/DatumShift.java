package org.lapwing.internal.crs;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * Moves points from one datum to another: directly where EPSG has a shift, else by way of WGS 84.
 * Each point takes the most accurate Helmert shift whose area of use holds it, as PROJ does without
 * grids, or else the nearest one. A custom CRS's own TOWGS84 comes before those. Immutable.
 */
final class DatumShift {
  private static final int WGS84_DATUM = 6326;
  private static final double UNKNOWN_ACCURACY = 999;
  private static final double LOCAL_METRES = 10;

  /** A shift is still good to a few metres this far outside the area that it was made for. */
  private static final double MARGIN_DEGREES = 0.5;

  private static final double ARC_SECOND = Math.toRadians(1 / 3600.0);
  private static final List<Helmert> STAY = List.of(Helmert.everywhere(0, List.of()));

  private final Definition from;
  private final Definition to;
  private final List<Helmert> fromShifts;
  private final List<Helmert> toShifts;
  private final List<String> warnings;

  DatumShift(Definition from, Definition to) {
    this.from = from;
    this.to = to;
    boolean same = from.hasSameDatum(to);
    boolean registered = !same && from.toWgs84.isEmpty() && to.toWgs84.isEmpty();
    List<Helmert> forward = registered ? shifts(from.datumCode(), to.datumCode()) : List.of();
    List<Helmert> backward = registered ? shifts(to.datumCode(), from.datumCode()) : List.of();
    if (same) {
      fromShifts = STAY;
      toShifts = STAY;
    } else if (forward.isEmpty() && backward.isEmpty()) {
      fromShifts = toWgs84(from);
      toShifts = toWgs84(to);
    } else {
      // The same list in both directions, so that a round trip closes.
      boolean useForward =
          backward.isEmpty() || (!forward.isEmpty() && from.datumCode() < to.datumCode());
      fromShifts = useForward ? forward : STAY;
      toShifts = useForward ? STAY : backward;
    }
    warnings = same || !isKnown() ? List.of() : List.of(warning());
  }

  private static List<Helmert> toWgs84(Definition crs) {
    if (crs.datumCode() == WGS84_DATUM) {
      return STAY;
    }
    return crs.toWgs84.isEmpty()
        ? shifts(crs.datumCode(), WGS84_DATUM)
        : List.of(Helmert.everywhere(UNKNOWN_ACCURACY, crs.toWgs84));
  }

  private static List<Helmert> shifts(int from, int to) {
    return Registry.shifts(from, to).stream().map(Helmert::new).toList();
  }

  List<String> warnings() {
    return warnings;
  }

  private String warning() {
    double best = accuracies(fromShifts).getMin() + accuracies(toShifts).getMin();
    double worst = accuracies(fromShifts).getMax() + accuracies(toShifts).getMax();
    return "The shift from " + datums() + " is approximate: " + accuracy(best, worst) + ".";
  }

  String datums() {
    return "the datum " + label(from) + " to " + label(to);
  }

  /** Whether a shift is known anywhere. If not, {@link #apply} makes none. */
  boolean isKnown() {
    return !fromShifts.isEmpty() && !toShifts.isEmpty();
  }

  boolean isKnownEverywhere() {
    return isKnown() && !areLocal(fromShifts) && !areLocal(toShifts);
  }

  /** Whether a shift is known somewhere in a box of degrees from Greenwich. */
  boolean isKnownIn(Envelope degrees) {
    return reach(fromShifts, degrees) && reach(toShifts, degrees);
  }

  private static boolean reach(List<Helmert> shifts, Envelope degrees) {
    for (Helmert shift : shifts) {
      if (shift.distance(degrees) <= MARGIN_DEGREES) {
        return true;
      }
    }
    return !shifts.isEmpty() && !areLocal(shifts);
  }

  /** Whether it matters where they are used: a datum such as ETRS89 is near WGS 84 everywhere. */
  private static boolean areLocal(List<Helmert> shifts) {
    return shifts.stream()
            .noneMatch(shift -> shift.width == 360 && shift.north - shift.south == 180)
        && shifts.stream()
            .flatMapToDouble(shift -> Arrays.stream(shift.move))
            .anyMatch(metres -> Math.abs(metres) > LOCAL_METRES);
  }

  private static String accuracy(double best, double worst) {
    if (best >= UNKNOWN_ACCURACY) {
      return "its accuracy is not known";
    }
    if (worst == best) {
      return "good to about " + metres(best);
    }
    String range = worst >= UNKNOWN_ACCURACY ? " at best" : " to " + metres(worst);
    return "its error is " + metres(best) + range + ", depending on the place";
  }

  private static DoubleSummaryStatistics accuracies(List<Helmert> shifts) {
    return shifts.stream().mapToDouble(shift -> shift.accuracy).summaryStatistics();
  }

  private static String metres(double value) {
    long tenths = Math.max(1, Math.round(10 * value));
    return BigDecimal.valueOf(tenths, 1).stripTrailingZeros().toPlainString() + " m";
  }

  private static String label(Definition crs) {
    return crs.datumName.replaceFirst("^D_", "").replace('_', ' ');
  }

  /** Moves longitude and latitude in radians, in an array of three. Longitudes keep their turn. */
  void apply(double[] point) {
    point[0] += Math.toRadians(from.primeMeridian);
    if (isKnown()) {
      double longitude = point[0];
      double latitude = point[1];
      Helmert out = choose(fromShifts, point);
      Helmert back = choose(toShifts, point);
      if (out.moves || back.moves || !from.ellipsoid.isSameAs(to.ellipsoid)) {
        from.ellipsoid.toGeocentric(point);
        out.apply(point, 1);
        back.apply(point, -1);
        fromGeocentric(to.ellipsoid, point);
        point[0] = longitude + Math.IEEEremainder(point[0] - longitude, 2 * Math.PI);
      }
      // An edge along a pole stays there.
      if (Math.abs(latitude) > Math.PI / 2 - 1e-9) {
        point[0] = longitude;
        point[1] = latitude;
      }
    }
    point[0] -= Math.toRadians(to.primeMeridian);
  }

  private static Helmert choose(List<Helmert> shifts, double[] point) {
    Helmert best = shifts.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < shifts.size() && least > 0; i++) {
      double distance = shifts.get(i).distance(Math.toDegrees(point[0]), Math.toDegrees(point[1]));
      if (distance < least) {
        least = distance;
        best = shifts.get(i);
      }
    }
    return best;
  }

  /** Bowring's formula (1976), which is exact to well under a millimetre near the surface. */
  private static void fromGeocentric(Ellipsoid ellipsoid, double[] point) {
    double e2 = ellipsoid.eccentricitySquared;
    double ratio = Math.sqrt(1 - e2);
    double parallel = Math.sqrt(point[0] * point[0] + point[1] * point[1]);
    double norm = Math.sqrt(point[2] * point[2] + ratio * ratio * parallel * parallel);
    double sin = point[2] / norm;
    double cos = ratio * parallel / norm;
    point[0] = Math.atan2(point[1], point[0]);
    point[1] =
        Math.atan2(
            point[2] + e2 * ellipsoid.radius / ratio * sin * sin * sin,
            parallel - e2 * ellipsoid.radius * cos * cos * cos);
  }

  /** A shift in the position vector convention, and where it holds. */
  private static final class Helmert {
    final double accuracy;
    final boolean moves;
    private final double west;
    private final double width;
    private final double south;
    private final double north;
    private final double[] move;
    private final double[] turn;
    private final double scale;

    /** From a row of {@link Registry#shifts}. */
    Helmert(double[] row) {
      accuracy = row[0];
      west = row[1];
      south = row[2];
      width = row[3] - west + (row[3] < west ? 360 : 0);
      north = row[4];
      move = Arrays.copyOfRange(row, 5, 8);
      turn = Arrays.stream(row, 8, 11).map(seconds -> seconds * ARC_SECOND).toArray();
      scale = row[11] * 1e-6;
      moves = Arrays.stream(row, 5, 12).anyMatch(value -> value != 0);
    }

    static Helmert everywhere(double accuracy, List<Double> toWgs84) {
      double[] row = Arrays.copyOf(new double[] {accuracy, -180, -90, 180, 90}, 12);
      for (int i = 0; i < toWgs84.size(); i++) {
        row[5 + i] = toWgs84.get(i);
      }
      return new Helmert(row);
    }

    /** In degrees, from the area of use. */
    double distance(double longitude, double latitude) {
      double east = longitude - west - 360 * Math.floor((longitude - west) / 360);
      double across = Math.max(0, Math.min(east - width, 360 - east));
      return across + Math.max(0, Math.max(south - latitude, latitude - north));
    }

    /** In degrees, from the area of use to the nearest point of a box. */
    double distance(Envelope box) {
      double middle = box.centre().x + Math.IEEEremainder(west + width / 2 - box.centre().x, 360);
      return distance(
          Math.max(box.getMinX(), Math.min(box.getMaxX(), middle)),
          Math.max(box.getMinY(), Math.min(box.getMaxY(), (south + north) / 2)));
    }

    /** Forward for a direction of 1, and back for -1. */
    void apply(double[] p, int direction) {
      int before = direction < 0 ? 1 : 0;
      double x = p[0] - before * move[0];
      double y = p[1] - before * move[1];
      double z = p[2] - before * move[2];
      double factor = direction < 0 ? 1 / (1 + scale) : 1 + scale;
      p[0] = factor * (x + direction * (turn[1] * z - turn[2] * y)) + (1 - before) * move[0];
      p[1] = factor * (y + direction * (turn[2] * x - turn[0] * z)) + (1 - before) * move[1];
      p[2] = factor * (z + direction * (turn[0] * y - turn[1] * x)) + (1 - before) * move[2];
    }
  }
}
