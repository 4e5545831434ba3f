package org.lapwing.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet.Pick;
import org.lapwing.internal.feature.reproject.ExtentPlacer;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.EditableBoxTree;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.locationtech.jts.geom.Envelope;

/**
 * A feature set whose first layer takes edits: the set as it was read, tombstones, and the features
 * that were put since. Each feature has a <em>slot</em>, which for one that was read is its number.
 * An engine is given the few features that it needs, {@linkplain #gather gathered} into an ordinary
 * set. For one thread at a time.
 */
public final class EditableFeatures {
  /** The slot of a feature that is not there. */
  public static final int NONE = -1;

  private static final Comparator<Pick> ORDER =
      Comparator.comparingInt(Pick::layer).thenComparingLong(Pick::fid);

  private final BitSet live = new BitSet();
  private final List<@Nullable FeatureSet> added = new ArrayList<>();
  private final Map<Long, Integer> addedSlots = new HashMap<>();
  private final IntList freeSlots = new IntList();
  private final Map<Long, List<Fault>> faultsByFid = new TreeMap<>();
  private final List<Fault> secondLayerFaults;
  private @Nullable List<Fault> faults;
  private FeatureSet base;
  private int size;

  public EditableFeatures(FeatureSet base) {
    this.base = base;
    size = base.size();
    live.set(0, size);
    base.faults().stream().filter(fault -> fault.layer() == 0).forEach(this::note);
    secondLayerFaults = base.faults().stream().filter(fault -> fault.layer() > 0).toList();
  }

  /** The features as they were read, in a working CRS whose bounds hold the added ones too. */
  public FeatureSet base() {
    return base;
  }

  /** The number of features now. */
  public int size() {
    return size;
  }

  public int[] slots() {
    return live.stream().toArray();
  }

  /** The slot of the first layer's feature with this id, or {@link #NONE}. */
  public int slotOf(long fid) {
    int slot = addedSlots.getOrDefault(fid, base.numberOf(fid));
    return slot >= 0 && live.get(slot) ? slot : NONE;
  }

  /** The feature in a slot. */
  public Pick get(int slot) {
    return slot < base.size()
        ? new Pick(base, slot)
        : new Pick(Objects.requireNonNull(added.get(slot - base.size())), 0);
  }

  public ValidGeometry geometry(int slot) {
    return get(slot).geometry();
  }

  /**
   * Takes the problems of an edit, and gives its feature a slot. The feature that it replaces keeps
   * its own slot until that is {@linkplain #release released}.
   *
   * @return {@link #NONE} if the edit leaves no usable feature
   */
  public int add(FeatureEdit edit) {
    FeatureSet row = edit.row();
    if (faultsByFid.remove(edit.fid()) != null || !row.faults().isEmpty()) {
      row.faults().forEach(this::note);
      faults = null;
    }
    if (row.size() == 0) {
      return NONE;
    }
    if (freeSlots.isEmpty()) {
      freeSlots.add(base.size() + added.size());
      added.add(null);
    }
    int slot = freeSlots.removeLast();
    added.set(slot - base.size(), row);
    addedSlots.put(edit.fid(), slot);
    live.set(slot);
    size++;
    cover(row.geometry(0).envelope());
    return slot;
  }

  /** Drops the feature in a slot. */
  public void release(int slot) {
    if (slot >= base.size()) {
      addedSlots.remove(get(slot).fid(), slot);
      added.set(slot - base.size(), null);
      freeSlots.add(slot);
    }
    live.clear(slot);
    size--;
  }

  /** The problems of all features as they are now, by layer and feature id. */
  public List<Fault> faults() {
    if (faults == null) {
      Stream<Fault> first = faultsByFid.values().stream().flatMap(List::stream);
      faults = Stream.concat(first, secondLayerFaults.stream()).toList();
    }
    return faults;
  }

  /** Puts slots in the order of a feature set: by layer, and then by feature id. */
  public int[] ordered(int[] slots) {
    return Arrays.stream(slots)
        .boxed()
        .sorted(Comparator.comparing(this::get, ORDER))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The features in these {@link #ordered} slots, with no problems listed. */
  public FeatureSet gather(int[] slots) {
    return base.gathered(Arrays.stream(slots).mapToObj(this::get).toList());
  }

  /** A tree of the boxes of some slots, which its owner keeps up to date. */
  public EditableBoxTree treeOf(IntStream slots) {
    return new EditableBoxTree(this::boxes, slots.toArray());
  }

  /** The items of a tree whose boxes meet any of these, ascending. */
  public static int[] search(EditableBoxTree tree, List<Envelope> boxes, Steps steps) {
    IntList found = new IntList();
    for (Envelope box : boxes) {
      Window window = new Window(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
      tree.search(window, found::add, steps);
    }
    return found.toSortedSet();
  }

  private Boxes boxes(int[] slots) {
    return Envelopes.boxes(slots.length, at -> geometry(slots[at]).envelope());
  }

  private void note(Fault fault) {
    faultsByFid.computeIfAbsent(fault.fid(), fid -> new ArrayList<>(1)).add(fault);
  }

  /** Extents are placed, and found to miss the layer, by its bounds. The metric stays. */
  private void cover(Envelope box) {
    WorkingCrs old = base.workingCrs();
    Envelope bounds = old.bounds();
    if (!bounds.covers(box)) {
      bounds.expandToInclude(box);
      base =
          base.withPlacer(
              new ExtentPlacer(
                  new WorkingCrs(
                      old.crs(),
                      old.metric(),
                      old.longitudes(),
                      bounds,
                      old.label(),
                      old.shift())));
    }
  }
}
