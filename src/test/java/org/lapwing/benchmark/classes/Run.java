package org.lapwing.benchmark.classes;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.ClassIndex;
import org.lapwing.Layer;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.model.ClassRow;
import org.lapwing.model.Extent;
import org.lapwing.model.Summary;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * The command {@code bin/benchmark classes}. Features and their classes are uniformly random, and
 * each window is a quarter of the layer. Lapwing answers through {@link ClassIndex}, by {@code
 * auto}; both sides use one thread. Exits with 1 if they disagree.
 */
@CommandLine.Command(
    name = "bin/benchmark classes",
    description = "Times the classes in a window beside an STRtree search into a hash set.",
    showDefaultValues = true,
    sortOptions = false)
public final class Run implements Callable<Integer> {
  private static final double SIDE = 100_000;
  private static final int WINDOWS = 20;

  private enum Kind {
    POINTS,
    POLYGONS
  }

  @Option(names = "--size", description = "The number of features.")
  private int size = 1_000_000;

  @Option(names = "--classes", split = ",", description = "The numbers of classes.")
  private List<Integer> classCounts = List.of(10, 1_000, 100_000);

  @Option(names = "--layers", split = ",", description = "Points, or small rhombuses.")
  private List<Kind> kinds = List.of(Kind.values());

  @Option(names = "--seconds", description = "How long to repeat each question.")
  private double seconds = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private boolean agreed = true;

  /** Takes every answer's size, so that no answer can be optimised away. */
  private long sink;

  private Run() {}

  /** What the STRtree holds: all that its search needs, as near as can be. */
  private record Item(String name, Geometry geometry) {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Run()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    System.out.printf(
        Locale.ROOT,
        "%,d features, a heap of %,d MB, CPU milliseconds a window.%n%n",
        size,
        Runtime.getRuntime().maxMemory() >> 20);
    System.out.println(
        "| Layer | Classes | Index | Build, s | Bytes a feature | Names | STRtree | Ratio"
            + " | Counts | STRtree | Ratio | Agree |");
    System.out.println("|---|--:|---|--:|--:|--:|--:|--:|--:|--:|--:|---|");
    Path folder = Files.createTempDirectory("lapwing-classes");
    try {
      for (Kind kind : kinds) {
        List<Geometry> shapes = shapes(kind);
        for (int classes : classCounts) {
          measure(kind, shapes, classes, folder.resolve(kind + "-" + classes + ".shp"));
        }
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
    return agreed && sink >= 0 ? 0 : 1;
  }

  private void measure(Kind kind, List<Geometry> shapes, int classes, Path file) {
    List<String> names = IntStream.range(0, classes).mapToObj(i -> "class " + i).toList();
    Random random = new Random(classes);
    List<Item> items =
        shapes.stream().map(shape -> new Item(names.get(random.nextInt(classes)), shape)).toList();
    write(kind, items, file);
    STRtree tree = new STRtree();
    items.forEach(item -> tree.insert(item.geometry.getEnvelopeInternal(), item));
    tree.build();
    List<Envelope> windows = new ArrayList<>();
    for (int i = 0; i < WINDOWS; i++) {
      double x = random.nextDouble(SIDE / 2);
      double y = random.nextDouble(SIDE / 2);
      windows.add(new Envelope(x, x + SIDE / 2, y, y + SIDE / 2));
    }
    try (Layer layer = Layer.open(file)) {
      ClassIndex index = ClassIndex.of(layer, "class");
      boolean agree = windows.stream().limit(5).allMatch(window -> agree(index, tree, window));
      agreed &= agree;
      System.gc();
      double ourNames = time(windows, window -> index.find(Extent.of(window)).names().size());
      double theirNames = time(windows, window -> names(tree, window).size());
      double ourCounts = time(windows, window -> index.find(Extent.of(window)).toList().size());
      double theirCounts = time(windows, window -> counts(tree, window).size());
      Summary.Stats stats = index.find(Extent.of(windows.get(0))).summary().stats();
      System.out.printf(
          Locale.ROOT,
          "| %s | %,d | %s | %.1f | %d | %.4f | %.1f | %,.0f× | %.3f | %.1f | %,.1f× | %s |%n",
          kind.name().toLowerCase(Locale.ROOT),
          classes,
          stats.index(),
          stats.indexSeconds(),
          stats.indexBytes() / size,
          ourNames,
          theirNames,
          theirNames / ourNames,
          ourCounts,
          theirCounts,
          theirCounts / ourCounts,
          agree ? "yes" : "NO");
    }
  }

  /** The least mean over the windows, in CPU milliseconds, of the passes in the time given. */
  private double time(List<Envelope> windows, Function<Envelope, Integer> question) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    long end = System.nanoTime() + (long) (1e9 * seconds);
    for (int pass = 0; pass < 2 || System.nanoTime() < end; pass++) {
      long start = clock.getCurrentThreadCpuTime();
      windows.forEach(window -> sink += question.apply(window));
      least = Math.min(least, clock.getCurrentThreadCpuTime() - start);
    }
    return least / 1e6 / windows.size();
  }

  /** The timed peer goes by boxes alone, which is less work than the exact answer. */
  private static Set<String> names(STRtree tree, Envelope window) {
    Set<String> names = new HashSet<>();
    tree.query(window, item -> names.add(((Item) item).name));
    return names;
  }

  private static Map<String, int[]> counts(STRtree tree, Envelope window) {
    Map<String, int[]> counts = new HashMap<>();
    tree.query(window, item -> counts.computeIfAbsent(((Item) item).name, n -> new int[1])[0]++);
    return counts;
  }

  private static boolean agree(ClassIndex index, STRtree tree, Envelope window) {
    Geometry box = Jts.FACTORY.toGeometry(window);
    Map<Object, Long> exact = new HashMap<>();
    tree.query(
        window,
        hit -> {
          if (hit instanceof Item item && box.intersects(item.geometry)) {
            exact.merge(item.name, 1L, Long::sum);
          }
        });
    List<ClassRow> rows = index.find(Extent.of(window)).toList();
    return rows.stream().collect(Collectors.toMap(ClassRow::value, ClassRow::count)).equals(exact)
        && Set.copyOf(index.find(Extent.of(window)).names()).equals(exact.keySet());
  }

  private List<Geometry> shapes(Kind kind) {
    Random random = new Random(1);
    double radius = SIDE / Math.sqrt(size) / 2;
    List<Geometry> shapes = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double x = random.nextDouble(SIDE);
      double y = random.nextDouble(SIDE);
      Coordinate first = new Coordinate(x + radius, y);
      Coordinate[] ring = {
        first,
        new Coordinate(x, y + radius),
        new Coordinate(x - radius, y),
        new Coordinate(x, y - radius),
        first
      };
      shapes.add(
          kind == Kind.POINTS ? Jts.FACTORY.createPoint(first) : Jts.FACTORY.createPolygon(ring));
    }
    return shapes;
  }

  private static void write(Kind kind, List<Item> items, Path file) {
    GeometryType type = kind == Kind.POINTS ? GeometryType.POINT : GeometryType.POLYGON;
    List<Field> fields = List.of(new Field("class", FieldType.TEXT));
    try (Output output =
        Formats.create(new Destination(file, List.of("layer"), false, System.err::println))) {
      TableWriter writer =
          output.create(new Schema("layer", type, Crs.parse("EPSG:25832"), fields));
      items.forEach(item -> writer.write(item.geometry, new Object[] {item.name}));
      output.commit();
    }
  }
}
