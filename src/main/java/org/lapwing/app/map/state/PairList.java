package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.lapwing.Drawing;
import org.lapwing.model.Overlap;
import org.lapwing.model.Problem;

/**
 * The pairs in a view.
 *
 * @param worst no more than {@link #MOST} of them, worst first
 */
public record PairList(
    Status status,
    List<Overlap> worst,
    long count,
    double area,
    long hairlines,
    long accepted,
    long uncertain,
    List<Problem> problems) {
  /** How complete and how current the list is. */
  public enum Status {
    /** No layer is open. */
    NONE,
    INDEXING,
    /** Indexing was cancelled, or failed. */
    STOPPED,
    /** These are the pairs of an earlier view. */
    OUTDATED,
    /** These are the pairs so far. */
    PARTIAL,

    /** These are all pairs of the current view. */
    COMPLETE
  }

  public static final int MOST = 1000;
  static final PairList NONE = empty(Status.NONE);

  public static PairList empty(Status status) {
    return new PairList(status, List.of(), 0, 0, 0, 0, 0, List.of());
  }

  public PairList outdated() {
    return new PairList(
        Status.OUTDATED, worst, count, area, hairlines, accepted, uncertain, problems);
  }

  /** The row of a pair that may come from another answer, or -1. */
  public int indexOf(Overlap pair) {
    return worst.stream().map(Drawing::keyOf).toList().indexOf(Drawing.keyOf(pair));
  }

  /** The list after a row has been accepted. */
  public PairList without(int row) {
    List<Overlap> rest = new ArrayList<>(worst);
    Overlap gone = rest.remove(row);
    double less = gone.area();
    return new PairList(
        status,
        rest,
        count - 1,
        less > 0 ? area - less : area,
        hairlines,
        accepted + 1,
        uncertain - (gone.uncertain() ? 1 : 0),
        problems);
  }

  /**
   * Keeps the totals and the worst of a stream of pairs. Of near pairs the closest is the worst. Of
   * two equal pairs, the earlier ranks first.
   */
  public static final class Collector {
    private static final Comparator<Ranked> MILDEST_FIRST =
        Comparator.comparingDouble(Ranked::area)
            .thenComparingDouble(Ranked::length)
            .thenComparingDouble(ranked -> -ranked.pair.distance())
            .thenComparingLong(ranked -> -ranked.place);

    private final PriorityQueue<Ranked> kept = new PriorityQueue<>(MILDEST_FIRST);
    private long count;
    private long uncertain;
    private double area;

    public void add(Overlap pair) {
      uncertain += pair.uncertain() ? 1 : 0;
      double shared = pair.area();
      area += Double.isNaN(shared) ? 0 : shared;
      Ranked ranked = new Ranked(pair, shared, pair.length() > 0 ? pair.length() : 0, count++);
      if (kept.size() < MOST) {
        kept.add(ranked);
      } else if (MILDEST_FIRST.compare(ranked, kept.element()) > 0) {
        kept.remove();
        kept.add(ranked);
      }
    }

    public long count() {
      return count;
    }

    public PairList list(Status status, long hairlines, long accepted, List<Problem> problems) {
      List<Overlap> worst =
          kept.stream().sorted(MILDEST_FIRST.reversed()).map(Ranked::pair).toList();
      return new PairList(status, worst, count, area, hairlines, accepted, uncertain, problems);
    }

    private record Ranked(Overlap pair, double area, double length, long place) {}
  }
}
