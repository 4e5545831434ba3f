package org.lapwing.internal.query.classes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.EditTaker;
import org.lapwing.internal.feature.EditableFeatures;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureEdit;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.Heights;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.colour.ColourStructure;
import org.lapwing.internal.index.colour.ColouredSet;
import org.lapwing.internal.index.colour.EditableSearch;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** A catalog that takes edits. The search numbers its <em>items</em> in a way of its own. */
public final class EditableCatalog extends Catalog implements EditTaker {
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final EditableFeatures now;
  private final ClassField field;
  private final ColourStructure beside;
  private final EditableSearch search;
  private final IntList itemOfSlot = new IntList();
  private final List<@Nullable ValidGeometry> geometryOfItem = new ArrayList<>();
  private final Map<@Nullable Object, Integer> colourOfValue = new HashMap<>();
  private final List<@Nullable Object> valueOfColour = new ArrayList<>();

  /**
   * Indexes all the features of a layer.
   *
   * @param index a structure's name, or {@code auto}
   */
  public EditableCatalog(FeatureSet layer, ClassField field, String index, Work work) {
    super(layer, field, work);
    this.field = field;
    now = new EditableFeatures(layer);
    for (int code = 0; code < classes.count(); code++) {
      colour(classes.value(code));
    }
    for (int feature = 0; feature < features.size(); feature++) {
      itemOfSlot.add(feature);
      geometryOfItem.add(features.geometry(feature));
    }
    ColouredSet items =
        new ItemProjection(features, classes, HalfSpaceRange.PLANE, axis -> new double[0], false)
            .set();
    beside = beside(ClassStructures.forced(index), items);
    work.begin("Indexing", 1, 0.9);
    search =
        work.timed(Work.Phase.INDEX, () -> work.forking(() -> new EditableSearch(items, beside)));
  }

  /** Whether it has a usable feature with this feature id. */
  public boolean holds(long fid) {
    return reading(() -> now.slotOf(fid) != EditableFeatures.NONE);
  }

  @Override
  public void require(FeatureEdit edit) {
    FeatureSet row = edit.row();
    if (beside == ColourStructure.RECTANGLE && holds(edit.fid())) {
      throw new LapwingException("The index rectangle takes no removals. Use auto.");
    }
    if (beside == ColourStructure.RECTANGLE
        && row.size() > 0
        && row.geometry(0).envelope().getDiameter() > 0) {
      throw LapwingException.of(
          "The feature %s is no single point, which the index rectangle needs. Use auto.",
          row.id(0));
    }
  }

  @Override
  public boolean apply(FeatureEdit edit, Work work, Steps steps) {
    return holding(
        lock.writeLock(),
        () -> {
          int old = now.slotOf(edit.fid());
          if (old != EditableFeatures.NONE) {
            search.remove(itemOfSlot.get(old));
            geometryOfItem.set(itemOfSlot.get(old), null);
            now.release(old);
          }
          int added = now.add(edit);
          if (added != EditableFeatures.NONE) {
            index(added, edit.row());
          }
          return old != EditableFeatures.NONE;
        });
  }

  private void index(int slot, FeatureSet row) {
    int item = search.add(colour(now.get(slot).valueOf(field)), row.boxes().bounds());
    if (item == geometryOfItem.size()) {
      geometryOfItem.add(null);
    }
    geometryOfItem.set(item, row.geometry(0));
    if (slot == itemOfSlot.size()) {
      itemOfSlot.add(item);
    }
    itemOfSlot.set(slot, item);
  }

  /** Additions may lie anywhere, so an extent that misses the layer deserves no warning. */
  @Override
  List<Region> regions(List<Extent> extents, Work work) {
    return reading(now::base).placed(extents, work);
  }

  @Override
  Lookup lookup(
      @Nullable HalfSpaceRange halfSpace,
      IntFunction<double[]> numbers,
      List<Region> regions,
      Detail detail,
      Work work) {
    if (halfSpace != null && !halfSpace.axes().equals(HalfSpaceRange.PLANE)) {
      throw new LapwingException(
          "An editable index keeps no fields, so a rule may name only x and y. Use a ClassIndex.");
    }
    return new Lookup(search, 2, this::geometry, item -> geometry(item).coordinates());
  }

  @Override
  @Nullable Object value(int colour) {
    return valueOfColour.get(colour);
  }

  @Override
  boolean isOrdered() {
    return valueOfColour.size() == classes.count();
  }

  @Override
  int size() {
    return reading(now::size);
  }

  @Override
  List<Fault> faultsIn(List<Region> regions) {
    return features.withFaults(holding(lock.writeLock(), now::faults)).faultsIn(regions);
  }

  @Override
  <T> T reading(Supplier<T> step) {
    return holding(lock.readLock(), step);
  }

  /** The structure to keep beside the colour tree. */
  private ColourStructure beside(@Nullable ColourStructure forced, ColouredSet items) {
    List<List<String>> spans = features.origin(0).options().spans();
    boolean instants =
        spans.size() == 1
            && spans.get(0).size() == 1
            && !Heights.isSpan(spans.get(0))
            && !features.origin(0).options().inclusiveEnd();
    if (forced == null) {
      return instants ? ColourStructure.SPAN : ColourStructure.TREE;
    }
    boolean serves =
        switch (forced) {
          case TREE -> true;
          case SPAN -> instants;
          case RECTANGLE -> forced.serves(items);
          default -> false;
        };
    if (!serves) {
      throw LapwingException.of(
          "An editable index of %s cannot be %s. Use auto, tree, span for one span of a single field, or rectangle for points without a span.",
          features.workingCrs().label(), forced.label());
    }
    long room = Heap.available(features.bytes());
    Heap.require(OptionKey.INDEX.with(forced.label()), forced.estimatedBytes(items), room);
    return forced;
  }

  private ValidGeometry geometry(int item) {
    return Objects.requireNonNull(geometryOfItem.get(item));
  }

  private int colour(@Nullable Object value) {
    return colourOfValue.computeIfAbsent(
        value,
        fresh -> {
          valueOfColour.add(fresh);
          return valueOfColour.size() - 1;
        });
  }

  private static <T extends @Nullable Object> T holding(Lock held, Supplier<T> step) {
    held.lock();
    try {
      return step.get();
    } finally {
      held.unlock();
    }
  }
}
