package org.lapwing.app.map.live;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lapwing.ClassIndex;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Value;
import org.lapwing.internal.render.ClassColouring;
import org.lapwing.model.ClassRow;
import org.lapwing.model.Extent;
import org.lapwing.model.RunOptions;

/** Colours the first layer by a field, and counts the classes in the view. */
public final class LiveClasses {
  /** The classes in a view: how many there are, and the commonest of them. */
  public record InView(int count, List<Entry> commonest) {
    public static final InView NONE = new InView(0, List.of());
  }

  /** A class, with its rank in the whole layer, which gives its colour. */
  public record Entry(@Nullable Object value, int rank, long count) {}

  private static final int MOST = 500;

  private final MapState state;
  private final OnDemand<Built> index;

  public LiveClasses(MapState state) {
    this.state = state;
    index = new OnDemand<>(state, "classes", this::count, () -> state.classField.set(""));
    Value.watch(this::build, state.scene, state.classField);
    Value.watch(this::count, state.view, state.ranges);
  }

  private void build() {
    index.drop();
    state.spotlight.set(-1);
    state.coloured.set(Optional.empty());
    state.classes.set(InView.NONE);
    Scene scene = state.scene.get().orElse(null);
    String field = state.classField.get();
    if (scene == null || field.isEmpty()) {
      return;
    }
    index.build(
        job -> {
          ClassColouring coloured = ClassColouring.by(field, scene.drawing(), job.run());
          job.publish(() -> state.coloured.set(Optional.of(coloured)));
          Map<@Nullable Object, Integer> ranks = new HashMap<>();
          coloured.classes().forEach(value -> ranks.put(value, ranks.size()));
          return new Built(ClassIndex.of(scene.first(), field, job.run()), ranks);
        });
  }

  private void count() {

    Optional<Extent> extent = state.question(state.view.get().box());
    index.ask(
        (built, job) -> extent.map(e -> built.count(e, job.run())).orElse(InView.NONE),
        state.classes::set);
  }

  private record Built(ClassIndex index, Map<@Nullable Object, Integer> ranks) {
    InView count(Extent extent, RunOptions run) {
      List<ClassRow> rows = index.find(extent).with(run).toList();
      return new InView(
          rows.size(),
          rows.stream()
              .sorted(Comparator.comparingLong(row -> -row.count()))
              .limit(MOST)
              .map(
                  row ->
                      new Entry(
                          row.value(), ranks.getOrDefault(row.value(), ranks.size()), row.count()))
              .toList());
    }
  }
}
