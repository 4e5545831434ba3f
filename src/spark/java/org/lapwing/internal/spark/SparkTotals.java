package org.lapwing.internal.spark;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lapwing.internal.feature.Fault;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Problem;
import org.lapwing.model.Surface;

/**
 * The totals of a tile, or of many.
 *
 * @param counts by {@link Count}, {@link Overlap.Kind}, {@link Problem.Action} and the name of a
 *     written layer
 */
public record SparkTotals(Surface surface, double minWidth, double area, Map<Object, Long> counts)
    implements Serializable {
  /** What else is counted. */
  public enum Count {
    TILES,
    FEATURES,
    /** The features that are in more than one tile. */
    COPIED,
    PAIRS,
    HAIRLINES,
    BELOW_MIN_AREA,
    UNCERTAIN
  }

  static SparkTotals of(OverlapSummary tile, List<Fault> problems, long features, long copied) {
    Map<Object, Long> counts = new HashMap<>();
    counts.put(Count.TILES, 1L);
    counts.put(Count.FEATURES, features);
    counts.put(Count.COPIED, copied);
    counts.put(Count.PAIRS, tile.pairs());
    counts.put(Count.HAIRLINES, tile.hairlines());
    counts.put(Count.BELOW_MIN_AREA, tile.belowMinArea());
    counts.put(Count.UNCERTAIN, tile.uncertain());
    Stream.of(Overlap.Kind.values()).forEach(kind -> counts.put(kind, tile.pairsOfKind(kind)));
    problems.forEach(problem -> counts.merge(problem.action(), 1L, Long::sum));
    tile.written().forEach(layer -> counts.put(layer.name(), layer.rows()));
    return new SparkTotals(tile.surface(), tile.minWidth(), tile.area(), counts);
  }

  SparkTotals plus(SparkTotals other) {
    Map<Object, Long> both = new HashMap<>(counts);
    other.counts.forEach((what, count) -> both.merge(what, count, Long::sum));
    return new SparkTotals(surface, minWidth, area + other.area, both);
  }

  public long count(Object what) {
    return counts.getOrDefault(what, 0L);
  }
}
