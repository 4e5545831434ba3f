package org.lapwing.benchmark.files;

import java.nio.file.Path;
import java.util.Arrays;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;

/**
 * Times the index and query phases once the JIT compiler, which takes a core of its own, is done.
 */
public final class ThreadScaling {
  private static final int WARM_UP_ROUNDS = 2;
  private static final int ROUNDS = 7;

  private ThreadScaling() {}

  /** Takes a layer. Prints the median seconds on one thread and on two, which take turns. */
  public static void main(String[] args) {
    double[][] seconds = new double[2][ROUNDS];
    long pairs = 0;
    try (Layer layer = Layer.open(Path.of(args[0]))) {
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        for (int threads = 1; threads <= 2; threads++) {
          OverlapSummary found =
              Overlaps.of(layer, OverlapOptions.defaults())
                  .with(RunOptions.defaults().withThreads(threads))
                  .forEach(pair -> {});
          pairs = found.pairs();
          seconds[threads - 1][Math.max(0, round)] =
              found.stats().indexSeconds() + found.stats().querySeconds();
        }
      }
    }
    for (int threads = 1; threads <= 2; threads++) {
      Arrays.sort(seconds[threads - 1]);
      System.out.println("threads" + threads + "=" + seconds[threads - 1][ROUNDS / 2]);
    }
    System.out.println("pairs=" + pairs);
  }
}
