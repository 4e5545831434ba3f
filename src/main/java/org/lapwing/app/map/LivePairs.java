package org.lapwing.app.map;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.AcceptedPairs;
import org.lapwing.OverlapIndex;
import org.lapwing.app.map.PairList.Status;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapSummary;
import org.locationtech.jts.geom.Envelope;

/** Keeps an index of the overlaps, lists those in the view, and accepts pairs. */
final class LivePairs {
  /** How often a long search shows what it has so far. */
  private static final long INTERIM_MILLIS = 400;

  private final MapState state;
  private final Worker indexer;
  private final Worker lister;
  private final Worker acceptor;
  private @Nullable OverlapIndex index;

  /** The pairs accepted since the layers were read, so that the index need not be built again. */
  private Set<List<@Nullable Object>> accepted = Set.of();

  LivePairs(MapState state) {
    this.state = state;
    indexer = state.worker("index", Worker.Kind.BUILD);
    lister = state.worker("list", Worker.Kind.QUERY);
    acceptor = state.worker("accept", Worker.Kind.WRITE);
    Value.watch(() -> accepted = Set.of(), state.scene);
    Value.watch(this::build, state.scene, state.filter);
    Value.watch(this::list, state.view, state.ranges);
  }

  void build() {
    index = null;
    lister.cancel();
    indexer.cancel();
    Scene scene = state.scene.get().orElse(null);
    state.pairs.set(PairList.empty(scene == null ? Status.NONE : Status.INDEXING));
    if (scene == null) {
      return;
    }
    Filter filter = state.filter.get();
    indexer.ask(
        job -> scene.index(filter.options(), job.run()),
        built -> {
          index = built;
          list();
        },
        failure -> {
          if (indexer.isIdle() && state.scene.get().isPresent()) {
            state.pairs.set(PairList.empty(Status.STOPPED));
          }
        });
  }

  /** The search for the pairs in a box, to be run on a worker. Without an index it finds none. */
  Function<Job, PairList> search(Envelope box, BiConsumer<Job, PairList> interim) {
    OverlapIndex built = index;
    Extent extent = state.question(box).orElse(null);
    Set<List<@Nullable Object>> hidden = accepted;
    if (built == null || extent == null) {
      return job -> PairList.empty(Status.WHOLE);
    }
    return job -> {
      PairList.Collector found = new PairList.Collector();
      long[] due = {INTERIM_MILLIS};
      OverlapSummary summary =
          built
              .find(extent)
              .with(job.run())
              .forEach(
                  pair -> {
                    if (hidden.isEmpty() || !hidden.contains(PairList.key(pair))) {
                      found.add(pair);
                    }
                    if (found.count() % 64 == 1 && job.millis() > due[0]) {
                      job.check();
                      due[0] = job.millis() + INTERIM_MILLIS;
                      interim.accept(job, found.list(Status.PARTIAL, 0, 0));
                    }
                  });
      long justAccepted = summary.pairs() - found.count();
      return found.list(Status.WHOLE, summary.hairlines(), summary.accepted() + justAccepted);
    };
  }

  /** Adds a pair to the file, and once it is there, takes it off the map. */
  void accept(Overlap pair, Path file, Runnable then) {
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
          more.add(PairList.key(pair));
          accepted = more;
          state.notices.done("Accepted %s in %s.".formatted(Words.pair(pair), file));
          // A file that is new to the window may hold other pairs too, so it is indexed afresh.
          state.filter.set(state.filter.get().withAccepted(Optional.of(file)));
          list();
          then.run();
        });
  }

  private void list() {
    if (index != null) {
      lister.ask(
          search(state.view.get().box(), (job, soFar) -> job.publish(() -> state.pairs.set(soFar))),
          state.pairs::set);
    }
  }
}
