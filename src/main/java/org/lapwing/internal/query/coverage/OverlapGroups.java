package org.lapwing.internal.query.coverage;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.core.DisjointSets;
import org.lapwing.internal.query.overlap.OverlapLinks;
import org.lapwing.internal.work.Work;

/** Groups polygons so that those of different groups never overlap. Immutable. */
final class OverlapGroups {
  final long steps;

  /** For each polygon, the first one of its group. */
  private final int[] first;

  OverlapGroups(FeatureSet polygons, Work work) {
    DisjointSets sets = new DisjointSets(polygons.size());
    steps = OverlapLinks.find(polygons, sets::join, work);
    first = IntStream.range(0, polygons.size()).map(sets::root).toArray();
  }

  /** Passes on the given polygons group by group, in the order of the layer. */
  void forEach(int[] polygons, Consumer<int[]> action) {
    long[] keys =
        Arrays.stream(polygons).mapToLong(i -> (long) first[i] << 32 | i).sorted().toArray();
    int start = 0;
    for (int end = 1; end <= keys.length; end++) {
      if (end == keys.length || keys[end] >> 32 != keys[start] >> 32) {
        int offset = start;
        int[] group = new int[end - start];
        Arrays.setAll(group, i -> (int) keys[offset + i]);
        action.accept(group);
        start = end;
      }
    }
  }

  long bytes() {
    return 4L * first.length;
  }
}
