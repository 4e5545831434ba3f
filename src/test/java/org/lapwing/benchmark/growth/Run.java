package org.lapwing.benchmark.growth;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.model.OverlapOptions;

/**
 * The command {@code bin/benchmark growth [SIZE [SUBJECT...]]}: a Markdown table of what SIZE and
 * ten times SIZE cost. The time is from file to GeoPackage, the best of three in a warm JVM, so
 * that start-up hides nothing. The memory is the heap that the open layer and its index retain.
 */
public final class Run {
  private static final int DEFAULT_SIZE = 40_000;
  private static final int ROUNDS = 3;

  private Run() {}

  public static void main(String[] args) throws IOException {
    int size = args.length > 0 ? Integer.parseInt(args[0]) : DEFAULT_SIZE;
    Path folder = ExitCleanup.create(() -> Files.createTempDirectory("lapwing"));
    System.out.printf(
        Locale.ROOT,
        "| What grows | %1$,d: s | %2$,d: s | Times | %1$,d: MB | %2$,d: MB | Times |%n",
        size,
        10 * size);
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    List<Subject> named =
        Stream.of(args)
            .skip(1)
            .map(name -> Subject.valueOf(name.toUpperCase(Locale.ROOT)))
            .toList();
    for (Subject subject : named.isEmpty() ? List.of(Subject.values()) : named) {
      Path small = subject.write(folder, size);
      Path large = subject.write(folder, 10 * size);
      // The large one goes first, and so warms the code for the small one.
      double slow = seconds(large);
      double quick = seconds(small);
      double much = megabytes(large);
      double little = megabytes(small);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3f | %.3f | %.1f | %.2f | %.2f | %.1f |%n",
          subject.title,
          quick,
          slow,
          slow / quick,
          little,
          much,
          much / little);
    }
  }

  private static double seconds(Path file) throws IOException {
    Path output = file.resolveSibling("overlaps.gpkg");
    long best = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      System.gc();
      long start = System.nanoTime();
      try (Layer layer = Layer.open(file)) {
        if (Overlaps.of(layer, OverlapOptions.defaults()).writeTo(output).pairs() == 0) {
          throw new IllegalStateException(file + " has no overlap to measure.");
        }
      }
      best = Math.min(best, System.nanoTime() - start);
      Files.delete(output);
    }
    return best / 1e9;
  }

  private static double megabytes(Path file) {
    long before = liveBytes();
    try (Layer layer = Layer.open(file)) {
      OverlapIndex index = OverlapIndex.of(layer, OverlapOptions.defaults());
      long after = liveBytes();
      Reference.reachabilityFence(index);
      return (after - before) / 1e6;
    }
  }

  /** As the collector left the pools, which leaves out what threads have reserved since. */
  private static long liveBytes() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
