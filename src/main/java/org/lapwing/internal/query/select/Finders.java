package org.lapwing.internal.query.select;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.range.DualLines;
import org.lapwing.internal.index.range.PointIndex;
import org.lapwing.internal.index.range.RunStructure;
import org.lapwing.internal.index.segment.SlabTree;
import org.lapwing.internal.index.segment.StabbingSweep;
import org.lapwing.internal.index.segment.StabbingTree;

/**
 * Adapts each index structure to {@link Finder}, and adds the tests that the structure does not
 * make, such as those of spans.
 */
final class Finders {
  @FunctionalInterface
  private interface Search {
    boolean run(Probe probe, Hits hits, Steps steps);
  }

  private record Built(Predicate<Probe> family, Search run, long bytes) implements Finder {
    @Override
    public boolean serves(Probe probe) {
      return family.test(probe);
    }

    @Override
    public boolean search(Probe probe, Hits hits, Steps steps) {
      return run.run(probe, hits, steps);
    }
  }

  private record Place(double x, double y) {
    static Place of(Probe probe) {
      return new Place(probe.window().low(0), probe.window().low(1));
    }
  }

  private final FeatureSet features;
  private final Boxes boxes;
  private final IndexableParts parts;

  Finders(FeatureSet features, Boxes boxes, IndexableParts parts) {
    this.features = features;
    this.boxes = boxes;
    this.parts = parts;
  }

  Finder points(PointIndex index) {
    return new Built(
        probe -> probe.range() != null && index.serves(probe.range()),
        (probe, hits, steps) ->
            index.search(
                probe.convex(),
                i ->
                    (probe.cut() && !probe.windowHolds(parts.xy[2 * i], parts.xy[2 * i + 1]))
                        || !inSpans(parts.owners[i], probe)
                        || hits.add(parts.owners[i], probe),
                steps),
        index.bytes());
  }

  Finder dualLines(RunStructure structure) {
    DualLines index = new DualLines(parts.xy, structure);
    return new Built(
        probe -> true,
        (probe, hits, steps) -> index.search(probe.convex(), wholeLines(probe, hits), steps),
        index.bytes());
  }

  /** An infinite line has no bounding box, so without a structure for lines each one is tested. */
  Finder everyLine() {
    double[] xy = parts.xy;
    return new Built(
        probe -> true,
        (probe, hits, steps) -> {
          IntPredicate visitor = wholeLines(probe, hits);
          for (int at = 0; at < xy.length; at += 4) {
            steps.add(1);
            if (probe.convex().meetsLine(xy[at], xy[at + 1], xy[at + 2], xy[at + 3])
                && !visitor.test(at / 4)) {
              return false;
            }
          }
          return true;
        },
        8L * xy.length);
  }

  Finder slabs() {
    SlabTree tree = new SlabTree(parts.xy);
    return new Built(
        probe -> true,
        (probe, hits, steps) ->
            tree.search(
                probe.window().low(0),
                probe.window().low(1),
                probe.window().high(1),
                i ->
                    !inSpans(parts.owners[i], probe)
                        || hits.addEdge(parts.owners[i], parts.xy, 4 * i, 4 * i + 2, probe),
                steps),
        tree.bytes());
  }

  Finder stabbing(int[] axes) {
    StabbingTree tree = new StabbingTree(boxes, parts.owners, axes);
    return new Built(
        probe -> true,
        (probe, hits, steps) -> tree.search(probe.window(), id -> hits.offer(id, probe), steps),
        tree.bytes());
  }

  /**
   * Finds the boxes over all of these points at once, and serves no others. Each query is charged
   * an equal share of that sweep's steps.
   */
  Finder sweep(List<Probe> probes) {
    List<Place> places = probes.stream().map(Place::of).distinct().toList();
    double[] xy = places.stream().flatMapToDouble(at -> DoubleStream.of(at.x, at.y)).toArray();
    Steps swept = new Steps();
    int[][] stacks = StabbingSweep.stab(boxes, xy, swept);
    long share = (long) Math.ceil((double) swept.count() / probes.size());
    Map<Place, int[]> byPlace = new HashMap<>();
    long bytes = 0;
    for (int i = 0; i < stacks.length; i++) {
      byPlace.put(places.get(i), stacks[i]);
      bytes += 16 + 4L * stacks[i].length;
    }
    return new Built(
        probe -> byPlace.containsKey(Place.of(probe)),
        (probe, hits, steps) -> {
          steps.add(share);
          for (int id : byPlace.getOrDefault(Place.of(probe), new int[0])) {
            steps.add(1);
            if (inSpans(id, probe) && !hits.offer(id, probe)) {
              return false;
            }
          }
          return true;
        },
        bytes);
  }

  /** An infinite line counts as in an extent if the segment that defines it meets the extent. */
  private IntPredicate wholeLines(Probe probe, Hits hits) {
    boolean everywhere = probe.extent().covers(WorkingCrs.plane());
    return i -> {
      int id = parts.owners[i];
      return !(inSpans(id, probe) && (everywhere || features.geometry(id).meets(probe.extent())))
          || hits.add(id, probe);
    };
  }

  private boolean inSpans(int id, Probe probe) {
    Window window = probe.window();
    for (int axis = 2; axis < boxes.dimensions(); axis++) {
      if (boxes.low(id, axis) > window.high(axis) || boxes.high(id, axis) < window.low(axis)) {
        return false;
      }
    }
    return true;
  }
}
