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
    if (named != null) {
      List<GridStep> grids = named.apply(point);
      if (grids != null) {
        return new Choice(grids, named.rest());
      }
      System.arraycopy(start, 0, point, 0, start.length);
    }
    Choice best = best(installed.direct(), start, point);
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
   * Puts into the result the image by the first of the routes whose stated error is least. Returns
   * null unless that is less than the Helmert shift's.
   */
  private @Nullable Choice best(List<GridRoute> routes, double[] start, double[] result) {
    Choice best = null;
    double least = helmert.accuracy(start);
    for (GridRoute route : routes) {
      double[] image = start.clone();
      List<GridStep> grids =
          route.bestAccuracy(start) < least - TIE_METRES ? route.apply(image) : null;
      if (grids != null && route.accuracy(start, grids) < least - TIE_METRES) {
        best = new Choice(grids, route.rest());
        least = route.accuracy(start, grids);
        System.arraycopy(image, 0, result, 0, image.length);
      }
    }
    return best;
  }
}
