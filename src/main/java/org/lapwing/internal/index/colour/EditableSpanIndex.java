package org.lapwing.internal.index.colour;

import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.colour.Treap.Entry;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds and counts the colours of the points in an interval of one axis, under insertions and
 * deletions (Theorems 1.1 and 1.3). The points must be finite, and ties are valid.
 *
 * <p>A point is the first of its colour in [l, r] if it lies there and its predecessor of that
 * colour lies before l. An edit changes the predecessor of one other point. To count, the index
 * subtracts the (point, predecessor) pairs that were removed from those that were added, and
 * rebuilds both counters when most pairs are gone. The paper has a BB(α) tree, with worst-case
 * bounds.
 *
 * <p>O(n) space; O(log² n) amortised per edit; O((i + 1) log n) to report, with or without counts,
 * and O(log² n) to count.
 */
final class EditableSpanIndex implements GrowingIndex {
  private static final double FAR = Double.POSITIVE_INFINITY;

  private final Items points;
  private final int axis;

  /** The points, sorted by colour and then by value: the paper's trees T_c, one after another. */
  private final Treap byColour = new Treap();

  /** Each point, with the interval of values l for which its predecessor lies before l. */
  private final Treap firsts = new Treap();

  private GrowingCounter added = new GrowingCounter();
  private GrowingCounter removed = new GrowingCounter();

  EditableSpanIndex(Items points, int axis) {
    this.points = points;
    this.axis = axis;
  }

  @Override
  public void add(int id) {
    Entry point = Entry.at(points.colour(id), points.low(id, axis), id);
    Entry before = byColour.neighbour(point, -1);
    Entry after = byColour.neighbour(point, 1);
    byColour.add(point);
    link(before, point);
    if (after != null) {
      unlink(before, after);
      link(point, after);
    }
    forgetRemoved();
  }

  void remove(int id) {
    Entry point = Entry.at(points.colour(id), points.low(id, axis), id);
    Entry before = byColour.neighbour(point, -1);
    Entry after = byColour.neighbour(point, 1);
    byColour.remove(point);
    unlink(before, point);
    if (after != null) {
      unlink(point, after);
      link(before, after);
    }
    forgetRemoved();
  }

  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    double low = range.low(axis);
    Consumer<Entry> note = first -> found.set(points.colour(first.id()));
    Treap.stab(firsts.current(), 0, low, range.high(axis), low, note, steps);
  }

  @Override
  public int count(ColourRange range, Steps steps) {
    double low = range.low(axis);
    double high = range.high(axis);
    return added.count(low, high, low, steps) - removed.count(low, high, low, steps);
  }

  /** The number of points of one colour in the range. */
  int countOf(int colour, ColourRange range, Steps steps) {
    return byColour.rank(Entry.at(colour, range.high(axis), Integer.MAX_VALUE), steps)
        - byColour.rank(Entry.at(colour, range.low(axis), -1), steps);
  }

  @Override
  public long bytes() {
    return byColour.bytes() + firsts.bytes() + added.bytes() + removed.bytes();
  }

  private void link(@Nullable Entry before, Entry point) {
    Entry pair = pair(before, point);
    firsts.add(pair);
    added.add(pair.key(), pair.low());
  }

  private void unlink(@Nullable Entry before, Entry point) {
    Entry pair = pair(before, point);
    firsts.remove(pair);
    removed.add(pair.key(), pair.low());
  }

  private void forgetRemoved() {
    if (removed.size() > 2 * firsts.size()) {
      added = new GrowingCounter();
      removed = new GrowingCounter();
      Treap.stab(
          firsts.current(), 0, -FAR, FAR, FAR, e -> added.add(e.key(), e.low()), new Steps());
    }
  }

  private static Entry pair(@Nullable Entry before, Entry point) {
    return new Entry(
        0, point.key(), point.id(), before == null ? -FAR : Math.nextUp(before.key()), FAR);
  }
}
