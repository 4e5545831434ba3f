package org.lapwing.internal.work;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary.RemovedLayer;

/**
 * One call from the user, from start to end: its threads, progress, warnings and timings. It
 * belongs to the calling thread, and other threads may call only {@link #checkCancelled}.
 */
public final class Work {
  /** What time is spent on. */
  public enum Phase {
    READ,
    INDEX,
    QUERY,
    WRITE
  }

  /** Works on the numbers from one up to, and without, the other. */
  @FunctionalInterface
  public interface Range<T> {
    T apply(int from, int to);
  }

  private static final int FEW_ITEMS = 1 << 12;

  private final int threads;
  private final boolean check;
  private final boolean interruptible;
  private final Consumer<Message> warningTaker;
  private final @Nullable ProgressListener listener;
  private final Set<Message> warnings = new LinkedHashSet<>();
  private final Map<Phase, Long> nanos = new EnumMap<>(Phase.class);
  private List<RemovedLayer> removed = List.of();
  private @Nullable Phase phase;
  private long phaseStart;
  private volatile boolean cancelled;

  // The other threads, which all open pipelines share, so that no more run than were asked for.
  private @Nullable ExecutorService pool;
  private int borrowers;

  // The part of the whole bar, in percent, that the current task fills, and how far it has come.
  private double taskFrom;
  private double taskTo;
  private long taskSize;
  private long taskDone;

  private Work(RunOptions options, boolean interruptible) {
    this.interruptible = interruptible;
    threads = options.threads();
    check = options.check();
    warningTaker = options.warnings();
    listener = options.progress().orElse(null);
  }

  /** Does a job, and tells the listener of its start and its end. */
  public static <T> T run(RunOptions options, Function<Work, T> job) {
    Work work = new Work(options, true);
    ProgressListener listener = work.listener;
    if (listener == null) {
      return job.apply(work);
    }
    listener.started();
    try {
      T result = job.apply(work);
      listener.progress(100);
      listener.complete();
      return result;
    } catch (RuntimeException e) {
      if (!(e instanceof CancellationException)) {
        listener.exceptionOccurred(e);
      }
      throw e;
    }
  }

  /** For a small step on the calling thread that must not stop halfway, such as an edit. */
  public static Work brief() {
    return new Work(RunOptions.defaults().withThreads(1), false);
  }

  public int threads() {
    return threads;
  }

  /**
   * Starts a task. The bar never runs backwards: each task fills a share of what is left of it.
   *
   * @param size how far {@link #advance} is expected to go
   */
  public void begin(String task, long size, double share) {
    taskFrom = taskTo;
    taskTo += share * (100 - taskTo);
    taskSize = size;
    taskDone = 0;
    if (listener != null) {
      listener.setTask(new SimpleInternationalString(task));
    }
    advance(0);
  }

  /** Notes progress in the current task, and throws if the user has cancelled. */
  public void advance(long amount) {
    taskDone += amount;
    if ((interruptible && Thread.currentThread().isInterrupted())
        || (listener != null && listener.isCanceled())) {
      cancelled = true;
    }
    checkCancelled();
    if (listener != null) {
      double done = Math.min(1, taskDone / Math.max(1.0, (double) taskSize));
      listener.progress((float) (taskFrom + done * (taskTo - taskFrom)));
    }
  }

  /** Throws if the calling thread has seen the job cancelled. */
  public void checkCancelled() {
    if (cancelled) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** Notes something that the user should know. The same words are noted once. */
  public void warn(Message warning) {
    if (warnings.add(warning)) {
      warningTaker.accept(warning);
      if (listener != null) {
        listener.warningOccurred("Lapwing", "", warning.toString());
      }
    }
  }

  /** The same, for a warning that names no option. */
  public void warn(String warning) {
    warn(Message.text(warning));
  }

  /** Whether an empty answer would count as a pass. */
  public boolean isCheck() {
    return check;
  }

  /**
   * Reports why the answer must be empty. That is a warning, but in a check it is an error, since
   * the check would otherwise pass.
   */
  public void warnOrRefuseCheck(Message cause) {
    if (check) {
      throw LapwingException.of("The check looked at no feature. %s", cause);
    }
    warn(cause);
  }

  public List<Message> warnings() {
    return new ArrayList<>(warnings);
  }

  /** Notes the layers of an earlier result that this call's result has displaced. */
  public void noteRemoved(List<RemovedLayer> layers) {
    removed = List.copyOf(layers);
  }

  public List<RemovedLayer> removed() {
    return removed;
  }

  /** Does a step on the clock of a phase. The time of a phase within it is not counted twice. */
  public <T> T timed(Phase inner, Supplier<T> step) {
    Phase outer = enter(inner);
    try {
      return step.get();
    } finally {
      enter(outer);
    }
  }

  /** As {@link #timed}, for a step without a result. */
  public void time(Phase inner, Runnable step) {
    Phase outer = enter(inner);
    try {
      step.run();
    } finally {
      enter(outer);
    }
  }

  /** The time of the steps of a phase that have ended. */
  public double seconds(Phase of) {
    return nanos.getOrDefault(of, 0L) / 1e9;
  }

  /** Jobs that run on all threads, and whose results the calling thread takes in order. */
  public <T> Pipeline<T> pipeline(Consumer<T> taker) {
    return new Pipeline<>(this, taker);
  }

  synchronized Executor borrowPool() {
    if (pool == null) {
      pool = Executors.newFixedThreadPool(threads - 1, Pipeline::daemon);
    }
    borrowers++;
    return pool;
  }

  synchronized void returnPool() {
    if (--borrowers == 0 && pool != null) {
      pool.shutdown();
      pool = null;
    }
  }

  /** Works on 0 to {@code count} in chunks on all threads, and advances by each chunk's size. */
  public <T> void inChunks(int count, int chunk, Range<T> job, Consumer<T> taker) {
    record Done<T>(T result, int size) {}
    Consumer<Done<T>> advancing =
        done -> {
          taker.accept(done.result());
          advance(done.size());
        };
    try (Pipeline<Done<T>> pipeline = pipeline(advancing)) {
      for (long next = 0; next < count; next += chunk) {
        int from = (int) next;
        int to = (int) Math.min(count, next + chunk);
        pipeline.submit(() -> new Done<>(job.apply(from, to), to - from));
      }
      pipeline.finish();
    }
  }

  /**
   * Works on items of uneven size on all threads, and takes their results in order. Small items
   * share a job.
   *
   * @param jobSize a job ends once the sizes of its items add up to this
   */
  public <I, T> void inBatches(
      List<I> items, ToIntFunction<I> size, int jobSize, Function<I, T> job, Consumer<T> taker) {
    Consumer<List<T>> advancing =
        results -> {
          results.forEach(taker);
          advance(0);
        };
    try (Pipeline<List<T>> pipeline = pipeline(advancing)) {
      int from = 0;
      long sum = 0;
      for (int to = 1; to <= items.size(); to++) {
        sum += size.applyAsInt(items.get(to - 1));
        if (sum >= jobSize || to == items.size()) {
          List<I> batch = items.subList(from, to);
          pipeline.submit(() -> batch.stream().map(job).toList());
          from = to;
          sum = 0;
        }
      }
      pipeline.finish();
    }
  }

  /** Does a step that forks tasks of its own, as the indexes' builds do, on this job's threads. */
  public <T> T forking(Supplier<T> step) {
    if (threads >= Runtime.getRuntime().availableProcessors()) {
      return step.get();
    }
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return Pipeline.await(CompletableFuture.supplyAsync(step, pool), this);
    } finally {
      pool.shutdown();
    }
  }

  /** The same, for a step on some items. For a few it starts no thread, which would cost more. */
  public <T> T forking(int items, Supplier<T> step) {
    return items < FEW_ITEMS ? step.get() : forking(step);
  }

  private @Nullable Phase enter(@Nullable Phase next) {
    long now = System.nanoTime();
    Phase previous = phase;
    if (previous != null) {
      nanos.merge(previous, now - phaseStart, Long::sum);
    }
    phase = next;
    phaseStart = now;
    return previous;
  }
}
