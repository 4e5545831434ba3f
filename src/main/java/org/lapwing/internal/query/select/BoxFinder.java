package org.lapwing.internal.query.select;

import org.lapwing.internal.feature.reproject.Figure;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.range.PrunedTree;

/** Finds any features in any probe: their boxes first, and then the exact test. */
final class BoxFinder implements Finder {
  private final PrunedTree tree;

  /**
   * @param indexed false to build nothing, and look at every box for each probe
   */
  BoxFinder(Boxes boxes, int[] ids, boolean indexed) {
    tree = indexed ? PrunedTree.of(boxes, ids) : PrunedTree.flat(boxes, ids);
  }

  @Override
  public boolean search(Probe probe, Hits hits, Steps steps) {
    PrunedTree.Visitor visitor =
        (id, inside) -> inside ? hits.add(id, probe) : hits.offer(id, probe);
    Figure figure = probe.figure();
    return figure == null
        ? tree.search(probe.window(), probe.range(), visitor, steps)
        : tree.searchIn(probe.window(), figure, visitor, steps);
  }

  @Override
  public long bytes() {
    return tree.bytes();
  }
}
