package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;
import org.lapwing.internal.crs.definition.Registry;
import org.locationtech.jts.geom.Envelope;

/**
 * Moves points from one datum to another without a grid: directly if EPSG has a shift, and
 * otherwise by way of WGS 84. Each point takes the most accurate Helmert shift whose area of use
 * holds it, as in PROJ without grids. A CRS's own TOWGS84 takes precedence. A point outside every
 * area takes the nearest shift, and {@link DatumLink} refuses it unless that is close. Immutable.
 */
final class HelmertShift {
  private static final int WGS84_DATUM = 6326;
  static final double UNKNOWN_ACCURACY = 999;
  private static final double HUGHES_RADIUS = 6378273;
  private static final double LOCAL_METRES = 10;

  /** A shift is still good to a few metres this far outside the area that it was made for. */
  private static final double MARGIN_DEGREES = 0.5;

  private static final double ARC_SECOND = Math.toRadians(1 / 3600.0);
  private static final Shifts STAY = new Shifts(List.of(Helmert.everywhere(0, List.of())));

  private final Definition from;
  private final Definition to;

  /** The direct route comes first. */
  private final List<Route> routes = new ArrayList<>();

  private final List<String> warnings;

  /** A route applies one shift of the first list, and then the inverse of one of the second. */
  private record Route(Shifts out, Shifts back) {
    double distance(double x, double y) {
      return Math.max(out.distance(x, y), back.distance(x, y));
    }
  }

  HelmertShift(Definition source, Definition target) {

    from = effectiveDatum(source);
    to = effectiveDatum(target);
    if (from.hasSameDatum(to)) {
      routes.add(new Route(STAY, STAY));
      warnings = List.of();
      return;
    }
    if (!isStated()) {
      Route forward = new Route(shifts(from.datumCode(), to.datumCode()), STAY);
      Route backward = new Route(STAY, shifts(to.datumCode(), from.datumCode()));
      // Both directions use the same order, so that a round trip returns to its start.
      routes.addAll(
          from.datumCode() < to.datumCode()
              ? List.of(forward, backward)
              : List.of(backward, forward));
    }
    routes.add(new Route(toWgs84(from), toWgs84(to)));
    routes.removeIf(route -> route.out.isEmpty() || route.back.isEmpty());
    warnings = isKnown() ? List.of(warning(routes.get(0))) : List.of();
  }

  /**
   * Some datums are only an ellipsoid to project from, and keep the latitudes of another datum. The
   * spheres of world grids and the Hughes ellipsoid of sea ice grids keep those of WGS 84. The
   * raised ellipsoids of Minnesota's and Wisconsin's counties keep those of NAD83(HARN).
   */
  private static Definition effectiveDatum(Definition crs) {
    boolean globe =
        crs.ellipsoid.radius == HUGHES_RADIUS
            || (crs.ellipsoid.eccentricitySquared == 0
                && Math.abs(crs.ellipsoid.radius / Ellipsoid.WGS84.radius - 1) < 0.004);
    boolean raised = Definition.key(crs.datumName).startsWith("nad1983harnadj");
    return (globe || raised) && !statesShift(crs)
        ? requireNonNull(Registry.find(globe ? 4326 : 4152)).definition()
        : crs;
  }

  /** Some programs write zeros for an unknown shift, so zeros are used only as a last resort. */
  private static boolean statesShift(Definition crs) {
    return crs.toWgs84.stream().anyMatch(value -> value != 0);
  }

  private static Shifts toWgs84(Definition crs) {
    if (crs.datumCode() == WGS84_DATUM) {
      return STAY;
    }
    Shifts registered =
        statesShift(crs) ? new Shifts(List.of()) : shifts(crs.datumCode(), WGS84_DATUM);
    // WGS 84's own ellipsoid has only been used for datums that were surveyed by satellite.
    boolean bySatellite =
        crs.ellipsoid.radius == Ellipsoid.WGS84.radius
            && Math.abs(crs.ellipsoid.n - Ellipsoid.WGS84.n) < 1e-12;
    return registered.isEmpty() && (bySatellite || !crs.toWgs84.isEmpty())
        ? new Shifts(List.of(Helmert.everywhere(accuracyOfOwn(crs), crs.toWgs84)))
        : registered;
  }

  /** A TOWGS84 is usually a copy of a registered shift, whose accuracy it then has. */
  private static double accuracyOfOwn(Definition crs) {
    double[] own = Arrays.copyOf(crs.toWgs84.stream().mapToDouble(value -> value).toArray(), 7);
    return Registry.shifts(crs.datumCode(), WGS84_DATUM).stream()
        .filter(
            row ->
                IntStream.range(0, own.length).allMatch(i -> Math.abs(row[5 + i] - own[i]) < 0.01))
        .mapToDouble(row -> row[0])
        .findFirst()
        .orElse(UNKNOWN_ACCURACY);
  }

  private static Shifts shifts(int from, int to) {
    return new Shifts(Registry.shifts(from, to).stream().map(Helmert::new).toList());
  }

  List<String> warnings() {
    return warnings;
  }

  private String warning(Route route) {
    double best = route.out.accuracies().getMin() + route.back.accuracies().getMin();
    double worst = route.out.accuracies().getMax() + route.back.accuracies().getMax();
    return "The shift from " + datums() + " is approximate: " + accuracy(best, worst) + ".";
  }

  String datums() {
    return "the datum " + label(from) + " to " + label(to);
  }

  /** Whether a shift is known anywhere. If not, {@link #apply} makes none. */
  boolean isKnown() {
    return !routes.isEmpty();
  }

  /** Whether the two datums are the same. */
  boolean isNeedless() {
    return from.hasSameDatum(to);
  }

  /** Whether either CRS states a shift of its own. */
  boolean isStated() {
    return statesShift(from) || statesShift(to);
  }

  /**
   * The stated error in metres at a point in radians. It is very large if none is stated, or if the
   * point lies beyond the known shifts.
   */
  double accuracy(double[] point) {
    double x = Math.toDegrees(point[0]);
    double y = Math.toDegrees(point[1]);
    Route route = isKnown() ? route(x, y) : null;
    return route == null || route.distance(x, y) > MARGIN_DEGREES
        ? Double.MAX_VALUE
        : route.out.nearest(x, y).accuracy + route.back.nearest(x, y).accuracy;
  }

  /** The same, but NaN if none is stated. */
  double statedError(double[] point) {
    double metres = accuracy(point);
    return metres < UNKNOWN_ACCURACY ? metres : Double.NaN;
  }

  /** Whether one shift that was made for a point in radians joins the datums. */
  boolean isDirectAt(double[] point) {
    double x = Math.toDegrees(point[0]);
    double y = Math.toDegrees(point[1]);
    return routes.stream()
        .anyMatch(route -> (route.out == STAY || route.back == STAY) && route.distance(x, y) == 0);
  }

  boolean isKnownEverywhere() {
    return routes.stream().anyMatch(route -> !route.out.local && !route.back.local);
  }

  /** Whether a shift is known somewhere in a box of degrees from Greenwich. */
  boolean isKnownIn(Envelope degrees) {
    return routes.stream().anyMatch(route -> route.out.reach(degrees) && route.back.reach(degrees));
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

  static String metres(double value) {
    int digits = value < 1 ? 2 : 1;
    long rounded = Math.max(1, Math.round(Math.pow(10, digits) * value));
    return BigDecimal.valueOf(rounded, digits).stripTrailingZeros().toPlainString() + " m";
  }

  private static String label(Definition crs) {
    return crs.datumName.replaceFirst("^D_", "").replace('_', ' ');
  }

  /**
   * Shifts a longitude and latitude in radians from Greenwich, in an array of three, without
   * normalizing them.
   */
  void apply(double[] point) {

    if (isKnown()) {
      double longitude = point[0];
      double latitude = point[1];
      double x = Math.toDegrees(longitude);
      double y = Math.toDegrees(latitude);
      Route route = route(x, y);
      Helmert out = route.out.nearest(x, y);
      Helmert back = route.back.nearest(x, y);
      if (out.moves || back.moves || !from.ellipsoid.isSameAs(to.ellipsoid)) {
        from.ellipsoid.toGeocentric(point);
        out.apply(point, 1);
        back.apply(point, -1);
        to.ellipsoid.fromGeocentric(point);
        point[0] = longitude + Math.IEEEremainder(point[0] - longitude, 2 * Math.PI);
      }
      // An edge along a pole stays there.
      if (Math.abs(latitude) > Math.PI / 2 - 1e-9) {
        point[0] = longitude;
        point[1] = latitude;
      }
    }
  }

  /** The first route that holds at a place in degrees, or else the nearest. */
  private Route route(double x, double y) {
    Route best = routes.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < routes.size() && routes.size() > 1 && least > 0; i++) {
      Route route = routes.get(i);
      double distance = route.distance(x, y);
      if (distance < least) {
        least = distance;
        best = route;
      }
    }
    return best;
  }

  /** The shifts between two datums, the most accurate first. */
  private static final class Shifts {
    private final List<Helmert> all;

    /** Whether they hold only in their areas. Those of a datum such as ETRS89 hold everywhere. */
    final boolean local;

    Shifts(List<Helmert> all) {
      this.all = all;
      local =
          all.stream().noneMatch(shift -> shift.width == 360 && shift.north - shift.south == 180)
              && all.stream()
                  .flatMapToDouble(shift -> Arrays.stream(shift.move))
                  .anyMatch(metres -> Math.abs(metres) > LOCAL_METRES);
    }

    boolean isEmpty() {
      return all.isEmpty();
    }

    DoubleSummaryStatistics accuracies() {
      return all.stream().mapToDouble(shift -> shift.accuracy).summaryStatistics();
    }

    boolean reach(Envelope degrees) {
      return !local || all.stream().anyMatch(shift -> shift.distance(degrees) <= MARGIN_DEGREES);
    }

    double distance(double x, double y) {
      return local ? nearest(x, y).distance(x, y) : 0;
    }

    Helmert nearest(double x, double y) {
      Helmert best = all.get(0);
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < all.size() && least > 0; i++) {
        double distance = all.get(i).distance(x, y);
        if (distance < least) {
          least = distance;
          best = all.get(i);
        }
      }
      return best;
    }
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

    /** Reads a row of {@link Registry#shifts}. */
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

    /** The distance in degrees from the area of use to a place. */
    double distance(double longitude, double latitude) {
      double east = longitude - west - 360 * Math.floor((longitude - west) / 360);
      double across = Math.max(0, Math.min(east - width, 360 - east));
      return across + Math.max(0, Math.max(south - latitude, latitude - north));
    }

    /** The distance in degrees from the area of use to the nearest point of a box. */
    double distance(Envelope box) {
      double middle = box.centre().x + Math.IEEEremainder(west + width / 2 - box.centre().x, 360);
      return distance(
          Math.max(box.getMinX(), Math.min(box.getMaxX(), middle)),
          Math.max(box.getMinY(), Math.min(box.getMaxY(), (south + north) / 2)));
    }

    /** Applies the shift if the direction is 1, and its inverse if it is -1. */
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
