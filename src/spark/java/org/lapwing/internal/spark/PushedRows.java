package org.lapwing.internal.spark;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Gives Spark, which pulls rows, those that the engine pushes on a thread of its own. Only a few
 * wait in between, so a tile's answer may be larger than the heap.
 */
final class PushedRows implements Iterator<ResultRow> {
  private static final int MOST_WAITING = 256;
  private static final long POLL_MILLIS = 100;

  /** An empty one ends the rows. */
  private final BlockingQueue<Optional<ResultRow>> queue = new LinkedBlockingQueue<>(MOST_WAITING);

  private final TaskContext task = TaskContext.get();
  private final FutureTask<?> search;
  private @Nullable ResultRow next;
  private boolean ended;

  /** Starts the search, which is stopped when the calling task ends. */
  PushedRows(Consumer<Consumer<ResultRow>> job) {
    search =
        new FutureTask<>(
            () -> {
              try {
                job.accept(row -> put(Optional.of(row)));
              } finally {
                put(Optional.empty());
              }
              return true;
            });
    task.addTaskCompletionListener((TaskCompletionListener) done -> search.cancel(true));
    Thread thread = new Thread(search, "lapwing-tile");
    thread.setDaemon(true);
    thread.start();
  }

  private void put(Optional<ResultRow> row) {
    try {
      queue.put(row);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  @Override
  public boolean hasNext() {
    try {
      while (next == null && !ended) {
        task.killTaskIfInterrupted();
        Optional<ResultRow> taken = queue.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        next = taken == null ? null : taken.orElse(null);
        ended = next == null && (taken != null || (search.isDone() && queue.isEmpty()));
      }
      if (ended) {
        search.get();
      }
      return !ended;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }

  @Override
  public ResultRow next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ResultRow row = Objects.requireNonNull(next);
    next = null;
    return row;
  }
}
