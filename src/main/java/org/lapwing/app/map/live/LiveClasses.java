package org.lapwing.app.map.live;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lapwing.ClassIndex;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.MapState.ClassEntry;
import org.lapwing.app.map.state.MapState.ClassList;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.WorkerTask;
import org.lapwing.model.ClassRow;
import org.lapwing.model.Extent;

/** Colours the first layer by a field, and counts the classes in the view. */
public final class LiveClasses extends LiveIndex<LiveClasses.Ranked> {
  private static final int MOST = 500;

  /** The index, and the rank of each class in the whole layer, from the commonest on. */
  record Ranked(ClassIndex index, Map<@Nullable Object, Integer> ranks) {
    int rankOf(@Nullable Object value) {
      return ranks.getOrDefault(value, ranks.size());
    }
  }

  public LiveClasses(MapState state) {
    super(state, "classes");
    Property.watch(this::build, state.loaded, state.classField);
    Property.watch(this::query, state.view, state.ranges);
  }

  private void build() {
    String field = state.classField.get();
    rebuild(!field.isEmpty() && !state.isSketch(), (loaded, task) -> read(loaded, field, task));
    state.emphasisedClass.set(-1);
    state.classRanks.set(Optional.empty());
    state.classes.set(ClassList.NONE);
  }

  /** The colours are shown as soon as the field is read, without waiting for the index. */
  private Ranked read(LoadedLayers loaded, String field, WorkerTask task) {
    List<@Nullable Object> values = loaded.drawing().classes(field, task.run());
    Map<@Nullable Object, Integer> counts = new LinkedHashMap<>();
    values.forEach(value -> counts.merge(value, 1, Integer::sum));
    Map<@Nullable Object, Integer> ranks = new HashMap<>();
    counts.entrySet().stream()
        .sorted(Comparator.comparingInt(count -> -count.getValue()))
        .forEachOrdered(count -> ranks.put(count.getKey(), ranks.size()));
    int[] ofFeatures = values.stream().mapToInt(value -> ranks.getOrDefault(value, 0)).toArray();
    task.publish(() -> state.classRanks.set(Optional.of(ofFeatures)));
    return new Ranked(ClassIndex.of(loaded.first(), field, task.run()), ranks);
  }

  @Override
  void query() {
    Optional<Extent> view = state.queryExtent(state.view.get().box());
    ask(
        (ranked, task) -> view.map(extent -> count(ranked, extent, task)).orElse(ClassList.NONE),
        state.classes::set);
  }

  @Override
  void stopped() {
    state.classField.set("");
  }

  private static ClassList count(Ranked ranked, Extent extent, WorkerTask task) {
    List<ClassRow> rows = ranked.index.find(extent).with(task.run()).toList();
    return new ClassList(
        rows.size(),
        rows.stream()
            .sorted(Comparator.comparingLong(row -> -row.count()))
            .limit(MOST)
            .map(row -> new ClassEntry(row.value(), ranked.rankOf(row.value()), row.count()))
            .toList());
  }
}
