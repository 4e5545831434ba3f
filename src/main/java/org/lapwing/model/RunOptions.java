package org.lapwing.model;

import java.util.Optional;
import java.util.function.Consumer;
import org.geotools.api.util.ProgressListener;
import org.jspecify.annotations.Nullable;

/** How an answer is computed. None of these changes the answer. Immutable. */
public final class RunOptions {
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable ProgressListener progress;
  private String index = "auto";
  private boolean check;
  private Consumer<Message> warnings = warning -> {};

  private RunOptions() {}

  /** All cores, no listener, and the structure that is expected to cost least. */
  public static RunOptions defaults() {
    return new RunOptions();
  }

  /** Works on this many threads. */
  public RunOptions withThreads(int value) {
    return with(copy -> copy.threads = positive(value));
  }

  /**
   * Reports progress and warnings to the listener, on the calling thread. When the listener is
   * cancelled, or that thread is interrupted, the work ends with a {@link
   * java.util.concurrent.CancellationException} and nothing is written.
   */
  public RunOptions withProgress(ProgressListener value) {
    return with(copy -> copy.progress = value);
  }

  /** Hands each warning to the taker as it comes up, on the calling thread. */
  public RunOptions withWarnings(Consumer<Message> taker) {
    return with(copy -> copy.warnings = taker);
  }

  /** Forces one index structure, by one of the names that its question lists. */
  public RunOptions withIndex(String value) {
    return with(copy -> copy.index = value);
  }

  /**
   * Whether the question is a check, whose empty answer would count as a pass. It is then refused
   * if it looks at no feature, because the filter passes none or the extent misses them all.
   */
  public RunOptions withCheck(boolean value) {
    return with(copy -> copy.check = value);
  }

  /** Whether the question is a check. */
  public boolean check() {
    return check;
  }

  /** What takes the warnings. */
  public Consumer<Message> warnings() {
    return warnings;
  }

  /** The number of threads. */
  public int threads() {
    return threads;
  }

  /** The listener, if any. */
  public Optional<ProgressListener> progress() {
    return Optional.ofNullable(progress);
  }

  /** The structure's name, or {@code auto}. */
  public String index() {
    return index;
  }

  private RunOptions with(Consumer<RunOptions> change) {
    RunOptions copy = new RunOptions();
    copy.threads = threads;
    copy.progress = progress;
    copy.index = index;
    copy.check = check;
    copy.warnings = warnings;
    change.accept(copy);
    return copy;
  }

  private static int positive(int threads) {
    if (threads < 1) {
      throw LapwingException.of("%s must be 1 or more, not %s.", OptionKey.THREADS, threads);
    }
    return threads;
  }
}
