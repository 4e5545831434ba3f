package org.lapwing.internal.io.spi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the tables of one question in a single state, however many cursors it opens. It belongs to
 * the thread that asks the question, and takes no lock until a table is first read.
 *
 * <p>A GeoPackage or a database keeps one read transaction here for all of its layers. A format
 * without transactions must instead refuse to be read once its files have changed.
 */
public final class Snapshot {
  private static final ThreadLocal<@Nullable Snapshot> CURRENT = new ThreadLocal<>();

  private final List<Table> tables;
  private final Map<Object, Object> kept = new HashMap<>();
  private final Deque<Runnable> releases = new ArrayDeque<>();

  private final List<Runnable> endings = new ArrayList<>();

  private Snapshot(List<Table> tables) {
    this.tables = tables;
  }

  /** Runs a job, during which every cursor on these tables sees the same data. */
  public static <T> T during(List<Table> tables, Supplier<T> job) {
    Snapshot outer = CURRENT.get();
    Snapshot own = new Snapshot(tables);
    CURRENT.set(own);
    try {
      return job.get();
    } finally {
      CURRENT.set(outer);
      own.endings.forEach(Runnable::run);
      own.unlock();
    }
  }

  /** The snapshot of this thread's job; null unless it has one that includes the table. */
  public static @Nullable Snapshot of(Table table) {
    Snapshot current = CURRENT.get();
    return current != null && current.tables.contains(table) ? current : null;
  }

  /**
   * Gives up the locks of this thread's job, so that its input can be written to. A cursor that it
   * opens later fails if the file has changed.
   */
  public static void release() {
    Snapshot current = CURRENT.get();
    if (current != null) {
      current.unlock();
    }
  }

  /** The tables that the job reads. */
  public List<Table> tables() {
    return tables;
  }

  /** The value that is kept under a key, which is made when it is first asked for. */
  public <T> T once(Object key, Class<T> type, Supplier<T> maker) {
    Object value = kept.get(key);
    if (value == null) {
      value = maker.get();
      kept.put(key, value);
    }
    return type.cast(value);
  }

  /** Adds a step to {@link #release}. */
  public void onRelease(Runnable step) {
    releases.add(step);
  }

  /** Adds a step to the end of the job, for a transaction that keeps no writer out. */
  public void onEnd(Runnable step) {
    endings.add(step);
  }

  private void unlock() {
    while (!releases.isEmpty()) {
      releases.remove().run();
    }
  }
}
