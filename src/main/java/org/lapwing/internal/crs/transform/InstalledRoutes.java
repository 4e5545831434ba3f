package org.lapwing.internal.crs.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.grid.GridDatum;
import org.lapwing.internal.crs.grid.GridUse;
import org.lapwing.internal.crs.grid.InstalledGrids;

/**
 * The ways between two registered datums by installed grids, in the order in which PROJ prefers
 * them.
 *
 * @param direct by a chain of NADCON's grids, which were made to follow each other, or by one grid
 * @param indirect by two NTv2 grids, or by one grid and a Helmert shift; for places that nothing
 *     direct holds
 */
record InstalledRoutes(List<GridRoute> direct, List<GridRoute> indirect) {
  static final InstalledRoutes NONE = new InstalledRoutes(List.of(), List.of());

  /** NADCON 5 takes this many grids from NAD27 to NAD83(2011). */
  private static final int MOST_LEGS = 5;

  private static final int NAD83_DATUM = 6269;
  private static final int WGS84_DATUM = 6326;
  private static final Map<List<?>, InstalledRoutes> KNOWN = new ConcurrentHashMap<>();

  /** The code of a datum that is not registered is 0. */
  static InstalledRoutes between(int from, int to, InstalledGrids grids) {
    return from == 0 || to == 0
        ? NONE
        : KNOWN.computeIfAbsent(
            List.of(from, to, grids), key -> new Search(from, to, grids).routes());
  }

  Stream<GridRoute> all() {
    return Stream.concat(direct.stream(), indirect.stream());
  }

  boolean isEmpty() {
    return direct.isEmpty() && indirect.isEmpty();
  }

  private record Search(int from, int to, InstalledGrids grids) {
    InstalledRoutes routes() {
      List<GridRoute> direct = new ArrayList<>();
      List<GridRoute> indirect = new ArrayList<>();
      chain(List.of(from), List.of(), "NADCON5", MOST_LEGS, direct);
      chain(List.of(from), List.of(), "NADCON", 2, direct);
      for (boolean leaving : new boolean[] {true, false}) {
        int far = leaving ? to : from;
        legs(leaving ? from : to, leaving, method -> true)
            .forEach(
                (datum, leg) -> {
                  Definition goal = datum == far ? null : GridDatum.geographic(far);
                  GridRoute route =
                      goal == null
                          ? null
                          : GridRoute.continued(leg, GridDatum.geographic(datum), goal, leaving);
                  if (route != null) {
                    indirect.add(route);
                  } else if (leaving && datum == far) {
                    direct.add(new GridRoute(List.of(leg), null, false));
                  }
                });
      }

      chain(List.of(from), List.of(), "NTv2", 2, indirect);
      return new InstalledRoutes(List.copyOf(direct), List.copyOf(indirect));
    }

    /**
     * Adds the chains of two or more grids of one method. The first NADCON's all pass through
     * NAD83, and WGS 84 is too vague a datum for any to pass through.
     */
    private void chain(
        List<Integer> datums,
        List<List<GridStep>> legs,
        String method,
        int most,
        List<GridRoute> routes) {
      legs(datums.get(datums.size() - 1), true, method::equals)
          .forEach(
              (next, leg) -> {
                List<List<GridStep>> longer = Stream.concat(legs.stream(), Stream.of(leg)).toList();
                if (next == to && longer.size() > 1) {
                  routes.add(new GridRoute(longer, null, false));
                } else if (next != to
                    && (method.equals("NADCON") ? next == NAD83_DATUM : next != WGS84_DATUM)
                    && longer.size() < most
                    && !datums.contains(next)) {
                  chain(
                      Stream.concat(datums.stream(), Stream.of(next)).toList(),
                      longer,
                      method,
                      most,
                      routes);
                }
              });
    }

    /** The steps that leave a datum or arrive at it, by the datum at their other end. */
    private Map<Integer, List<GridStep>> legs(
        int datum, boolean leaving, Predicate<String> methods) {
      Map<Integer, List<GridStep>> legs = new TreeMap<>();
      for (InstalledGrids.Installed grid : grids.on(datum)) {
        GridUse use = grid.use();
        boolean isSource = use.source() == datum;
        if (methods.test(use.method())) {
          legs.computeIfAbsent(isSource ? use.target() : use.source(), other -> new ArrayList<>())
              .add(new GridStep(grid.file(), isSource == leaving, use.accuracy(), use.area()));
        }
      }
      return legs;
    }
  }
}
