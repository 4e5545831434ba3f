package org.lapwing.app.map.live;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.state.WorkerTask;

/** An index that is built in the background, and queried again whenever its question changes. */
abstract class LiveIndex<T> {
  final MapState state;
  private final Worker builder;
  final Worker searcher;
  private @Nullable T index;

  /** Counts the builds, so that a build that was replaced is not taken for one that has stopped. */
  private int generation;

  LiveIndex(MapState state, String name) {
    this.state = state;
    builder = state.worker(name + "-index", Worker.Kind.BUILD);
    searcher = state.worker(name, Worker.Kind.QUERY);
  }

  /** Asks the current question. It is called when the index is ready. */
  abstract void query();

  /** Called if a build or a query fails, or the user cancels a build. */
  abstract void stopped();

  final Optional<T> index() {
    return Optional.ofNullable(index);
  }

  /** Drops the index. If one is wanted and layers are open, it starts to build another. */
  final void rebuild(boolean wanted, BiFunction<LoadedLayers, WorkerTask, T> build) {
    drop();
    int own = generation;
    LoadedLayers loaded = state.loaded.get().orElse(null);
    if (wanted && loaded != null) {
      builder.ask(
          task -> build.apply(loaded, task),
          built -> {
            index = built;
            query();
          },
          failure -> {
            if (own == generation) {
              stopped();
            }
          });
    }
  }

  /** Queries the index, if there is one. An earlier query is cancelled. */
  final <A> void ask(BiFunction<T, WorkerTask, A> query, Consumer<A> then) {
    index().ifPresent(built -> searcher.ask(task -> query.apply(built, task), then, this::failed));
  }

  /** Drops the index, and stops its build and its queries. */
  final void drop() {
    generation++;
    index = null;
    builder.cancel();
    searcher.cancel();
  }

  /** After a failure, the answer for an earlier view must not stay on show. */
  final void failed(Throwable failure) {
    if (!(failure instanceof CancellationException)) {
      drop();
      stopped();
    }
  }
}
