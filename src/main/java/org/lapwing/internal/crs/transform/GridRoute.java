package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.grid.GridDatum;
import org.lapwing.internal.crs.grid.GridUse;
import org.lapwing.internal.crs.grid.ShiftGrid;
import org.locationtech.jts.geom.Envelope;

/**
 * A way from one datum to another through one grid or several, and perhaps a Helmert shift.
 * Thread-safe.
 *
 * @param legs for each change of datum, the grids that make it, the best first
 * @param rest the shift that the grids leave to be made, if any
 * @param restFirst whether that comes before the grids
 */
record GridRoute(List<List<GridStep>> legs, @Nullable HelmertShift rest, boolean restFirst) {

  /**
   * The way by a grid that the user named, or null if it does not join the two datums. EPSG's
   * records of a file of that name are trusted before its header.
   *
   * @param likelyForward the direction to take if the grid fits both
   */
  static @Nullable GridRoute named(
      Path file, Definition from, Definition to, boolean likelyForward) {
    ShiftGrid grid = ShiftGrid.open(file);
    List<Ends> known =
        GridUse.of(file).stream()
            .map(
                use ->
                    new Ends(
                        GridDatum.of(use.source()), GridDatum.of(use.target()), use.accuracy()))
            .toList();
    GridRoute partial = null;
    for (Ends ends :
        known.isEmpty() ? List.of(new Ends(grid.source(), grid.target(), Double.NaN)) : known) {
      for (boolean forward : new boolean[] {likelyForward, !likelyForward}) {
        Definition far = forward ? to : from;
        if (ends.source.fits(forward ? from : to)) {
          List<GridStep> leg = List.of(new GridStep(file, forward, ends.accuracy, null));
          if (ends.target.fits(far)) {
            return new GridRoute(List.of(leg), null, false);
          }
          partial = partial != null ? partial : continued(leg, standIn(ends.target), far, forward);
        }
      }
    }
    return partial;
  }

  private record Ends(GridDatum source, GridDatum target, double accuracy) {}

  /** An unknown datum on the ellipsoid of WGS 84 is taken for WGS 84. */
  private static @Nullable Definition standIn(GridDatum datum) {
    Definition wgs84 = requireNonNull(Crs.WGS84.definition());
    return datum.code() != 0
        ? GridDatum.geographic(datum.code())
        : datum.fits(wgs84) ? wgs84 : null;
  }

  /** A leg, and the Helmert shift between its end and a further datum; null if there is none. */
  static @Nullable GridRoute continued(
      List<GridStep> leg, @Nullable Definition end, Definition far, boolean legFirst) {
    HelmertShift rest =
        end == null ? null : legFirst ? new HelmertShift(end, far) : new HelmertShift(far, end);
    return rest != null && rest.isKnown() ? new GridRoute(List.of(leg), rest, !legFirst) : null;
  }

  /**
   * The stated error at a point in radians that takes these grids. That of a chain is that of its
   * worst grid.
   */
  double accuracy(double[] point, List<GridStep> grids) {
    return withRest(point, grids.stream().mapToDouble(step -> step.accuracy).max().orElseThrow());
  }

  private double withRest(double[] point, double metres) {
    return rest == null ? metres : metres + rest.accuracy(point);
  }

  /**
   * The least stated error that a point can have, going by areas of use alone; infinite outside
   * them.
   */
  double bestAccuracy(double[] point) {
    double worst = 0;
    for (List<GridStep> leg : legs) {
      int step = 0;
      while (step < leg.size() && !leg.get(step).mayHold(point)) {
        step++;
      }
      if (step == leg.size()) {
        return Double.POSITIVE_INFINITY;
      }
      worst = Math.max(worst, leg.get(step).accuracy);
    }
    return withRest(point, worst);
  }

  /** Whether it holds somewhere in a box of degrees. */
  boolean meets(Envelope degrees) {
    return legs.stream().allMatch(leg -> leg.stream().anyMatch(step -> step.meets(degrees)))
        && (rest == null || rest.isKnownIn(degrees));
  }

  /**
   * Shifts a point in radians, and returns the grids that did so. Returns null, and spoils the
   * point, outside them.
   */
  @Nullable List<GridStep> apply(double[] point) {
    if (rest != null && restFirst) {
      rest.apply(point);
    }
    List<GridStep> used = new ArrayList<>(legs.size());
    for (List<GridStep> leg : legs) {
      int step = 0;
      while (step < leg.size() && !leg.get(step).apply(point)) {
        step++;
      }
      if (step == leg.size()) {
        return null;
      }
      used.add(leg.get(step));
    }
    if (rest != null && !restFirst) {
      rest.apply(point);
    }
    return used;
  }
}
