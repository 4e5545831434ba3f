package org.lapwing.app.map.state;

import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;
import org.lapwing.model.Message;
import org.lapwing.model.RunOptions;

/**
 * One piece of a {@link Worker}'s work. It records its progress, and whether it is still wanted.
 */
public final class WorkerTask extends NullProgressListener {
  private final long patienceNanos;
  private final Consumer<Message> warnings;
  private volatile long start = System.nanoTime();
  private volatile boolean stale;
  private volatile boolean cancelled;
  private volatile String step = "";
  private volatile float percent;

  WorkerTask(long patienceNanos, Consumer<Message> warnings) {
    this.patienceNanos = patienceNanos;
    this.warnings = warnings;
  }

  /** The options that make the library report to this task, and stop when it is cancelled. */
  public RunOptions run() {
    return RunOptions.defaults()
        .withProgress(this)
        .withWarnings(warning -> publish(() -> warnings.accept(warning)));
  }

  void begin() {
    start = System.nanoTime();
    if (stale || cancelled) {
      throw new CancellationException();
    }
  }

  /** Notes that a newer question has been asked. */
  void supersede() {
    stale = true;
  }

  public void cancel() {
    cancelled = true;
  }

  /** Lets the holder of a future stop the task, by cancelling the future. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void cancelWith(CompletableFuture<?> future) {
    future.whenComplete((result, failure) -> cancel());
  }

  public void check() {
    if (isCanceled()) {
      throw new CancellationException();
    }
  }

  public long millis() {
    return (System.nanoTime() - start) / 1_000_000;
  }

  /** Does something on the event thread, if the task is still wanted then. */
  public void publish(Runnable action) {
    EventQueue.invokeLater(
        () -> {
          if (!isCanceled()) {
            action.run();
          }
        });
  }

  public String step() {
    return step;
  }

  @Override
  public boolean isCanceled() {
    return cancelled || (stale && System.nanoTime() - start >= patienceNanos);
  }

  @Override
  public void setTask(InternationalString task) {
    step = task.toString();
  }

  @Override
  public void progress(float done) {
    percent = done;
  }

  @Override
  public float getProgress() {
    return percent;
  }
}
