package org.lapwing.internal.output;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.ColumnReader;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;

/** Reads features by id on all threads, where their format allows that. */
final class SplitFetch {
  /** A cursor of its own is worth opening for this many features. */
  private static final int LEAST_IDS = 512;

  /** Reads the features from one position in the ids up to, and without, the other. */
  interface Job<T> {
    T read(Rows rows, int from, int to);
  }

  private SplitFetch() {}

  /** The results are taken on the calling thread, in the order of the ids. */
  static <T> void run(
      Source source, long[] fids, int[] fields, Work work, Job<T> job, Consumer<T> taker) {
    int wanted = Math.max(1, Math.min(work.threads(), fids.length / LEAST_IDS));
    List<Rows> cursors = source.table().fetchSplits(wanted, fids, fields);
    try (Pipeline<T> pipeline = work.pipeline(taker)) {
      for (int i = 0; i < cursors.size(); i++) {
        Rows rows = cursors.get(i);
        int from = (int) ((long) fids.length * i / cursors.size());
        int to = (int) (fids.length * (i + 1L) / cursors.size());
        pipeline.submit(
            () -> {
              synchronized (rows) {
                return job.read(rows, from, to);
              }
            });
      }
      pipeline.finish();
    } finally {
      close(cursors.iterator());
    }
  }

  /** After a failure, a cursor may still be in use on another thread, so this waits for each. */
  private static void close(Iterator<Rows> cursors) {
    if (cursors.hasNext()) {
      Rows rows = cursors.next();
      try {
        synchronized (rows) {
          rows.close();
        }
      } finally {
        close(cursors);
      }
    }
  }

  /** Moves a cursor to its next feature, which must be this one. */
  static void advance(Rows rows, long fid, Source source) {
    if (!rows.next() || rows.id() != fid) {
      throw ColumnReader.lost(source, fid);
    }
  }
}
