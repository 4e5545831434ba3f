package org.lapwing.benchmark.map;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.app.map.PanTimer;
import org.lapwing.benchmark.files.Synthetic;

/**
 * {@code bin/benchmark map [PARCELS]}: the time to open a layer of parcels, and then the time for
 * the list and the map to follow a pan at each zoom, with the parcels coloured by class.
 */
public final class Run {
  private static final int WIDTH = 1280;
  private static final int HEIGHT = 960;
  private static final int PANS = 16;
  private static final int STEP = 240;
  private static final double LIST_MILLIS = 100;
  private static final double MAP_MILLIS = 250;

  private Run() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.setProperty("java.awt.headless", "true");
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1_000_000;
    Path folder = Files.createTempDirectory("lapwing-map");
    Path file = folder.resolve("parcels.gpkg");
    try {
      Synthetic.PARCELS.write(file, count);
      Path copy = Files.copy(file, folder.resolve("opened.gpkg"));
      Opening.measure(copy);
      measure(file, count);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path made : files.toList()) {
          Files.delete(made);
        }
      }
      Files.delete(folder);
    }
  }

  private static void measure(Path file, int count) {
    long start = System.nanoTime();
    try (PanTimer map = new PanTimer(file, "kind", WIDTH, HEIGHT)) {
      double seconds = (System.nanoTime() - start) / 1e9;
      Runtime jvm = Runtime.getRuntime();
      print(
          "%,d parcels on %d by %d pixels, %d cores. Read and indexed in %.1f s; %,d MB of heap.",
          count, WIDTH, HEIGHT, jvm.availableProcessors(), seconds, liveMegabytes());
      print("Milliseconds after a pan of %d pixels: the median and the worst of %d.%n", STEP, PANS);
      print(
          "| Zoom | View (m) | Overlaps | List | Worst | Map | Worst | CPU | Within %.0f and %.0f |",
          LIST_MILLIS, MAP_MILLIS);
      print("|---:|---:|---:|---:|---:|---:|---:|---:|---|");
      // The compiler warms up on a zoom that has no row.
      pans(map, 5);
      for (int zoom = 1; zoom <= 256; zoom *= 2) {
        List<PanTimer.Times> times = pans(map, zoom);
        double[] list =
            times.stream()
                .mapToDouble(PanTimer.Times::list)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double[] picture = times.stream().mapToDouble(PanTimer.Times::map).sorted().toArray();
        print(
            "| %d | %,.0f | %,d | %.0f | %.0f | %.0f | %.0f | %.0f | %s |",
            zoom,
            map.width(),
            times.stream().mapToLong(PanTimer.Times::pairs).max().orElseThrow(),
            rank(list, 0.5),
            rank(list, 1),
            rank(picture, 0.5),
            rank(picture, 1),
            rank(times.stream().mapToDouble(PanTimer.Times::cpu).sorted().toArray(), 0.5),
            verdict(list, picture));
      }
      print(
          "%nAfter the pans: %,d MB of heap, of at most %,d.",
          liveMegabytes(), jvm.maxMemory() >> 20);
    }
  }

  /** The heap that is in use after a full collection. */
  private static long liveMegabytes() {
    System.gc();
    return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20;
  }

  /** Pans in a circle, which is wide where there is room, so that new features come into view. */
  private static List<PanTimer.Times> pans(PanTimer map, int zoom) {
    map.zoom(zoom);
    double turn = 2 * Math.PI / (zoom < 4 ? 4 : PANS);
    return IntStream.range(0, PANS)
        .mapToObj(
            i ->
                map.pan(Math.rint(STEP * Math.cos(i * turn)), Math.rint(STEP * Math.sin(i * turn))))
        .toList();
  }

  private static String verdict(double[] list, double[] picture) {
    if (rank(list, 0.5) > LIST_MILLIS || rank(picture, 0.5) > MAP_MILLIS) {
      return "no";
    }
    return rank(list, 1) > LIST_MILLIS || rank(picture, 1) > MAP_MILLIS
        ? "the median"
        : "every pan";
  }

  private static double rank(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
