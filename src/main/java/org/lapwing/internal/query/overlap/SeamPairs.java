package org.lapwing.internal.query.overlap;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.antimeridian.SeamTrace;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the pairs at the <em>seam</em>, the meridian at which the range of longitudes wraps. A test
 * in the plane could be wrong where both entries reach the seam, or where one lies beside an edge
 * of the other that was cut there. The other indexes leave such pairs out, unless a distance has
 * grown the boxes at the seam round the world. Immutable.
 */
final class SeamPairs {
  private final DistinctFeatures entries;
  private final LongitudeRange range;

  /** The entries that reach the seam, and what each has on it. */
  private final Map<Integer, SeamTrace> traces = new HashMap<>();

  /** Those of them that were cut at it, or that overshoot it by a rounding error. */
  private final BitSet across = new BitSet();

  /** The entries that reach the seam, or whose box meets an edge that was cut. */
  private final BitSet near = new BitSet();

  /**
   * The boxes of the near entries, one for each side of the seam, with the spans as further axes.
   */
  private final Boxes boxes;

  private final int[] owners;
  private final BoxTree tree;

  SeamPairs(DistinctFeatures entries) {
    this.entries = entries;
    range = entries.features().workingCrs().longitudes();
    Boxes all = entries.boxes();
    DoubleStream.Builder cuts = DoubleStream.builder();
    for (int id = 0; range.hasSeam() && id < all.size(); id++) {
      ValidGeometry geometry = entries.geometry(id);
      if (geometry.minX() <= range.west() || geometry.maxX() >= range.east()) {
        traces.put(id, new SeamTrace(geometry, range.west(), range.east()));
        near.set(id);
        across.set(id, overshoots(geometry.uncut()));
        addCuts(geometry, cuts);
      }
    }
    addNear(new Boxes(2, cuts.build().toArray()));
    IntList ids = new IntList();
    DoubleStream.Builder bounds = DoubleStream.builder();
    for (int id : near.stream().toArray()) {
      ValidGeometry whole = range.uncut(entries.geometry(id));
      for (Envelope box : range.boxes(whole.minX(), whole.minY(), whole.maxX(), whole.maxY())) {
        ids.add(id);
        bounds.add(box.getMinX()).add(box.getMinY());
        IntStream.range(2, all.dimensions()).forEach(axis -> bounds.add(all.low(id, axis)));
        bounds.add(box.getMaxX()).add(box.getMaxY());
        IntStream.range(2, all.dimensions()).forEach(axis -> bounds.add(all.high(id, axis)));
      }
    }
    owners = ids.toArray();
    boxes = new Boxes(all.dimensions(), bounds.build().toArray());
    tree = BoxTree.of(boxes);
  }

  /**
   * Adds the boxes of the edges that were cut at the seam, and so moved by rounding. Where boxes
   * are the answer, it adds the whole box, which the cut has stretched round the world.
   */
  private void addCuts(ValidGeometry geometry, DoubleStream.Builder cuts) {
    if (!overshoots(geometry.uncut())) {
      return;
    }
    if (entries.criteria().options().unrefined()) {
      cuts.add(geometry.minX()).add(geometry.minY()).add(geometry.maxX()).add(geometry.maxY());
      return;
    }
    for (int path = 0; path < geometry.pathCount(); path++) {
      for (int to = geometry.start(path) + 1; to < geometry.end(path); to++) {
        Envelope edge =
            new Envelope(geometry.x(to - 1), geometry.x(to), geometry.y(to - 1), geometry.y(to));
        if (edge.getArea() > 0
            && (edge.getMinX() <= range.west() || edge.getMaxX() >= range.east())) {
          cuts.add(edge.getMinX()).add(edge.getMinY()).add(edge.getMaxX()).add(edge.getMaxY());
        }
      }
    }
  }

  private void addNear(Boxes cuts) {
    if (cuts.size() == 0) {
      return;
    }
    BoxTree ofCuts = BoxTree.of(cuts);
    Boxes all = entries.boxes();
    Steps steps = new Steps();
    for (int id = 0; id < all.size(); id++) {
      Window box =
          new Window(
              new double[] {all.low(id, 0), all.low(id, 1), all.high(id, 0), all.high(id, 1)});
      if (!ofCuts.search(box, cut -> false, steps)) {
        near.set(id);
      }
    }
  }

  private boolean overshoots(ValidGeometry geometry) {
    return geometry.minX() < range.west() || geometry.maxX() > range.east();
  }

  /** The entries that may have partners which {@link NeighbourJoin} does not find. */
  IntStream reaching() {
    return near.stream();
  }

  /** Whether two entries may be a pair, and the other indexes are to decide it in the plane. */
  boolean mayPairInPlane(int a, int b) {
    return entries.agree(a, b) && (entries.surroundings() != null || !decides(a, b));
  }

  /** Whether this class decides about two entries. */
  boolean decides(int a, int b) {
    if (!near.get(a) || !near.get(b) || a == b) {
      return false;
    }
    boolean crossing = across.get(a) || across.get(b);
    if (!crossing && !(traces.containsKey(a) && traces.containsKey(b))) {
      return false;
    }
    PairCriteria criteria = entries.criteria();
    ValidGeometry p = entries.geometry(a);
    ValidGeometry q = entries.geometry(b);
    // Polygons that overlap on the seam do so beside it too, and a cut makes at most a hairline.
    return criteria.touches()
        || criteria.options().unrefined()
        || !(p.isPolygonal() && q.isPolygonal())
        || (crossing && (criteria.minWidth() == 0 || overshoots(p) || overshoots(q)));
  }

  /** The keys of the candidates in a region, ascending. */
  long[] in(Region region, Steps steps, Work work) {
    if (owners.length == 0 || entries.surroundings() != null) {
      return new long[0];
    }
    PairKeys found = new PairKeys();

    for (Window window : region.windows()) {
      IntList within = new IntList();
      tree.search(window, within::collect, steps);
      for (int one : within.toArray()) {
        work.checkCancelled();
        int a = owners[one];
        IntList others = new IntList();
        if (traces.containsKey(a)) {
          tree.search(boxes.get(one), others::collect, steps);
        }
        for (int other : others.toArray()) {
          int b = owners[other];
          if ((a < b || !traces.containsKey(b))
              && entries.pairing().mayPair(a, b)
              && boxes.meets(other, window)
              && decides(a, b)
              && entries.agree(a, b)) {
            found.add(PairKeys.of(a, b));
          }
        }
      }
    }
    return found.drain();
  }

  /** What two entries that this class decides share; null if they are no pair. */
  @Nullable SeamPart shared(int a, int b, Relator relator) {
    SeamTrace first = traces.get(a);
    SeamTrace second = traces.get(b);
    boolean onSeam = first != null && second != null && first.overlaps(second);
    return SeamPart.of(
        entries.geometry(a), entries.geometry(b), onSeam, entries.criteria(), range, relator);
  }
}
