package org.lapwing.benchmark.files;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;

/**
 * Times the index and query phases once the JIT compiler, which takes a core of its own, is done.
 */
public final class ThreadScaling {
  private ThreadScaling() {}

  /** Takes a layer and a number of threads. Prints the seconds of the third run, and its pairs. */
  public static void main(String[] args) {
    try (Layer layer = Layer.open(Path.of(args[0]))) {
      Overlaps overlaps =
          Overlaps.of(layer, OverlapOptions.defaults())
              .with(RunOptions.defaults().withThreads(Integer.parseInt(args[1])));
      OverlapSummary last =
          IntStream.range(0, 3).mapToObj(run -> overlaps.forEach(pair -> {})).toList().get(2);
      System.out.println("seconds=" + (last.stats().indexSeconds() + last.stats().querySeconds()));
      System.out.println("pairs=" + last.pairs());
    }
  }
}
