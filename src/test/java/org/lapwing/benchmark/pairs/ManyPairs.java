package org.lapwing.benchmark.pairs;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.PairIndex;
import org.lapwing.internal.index.pairs.PairStructure;

/**
 * Compares {@code witness} and {@code stretch} with the plain tree where pairs are many. It times
 * them in turns by this thread's CPU time, so that other work on the machine changes little.
 */
final class ManyPairs {
  static final List<Scene> SCENES =
      List.of(Scene.TOUCHING, Scene.STACKS, Scene.DEEP_STACKS, Scene.CROWDED);
  static final List<Integer> SIZES = List.of(10_000, 100_000);

  private static final int TARGET = 8;
  private static final int WARM_UP_SIZE = 5000;
  private static final int WARM_UP_ROUNDS = 3;
  private static final int ROUNDS = 7;
  private static final long TURN_NANOS = 25_000_000;
  private static final List<PairStructure> STRUCTURES =
      List.of(PairStructure.TREE, PairStructure.WITNESS, PairStructure.STRETCH);

  private final ThreadMXBean clock = ManagementFactory.getThreadMXBean();
  private boolean agree = true;
  private double worst;
  private String worstRow = "";

  /** Prints the table and the worst ratio. Returns whether all found the same pairs. */
  boolean run(List<Scene> scenes, List<Integer> sizes) {
    System.out.println(
        "| Layer, boxes | Window on | Its pairs | tree, &micro;s | witness, &micro;s | Ratio "
            + "| stretch, &micro;s | Ratio | Target |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    StringBuilder builds = new StringBuilder();
    warmUp(scenes);
    for (Scene scene : scenes) {
      for (int size : sizes) {
        String layer = Table.format("%s, %,d", scene.label(), size);
        Boxes boxes = scene.boxes(size);
        List<PairIndex> indexes = new ArrayList<>();
        for (PairStructure structure : STRUCTURES) {
          long start = clock.getCurrentThreadCpuTime();
          PairIndex index = structure.build(boxes, new Pairing.Within());
          double seconds = (clock.getCurrentThreadCpuTime() - start) / 1e9;
          builds.append(Table.format("| %s | %s | %.3f ", layer, structure.label(), seconds));
          builds.append(Table.format("| %,d |\n", index.bytes() / size));
          indexes.add(index);
        }
        for (int hits : Run.windowSizes(size)) {
          row(layer, hits, indexes, scene.windows(2, (double) hits / size));
        }
      }
    }
    System.out.print("\n| Layer, boxes | Index | Build, s | Bytes a box |\n|---|---|--:|--:|\n");
    System.out.println(builds);
    System.out.println(
        Table.format(
            "The worst ratio to the tree is %.1f (target %d; %s).", worst, TARGET, worstRow));
    return agree;
  }

  /** Runs every path of the queries until it has been compiled. */
  private void warmUp(List<Scene> scenes) {
    for (Scene scene : scenes) {
      Boxes boxes = scene.boxes(WARM_UP_SIZE);
      List<PairIndex> indexes =
          STRUCTURES.stream().map(s -> s.build(boxes, new Pairing.Within())).toList();
      for (int hits : Run.windowSizes(WARM_UP_SIZE)) {
        microseconds(indexes, scene.windows(2, (double) hits / WARM_UP_SIZE));
      }
    }
  }

  private void row(String layer, int hits, List<PairIndex> indexes, List<Window> windows) {
    double[] times = microseconds(indexes, windows);
    double pairs = (double) QueryBenchmark.count(indexes.get(0), windows, new Steps());
    StringBuilder row = new StringBuilder();
    row.append(
        Table.format("| %s | %,d | %,.0f | %,.2f ", layer, hits, pairs / windows.size(), times[0]));
    for (int i = 1; i < indexes.size(); i++) {
      String name = Table.format("%s on %s, window on %,d", STRUCTURES.get(i).label(), layer, hits);
      if (digest(indexes.get(i), windows) != digest(indexes.get(0), windows)) {
        System.err.println("Other pairs were found by " + name + ".");
        agree = false;
      }
      double ratio = times[i] / times[0];
      if (ratio > worst) {
        worst = ratio;
        worstRow = name;
      }
      row.append(Table.format("| %,.2f | %.1f ", times[i], ratio));
    }
    System.out.println(row + "| " + TARGET + " |");
  }

  /** Each index's median time for one window. */
  private double[] microseconds(List<PairIndex> indexes, List<Window> windows) {
    double[][] turns = new double[indexes.size()][ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (int i = 0; i < indexes.size(); i++) {
        long start = clock.getCurrentThreadCpuTime();
        long nanos = 0;
        long queries = 0;
        for (; nanos < TURN_NANOS; nanos = clock.getCurrentThreadCpuTime() - start) {
          QueryBenchmark.count(indexes.get(i), windows, new Steps());
          queries += windows.size();
        }
        turns[i][Math.max(0, round)] = nanos / 1e3 / queries;
      }
    }
    Arrays.stream(turns).forEach(Arrays::sort);
    return Arrays.stream(turns).mapToDouble(times -> times[ROUNDS / 2]).toArray();
  }

  /** A hash of the pairs in the windows, whatever their order. */
  private static long digest(PairIndex index, List<Window> windows) {
    long[] sum = {0};
    for (Window window : windows) {
      index.pairs(
          window,
          (a, b) -> sum[0] += new SplittableRandom((long) a << Integer.SIZE | b).nextLong(),
          new Steps());
    }
    return sum[0];
  }
}
