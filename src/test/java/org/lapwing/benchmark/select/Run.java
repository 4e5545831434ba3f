package org.lapwing.benchmark.select;

import static org.lapwing.benchmark.select.Scene.BOXES;
import static org.lapwing.benchmark.select.Scene.POINTS;
import static org.lapwing.benchmark.select.Scene.SEGMENTS;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.lapwing.Coverage;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.SelectIndex;
import org.lapwing.benchmark.files.Synthetic;
import org.lapwing.benchmark.select.Scene.Question;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.Summary.Stats;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Prints four Markdown tables, and fails if Lapwing and JTS disagree. Arguments: the number of
 * features, by default 1,000,000; then any of ranges, klee, parcels and structures.
 */
public final class Run {
  private static final int RANGES = 200;
  private static final int CHECKED = 8;
  private static final long EXPECTED = 100_000;
  private static final long NANOS = 250_000_000;
  private static final int MOST_FOR_UNION = 50_000;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Keeps the compiler from dropping a query whose answer is not used. */
  private static volatile long rows;

  private final Path folder;
  private final int size;

  private Run(Path folder, int size) {
    this.folder = folder;
    this.size = size;
  }

  public static void main(String[] arguments) throws IOException {
    int size = arguments.length == 0 ? 1_000_000 : Integer.parseInt(arguments[0]);
    List<String> tables =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("ranges", "klee", "parcels", "structures");
    Run run = new Run(Files.createTempDirectory("lapwing-select"), size);
    try {
      for (String table : tables) {
        switch (table) {
          case "ranges" -> run.ranges();
          case "klee" -> run.klee();
          case "parcels" -> run.parcels();
          case "structures" -> run.structures();
          default -> throw new IllegalArgumentException("There is no table " + table);
        }
      }
    } finally {
      try (Stream<Path> files = Files.walk(run.folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void ranges() {
    print("### Ranges among %,d features, on one thread, with %,d expected%n", size, EXPECTED);
    print(
        "| Layer | Range | Rows | `auto` chose | Build, s | Lapwing, µs | STRtree, µs | Ratio | Target |");
    print("|---|---|--:|---|--:|--:|--:|--:|---|");
    compare(
        POINTS,
        Scene.SECTOR,
        Scene.THIN_SECTOR,
        Scene.EMPTY_SECTOR,
        Scene.TRIANGLE,
        Scene.THIN_TRIANGLE,
        Scene.VIEW,
        Scene.STRIP);
    compare(SEGMENTS, Scene.SECTOR, Scene.THIN_SECTOR, Scene.TRANSECT);
    compare(BOXES, Scene.POINT);
  }

  private void compare(Scene scene, Question... questions) {
    Geometry[] geometries = scene.geometries(size);
    JtsSelect jts = new JtsSelect(geometries);
    try (Layer layer = Layer.open(scene.write(geometries, folder))) {
      for (Question question : questions) {
        List<Range> ranges = question.ranges(RANGES);
        SelectIndex index = index(layer, ranges, "auto");
        for (Range range : ranges.subList(0, CHECKED)) {
          List<Long> expected = jts.find(range, false).stream().sorted().toList();
          List<Long> found =
              index.find(range).ids().stream().map(Long.class::cast).sorted().toList();
          require(found.equals(expected) && index.find(range).any() != expected.isEmpty(), range);
        }
        double ours = microseconds(ranges, range -> ask(index, range, question));
        double theirs = microseconds(ranges, range -> jts.find(range, question.any()).size());
        Stats stats = stats(index, ranges, question);
        print(
            "| %s | %s | %,.0f | %s | %.2f | %,.1f | %,.1f | %,.1f× | %.2f×, %s |",
            scene.name().toLowerCase(Locale.ROOT),
            question.label(),
            ranges.stream().mapToInt(range -> ask(index, range, question)).average().orElse(0),
            stats.index(),
            stats.indexSeconds(),
            ours,
            theirs,
            theirs / ours,
            question.target(),
            theirs / ours >= question.target() ? "met" : "**missed**");
      }
    }
  }

  private void klee() {
    print("%n### The ground that boxes cover%n");
    print("| Boxes | Net, km² | Depth | Klee's measure, s | JTS's union, s |");
    print("|--:|--:|--:|--:|--:|");
    for (int count : new int[] {Math.min(MOST_FOR_UNION, size / 10), size}) {
      Geometry[] boxes = BOXES.geometries(count);
      try (Layer layer = Layer.open(BOXES.write(boxes, folder))) {
        CoverageSummary summary =
            Coverage.of(layer, CoverageOptions.defaults().withUnrefined(true)).summary();
        double net = summary.totals().get(0).netArea();
        String union = "not run";
        if (count <= MOST_FOR_UNION) {
          long start = System.nanoTime();
          double area = OverlayNGRobust.union(Arrays.asList(boxes)).getArea();
          union = String.format(Locale.ROOT, "%.2f", (System.nanoTime() - start) / 1e9);
          require(Math.abs(area - net) < 1e-9 * area, count + " boxes");
        }
        print(
            "| %,d | %,.1f | %d | %.2f | %s |",
            count, net / 1e6, summary.totals().get(0).maxDepth(), working(summary.stats()), union);
      }
    }
  }

  private void parcels() {
    Path file = folder.resolve("parcels.shp");
    Synthetic.PARCELS.write(file, size);
    try (Layer layer = Layer.open(file)) {
      Stats pairs = Overlaps.of(layer, OverlapOptions.defaults()).summary().stats();
      CoverageSummary summary = Coverage.of(layer, CoverageOptions.defaults()).summary();
      CoverageSummary.Totals totals = summary.totals().get(0);
      print(
          "%n### Coverage of parcels after reading them, in a heap of %,d MB%n",
          Runtime.getRuntime().maxMemory() >> 20);
      print("| Parcels | Gross, km² | Net, km² | Depth | Coverage, s | Counting the pairs, s |");
      print("|--:|--:|--:|--:|--:|--:|");
      print(
          "| %,d | %,.3f | %,.3f | %d | %.2f | %.2f |",
          size,
          totals.grossArea() / 1e6,
          totals.netArea() / 1e6,
          totals.maxDepth(),
          working(summary.stats()),
          working(pairs));
    }
  }

  private void structures() {
    print("%n### Each structure on %,d features%n", size / 10);
    print("| Range | `--index` | Build, s | Bytes a feature | Query, µs | Steps |");
    print("|---|---|--:|--:|--:|--:|");
    force(POINTS, Scene.SECTOR, "cascade", "layers", "breakpoints");
    force(POINTS, Scene.THIN_SECTOR, "cascade", "layers");
    force(POINTS, Scene.EMPTY_SECTOR, "cascade", "layers");
    force(POINTS, Scene.LARGE_TRIANGLE, "origins");
    force(POINTS, Scene.VIEW, "right-triangles");
    force(SEGMENTS, Scene.RAY, "dual", "dual-layers");
    force(SEGMENTS, Scene.TRANSECT, "slabs");
    force(BOXES, Scene.POINT, "stabbing", "sweep");
  }

  private void force(Scene scene, Question question, String... names) {
    List<Range> ranges = question.ranges(RANGES);
    try (Layer layer = Layer.open(scene.write(scene.geometries(size / 10), folder))) {
      SelectIndex boxes = index(layer, ranges, "boxes");
      for (String name : Stream.concat(Stream.of("boxes"), Stream.of(names)).toList()) {
        SelectIndex index = name.equals("boxes") ? boxes : index(layer, ranges, name);
        for (Range range : ranges.subList(0, CHECKED)) {
          require(index.find(range).ids().equals(boxes.find(range).ids()), range);
        }
        Stats stats = stats(index, ranges, question);
        print(
            "| %s | %s | %.2f | %,d | %,.1f | %,d |",
            question.label(),
            name,
            stats.indexSeconds(),
            stats.indexBytes() / (size / 10),
            microseconds(ranges, range -> ask(index, range, question)),
            stats.steps() / RANGES);
      }
    }
  }

  private static SelectIndex index(Layer layer, List<Range> ranges, String name) {
    SelectOptions options = SelectOptions.defaults().withExpected(ranges, EXPECTED);
    return SelectIndex.of(layer, options, RunOptions.defaults().withIndex(name));
  }

  private static int ask(SelectIndex index, Range range, Question question) {
    return question.any() ? (index.find(range).any() ? 1 : 0) : (int) index.find(range).count();
  }

  private static Stats stats(SelectIndex index, List<Range> ranges, Question question) {
    var all = index.find(ranges.get(0)).in(ranges);
    return (question.any() ? all.firstOnly() : all).summary().stats();
  }

  /**
   * The mean processor time of a query in the best of three rounds, of which the first warms up.
   */
  private static double microseconds(List<Range> ranges, ToIntFunction<Range> query) {
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 3; round++) {
      long start = System.nanoTime();
      long cpu = THREADS.getCurrentThreadCpuTime();
      int asked = 0;
      while (System.nanoTime() - start < NANOS) {
        rows += query.applyAsInt(ranges.get(asked++ % ranges.size()));
      }
      best = Math.min(best, (THREADS.getCurrentThreadCpuTime() - cpu) / 1e3 / asked);
    }
    return best;
  }

  private static double working(Stats stats) {
    return stats.indexSeconds() + stats.querySeconds();
  }

  private static void require(boolean agree, Object about) {
    if (!agree) {
      throw new IllegalStateException("The answers differ for " + about);
    }
  }

  private static void print(String pattern, Object... values) {
    System.out.println(String.format(Locale.ROOT, pattern, values));
  }
}
