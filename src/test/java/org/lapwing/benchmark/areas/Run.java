package org.lapwing.benchmark.areas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.benchmark.files.Measured;
import org.lapwing.benchmark.files.Synthetic;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.testing.Command;

/**
 * The command {@code bin/benchmark areas [DIVISOR]}, where the divisor makes every layer smaller.
 * It exits with 1 if two ways to find an area disagree.
 */
public final class Run {
  private static final Path HOME = Path.of(System.getProperty("lapwing.home", "")).toAbsolutePath();
  private static final String PYTHON =
      System.getenv().getOrDefault("LAPWING_GEOPANDAS_PYTHON", "python3");
  private static final String HEAP = "2g";
  private static final double ROUNDING = 1e-9;

  private final Path folder;
  private boolean passed = true;

  private Run(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (!Files.isExecutable(Measured.TIME)) {
      System.err.println("Measuring memory needs GNU time: apt-get install time");
      System.exit(2);
    }
    int divisor = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    Run run = new Run(ExitCleanup.create(() -> Files.createTempDirectory("lapwing")));
    // The launcher builds its class archive on the first run.
    run.lapwing(HEAP, "coverage", Scenes.stack(run.file("first.gpkg"), 2));
    System.out.println(
        "| Work | Time | CPU | Peak memory | Beside | Its time | Its CPU | Its peak memory | Result | Target |");
    System.out.println("|---|--:|--:|--:|---|--:|--:|--:|---|---|");
    run.fires(50_000 / divisor);
    run.stacks(300 / divisor);
    run.checkerboard(100_000 / divisor);
    run.extents(100_000 / divisor);
    System.exit(run.passed ? 0 : 1);
  }

  private void fires(int count) throws IOException, InterruptedException {
    Path fires = file("fires.gpkg");
    Synthetic.FIRES.write(fires, count);
    if (!hasGeoPandas()) {
      System.err.println(
          "Skipping the fires. Install geopandas, pyogrio and pyarrow, and set LAPWING_GEOPANDAS_PYTHON.");
      return;
    }
    Path peer = HOME.resolve("src/test/python/peers/geopandas_areas_peer.py");
    Measured totals = lapwing("512m", "coverage", fires, "--format", "csv");
    Measured union = Measured.run(List.of(PYTHON, peer, fires), HEAP, folder);
    agree("the fires' net area", column(totals, "net_m2"), column(union, "net"));
    faster(
        "`coverage` totals of %,d fires".formatted(count),
        totals,
        "GeoPandas `union_all`",
        union,
        "2× as fast, in 512 MB");
    Measured classes = lapwing(HEAP, "classes", fires, "--by", "kind", "--area", "--format", "csv");
    Measured dissolve = Measured.run(List.of(PYTHON, peer, fires, "kind"), HEAP, folder);
    agree("the classes' net areas", column(classes, "net_area_m2"), column(dissolve, "net"));
    faster(
        "`classes --area` of %,d fires".formatted(count),
        classes,
        "GeoPandas `dissolve`",
        dissolve,
        "3× as fast");
  }

  /** {@code --by-depth} builds every face, so it stands for the plain method. */
  private void stacks(int count) throws IOException, InterruptedException {
    Path few = Scenes.stack(file("few.gpkg"), count);
    Measured small = lapwing(HEAP, "coverage", few, "--format", "csv");
    Measured faces =
        Measured.run(command("coverage", few, "--by-depth", "--format", "csv"), HEAP, folder);
    Measured large =
        lapwing(HEAP, "coverage", Scenes.stack(file("many.gpkg"), 10 * count), "--format", "csv");
    double[] byDepth = column(faces, "area_m2");
    agree("the stack's net area", column(small, "net_m2"), Arrays.stream(byDepth).sum());
    agree(
        "the stack's overlapped area",
        column(small, "overlapped_m2"),
        Arrays.stream(byDepth).skip(1).sum());
    agree("the small stack's depth", column(small, "max_depth"), count);
    agree("the large stack's depth", column(large, "max_depth"), 10 * count);
    String task = "`coverage` totals of %,d near-identical polygons";
    faster(task.formatted(count), small, "Every face, by `--by-depth`", faces, "10× as fast");
    within(task.formatted(10 * count), large, "%,d of them".formatted(count), small, 15);
  }

  private void checkerboard(int count) throws IOException, InterruptedException {
    Path board = Scenes.checkerboard(file("board.gpkg"), count);
    Path out = file("classes.gpkg");
    Measured printed = lapwing(HEAP, "classes", board, "--by", "kind", "--area", "--format", "csv");
    Measured written =
        lapwing(HEAP, "classes", board, "--by", "kind", "--area", "-o", out, "--overwrite");
    Measured read =
        Measured.run(
            command("classes", out, "--by", "class", "--area", "--format", "csv"), HEAP, folder);
    agree(
        "the written classes' areas", column(read, "net_area_m2"), column(printed, "net_area_m2"));
    within(
        "`classes --area -o` of a checkerboard of %,d cells".formatted(count),
        written,
        "Without `-o`",
        printed,
        3);
  }

  private void extents(int vertices) throws IOException, InterruptedException {
    Path zones = Scenes.zones(file("zones.gpkg"), vertices);
    Path extents = Scenes.extents(file("extents.csv"), 1000);
    Measured whole = lapwing(HEAP, "overlaps", zones, "--extents", extents);
    Measured clipped = lapwing(HEAP, "overlaps", zones, "--extents", extents, "--clip");
    Measured totals = lapwing(HEAP, "coverage", zones, "--extents", extents, "--format", "csv");
    Measured pairs =
        Measured.run(
            command("overlaps", zones, "--extents", extents, "--clip", "--format", "csv"),
            HEAP,
            folder);
    // Ground under two of three zones is in one pair, and ground under all three is in three.
    double expected =
        2 * sum(totals, "gross_m2") - 2 * sum(totals, "net_m2") - sum(totals, "overlapped_m2");
    agree("the clipped pairs' areas", new double[] {sum(pairs, "area_m2")}, expected);
    String task = "`%s` in 1,000 extents of 15 m, on polygons of %,d vertices";
    within(task.formatted("overlaps --clip", vertices), clipped, "Without `--clip`", whole, 2);
    within(task.formatted("coverage", vertices), totals, "`overlaps` without `--clip`", whole, 2);
  }

  private static void faster(
      String task, Measured own, String peer, Measured other, String target) {
    row(
        task,
        own,
        peer,
        other,
        String.format(Locale.ROOT, "%.1f× as fast", other.seconds() / own.seconds()),
        target);
  }

  private static void within(String task, Measured own, String peer, Measured other, int times) {
    String result = String.format(Locale.ROOT, "%.1f× the time", own.seconds() / other.seconds());
    row(task, own, peer, other, result, "At most " + times + "×");
  }

  private static void row(
      String task, Measured own, String peer, Measured other, String result, String target) {
    System.out.println(
        "| " + String.join(" | ", task, cost(own), peer, cost(other), result, target) + " |");
  }

  private static String cost(Measured run) {
    return String.format(
        Locale.ROOT,
        "%.2f s | %.2f s | %,d MB",
        run.seconds(),
        run.cpuSeconds(),
        run.peakBytes() / 1_000_000);
  }

  private void agree(String what, double[] one, double... other) {
    boolean same =
        one.length == other.length
            && IntStream.range(0, one.length)
                .allMatch(i -> Math.abs(one[i] - other[i]) <= ROUNDING * other[i]);
    if (!same) {
      System.err.println(
          "The answers differ on "
              + what
              + ": "
              + Arrays.toString(one)
              + " and "
              + Arrays.toString(other));
    }
    passed &= same;
  }

  private static double sum(Measured run, String name) {
    return Arrays.stream(column(run, name)).sum();
  }

  private static double[] column(Measured run, String name) {
    int at = List.of(run.out().lines().findFirst().orElseThrow().split(",", -1)).indexOf(name);
    return run.out()
        .lines()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[at]))
        .toArray();
  }

  /** The median of three runs. */
  private Measured lapwing(String heap, Object... arguments)
      throws IOException, InterruptedException {
    List<Measured> runs = new ArrayList<>();
    while (runs.size() < 3) {
      runs.add(Measured.run(command(arguments), heap, folder));
    }
    runs.sort(Comparator.comparingDouble(Measured::seconds));
    return runs.get(1);
  }

  private static List<Object> command(Object... arguments) {
    return Stream.concat(Stream.of(HOME.resolve("bin/lapwing")), Stream.of(arguments)).toList();
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private static boolean hasGeoPandas() {
    try {
      return Command.run(PYTHON, "-c", "import geopandas, pyarrow").exit() == 0;
    } catch (UncheckedIOException noSuchProgram) {
      return false;
    }
  }
}
