package org.lapwing.internal.query.select;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.select.RangeKind.Family;

/**
 * The built indexes, and which query goes to which. Immutable.
 *
 * @param label the name of the fallback
 * @param fallback holds all features, and serves every probe
 */
record IndexPlan(String label, Finder fallback, Map<RangeKind, FinderRoute> routes) {
  /** Adds the query's hits, and returns whether any part of it needed the fallback. */
  boolean search(RangeQuery query, Hits hits, Steps steps) {
    FinderRoute route = routes.get(query.rangeKind());
    boolean fellBack = false;
    for (Probe probe : query.probes()) {
      boolean goOn;
      if (route == null || !route.finder().serves(probe)) {
        fellBack = true;
        goOn = fallback.search(probe, hits, steps);
      } else {
        Probe cut =
            query.rangeKind().family() == Family.LINES
                ? Probe.of(probe.range(), probe.window())
                : probe;
        goOn =
            route.finder().search(probe, hits, steps)
                && (cut == null || route.others().search(cut, hits, steps));
      }
      if (!goOn) {
        break;
      }
    }
    return fellBack;
  }

  /** The names of the structures, or of the fallback if it is all there is. */
  String name() {
    String names =
        routes.values().stream()
            .map(FinderRoute::label)
            .filter(own -> !own.equals(label))
            .distinct()
            .collect(Collectors.joining("+"));
    return names.isEmpty() ? label : names;
  }

  long bytes() {
    Stream<Finder> routed =
        routes.values().stream().flatMap(r -> Stream.of(r.finder(), r.others()));
    return Stream.concat(Stream.of(fallback), routed).distinct().mapToLong(Finder::bytes).sum();
  }
}
