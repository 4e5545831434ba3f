package org.lapwing.internal.io.parquet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Consecutive rows of one row group.
 *
 * @param firstId the id of the row group's first row
 * @param from the id of the first row
 * @param to the id after the last row
 */
record Stretch(Part part, int group, long firstId, long from, long to) {
  long size() {
    return to - from;
  }

  /** Divides stretches into {@code n} consecutive lists with about as many rows each. */
  static List<List<Stretch>> split(List<Stretch> all, int n) {
    long share = all.stream().mapToLong(Stretch::size).sum() / n + 1;
    List<List<Stretch>> lists = Stream.<List<Stretch>>generate(ArrayList::new).limit(n).toList();
    long done = 0;
    for (Stretch whole : all) {
      for (long from = whole.from; from < whole.to; ) {
        long size = Math.min(whole.to - from, share - done % share);
        lists
            .get((int) (done / share))
            .add(new Stretch(whole.part, whole.group, whole.firstId, from, from + size));
        from += size;
        done += size;
      }
    }
    return lists;
  }
}
