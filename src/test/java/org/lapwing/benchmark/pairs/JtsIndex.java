package org.lapwing.benchmark.pairs;

import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.PairIndex;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.SpatialIndex;

/** The usual way with a JTS tree: search the window, then search each hit's part in the window. */
final class JtsIndex implements PairIndex {
  private final SpatialIndex tree;

  private record Item(int id, Envelope box) {}

  JtsIndex(SpatialIndex tree, Boxes boxes) {
    this.tree = tree;
    for (int id = 0; id < boxes.size(); id++) {
      Envelope box = envelope(boxes.get(id));
      tree.insert(box, new Item(id, box));
    }
    // The first query builds the tree.
    tree.query(new Envelope(-1, -1, -1, -1));
  }

  @Override
  public void pairs(Window window, PairSink sink, Steps steps) {
    Envelope extent = envelope(window);
    tree.query(
        extent,
        hit -> {
          Item a = (Item) hit;
          tree.query(
              a.box.intersection(extent),
              other -> {
                if (a.id < ((Item) other).id) {
                  sink.accept(a.id, ((Item) other).id);
                }
              });
        });
  }

  /** Zero: JTS does not say, so the benchmark measures the heap. */
  @Override
  public long bytes() {
    return 0;
  }

  private static Envelope envelope(Window window) {
    return new Envelope(window.low(0), window.high(0), window.low(1), window.high(1));
  }
}
