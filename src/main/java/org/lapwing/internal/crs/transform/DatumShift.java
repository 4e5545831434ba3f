package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.grid.InstalledGrids;
import org.locationtech.jts.geom.Envelope;

/**
 * Moves points from one datum to another, and remembers which grids it has used. Thread-safe.
 *
 * <p>A point takes the grid that the user named, if that holds it. Otherwise it takes the installed
 * grids whose stated error is least, unless a {@link HelmertShift} claims to be as good there.
 */
final class DatumShift {
  /** Stated errors that differ by less than this are equal. */
  private static final double TIE_METRES = 1e-9;

  private final HelmertShift helmert;
  private final @Nullable GridRoute named;
  private final InstalledRoutes installed;

  /** Radians east of Greenwich. */
  private final double fromMeridian;

  private final double toMeridian;

  private final Set<Choice> used = ConcurrentHashMap.newKeySet();

  /** The grids that moved a point, and the Helmert shift that helped them or stood in for them. */
  private record Choice(List<GridStep> grids, @Nullable HelmertShift rest) {}

  /** Both CRSs must be geographic or projected. */
  DatumShift(Crs source, Crs target, InstalledGrids grids) {
    Definition from = requireNonNull(source.definition());
    Definition to = requireNonNull(target.definition());
    fromMeridian = Math.toRadians(from.primeMeridian);
    toMeridian = Math.toRadians(to.primeMeridian);
    helmert = new HelmertShift(from, to);
    Path file = source.grid() != null ? source.grid() : target.grid();
    named =
        file == null || helmert.isNeedless()
            ? null
            : GridRoute.named(file, from, to, source.grid() != null);
    installed =
        helmert.isNeedless() || helmert.isStated()
            ? InstalledRoutes.NONE
            : InstalledRoutes.between(from.datumCode(), to.datumCode(), grids);
  }

  boolean usesNamedGrid() {
    return named != null;
  }

  boolean isNeedless() {
    return helmert.isNeedless();
  }

  String datums() {
    return helmert.datums();
  }

  /** Whether a shift is known anywhere. If not, {@link #apply} makes none. */
  boolean isKnown() {
    return helmert.isKnown() || hasGrids();
  }

  boolean isKnownEverywhere() {
    return helmert.isKnownEverywhere();
  }

  /** Whether a shift is known somewhere in a box of degrees from Greenwich. */
  boolean isKnownIn(Envelope degrees) {
    return helmert.isKnownIn(degrees)
        || Stream.concat(Stream.ofNullable(named), installed.all())
            .anyMatch(route -> route.meets(degrees));
  }

  /** Shifts a longitude and latitude in radians, in an array of three, without normalizing them. */
  void apply(double[] point) {
    point[0] += fromMeridian;
    if (hasGrids()) {
      Choice choice = move(point);
      if (!used.contains(choice)) {
        used.add(choice);
      }
    } else {
      helmert.apply(point);
    }
    point[0] -= toMeridian;
  }

  /**
   * The stated error in metres of the Helmert shift that a point in radians takes: 0 if grids alone
   * move it, and NaN if none is stated.
   */
  double errorAt(double longitude, double latitude) {
    double[] point = {longitude + fromMeridian, latitude, 0};
    HelmertShift rest = hasGrids() ? move(point.clone()).rest : helmert;
    return rest == null ? 0 : rest.statedError(point);
  }

  /** Sentences on how the points so far were shifted, and how well. */
  List<String> warnings() {
    if (!hasGrids()) {
      return helmert.warnings();
    }
    List<GridStep> steps = used.stream().flatMap(choice -> choice.grids.stream()).toList();
    List<String> warnings = new ArrayList<>();
    if (!steps.isEmpty()) {
      List<String> files =
          steps.stream().map(step -> step.file.toString()).distinct().sorted().toList();
      double worst =
          used.stream()
              .mapToDouble(choice -> choice.grids.stream().mapToDouble(step -> step.accuracy).sum())
              .max()
              .orElseThrow();
      warnings.add(
          "The shift from %s uses the %s %s%s."
              .formatted(
                  datums(),
                  files.size() == 1 ? "grid" : "grids",
                  String.join(", ", files),
                  worst < HelmertShift.UNKNOWN_ACCURACY
                      ? ", good to about " + HelmertShift.metres(worst)
                      : ""));
    }
    if (used.contains(new Choice(List.of(), helmert)) && (named != null || !steps.isEmpty())) {
      warnings.add(
          named == null
              ? "Some places lie outside the installed grids."
              : "Some places lie outside the grid %s.".formatted(named.legs().get(0).get(0).file));
    }
    used.stream()
        .map(Choice::rest)
        .filter(Objects::nonNull)
        .flatMap(rest -> rest.warnings().stream())
        .distinct()
        .sorted()
        .forEach(warnings::add);
    return warnings;
  }

  private boolean hasGrids() {
    return named != null || !installed.isEmpty();
  }

  private Choice move(double[] point) {
    double[] start = point.clone();
    Choice best = named == null ? null : tried(named, start, point);
    if (best != null) {
      return best;
    }
    best = best(installed.direct(), start, point);
    if (best == null && !installed.indirect().isEmpty() && !helmert.isDirectAt(start)) {
      best = best(installed.indirect(), start, point);
    }
    if (best != null) {
      return best;
    }
    helmert.apply(point);
    return new Choice(List.of(), helmert);
  }

  /**
   * As {@link #tried}, for the first of the routes whose stated error is least, and less than the
   * Helmert shift's.
   */
  private @Nullable Choice best(List<GridRoute> routes, double[] start, double[] result) {
    Choice best = null;
    double least = helmert.accuracy(start);
    for (GridRoute route : routes) {
      double accuracy = route.accuracy(start);
      Choice choice = accuracy < least - TIE_METRES ? tried(route, start, result) : null;
      if (choice != null) {
        best = choice;
        least = accuracy;
      }
    }
    return best;
  }

  /**
   * Puts the image of the start into the result if the route holds it, and otherwise returns null.
   */
  private static @Nullable Choice tried(GridRoute route, double[] start, double[] result) {
    double[] point = start.clone();
    List<GridStep> grids = route.apply(point);
    if (grids == null) {
      return null;
    }
    System.arraycopy(point, 0, result, 0, point.length);
    return new Choice(grids, route.rest());
  }
}
