package org.lapwing.internal.overlap;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.layer.Region;
import org.lapwing.internal.refine.ExtentTest;
import org.lapwing.internal.refine.Figure;
import org.lapwing.internal.refine.Relator;
import org.lapwing.internal.refine.SeamTrace;
import org.lapwing.internal.work.Work;

/**
 * The pairs that the plane does not show, since they meet only on the seam of a geographic layer:
 * neighbours on its two sides, or a point on it within a polygon that is cut there. Immutable.
 */
final class SeamPairs {
  private final Entries entries;

  /** The entries that reach the seam, ascending; none if they can make no pair there. */
  private final int[] ids;

  private final SeamTrace[] traces;

  /** Of the traces, with the spans as further axes. */
  private final Boxes boxes;

  private final BoxTree tree;

  SeamPairs(Entries entries) {
    this.entries = entries;
    Longitudes range = entries.features().frame().longitudes();
    Boxes all = entries.boxes();
    int[] reaching = entries.rule().options().unrefined() ? new int[0] : reaching().toArray();
    ids = Arrays.stream(reaching).anyMatch(this::seeks) ? reaching : new int[0];
    traces = new SeamTrace[ids.length];
    DoubleStream.Builder bounds = DoubleStream.builder();
    for (int i = 0; i < ids.length; i++) {
      int id = ids[i];
      traces[i] = new SeamTrace(entries.figure(id), range.west(), range.east());
      Figure trace = traces[i].figure();
      bounds.add(trace.minX()).add(trace.minY());
      IntStream.range(2, all.dimensions()).forEach(axis -> bounds.add(all.low(id, axis)));
      bounds.add(trace.maxX()).add(trace.maxY());
      IntStream.range(2, all.dimensions()).forEach(axis -> bounds.add(all.high(id, axis)));
    }
    boxes = new Boxes(all.dimensions(), bounds.build().toArray());
    tree = BoxTree.of(boxes);
  }

  /** The entries that reach the seam, where they may have partners that no survey finds. */
  IntStream reaching() {
    Longitudes range = entries.features().frame().longitudes();
    Boxes all = entries.boxes();
    return IntStream.range(0, range.hasSeam() ? all.size() : 0)
        .filter(id -> all.low(id, 0) <= range.west() || all.high(id, 0) >= range.east());
  }

  /** The keys of the pairs in a region, ascending. */
  long[] in(Region region, Steps steps, Work work) {
    if (ids.length == 0) {
      return new long[0];
    }
    Keys found = new Keys();
    Relator relator = new Relator();
    for (Window window : region.windows()) {
      IntList near = new IntList();
      tree.search(window, near::collect, steps);
      for (int one : near.toArray()) {
        work.checkCancelled();
        IntList others = new IntList();
        if (seeks(ids[one])) {
          tree.search(boxes.get(one), others::collect, steps);
        }
        for (int other : others.toArray()) {
          if ((one < other || !seeks(ids[other]))
              && boxes.meets(other, window)
              && isPair(Math.min(one, other), Math.max(one, other), region, relator)) {
            found.add(Keys.of(ids[one], ids[other]));
          }
        }
      }
    }
    return found.drain();
  }

  /** Whether the interiors of any two entries meet on the seam. */
  boolean overlap(int a, int b) {
    int first = Arrays.binarySearch(ids, a);
    int second = Arrays.binarySearch(ids, b);
    return first >= 0 && second >= 0 && traces[first].overlaps(traces[second]);
  }

  /** What an entry that reaches the seam has on it. */
  Figure trace(int entry) {
    return traces[Arrays.binarySearch(ids, entry)].figure();
  }

  /** Two polygons that overlap on the seam do so beside it too, so neither need seek the other. */
  private boolean seeks(int entry) {
    return entries.rule().touches() || !entries.figure(entry).isPolygonal();
  }

  private boolean isPair(int first, int second, Region region, Relator relator) {
    int a = ids[first];
    int b = ids[second];
    int split = entries.split();
    Rule rule = entries.rule();
    Figure p = traces[first].figure();
    Figure q = traces[second].figure();
    return (split == Features.ONE_LAYER || (a < split && b >= split))
        && entries.allows(a, b)
        && !rule.relates(entries.figure(a), entries.figure(b), relator)
        && (rule.touches() ? relator.intersect(p, q) : traces[first].overlaps(traces[second]))
        && region.boxes().stream().anyMatch(box -> ExtentTest.meets(p, q, box, true, relator));
  }
}
