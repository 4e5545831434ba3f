package org.lapwing.internal.load;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;

/**
 * Reads the cursors of one scan into prepared batches, on all threads. Several cursors are each
 * read a batch at a time, by whichever thread is free. A single cursor stays on the calling thread,
 * and the others prepare its batches.
 */
final class SplitReader implements AutoCloseable {
  private final ScanPlan plan;
  private final List<Function<Rows, @Nullable Object>> getters;
  private final Work work;
  private final List<Split> splits;

  /** The cursors that have more rows, and no job. */
  private final Deque<Split> idle = new ArrayDeque<>();

  /** The first cursor whose last batch has not been handed on. */
  private int current;

  SplitReader(
      Source source,
      ScanPlan plan,
      ScanColumns columns,
      List<Function<Rows, @Nullable Object>> getters,
      Work work) {
    this.plan = plan;
    this.getters = getters;
    this.work = work;
    // The filter adds its own fields to the columns.
    Predicate<Rows> first = source.filter(columns);
    List<Rows> cursors = plan.open(columns.fields(), work.threads());
    splits =
        IntStream.range(0, cursors.size())
            .mapToObj(n -> new Split(n, cursors.get(n), n == 0 ? first : source.filter(columns)))
            .toList();
  }

  /**
   * Reads all rows.
   *
   * @param strip gets each batch's geometries as soon as they are ready, to keep memory in bounds
   * @param taker gets the batches in the order of their rows, on the calling thread
   */
  void read(Strip strip, Consumer<RowBatch> taker) {
    try (Pipeline<RowBatch> pipeline = work.pipeline(batch -> arrive(batch, strip, taker))) {
      if (splits.size() == 1) {
        for (boolean more = true; more; ) {
          RowBatch batch = splits.get(0).next();
          more = !batch.isLast;
          pipeline.submit(() -> batch.prepare(plan));
        }
        pipeline.finish();
      } else {
        idle.addAll(splits);
      }
      while (current < splits.size()) {
        Split split = idle.poll();
        if (split == null) {
          pipeline.takeNext();
        } else {
          pipeline.submit(() -> split.next().prepare(plan));
        }
      }
    }
  }

  private void arrive(RowBatch batch, Strip strip, Consumer<RowBatch> taker) {
    strip.hold(batch.geometries);
    work.advance(batch.scanned);
    Split split = splits.get(batch.split);
    split.waiting.add(batch);
    if (!batch.isLast && splits.size() > 1) {
      idle.add(split);
    }
    while (current < splits.size() && !splits.get(current).waiting.isEmpty()) {
      RowBatch next = splits.get(current).waiting.remove();
      taker.accept(next);
      current += next.isLast ? 1 : 0;
    }
  }

  /** Closes every cursor, and throws the first failure. */
  @Override
  public void close() {
    RuntimeException failure = null;
    for (Split split : splits) {
      try {
        split.close();
      } catch (RuntimeException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** One cursor. After a failure elsewhere, it is closed only once its job has ended. */
  private final class Split {
    final Deque<RowBatch> waiting = new ArrayDeque<>();
    private final int number;
    private final Rows rows;
    private final Predicate<Rows> filter;
    private boolean closed;

    Split(int number, Rows rows, Predicate<Rows> filter) {
      this.number = number;
      this.rows = rows;
      this.filter = filter;
    }

    synchronized RowBatch next() {
      if (closed) {
        throw new CancellationException();
      }
      return RowBatch.read(number, rows, filter, getters, plan);
    }

    synchronized void close() {
      closed = true;
      rows.close();
    }
  }
}
