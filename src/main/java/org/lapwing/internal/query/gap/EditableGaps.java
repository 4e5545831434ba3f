package org.lapwing.internal.query.gap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.EditTaker;
import org.lapwing.internal.feature.EditableFeatures;
import org.lapwing.internal.feature.Envelopes;
import org.lapwing.internal.feature.FeatureEdit;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.FeatureSet.Pick;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.EditableBoxTree;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * The gaps of features that take edits. An edit can change only the gaps that meet its feature's
 * box. Those are found again from the features in a window that holds them all, before and after.
 *
 * <p>So an edit costs what lies round the gaps that it touches. Where that is too much, or reaches
 * the antimeridian, all gaps are dropped, and the next question finds them again. They are dropped
 * too once the edits since the last question have looked at the whole layer twice over, so a batch
 * of any length costs only a few builds. Thread-safe.
 */
public final class EditableGaps extends GapEngine implements EditTaker {
  /** The most features among which gaps are found again at once. */
  private static final int MOST_NEAR = 4096;

  private final EditableFeatures features;
  private final EditableBoxTree all;
  private final Map<List<Double>, Known> bySpanRanges = new HashMap<>();

  /** How many features the edits since the last question have looked at. */
  private long lookedAt;

  /**
   * Indexes the features. Their gaps are found by {@link #ready}, or by the first question.
   *
   * @param read all of a layer, with what {@link #needs} asks for
   */
  public EditableGaps(FeatureSet read, GapOptions options, AcceptedGaps accepted, Work work) {
    super(read, options, accepted, work);
    features = new EditableFeatures(read);
    all = work.forking(read.size(), () -> features.treeOf(IntStream.range(0, read.size())));
  }

  /** The features as they were read, with the problems and the count of those there are now. */
  @Override
  public synchronized FeatureSet features() {
    return features
        .base()
        .withFaults(features.faults())
        .withPreselection(new FeatureSet.Preselection("", features.size(), 0, 0));
  }

  @Override
  public synchronized EditableGaps ready(Work work) {
    if (features.base().spans().count() == 0) {
      known(features.base().region(Extent.everything(), work), features.base(), work);
    }
    return this;
  }

  public synchronized void setAccepted(AcceptedGaps gaps) {
    accepted = gaps;
    bySpanRanges.values().stream()
        .flatMap(known -> known.gaps.stream())
        .filter(Objects::nonNull)
        .forEach(gap -> gap.judge(gaps));
  }

  @Override
  public synchronized boolean apply(FeatureEdit edit, Work work, Steps steps) {
    if (lookedAt > Math.max(MOST_NEAR, 2L * features.size())) {
      bySpanRanges.clear();
    }
    int old = features.slotOf(edit.fid());
    int added = features.add(edit);
    // The old feature goes last. Until then it joins its neighbours, which keeps the search short.
    if (added != EditableFeatures.NONE) {
      all.add(added);
      bySpanRanges.values().removeIf(known -> !known.update(added, true, work, steps));
    }
    if (old != EditableFeatures.NONE) {
      all.remove(old);
      bySpanRanges.values().removeIf(known -> !known.update(old, false, work, steps));
      features.release(old);
    }
    return old != EditableFeatures.NONE;
  }

  @Override
  synchronized List<FoundGap> meeting(Region region, GapTotals totals, Work work) {
    lookedAt = 0;
    Known known = bySpanRanges.get(rangesOf(region));
    if (known == null) {
      known = known(region, features.gather(features.ordered(features.slots())), work);
    }
    totals.addIndex(known, all.bytes() + known.tree.bytes(), 0);
    return Arrays.stream(EditableFeatures.search(known.tree, region.boxes(), totals.steps))
        .mapToObj(known::get)
        .filter(gap -> region.meets(gap.geometry))
        .sorted(FoundGap.ORDER)
        .toList();
  }

  private Known known(Region ranges, FeatureSet now, Work work) {
    if (bySpanRanges.size() == MOST_KEPT) {
      bySpanRanges.clear();
    }
    Known known =
        work.timed(Work.Phase.INDEX, () -> new Known(ranges, find(now, ranges, work, new Steps())));
    bySpanRanges.put(rangesOf(ranges), known);
    return known;
  }

  /** The gaps of one set of span ranges. */
  private final class Known {
    final Region ranges;
    final List<@Nullable FoundGap> gaps;
    final IntList free = new IntList();
    final EditableBoxTree tree;

    Known(Region ranges, List<FoundGap> found) {
      this.ranges = ranges;
      gaps = new ArrayList<>(found);
      tree =
          new EditableBoxTree(
              ids -> Envelopes.boxes(ids.length, at -> get(ids[at]).geometry.envelope()),
              IntStream.range(0, found.size()).toArray());
    }

    FoundGap get(int id) {
      return Objects.requireNonNull(gaps.get(id));
    }

    /** Follows the coming or going of one feature. Returns false if it gives up. */
    boolean update(int slot, boolean isAdded, Work work, Steps steps) {
      Pick edited = features.get(slot);
      if (!covers(edited)) {
        return true;
      }
      Envelope changed = edited.geometry().envelope();
      Envelope window = reach(edited, isAdded, work, steps);
      if (window == null) {
        return false;
      }
      int[] outdated =
          Arrays.stream(EditableFeatures.search(tree, List.of(changed), steps))
              .filter(id -> get(id).geometry.meets(changed))
              .toArray();
      Arrays.stream(outdated).forEach(id -> window.expandToInclude(get(id).geometry.envelope()));
      int[] near = near(window, steps);
      if (near == null) {
        return false;
      }
      Arrays.stream(outdated).forEach(this::drop);
      for (FoundGap gap : find(features.gather(features.ordered(near)), ranges, work, steps)) {
        // A hole that leaves the window may be filled by features that were not gathered.
        if (gap.geometry.meets(changed) && holds(window, gap.geometry)) {
          keep(gap);
        }
      }
      return true;
    }

    /** A box round the feature and the open ground that it encloses; null to give up. */
    private @Nullable Envelope reach(Pick edited, boolean isAdded, Work work, Steps steps) {
      ValidGeometry geometry = edited.geometry();
      if (within != null) {
        // With ground to cover there is no open ground to enclose, but each group has all of it.
        return options.same().isEmpty() ? geometry.envelope() : null;
      }
      return isAdded
          ? Enclosure.around(geometry, box -> alike(edited, box, steps), MOST_NEAR, work, steps)
          : geometry.envelope();
    }

    private void drop(int id) {
      tree.remove(id);
      gaps.set(id, null);
      free.add(id);
    }

    private void keep(FoundGap gap) {
      if (free.isEmpty()) {
        free.add(gaps.size());
        gaps.add(null);
      }
      int id = free.removeLast();
      gaps.set(id, gap);
      tree.add(id);
    }

    private boolean covers(Pick feature) {
      return feature.geometry().dimension() == 2
          && feature.set().spans().meet(feature.feature(), ranges);
    }

    /** The features near a box that belong to the same coverage as this one. */
    private @Nullable List<ValidGeometry> alike(Pick edited, Envelope box, Steps steps) {
      int[] near = near(box, steps);
      List<ClassField> same = ClassField.same(options.same());
      return near == null
          ? null
          : Arrays.stream(near)
              .mapToObj(features::get)
              .filter(this::covers)
              .filter(
                  other ->
                      same.stream()
                          .allMatch(by -> Objects.equals(other.valueOf(by), edited.valueOf(by))))
              .map(Pick::geometry)
              .toList();
    }
  }

  /** The features that may meet a box; null if they are too many, or it reaches the seam. */
  private int @Nullable [] near(Envelope box, Steps steps) {
    LongitudeRange range = features.base().workingCrs().longitudes();
    if (range.hasSeam() && (box.getMinX() <= range.west() || box.getMaxX() >= range.east())) {
      return null;
    }
    Envelope wider = box.copy();
    wider.expandBy(2 * GeometryParts.noise(box));
    int[] near = EditableFeatures.search(all, List.of(wider), steps);
    steps.add(near.length);
    lookedAt += near.length;
    return near.length > MOST_NEAR ? null : near;
  }

  /** The corners of a gap are rounded where edges cross, which may put them just outside. */
  private static boolean holds(Envelope window, ValidGeometry gap) {
    Envelope wider = window.copy();
    wider.expandBy(GeometryParts.noise(window));
    return wider.covers(gap.envelope());
  }
}
