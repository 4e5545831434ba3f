package org.lapwing.app.map.state;

import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A thread for one kind of slow work. It is given work on the event thread, and hands back results
 * there. It is never interrupted, since that would close the files that it reads.
 */
public final class Worker {
  /** What becomes of a job when the next one comes, and whether the user follows it. */
  public enum Kind {
    /** It is dropped. */
    QUERY,
    /** It may finish if it is quick: a picture that lags a drag is better than none. */
    PICTURE,
    /** It is dropped. It shows its progress and its warnings, and can be cancelled. */
    BUILD,
    /** As a build, but the next one waits for it. */
    WRITE
  }

  /** A result that must be closed if nobody takes it. */
  public interface Resource {
    void close();
  }

  private static final long PICTURE_PATIENCE_NANOS = 120_000_000;

  private final Kind kind;
  private final Notices notices;
  private final ExecutorService thread;
  private final List<Job> jobs = new ArrayList<>();

  Worker(String name, Kind kind, Notices notices) {
    this.kind = kind;
    this.notices = notices;
    thread =
        Executors.newSingleThreadExecutor(
            task -> {
              Thread daemon = new Thread(task, "lapwing-map-" + name);
              daemon.setDaemon(true);
              return daemon;
            });
  }

  /** Does the work, and then hands on its result. A failure becomes a notice. */
  public <T> void ask(Function<Job, T> work, Consumer<T> then) {
    ask(work, then, failure -> {});
  }

  /** The same, where a job that fails, is dropped or is cancelled needs to be known. */
  public <T> void ask(Function<Job, T> work, Consumer<T> then, Consumer<Throwable> otherwise) {
    if (thread.isShutdown()) {
      otherwise.accept(new CancellationException());
      return;
    }
    if (kind != Kind.WRITE) {
      jobs.forEach(Job::supersede);
    }
    Job job =
        new Job(
            kind == Kind.PICTURE ? PICTURE_PATIENCE_NANOS : 0,
            isFollowed() ? notices::warn : warning -> {});
    jobs.add(job);
    thread.execute(
        () -> {
          try {
            job.begin();
            T result = work.apply(job);
            EventQueue.invokeLater(() -> finish(job, result, then, otherwise));
          } catch (RuntimeException | Error e) {
            EventQueue.invokeLater(() -> fail(job, e, otherwise));
          }
        });
  }

  /** The job whose progress the user should see. */
  public Optional<Job> followed() {
    return jobs.stream().filter(job -> isFollowed() && !job.isCanceled()).findFirst();
  }

  public boolean isIdle() {
    return jobs.isEmpty();
  }

  public void cancel() {
    jobs.forEach(Job::cancel);
  }

  public void close() {
    cancel();
    thread.shutdown();
  }

  private boolean isFollowed() {
    return kind == Kind.BUILD || kind == Kind.WRITE;
  }

  private <T> void finish(Job job, T result, Consumer<T> then, Consumer<Throwable> otherwise) {
    jobs.remove(job);
    // What has been written is there, however late the user asked to stop.
    if (!job.isCanceled() || kind == Kind.WRITE) {
      try {
        then.accept(result);
      } catch (RuntimeException e) {
        notices.fail(e);
        otherwise.accept(e);
      }
      return;
    }
    if (result instanceof Resource unwanted) {
      unwanted.close();
    }
    otherwise.accept(new CancellationException());
  }

  private void fail(Job job, Throwable failure, Consumer<Throwable> otherwise) {
    jobs.remove(job);
    if (job.isCanceled() || failure instanceof CancellationException) {
      otherwise.accept(new CancellationException());
    } else {
      notices.fail(failure);
      otherwise.accept(failure);
    }
  }
}
