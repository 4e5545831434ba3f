package org.lapwing.internal.query.select;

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
    return tree.search(
        probe.window(),
        probe.range(),
        (id, inside) -> inside ? hits.add(id, probe) : hits.offer(id, probe),
        steps);
  }

  @Override
  public long bytes() {
    return tree.bytes();
  }
}
