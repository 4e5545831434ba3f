package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.PrioritySearchTree;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the colours of the items that meet an interval on the first axis, their number, and a count
 * of each (Theorems 1.1, 1.2 and 1.4). Ties and infinite ends are valid. Immutable.
 *
 * <p>The paper has only points. Here an item may be an interval, whose two ends are
 * <em>events</em>. A colour with events in the range has exactly one first and one last event
 * there. A colour with none is in the range only if one of its items covers the gap between its
 * events on either side.
 *
 * <p>O(n) space. O(log n + i) to report, O(log n) to count, and O(log n + i log i) for the counts,
 * which come in the order of their colours.
 */
final class SpanIndex implements ColourIndex {
  static final int BYTES_PER_EVENT = 52;

  private final double[] values;
  private final int[] colours;

  /** For each event, the position after the previous event of its colour, or 0. */
  private final int[] afterPrevious;

  /** For each event, the position of the next event of its colour, or the number of events. */
  private final int[] next;

  /** For each event, how many items of its colour have ended before it, or started by it. */
  private final int[] ended;

  private final int[] started;

  private final PrioritySearchTree firsts;
  private final PrioritySearchTree lasts;
  private final PrioritySearchTree gaps;
  private final CountingTree firstCounter;
  private final CountingTree gapCounter;

  SpanIndex(ColouredSet items, int[] ids) {
    // An event is an item's id for a start or an instant, and ~id for an end.
    IntStream ends = Arrays.stream(ids).filter(id -> !isInstant(items, id)).map(id -> ~id);
    int[] events =
        KeyOrder.of(IntStream.concat(Arrays.stream(ids), ends).toArray(), e -> value(items, e));
    int size = events.length;
    values = Arrays.stream(events).mapToDouble(event -> value(items, event)).toArray();
    colours = Arrays.stream(events).map(event -> items.colour(Math.max(event, ~event))).toArray();
    afterPrevious = new int[size];
    next = new int[size];
    ended = new int[size];
    started = new int[size];
    Map<Integer, Integer> latest = new HashMap<>();
    for (int at = 0; at < size; at++) {
      next[at] = size;
      started[at] = events[at] >= 0 ? 1 : 0;
      Integer previous = latest.put(colours[at], at);
      if (previous != null) {
        afterPrevious[at] = previous + 1;
        next[previous] = at;
        boolean closes = events[previous] < 0 || isInstant(items, events[previous]);
        ended[at] = ended[previous] + (closes ? 1 : 0);
        started[at] += started[previous];
      }
    }
    firsts = new PrioritySearchTree(size, at -> -afterPrevious[at]);
    lasts = new PrioritySearchTree(size, at -> next[at]);
    gaps = new PrioritySearchTree(size, this::coveredTo);
    firstCounter = new CountingTree(afterPrevious);
    gapCounter = new CountingTree(IntStream.range(0, size).map(this::coveredTo).toArray());
  }

  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    int from = from(range, steps);
    int to = to(range, steps);
    visit(firsts, from, to, -from, at -> found.set(colours[at]), steps);
    visit(gaps, 0, from, to, at -> found.set(colours[at]), steps);
  }

  @Override
  public int count(ColourRange range, Steps steps) {
    int from = from(range, steps);
    int to = to(range, steps);
    return firstCounter.countBelow(from, to, from + 1, steps)
        + (from - gapCounter.countBelow(0, from, to, steps));
  }

  /** Counts each colour's items that start by the range's end, minus those that end before it. */
  void counts(ColourRange range, CountSink sink, Steps steps) {
    int from = from(range, steps);
    int to = to(range, steps);
    Map<Integer, Integer> counts = new TreeMap<>();
    visit(firsts, from, to, -from, at -> counts.put(colours[at], -ended[at]), steps);
    visit(lasts, from, to, to, at -> counts.merge(colours[at], started[at], Integer::sum), steps);
    visit(gaps, 0, from, to, at -> counts.put(colours[at], depthAfter(at)), steps);
    counts.forEach(sink::accept);
  }

  @Override
  public long bytes() {
    return 28L * values.length
        + firsts.bytes()
        + lasts.bytes()
        + gaps.bytes()
        + firstCounter.bytes()
        + gapCounter.bytes();
  }

  private int from(ColourRange range, Steps steps) {
    return Bisect.first(0, values.length, at -> values[at] >= range.low(0), steps);
  }

  private int to(ColourRange range, Steps steps) {
    return Bisect.first(0, values.length, at -> values[at] > range.high(0), steps);
  }

  /** How many items of an event's colour cover the gap after it. */
  private int depthAfter(int at) {
    return next[at] == values.length ? 0 : started[at] - ended[next[at]];
  }

  private int coveredTo(int at) {
    return depthAfter(at) > 0 ? next[at] : 0;
  }

  private static void visit(
      PrioritySearchTree tree, int from, int to, int limit, IntConsumer sink, Steps steps) {
    tree.search(
        from,
        to,
        limit,
        at -> {
          sink.accept(at);
          return true;
        },
        steps);
  }

  private static boolean isInstant(ColouredSet items, int id) {
    return items.low(id, 0) == items.high(id, 0);
  }

  private static double value(ColouredSet items, int event) {
    return event >= 0 ? items.low(event, 0) : items.high(~event, 0);
  }
}
