package org.lapwing.internal.index.core;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A spatial join: reports each of the k intersecting pairs among m closed boxes once, in any
 * dimension.
 *
 * <p>A few boxes are compared directly. Larger sets go into a {@link BoxTree}, which is fastest on
 * map data. In 2D, if the tree's searches exceed O(m log m + k) steps, a {@link BoxSweep} joins the
 * remaining boxes, so that bound holds on any input. In more dimensions each box costs one search.
 */
public final class BoxJoin {
  private static final int FEW = 32;
  private static final int STEPS_PER_LEVEL = 16;
  private static final int STEPS_PER_PAIR = 8;

  private BoxJoin() {}

  /**
   * Reports the pairs, in an order that depends on the arguments alone.
   *
   * @param ids the boxes to join, without repeats; not changed
   */
  public static void pairs(Boxes boxes, int[] ids, Pairing pairing, PairSink sink, Steps steps) {
    if (pairing.layers() == 1) {
      within(boxes, ids, sink, steps);
      return;
    }
    int[] first = pairing.select(ids, 0);
    int[] second = pairing.select(ids, 1);
    if (first.length <= second.length) {
      between(boxes, first, second, pairing, sink, steps);
    } else {
      between(boxes, second, first, pairing, sink, steps);
    }
  }

  private static void within(Boxes boxes, int[] ids, PairSink sink, Steps steps) {
    if (ids.length <= FEW) {
      for (int i = 0; i < ids.length; i++) {
        compare(boxes, ids[i], ids, i + 1, sink, steps);
      }
      return;
    }
    BoxTree tree = BoxTree.of(boxes, ids);
    Probe probe = new Probe(boxes, ids.length, sink, steps);
    int done = 0;
    for (; done < ids.length && probe.keepsPace(); done++) {
      tree.searchAfter(done, probe.from(tree.idAt(done)), steps);
    }
    if (done < ids.length) {
      int[] rest = IntStream.range(done, ids.length).map(tree::idAt).toArray();
      BoxSweep.pairs(boxes, rest, new Pairing.Within(), sink, steps);
    }
  }

  private static void between(
      Boxes boxes, int[] fewer, int[] more, Pairing pairing, PairSink sink, Steps steps) {
    if (fewer.length <= FEW / 2) {
      for (int id : fewer) {
        compare(boxes, id, more, 0, sink, steps);
      }
      return;
    }
    BoxTree tree = BoxTree.of(boxes, fewer);
    Probe probe = new Probe(boxes, fewer.length + more.length, sink, steps);
    int done = 0;
    for (; done < more.length && probe.keepsPace(); done++) {
      tree.search(boxes.get(more[done]), probe.from(more[done]), steps);
    }
    if (done < more.length) {
      IntStream rest =
          IntStream.concat(Arrays.stream(fewer), Arrays.stream(more, done, more.length));
      BoxSweep.pairs(boxes, rest.toArray(), pairing, sink, steps);
    }
  }

  private static void compare(
      Boxes boxes, int id, int[] others, int from, PairSink sink, Steps steps) {
    steps.add(others.length - from);
    for (int i = from; i < others.length; i++) {
      if (boxes.meet(id, others[i])) {
        report(id, others[i], sink);
      }
    }
  }

  static void report(int id, int other, PairSink sink) {
    sink.accept(Math.min(id, other), Math.max(id, other));
  }

  /** Reports the hits of one box's search as pairs, and tracks the budget of steps. */
  private static final class Probe implements IntPredicate {
    private final PairSink sink;
    private final Steps steps;
    private final boolean canSweep;
    private final int stepsPerSearch;
    private long allowedSteps;
    private int id;

    Probe(Boxes boxes, int count, PairSink sink, Steps steps) {
      this.sink = sink;
      this.steps = steps;
      canSweep = boxes.dimensions() == 2;
      stepsPerSearch = STEPS_PER_LEVEL * Bits.length(count);
      allowedSteps = steps.count() + count;
    }

    Probe from(int newId) {
      id = newId;
      allowedSteps += stepsPerSearch;
      return this;
    }

    boolean keepsPace() {
      return !canSweep || steps.count() <= allowedSteps;
    }

    @Override
    public boolean test(int other) {
      allowedSteps += STEPS_PER_PAIR;
      report(id, other, sink);
      return true;
    }
  }
}
