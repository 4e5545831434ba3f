package org.lapwing.benchmark.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * Times whole runs from file to file once the JIT compiler, which takes a core of its own, is done.
 * It also finds the <em>serial</em> time, which more cores would not shorten: it samples the
 * calling thread, and counts when that neither waits nor runs a job that any thread could have run.
 */
public final class ThreadScaling {
  private static final int WARM_UP_ROUNDS = 1;
  private static final int ROUNDS = 3;
  private static final long SAMPLE_NANOS = 2_000_000;

  private ThreadScaling() {}

  /** Takes a layer and an output. Prints the median seconds on one thread and on two. */
  public static void main(String[] args) throws IOException {
    Path output = Path.of(args[1]);
    double[][] seconds = new double[2][ROUNDS];
    long pairs = 0;
    try (Layer layer = Layer.open(Path.of(args[0]))) {
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        for (int threads = 1; threads <= 2; threads++) {
          Files.deleteIfExists(output);
          System.gc();
          long start = System.nanoTime();
          pairs = write(layer, threads, output);
          seconds[threads - 1][Math.max(0, round)] = (System.nanoTime() - start) / 1e9;
        }
      }
      Files.delete(output);
      System.gc();
      Arrays.stream(seconds).forEach(Arrays::sort);
      System.out.println("serial=" + serialShare(layer, output) * seconds[1][ROUNDS / 2]);
    }
    System.out.println("threads1=" + seconds[0][ROUNDS / 2]);
    System.out.println("threads2=" + seconds[1][ROUNDS / 2]);
    System.out.println("pairs=" + pairs);
  }

  private static long write(Layer layer, int threads, Path output) {
    return Overlaps.of(layer, OverlapOptions.defaults())
        .with(RunOptions.defaults().withThreads(threads))
        .writeTo(output, WriteOptions.defaults().withOnly(List.of("overlaps")))
        .pairs();
  }

  /** The share of a run on two threads in which the calling thread does work of its own. */
  private static double serialShare(Layer layer, Path output) {
    CompletableFuture<Long> run = new CompletableFuture<>();
    Thread caller =
        new Thread(() -> run.completeAsync(() -> write(layer, 2, output), Runnable::run));
    caller.start();
    long samples = 0;
    long serial = 0;
    for (; !run.isDone(); samples++) {
      List<StackTraceElement> frames = List.of(caller.getStackTrace());
      serial += frames.stream().noneMatch(ThreadScaling::isShared) ? 1 : 0;
      LockSupport.parkNanos(SAMPLE_NANOS);
    }
    run.join();
    return (double) serial / samples;
  }

  private static boolean isShared(StackTraceElement frame) {
    return frame.getClassName().endsWith(".FutureTask")
        || frame.getClassName().contains(".ForkJoin")
        || frame.getMethodName().startsWith("park");
  }
}
