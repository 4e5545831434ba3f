package org.lapwing.app.map.live;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.lapwing.AcceptedPairs;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.state.WorkerTask;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapSummary;
import org.locationtech.jts.geom.Envelope;

/** Keeps an index of the overlaps, lists those in the view, and accepts pairs. */
public final class LivePairs extends LiveIndex<OverlapIndex> {
  /** How often a long search shows what it has so far. */
  static final int INTERIM_MILLIS = 400;

  /** The index, once it is built. */
  final Property<Optional<OverlapIndex>> built = new Property<>(Optional.empty());

  private final Worker acceptor;

  /** Marks the list as out of date if the answer for a new view is slow to come. */
  private final Timer overdue;

  /** The layers whose index has been built, or is being built. */
  private List<Layer> indexed = List.of();

  public LivePairs(MapState state) {
    super(state, "pairs");
    overdue = new Timer(INTERIM_MILLIS, event -> show(state.pairs.get().outdated()));
    acceptor = state.worker("accept", Worker.Kind.WRITE);
    Property.watch(() -> state.accepted.set(Set.of()), state.sources);
    Property.watch(this::build, state.filter);
    Property.watch(this::follow, state.loaded);
    Property.watch(this::query, state.view, state.ranges);
  }

  /** An index that was opened during a sketch stays when all features have been read. */
  private void follow() {
    if (!indexed.isEmpty() && indexed.equals(state.sources.get())) {
      query();
    } else {
      build();
    }
  }

  /** Without a saved index, the build waits until all features have been read. */
  public void build() {
    PairFilter filter = state.filter.get();
    boolean due =
        !state.isSketch() || state.loaded.get().flatMap(LoadedLayers::indexed).isPresent();
    indexed = due ? state.sources.get() : List.of();
    rebuild(due, (loaded, task) -> loaded.index(filter.options(), task.run()));
    show(PairList.empty(state.loaded.get().isEmpty() ? Status.NONE : Status.INDEXING));
  }

  @Override
  void query() {
    index().ifPresent(any -> overdue.start());
    Function<WorkerTask, PairList> search = search(state.view.get().box(), this::show);
    ask((index, task) -> search.apply(task), this::show);
  }

  @Override
  void stopped() {
    show(PairList.empty(Status.STOPPED));
  }

  /** The search for the pairs in a box, to be run on a worker. Without an index it finds none. */
  Function<WorkerTask, PairList> search(Envelope box, Consumer<PairList> interim) {
    Optional<Overlaps> question =
        state.queryExtent(box).flatMap(extent -> index().map(pairs -> pairs.find(extent)));
    Set<List<@Nullable Object>> hidden = state.accepted.get();
    return task ->
        question
            .map(pairs -> collect(pairs, hidden, task, interim))
            .orElse(PairList.empty(Status.COMPLETE));
  }

  /** Adds a pair to the file, and once it is there, takes it off the map. */
  void accept(Overlap pair, Path file, Runnable then) {
    if (!acceptor.isIdle()) {
      return;
    }
    List<Layer> sources = state.sources.get();
    acceptor.ask(
        task -> {
          AcceptedPairs.add(file, pair);
          return file;
        },
        written -> {
          if (!sources.equals(state.sources.get())) {
            return;
          }
          Set<List<@Nullable Object>> more = new HashSet<>(state.accepted.get());
          more.add(acceptedRow(pair));
          state.accepted.set(more);
          state.notices.done(
              "Accepted %s and %s in %s."
                  .formatted(UiText.value(pair.idA()), UiText.value(pair.idB()), file));
          // A file that is new to the window may hold other pairs too, so it is indexed afresh.
          state.filter.update(filter -> filter.withAccepted(Optional.of(file)));
          query();
          then.run();
        });
  }

  private void show(PairList list) {
    overdue.stop();
    built.set(index());
    state.pairs.set(list);
  }

  /** The values by which the file names a pair. Where ids repeat, one row accepts several pairs. */
  private static List<@Nullable Object> acceptedRow(Overlap pair) {
    return Arrays.asList(pair.idA(), pair.idB(), pair.area());
  }

  private static PairList collect(
      Overlaps pairs,
      Set<List<@Nullable Object>> hidden,
      WorkerTask task,
      Consumer<PairList> interim) {
    PairList.Collector found = new PairList.Collector();
    long[] due = {INTERIM_MILLIS};
    OverlapSummary summary =
        pairs
            .with(task.run())
            .forEach(
                pair -> {
                  if (hidden.isEmpty() || !hidden.contains(acceptedRow(pair))) {
                    found.add(pair);
                  }
                  if (found.count() % 64 == 1 && task.millis() > due[0]) {
                    due[0] = task.millis() + INTERIM_MILLIS;
                    PairList soFar = found.list(Status.PARTIAL, 0, 0, List.of());
                    task.publish(() -> interim.accept(soFar));
                  }
                });
    long accepted = summary.accepted() + summary.pairs() - found.count();
    return found.list(Status.COMPLETE, summary.hairlines(), accepted, summary.problems());
  }
}
