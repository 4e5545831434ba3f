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
  /** What happens to a task when the next one comes, and whether the user sees its progress. */
  public enum Kind {
    /** The older task is cancelled. */
    QUERY,
    /** The older task may finish if it is quick: a picture that lags a drag is better than none. */
    PICTURE,
    /** The older task is cancelled. The user sees progress and warnings, and can cancel. */
    BUILD,
    /** Like a build, but the next task waits until the older one has finished. */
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
  private final List<WorkerTask> tasks = new ArrayList<>();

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
  public <T> void ask(Function<WorkerTask, T> work, Consumer<T> then) {
    ask(work, then, failure -> {});
  }

  /** The same, with an action for when the task fails or is cancelled. */
  public <T> void ask(
      Function<WorkerTask, T> work, Consumer<T> then, Consumer<Throwable> otherwise) {
    if (thread.isShutdown()) {
      otherwise.accept(new CancellationException());
      return;
    }
    if (kind != Kind.WRITE) {
      tasks.forEach(WorkerTask::supersede);
    }
    long patience = kind == Kind.PICTURE ? PICTURE_PATIENCE_NANOS : 0;
    WorkerTask task = new WorkerTask(patience, isTracked() ? notices::warn : warning -> {});
    tasks.add(task);
    thread.execute(
        () -> {
          try {
            task.begin();
            T result = work.apply(task);
            EventQueue.invokeLater(() -> finish(task, result, then, otherwise));
          } catch (RuntimeException | Error e) {
            EventQueue.invokeLater(() -> fail(task, e, otherwise));
          }
        });
  }

  /** The task whose progress the user should see. */
  public Optional<WorkerTask> tracked() {
    return tasks.stream().filter(task -> isTracked() && !task.isCanceled()).findFirst();
  }

  public boolean isIdle() {
    return tasks.isEmpty();
  }

  public void cancel() {
    tasks.forEach(WorkerTask::cancel);
  }

  public void close() {
    cancel();
    thread.shutdown();
  }

  private boolean isTracked() {
    return kind == Kind.BUILD || kind == Kind.WRITE;
  }

  private <T> void finish(
      WorkerTask task, T result, Consumer<T> then, Consumer<Throwable> otherwise) {
    tasks.remove(task);
    // A write that has finished is reported even if the user cancelled it, since its file exists.
    if (!task.isCanceled() || kind == Kind.WRITE) {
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

  private void fail(WorkerTask task, Throwable failure, Consumer<Throwable> otherwise) {
    tasks.remove(task);
    if (task.isCanceled() || failure instanceof CancellationException) {
      otherwise.accept(new CancellationException());
    } else {
      notices.fail(failure);
      otherwise.accept(failure);
    }
  }
}
