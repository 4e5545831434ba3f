package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.ShrinkingTree;
import org.lapwing.internal.work.Work;

/**
 * Searches the heavy entries of a region for partners, and passes over those that the caller is
 * done with. The fields that decide about a pair are further axes of a {@link ShrinkingTree}, so
 * the entries that they rule out are not looked at either. Here the entries are <em>items</em>,
 * numbered from 0. For the calling thread.
 */
final class StackSearch {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** How the partner's value on an axis lies to the item's own. */
  private enum Rule {
    SAME,
    OTHER,
    EARLIER_IN_SECOND_LAYER
  }

  private record Axis(Rule rule, IntToDoubleFunction ofFeature) {}

  private final PairIndexes indexes;
  private final DistinctFeatures entries;
  private final PairRefiner refiner;
  private final List<Window> windows;
  private final List<Axis> axes = new ArrayList<>();
  private final int[] items;
  private final ShrinkingTree tree;
  private final NearCopies copies;
  private final Steps steps;
  private final Work work;

  StackSearch(PairIndexes indexes, Region region, Steps steps, Work work) {
    this.indexes = indexes;
    this.steps = steps;
    this.work = work;
    entries = indexes.entries();
    refiner = new PairRefiner(indexes, region, PairDetail.COUNT);
    windows = entries.windows(region);
    addAxes(entries.criteria());
    items =
        indexes.heavy().stream()
            .filter(
                entry -> windows.stream().anyMatch(window -> entries.boxes().meets(entry, window)))
            .filter(entry -> axes.stream().noneMatch(axis -> Double.isNaN(value(axis, entry))))
            .toArray();
    tree = work.forking(items.length, () -> new ShrinkingTree(boxes()));
    copies = new NearCopies(entries, position -> items[tree.idAt(position)]);
  }

  private void addAxes(PairCriteria criteria) {
    int[] same = criteria.same();
    int[] different = criteria.different();
    Precedence earlier = criteria.earlier();
    boolean twoLayers = entries.pairing().layers() == 2;
    if (twoLayers) {
      axes.add(new Axis(Rule.OTHER, entries.features()::layer));
    }
    if (same != null) {
      axes.add(new Axis(Rule.SAME, feature -> same[feature]));
    }
    if (different != null) {
      axes.add(new Axis(Rule.OTHER, feature -> different[feature]));
    }
    if (earlier != null) {
      axes.add(new Axis(twoLayers ? Rule.EARLIER_IN_SECOND_LAYER : Rule.OTHER, earlier::value));
    }
  }

  private Boxes boxes() {
    int dimensions = entries.boxes().dimensions() + axes.size();
    double[] bounds = new double[Math.multiplyExact(2 * dimensions, items.length)];
    for (int item = 0; item < items.length; item++) {
      double[] ends = extended(entries.boxes().get(items[item]), items[item]).bounds(dimensions);
      System.arraycopy(ends, 0, bounds, ends.length * item, ends.length);
    }
    return new Boxes(dimensions, bounds);
  }

  /** A box with an entry's values on the further axes. */
  private Window extended(Window box, int entry) {
    int own = box.dimensions();
    int all = own + axes.size();
    double[] ends = new double[2 * all];
    for (int axis = 0; axis < all; axis++) {
      ends[axis] = axis < own ? box.low(axis) : value(axes.get(axis - own), entry);
      ends[all + axis] = axis < own ? box.high(axis) : ends[axis];
    }
    return new Window(ends);
  }

  private double value(Axis axis, int entry) {
    return axis.ofFeature.applyAsDouble(entries.first(entry));
  }

  int size() {
    return items.length;
  }

  int entry(int item) {
    return items[item];
  }

  /** Forgets which items the caller was done with. */
  void restore() {
    tree.restore();
  }

  /**
   * Hands on the reported pairs of an item, each with its other item. It may repeat one.
   *
   * @param done once it holds for an item, it must hold until the next {@link #restore}
   */
  void search(int item, IntPredicate done, ObjIntConsumer<RefinedPair> taker) {
    int entry = items[item];
    ShrinkingTree.Visitor visitor = new Partners(entry, done, taker);
    for (Window window : windows) {
      if (entries.boxes().meets(entry, window)) {
        split(
            extended(entries.boxes().clip(entry, window), entry),
            0,
            entry,
            query -> tree.search(query, visitor, steps));
      }
    }
    work.advance(0);
  }

  /**
   * Gives the windows that hold an entry's possible partners, with the rules from this one on
   * applied.
   */
  private void split(Window query, int next, int entry, Consumer<Window> taker) {
    if (next == axes.size()) {
      taker.accept(query);
      return;
    }
    Rule rule = axes.get(next).rule;
    int axis = entries.boxes().dimensions() + next;
    boolean inFirstLayer = entries.pairing().layerOf(entry) == 0;
    if (rule == Rule.SAME) {
      split(query, next + 1, entry, taker);
      return;
    }
    if (rule == Rule.OTHER || inFirstLayer) {
      split(query.with(axis, -FAR, Math.nextDown(query.low(axis))), next + 1, entry, taker);
    }
    if (rule == Rule.OTHER || !inFirstLayer) {
      split(query.with(axis, Math.nextUp(query.low(axis)), FAR), next + 1, entry, taker);
    }
  }

  /** Tests the items that the search for one entry comes to. */
  private final class Partners implements ShrinkingTree.Visitor {
    private final int entry;
    private final IntPredicate done;
    private final ObjIntConsumer<RefinedPair> taker;

    Partners(int entry, IntPredicate done, ObjIntConsumer<RefinedPair> taker) {
      this.entry = entry;
      this.done = done;
      this.taker = taker;
    }

    @Override
    public boolean isGone(int item) {
      return done.test(item);
    }

    @Override
    public void visit(int item) {
      if (items[item] != entry && indexes.seam().mayPairInPlane(entry, items[item])) {
        RefinedPair pair = refiner.refine(PairKeys.of(entry, items[item]));
        if (pair != null && pair.verdict == RefinedPair.Verdict.REPORTED) {
          taker.accept(pair, item);
        }
      }
    }

    @Override
    public boolean passesOver(int from, int to) {
      return copies.areApartFrom(entry, from, to);
    }
  }
}
