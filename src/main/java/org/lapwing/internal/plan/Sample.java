package org.lapwing.internal.plan;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.load.Loader;
import org.lapwing.internal.load.Strip;

/** Reads a few features of each layer, spread over its ids where the format allows. */
public final class Sample {
  /** The parts into which a file is split, to learn where its ids lie. */
  private static final int PARTS = 8;

  private Sample() {}

  /** About this many features of each layer, less those that its filter leaves out. */
  public static FeatureSet read(Planner planner, int size) {
    List<long[]> ids = planner.sources().stream().map(source -> ids(source.table(), size)).toList();
    return new Loader(planner.sources(), planner.work())
        .read(FeatureNeeds.of(), ids, Strip.unlimited());
  }

  private static long[] ids(Table table, int size) {
    long[] starts = table.database() == null ? starts(table) : new long[0];
    LongStream.Builder ids = LongStream.builder();
    if (starts.length < 2) {
      try (Rows rows = table.scan(null, new int[0])) {
        for (int count = 0; count < size && rows.next(); count++) {
          ids.add(rows.id());
        }
      }
      return ids.build().toArray();
    }
    // Even steps would draw stripes on a layer that is stored row by row.
    SplittableRandom random = new SplittableRandom(0);
    for (int part = 0; part < starts.length; part++) {
      // The last part is taken to be as long as the one before it.
      int next = Math.min(part + 1, starts.length - 1);
      double length = (double) starts[next] - (double) starts[next - 1];
      for (int count = 0; count < size / starts.length; count++) {
        ids.add(starts[part] + (long) (random.nextDouble() * length));
      }
    }
    return ids.build().sorted().distinct().toArray();
  }

  /** The first id of each part that has any. */
  private static long[] starts(Table table) {
    List<Rows> parts = table.splits(PARTS, null, new int[0]);
    try {
      return parts.stream().filter(Rows::next).mapToLong(Rows::id).toArray();
    } finally {
      parts.forEach(Rows::close);
    }
  }
}
