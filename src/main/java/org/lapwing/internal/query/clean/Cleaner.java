package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongEdgeReader;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.core.DisjointSets;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.clean.NearMisses.NearMiss;
import org.lapwing.internal.query.gap.GapShape;
import org.lapwing.internal.query.gap.GlobeGaps;
import org.lapwing.internal.query.gap.Mosaic;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Cleans one group of polygons. Each round snaps, mends the overlaps, and closes the gaps. A step
 * may leave a fault as small as rounding for the next, so rounds go on until one changes nothing.
 * That round is also the check of the result, and the reason why cleaning it again changes nothing.
 *
 * <p>Where a fault is still there at the end, the polygons round it go back to what they were. For
 * one thread.
 */
final class Cleaner {
  /** A job ends once its polygons have this many vertices. */
  static final int JOB_VERTICES = 4096;

  private final Mosaic original;
  private final CleanRules rules;
  private final FeatureSet features;
  private final int[] members;
  private final Work work;
  private final Edit done = new Edit();
  private final Steps steps = new Steps();
  private Mosaic mosaic;

  /** The polygons from which the next search for overlaps starts. */
  private final BitSet unchecked = new BitSet();

  /** The polygons at which the last round has found a fault. */
  private final BitSet faulty = new BitSet();

  /** The mosaic in which gaps were last sought and none was to be closed. */
  private @Nullable Mosaic withoutGaps;

  /**
   * The outcome.
   *
   * @param edit the changes against the original polygons
   * @param unmended the polygons that were left as they were, since a fault at or near them would
   *     not go
   */
  record Outcome(Edit edit, BitSet unmended, long steps) {}

  /**
   * @param members the feature of each polygon, ascending
   */
  Cleaner(FeatureSet features, int[] members, CleanRules rules, Work work) {
    this.features = features;
    this.members = members;
    this.rules = rules;
    this.work = work;
    work.begin("Finding shared edges", members.length, 0.1);
    original = Mosaic.of(features, members, work);
    mosaic = original;
    // Ground that is covered twice has loose edges round it.
    mosaic.outline(work).runs().forEach(run -> unchecked.set(run.polygon()));
  }

  /**
   * @param rounds the most rounds. In the later half, only what touches is snapped, so that
   *     snapping cannot keep undoing the other steps.
   */
  Outcome clean(int rounds) {
    boolean changing = true;
    for (int round = 0; round < rounds && changing; round++) {
      Mosaic before = mosaic;
      faulty.clear();
      Set<Integer> changed = new HashSet<>(apply(Overshoots.cut(mosaic, rules)));
      List<NearMiss> misses =
          NearMisses.find(mosaic, original, rules, 2 * round < rounds ? rules.snap : 0, work);
      changed.addAll(apply(Snapper.snap(mosaic, misses, rules, work)));
      changed.addAll(apply(mendOverlaps()));
      changed.addAll(apply(closeGaps()));
      changing = changed.stream().anyMatch(polygon -> differs(before, polygon));

      if (changing && round + 1 == rounds) {
        changed.forEach(faulty::set);
      }
      if (!changing && !changed.isEmpty()) {
        // The steps have undone each other, so what they found says nothing of the result.
        faulty.clear();
        mendOverlaps();
        closeGaps();
      }
      if (!changing && releaseExemptions()) {
        changing = true;
        faulty.or(unchecked);
      }
    }
    return outcome();
  }

  /** Whether a pair whose overlap was to stay has lost so much of it that it is to be mended. */
  private boolean releaseExemptions() {
    boolean any = false;
    for (int polygon : rules.mendsAllOverlaps() ? Set.<Integer>of() : done.polygons().keySet()) {
      for (int other : original.near(original.get(polygon).envelope())) {
        if (mosaic.has(polygon) && mosaic.has(other) && rules.release(polygon, other, mosaic)) {
          unchecked.set(polygon);
          any = true;
        }
      }
    }
    return any;
  }

  private Set<Integer> apply(Edit edit) {
    edit.polygons().replaceAll((polygon, rings) -> LongEdgeReader.halve(rules.longitudes, rings));
    mosaic = mosaic.with(edit.polygons(), work);
    edit.polygons().keySet().forEach(unchecked::set);
    done.add(edit);
    return edit.polygons().keySet();
  }

  private boolean differs(Mosaic before, int polygon) {
    return !mosaic.has(polygon) || !Edit.haveSameEdges(before.get(polygon), mosaic.get(polygon));
  }

  private Edit mendOverlaps() {
    List<int[]> links =
        new OverlapSweep(mosaic, features, members, rules, work, steps).find(unchecked);
    unchecked.clear();
    links.forEach(pair -> Arrays.stream(pair).forEach(unchecked::set));
    return mend(links, List.of());
  }

  @SuppressWarnings("ReferenceEquality") // A mosaic that has changed is another object.
  private Edit closeGaps() {
    if (!rules.closesGaps() || mosaic == withoutGaps) {
      return new Edit();
    }
    List<GapShape> gaps = new ArrayList<>();
    work.begin("Finding gaps", 1, 0.05);
    work.inBatches(
        GlobeGaps.find(mosaic, rules.longitudes, null, work, steps),
        gap -> gap.geometry().vertexCount(),
        JOB_VERTICES,
        gap -> Optional.of(gap).filter(this::isToBeClosed),
        gap -> gap.ifPresent(gaps::add));
    withoutGaps = gaps.isEmpty() ? mosaic : null;
    return mend(gaps.stream().map(GapShape::neighbours).toList(), gaps);
  }

  private boolean isToBeClosed(GapShape gap) {
    return !Arrays.stream(gap.neighbours()).allMatch(rules::isFixed)
        && rules.closes(gap.geometry(), gap.uncut());
  }

  /**
   * Mends some faults, each given by its polygons. Faults that share a polygon are mended together.
   */
  private Edit mend(List<int[]> faults, List<GapShape> gaps) {
    Edit edit = new Edit();
    if (faults.isEmpty()) {
      return edit;
    }
    DisjointSets sets = joined(faults);
    BitSet involved = new BitSet();
    faults.forEach(fault -> Arrays.stream(fault).forEach(involved::set));
    faulty.or(involved);
    Map<Integer, IntList> clusters = new LinkedHashMap<>();
    involved.stream()
        .forEach(
            polygon ->
                clusters.computeIfAbsent(sets.root(polygon), root -> new IntList()).add(polygon));
    // By the first polygon of their cluster.
    Map<Integer, List<Envelope>> walls = new HashMap<>();
    for (GapShape gap : rules.longitudes.hasSeam() ? gaps : List.<GapShape>of()) {
      List<Envelope> own =
          walls.computeIfAbsent(
              Objects.requireNonNull(clusters.get(sets.root(gap.neighbours()[0]))).get(0),
              first -> new ArrayList<>());
      own.addAll(GlobeGaps.edgesAlong(gap.geometry(), rules.longitudes.west()));
      own.addAll(GlobeGaps.edgesAlong(gap.geometry(), rules.longitudes.east()));
    }
    Mosaic now = mosaic;
    List<Patch> patches = new ArrayList<>();
    for (IntList cluster : clusters.values()) {
      // A gap must be arranged whole, however long it is.
      int[] polygons = cluster.toArray();
      patches.addAll(
          gaps.isEmpty() ? Patch.of(polygons, now) : List.of(new Patch(polygons, polygons)));
    }
    work.begin(gaps.isEmpty() ? "Mending overlaps" : "Closing gaps", patches.size(), 0.25);
    Thread caller = Thread.currentThread();
    Runnable checkCancelled =
        () -> {
          if (Thread.currentThread().equals(caller)) {
            work.advance(0);
          }
          work.checkCancelled();
        };
    work.inBatches(
        patches,
        patch -> Patch.vertices(patch.members(), now),
        JOB_VERTICES,
        patch ->
            Cluster.mend(
                now, rules, patch, walls.getOrDefault(patch.core()[0], List.of()), checkCancelled),
        mended -> {
          edit.add(mended);
          work.advance(1);
        });
    return edit;
  }

  private DisjointSets joined(List<int[]> groups) {
    DisjointSets sets = new DisjointSets(members.length);
    groups.forEach(group -> Arrays.stream(group).forEach(polygon -> sets.join(group[0], polygon)));
    return sets;
  }

  private Outcome outcome() {
    BitSet unmended = new BitSet();
    if (!faulty.isEmpty()) {
      DisjointSets bonded = joined(done.bonds());
      Set<Integer> roots = faulty.stream().mapToObj(bonded::root).collect(Collectors.toSet());
      IntStream.range(0, members.length)
          .filter(polygon -> roots.contains(bonded.root(polygon)))
          .forEach(unmended::set);
    }
    Edit net = new Edit();
    done.polygons()
        .forEach(
            (polygon, geometry) -> {
              if (!unmended.get(polygon)) {
                net.replace(polygon, original.get(polygon), geometry);
              }
            });
    Predicate<Edit.Handover> stands =
        piece ->
            net.polygons().containsKey(piece.from() == Edit.NOBODY ? piece.to() : piece.from());
    done.handovers().stream().filter(stands).forEach(net.handovers()::add);
    return new Outcome(net, unmended, steps.count());
  }
}
