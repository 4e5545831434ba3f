package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Steps;

/**
 * Answers queries about coloured items that can be added and removed. Items have x, y and any
 * spans. Many threads may query it, but not during an edit.
 *
 * <p>The colour tree serves every range. One more structure may be kept beside it, and then answers
 * the ranges that it serves.
 */
public final class EditableSearch implements ColourQueries {
  private static final int SPAN_AXIS = 2;

  private final ItemList items;
  private final EditableTree tree;
  private final @Nullable EditableSpanIndex span;
  private final @Nullable GrowingIndex rectangles;

  /** The number of items that are not instants. While there are any, the span index is not used. */
  private int lasting;

  /**
   * Starts with some items, which keep their ids.
   *
   * @param beside the second structure: {@code SPAN} if there is one span; {@code RECTANGLE} if the
   *     items are points without spans and none will be removed; {@code TREE} for none
   */
  public EditableSearch(ColouredSet first, ColourStructure beside) {
    this(first, beside, ColourStructure.LEAF_SIZE);
  }

  EditableSearch(ColouredSet first, ColourStructure beside, int leafSize) {
    items = new ItemList(first);
    int[] ids = first.ids();

    tree = new EditableTree(items);
    tree.addAll(ids);
    rectangles =
        beside == ColourStructure.RECTANGLE ? Orthogonal.rectangles(items, ids, leafSize) : null;
    span = beside == ColourStructure.SPAN ? new EditableSpanIndex(items, SPAN_AXIS) : null;
    Arrays.stream(ids).forEach(this::addToSpan);
  }

  /** Returns the new item's id, which may be that of one that was removed. */
  public int add(int colour, double[] box) {
    int id = items.add(colour, box);
    tree.add(id);
    addToSpan(id);
    if (rectangles != null) {
      rectangles.add(id);
    }
    return id;
  }

  /** Removes an item, which must be present. */
  public void remove(int id) {
    if (rectangles != null) {
      throw new IllegalStateException("Lemma 1.3 has no deletions");
    }
    tree.remove(id);
    if (span != null && items.isFlat(id, SPAN_AXIS)) {
      span.remove(id);
    } else if (span != null) {
      lasting--;
    }
    items.release(id);
  }

  @Override
  public BitSet colours(ColourRange range, Steps steps) {
    BitSet found = new BitSet();
    if (rectangles != null && range.isWindows()) {
      range.parts().forEach(part -> rectangles.colours(part, found, steps));
    } else {
      (span != null && isForSpan(range) ? span : tree).colours(range, found, steps);
    }
    return ColourIndex.charged(found, steps);
  }

  @Override
  public int count(ColourRange range, Steps steps) {
    return span != null && isForSpan(range)
        ? span.count(range, steps)
        : colours(range, steps).cardinality();
  }

  @Override
  public void counts(ColourRange range, CountSink sink, Steps steps) {
    if (span != null && isForSpan(range)) {
      colours(range, steps).stream().forEach(c -> sink.accept(c, span.countOf(c, range, steps)));
    } else {
      tree.counts(range, sink, steps);
    }
  }

  @Override
  public void members(int colour, ColourRange range, IntConsumer sink, Steps steps) {
    tree.report(colour, range, sink, steps);
  }

  @Override
  public ColourStructure structure(ColourRange range) {
    if (rectangles != null && range.isWindows()) {
      return ColourStructure.RECTANGLE;
    }
    return span != null && isForSpan(range) ? ColourStructure.SPAN : ColourStructure.TREE;
  }

  @Override
  public long bytes() {
    return tree.bytes()
        + (span == null ? 0 : span.bytes())
        + (rectangles == null ? 0 : rectangles.bytes());
  }

  private void addToSpan(int id) {
    if (span != null && items.isFlat(id, SPAN_AXIS)) {
      span.add(id);
    } else if (span != null) {
      lasting++;
    }
  }

  private boolean isForSpan(ColourRange range) {
    return lasting == 0 && range.isUnbounded(0) && range.isUnbounded(1);
  }
}
