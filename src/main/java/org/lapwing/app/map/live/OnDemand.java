package org.lapwing.app.map.live;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.state.Job;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Worker;

/** An index that exists only while it is wanted, since each holds its own copy of the features. */
final class OnDemand<T> {
  private final Worker builder;
  private final Worker asker;
  private final Runnable whenReady;
  private final Runnable whenStopped;
  private @Nullable T index;

  /** The builds that have been dropped, which tells a stopped one from a replaced one. */
  private int generation;

  /**
   * Starts without an index.
   *
   * @param whenStopped runs if a build or a question fails, or the user cancels a build
   */
  OnDemand(MapState state, String name, Runnable whenReady, Runnable whenStopped) {
    builder = state.worker(name + "-index", Worker.Kind.BUILD);
    asker = state.worker(name, Worker.Kind.QUERY);
    this.whenReady = whenReady;
    this.whenStopped = whenStopped;
  }

  Optional<T> index() {
    return Optional.ofNullable(index);
  }

  void drop() {
    generation++;
    index = null;
    builder.cancel();
    asker.cancel();
  }

  void build(Function<Job, T> build) {
    drop();
    int own = generation;
    builder.ask(
        build,
        built -> {
          index = built;
          whenReady.run();
        },
        failure -> {
          if (own == generation) {
            whenStopped.run();
          }
        });
  }

  /** Asks the index, if there is one. An earlier question is dropped. */
  <A> void ask(BiFunction<T, Job, A> question, Consumer<A> then) {
    index()
        .ifPresent(built -> asker.ask(job -> question.apply(built, job), then, this::unanswered));
  }

  /** Drops the question that is under way. */
  void forget() {
    asker.cancel();
  }

  /** After a failure, the answer for an earlier view must not stay on show. */
  private void unanswered(Throwable failure) {
    if (!(failure instanceof CancellationException)) {
      drop();
      whenStopped.run();
    }
  }
}
