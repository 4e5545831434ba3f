package org.lapwing.internal.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on a {@link Work}'s threads, and hands their results to the calling thread in the order
 * of submission. Only a few jobs are under way at once, so a stream of any length takes little
 * memory. The calling thread is one of the threads: it takes up a job rather than wait, and a
 * single job starts no thread at all.
 */
public final class Pipeline<T> implements AutoCloseable {
  private static final int JOBS_PER_THREAD = 6;
  private static final long POLL_MILLIS = 50;

  private final Work work;
  private final Consumer<T> taker;
  private final Deque<FutureTask<T>> underWay = new ArrayDeque<>();
  private @Nullable Executor pool;

  Pipeline(Work work, Consumer<T> taker) {
    this.work = work;
    this.taker = taker;
  }

  /** Adds a job, and takes the results that are due. */
  public void submit(Supplier<T> job) {
    FutureTask<T> task = new FutureTask<>(job::get);
    if (pool == null && !underWay.isEmpty() && work.threads() > 1) {
      pool = work.borrowPool();
      underWay.forEach(pool::execute);
    }
    underWay.add(task);
    if (pool != null) {
      pool.execute(task);
    }
    int most = work.threads() == 1 ? 0 : JOBS_PER_THREAD * work.threads();
    while (!underWay.isEmpty() && (underWay.size() > most || underWay.getFirst().isDone())) {
      takeNext();
    }
  }

  /** Takes all results that are left. The pipeline may be used again. */
  public void finish() {
    while (!underWay.isEmpty()) {
      takeNext();
    }
  }

  /** Drops the jobs that have not begun. */
  @Override
  public void close() {
    underWay.forEach(task -> task.cancel(false));
    if (pool != null) {
      pool = null;
      work.returnPool();
    }
  }

  /** Takes the oldest result, of which there must be one. */
  public void takeNext() {
    FutureTask<T> next = underWay.getFirst();
    for (FutureTask<T> task : underWay) {
      if (next.isDone()) {
        break;
      }
      // This does nothing to a task that another thread has begun.
      task.run();
      work.advance(0);
    }
    T result = await(next, work);
    underWay.removeFirst();
    taker.accept(result);
  }

  /** Waits for a job, ready to be cancelled, and throws what it threw. */
  static <T> T await(Future<T> job, Work work) {
    while (true) {
      try {
        return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        work.advance(0);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        work.advance(0);
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
      }
    }
  }

  static Thread daemon(Runnable jobs) {
    Thread thread = new Thread(jobs, "lapwing-worker");
    thread.setDaemon(true);
    return thread;
  }
}
