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
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.app.map.state.Job;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.state.Worker;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapSummary;
import org.locationtech.jts.geom.Envelope;

/** Keeps an index of the overlaps, lists those in the view, and accepts pairs. */
public final class LivePairs {
  /** How often a long search shows what it has so far. */
  private static final int INTERIM_MILLIS = 400;

  private final MapState state;
  private final OnDemand<OverlapIndex> index;
  private final Worker acceptor;

  /** Runs from a question until the list answers it. */
  private final Timer overdue;

  /** The pairs accepted since the layers were read, so that the index need not be built again. */
  private Set<List<@Nullable Object>> accepted = Set.of();

  public LivePairs(MapState state) {
    this.state = state;
    overdue = new Timer(INTERIM_MILLIS, event -> show(state.pairs.get().outdated()));
    index = new OnDemand<>(state, "pairs", this::list, () -> show(PairList.empty(Status.STOPPED)));
    acceptor = state.worker("accept", Worker.Kind.WRITE);
    Value.watch(() -> accepted = Set.of(), state.scene);
    Value.watch(this::build, state.scene, state.filter);
    Value.watch(this::list, state.view, state.ranges);
  }

  public void build() {
    index.drop();
    Scene scene = state.scene.get().orElse(null);
    show(PairList.empty(scene == null ? Status.NONE : Status.INDEXING));
    if (scene != null) {
      PairFilter filter = state.filter.get();
      index.build(job -> scene.index(filter.options(), job.run()));
    }
  }

  /** The search for the pairs in a box, to be run on a worker. Without an index it finds none. */
  Function<Job, PairList> search(Envelope box, Consumer<PairList> interim) {
    Optional<Overlaps> question =
        state.question(box).flatMap(extent -> index.index().map(built -> built.find(extent)));
    Set<List<@Nullable Object>> hidden = accepted;
    return job ->
        question
            .map(pairs -> collect(pairs, hidden, job, interim))
            .orElse(PairList.empty(Status.WHOLE));
  }

  /** Adds a pair to the file, and once it is there, takes it off the map. */
  void accept(Overlap pair, Path file, Runnable then) {
    if (!acceptor.isIdle()) {
      return;
    }
    Optional<Scene> scene = state.scene.get();
    acceptor.ask(
        job -> {
          AcceptedPairs.add(file, pair);
          return file;
        },
        written -> {
          if (!scene.equals(state.scene.get())) {
            return;
          }
          Set<List<@Nullable Object>> more = new HashSet<>(accepted);
          more.add(acceptedRow(pair));
          accepted = more;
          state.notices.done("Accepted %s in %s.".formatted(Words.pair(pair), file));
          // A file that is new to the window may hold other pairs too, so it is indexed afresh.
          state.filter.set(state.filter.get().withAccepted(Optional.of(file)));
          list();
          then.run();
        });
  }

  private void show(PairList list) {
    overdue.stop();
    state.pairs.set(list);
  }

  private void list() {
    index.index().ifPresent(any -> overdue.start());
    Function<Job, PairList> search = search(state.view.get().box(), this::show);
    index.ask((built, job) -> search.apply(job), this::show);
  }

  /** What the file knows of a pair. Where ids repeat, one row accepts several pairs. */
  private static List<@Nullable Object> acceptedRow(Overlap pair) {
    return Arrays.asList(pair.idA(), pair.idB(), pair.area());
  }

  private static PairList collect(
      Overlaps pairs, Set<List<@Nullable Object>> hidden, Job job, Consumer<PairList> interim) {
    PairList.Collector found = new PairList.Collector();
    long[] due = {INTERIM_MILLIS};
    OverlapSummary summary =
        pairs
            .with(job.run())
            .forEach(
                pair -> {
                  if (hidden.isEmpty() || !hidden.contains(acceptedRow(pair))) {
                    found.add(pair);
                  }
                  if (found.count() % 64 == 1 && job.millis() > due[0]) {
                    due[0] = job.millis() + INTERIM_MILLIS;
                    PairList soFar = found.list(Status.PARTIAL, 0, 0, List.of());
                    job.publish(() -> interim.accept(soFar));
                  }
                });
    long accepted = summary.accepted() + summary.pairs() - found.count();
    return found.list(Status.WHOLE, summary.hairlines(), accepted, summary.problems());
  }
}
