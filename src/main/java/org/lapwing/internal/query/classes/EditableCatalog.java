package org.lapwing.internal.query.classes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.Heights;
import org.lapwing.internal.feature.reproject.ExtentPlacer;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.colour.ColourStructure;
import org.lapwing.internal.index.colour.ColouredSet;
import org.lapwing.internal.index.colour.EditableSearch;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Geometry;

/** A catalog that takes additions and removals. An edit that is refused changes nothing. */
public final class EditableCatalog extends Catalog {
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final ColourStructure beside;
  private final EditableSearch search;
  private final Map<Object, Integer> itemOfId = new HashMap<>();
  private final List<@Nullable ValidGeometry> figureOfItem = new ArrayList<>();
  private final Map<@Nullable Object, Integer> colourOfValue = new HashMap<>();
  private final List<@Nullable Object> valueOfColour = new ArrayList<>();
  private final Map<@Nullable Object, List<Fault>> faultsOfId = new LinkedHashMap<>();

  /**
   * Indexes all the features of a layer.
   *
   * @param index a structure's name, or {@code auto}
   */
  public EditableCatalog(FeatureSet layer, ClassField field, String index, Work work) {
    super(layer.withPlacer(new ExtentPlacer(layer.workingCrs(), true)), field, work);
    for (int code = 0; code < classes.count(); code++) {
      colour(classes.value(code));
    }
    for (int feature = 0; feature < features.size(); feature++) {
      Object id = features.id(feature);
      if (id == null || itemOfId.put(id, feature) != null) {
        throw LapwingException.of(
            "%s has an empty or repeated id, %s, so its features cannot be edited. Choose another id field.",
            features.workingCrs().label(), id);
      }
      figureOfItem.add(features.geometry(feature));
    }

    features.faults().forEach(this::note);
    ColouredSet items =
        new ItemProjection(features, classes, HalfSpaceRange.PLANE, axis -> new double[0], false)
            .set();
    beside = beside(ClassStructures.forced(index), items);
    work.begin("Indexing", 1, 0.9);
    search =
        work.timed(Work.Phase.INDEX, () -> work.forking(() -> new EditableSearch(items, beside)));
  }

  /** Adds a feature, given a value for each field of the layer's spans. */
  public void add(
      Object id, @Nullable Object value, Geometry geometry, List<@Nullable Object> spans) {
    NewFeature feature = new NewFeature(features, classes.type(), id, value, geometry, spans);
    ValidGeometry valid = feature.geometry;
    if (beside == ColourStructure.RECTANGLE
        && (valid.minX() < valid.maxX() || valid.minY() < valid.maxY())) {
      throw feature.refused("is no single point, which the index rectangle needs. Use auto.");
    }
    holding(
        lock.writeLock(),
        () -> {
          if (itemOfId.containsKey(feature.id)) {
            throw feature.refused("is in the index already. Remove it first, or give another id.");
          }
          int item = search.add(colour(feature.value), feature.box);
          if (item == figureOfItem.size()) {
            figureOfItem.add(null);
          }
          figureOfItem.set(item, valid);
          faultsOfId.remove(feature.id);
          if (feature.fault != null) {
            note(feature.fault);
          }
          return itemOfId.put(feature.id, item);
        });
  }

  /** Removes a feature, and returns whether it was there. */
  public boolean remove(Object id) {
    if (beside == ColourStructure.RECTANGLE) {
      throw new LapwingException("The index rectangle takes no removals. Use auto.");
    }
    Object key = NewFeature.id(id, features);
    return holding(
        lock.writeLock(),
        () -> {
          faultsOfId.remove(key);
          Integer item = itemOfId.remove(key);
          if (item != null) {
            search.remove(item);
            figureOfItem.set(item, null);
          }
          return item != null;
        });
  }

  /** Additions may lie anywhere, so an extent that misses the layer deserves no warning. */
  @Override
  List<Region> regions(List<Extent> extents, Work work) {
    return features.placed(extents, work);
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
    return reading(itemOfId::size);
  }

  @Override
  List<Fault> faultsIn(List<Region> regions) {
    Predicate<Fault> isIn = fault -> regions.stream().anyMatch(fault::isIn);
    return reading(() -> faultsOfId.values().stream().flatMap(List::stream).filter(isIn).toList());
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
    return Objects.requireNonNull(figureOfItem.get(item));
  }

  private int colour(@Nullable Object value) {
    return colourOfValue.computeIfAbsent(
        value,
        fresh -> {
          valueOfColour.add(fresh);
          return valueOfColour.size() - 1;
        });
  }

  private void note(Fault fault) {
    faultsOfId.computeIfAbsent(fault.id(), id -> new ArrayList<>()).add(fault);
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
