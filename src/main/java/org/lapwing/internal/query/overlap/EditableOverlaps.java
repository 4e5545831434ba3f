package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.EditTaker;
import org.lapwing.internal.feature.EditableFeatures;
import org.lapwing.internal.feature.FeatureEdit;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.core.EditableBoxTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.overlap.OverlapEngine.Use;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * The overlaps of features that take edits. It keeps track of the <em>contested</em> features,
 * which are those that have a partner. A question gathers the contested features in its extents,
 * and an ordinary {@link OverlapEngine} answers from them, so the answer is that of a fresh build.
 *
 * <p>An edit costs a few searches of a tree, and a join of the features whose boxes meet the edited
 * one's. A question costs one search, and a join of what that finds. Thread-safe.
 */
public final class EditableOverlaps implements EditTaker {
  /** Among more features, those that have lost a partner stay contested, which does no harm. */
  private static final int MOST_RECHECKED = 512;

  private final EditableFeatures features;
  private final OverlapOptions options;
  private volatile @Nullable Accepted accepted;
  private final @Nullable Proximity proximity;
  private final Work build;
  private final EditableBoxTree all;
  private final BitSet isContested = new BitSet();
  private final EditableBoxTree contested;

  /**
   * Finds the contested features.
   *
   * @param read whole layers, with all that {@link PairCriteria#needs} asks for
   */
  public EditableOverlaps(
      FeatureSet read, OverlapOptions options, @Nullable Accepted accepted, Work work) {
    this.options = options;
    this.accepted = accepted;
    features = new EditableFeatures(read);
    proximity = PairCriteria.proximity(options, read.workingCrs());
    build = work;
    work.begin("Indexing", read.size(), 0.05);
    new ContestedFeatures(read, options, work).features().forEach(isContested::set);
    all = work.forking(read.size(), () -> features.treeOf(IntStream.range(0, read.size())));
    contested = work.forking(read.size(), () -> features.treeOf(isContested.stream()));
  }

  /** The features as they were read. */
  public FeatureSet base() {
    return features.base();
  }

  @Override
  public synchronized boolean apply(FeatureEdit edit, Work work, Steps steps) {
    int old = features.slotOf(edit.fid());
    int added = features.add(edit);
    if (old != EditableFeatures.NONE) {
      remove(old, work, steps);
    }
    if (added != EditableFeatures.NONE) {
      all.add(added);
      int[] near = EditableFeatures.search(all, reach(IntStream.of(added)), steps);
      for (int slot : contestedAmong(near, work, steps)) {
        if (!isContested.get(slot)) {
          isContested.set(slot);
          contested.add(slot);
        }
      }
    }
    return old != EditableFeatures.NONE;
  }

  public OverlapOptions options() {
    return options;
  }

  public void setAccepted(Accepted pairs) {
    accepted = pairs;
  }

  /** An engine for these extents alone, on the features as they are now. */
  public OverlapEngine engine(List<Extent> extents, Use use, Work work) {
    build.warnings().forEach(work::warn);
    // Every feature has a share, whether it has a partner or not.
    Accepted known = accepted;
    boolean loners = use == Use.SHARES || (known != null && known.needsLoners(base().hasIdField()));
    FeatureSet some = gather(loners ? all : contested, extents, work);
    return new OverlapEngine(some, options, null, extents.size(), known, use, work);
  }

  private synchronized FeatureSet gather(EditableBoxTree among, List<Extent> extents, Work work) {
    List<Envelope> windows =
        base().placed(extents, work).stream()
            .flatMap(region -> region.boxes().stream())
            .map(this::grown)
            .toList();
    Steps steps = new Steps();
    int[] slots = EditableFeatures.search(among, windows, steps);
    long bytes = all.bytes() + contested.bytes();
    return features
        .gather(features.ordered(slots))
        .withFaults(features.faults())
        .withPreselection(
            new FeatureSet.Preselection("edited+", features.size(), bytes, steps.count()));
  }

  private void remove(int slot, Work work, Steps steps) {
    List<Envelope> place = reach(IntStream.of(slot));
    boolean hadPartners = isContested.get(slot);
    all.remove(slot);
    clear(slot);
    features.release(slot);
    int[] partners = hadPartners ? EditableFeatures.search(contested, place, steps) : new int[0];
    if (partners.length > 0 && partners.length <= MOST_RECHECKED) {
      int[] near = EditableFeatures.search(contested, reach(Arrays.stream(partners)), steps);
      if (near.length <= MOST_RECHECKED) {
        int[] still = contestedAmong(near, work, steps);
        Arrays.stream(partners).filter(p -> Arrays.binarySearch(still, p) < 0).forEach(this::clear);
      }
    }
  }

  private void clear(int slot) {
    if (isContested.get(slot)) {
      isContested.clear(slot);
      contested.remove(slot);
    }
  }

  /** Those of the slots that have a partner among the others, ascending. */
  private int[] contestedAmong(int[] slots, Work work, Steps steps) {
    steps.add(slots.length);
    int[] ordered = features.ordered(slots);
    return new ContestedFeatures(features.gather(ordered), options, work)
        .features()
        .map(feature -> ordered[feature])
        .sorted()
        .toArray();
  }

  /** Boxes that every partner of these features meets. */
  private List<Envelope> reach(IntStream slots) {
    return slots
        .mapToObj(slot -> features.geometry(slot).envelope())
        .flatMap(box -> base().workingCrs().boxes(box).stream())
        .map(this::grown)
        .toList();
  }

  private Envelope grown(Envelope box) {
    return proximity == null ? box : proximity.ground().reach(box, proximity.metres());
  }
}
