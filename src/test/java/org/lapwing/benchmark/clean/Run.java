package org.lapwing.benchmark.clean;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.Gaps;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.benchmark.files.Measured;
import org.lapwing.benchmark.files.Synthetic;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.model.GapOptions;
import org.lapwing.model.GapSummary;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.testing.Command;

/**
 * The command {@code bin/benchmark clean [PARCELS]}. It exits with 1 if a layer that Lapwing has
 * cleaned still has a fault.
 */
public final class Run {
  private static final Path HOME = Path.of(System.getProperty("lapwing.home", "")).toAbsolutePath();
  private static final String PYTHON =
      System.getenv().getOrDefault("LAPWING_GEOPANDAS_PYTHON", "python3");
  private static final String MAPSHAPER =
      System.getenv().getOrDefault("LAPWING_MAPSHAPER", "mapshaper");
  private static final int GAP_WIDTH = 1;

  /** A run of under so many seconds is made three times. */
  private static final double SHORT = 15;

  private final Path folder;
  private final boolean hasGeos =
      isInstalled(
          "GEOS",
          "micromamba create -p DIR -c conda-forge geopandas 'shapely>=2.2' pyogrio pyarrow, and set LAPWING_GEOPANDAS_PYTHON=DIR/bin/python",
          PYTHON,
          "-c",
          "import geopandas, pyarrow; from shapely import coverage_clean");
  private final boolean hasMapshaper =
      isInstalled(
          "mapshaper",
          "npm install mapshaper, and put it on the PATH or in LAPWING_MAPSHAPER",
          MAPSHAPER,
          "-v");
  private boolean passed = true;

  /**
   * One way to do a task.
   *
   * @param cleaned the file that it writes, if it cleans
   */
  private record Program(String name, List<Object> command, @Nullable Path cleaned) {}

  private Run(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (!Files.isExecutable(Measured.TIME)) {
      System.err.println("Measuring memory needs GNU time: apt-get install time");
      System.exit(2);
    }
    Run run = new Run(ExitCleanup.create(() -> Files.createTempDirectory("lapwing")));
    run.all(args.length > 0 ? Integer.parseInt(args[0]) : 100_000);
    System.exit(run.passed ? 0 : 1);
  }

  private void all(int size) throws IOException, InterruptedException {
    // The launcher builds its class archive on the first run.
    Measured.run(lapwingClean(generated(Synthetic.PARCELS, 1000, "gpkg")).command, "2g", folder);
    System.out.println(
        "| Task | Program | Time | CPU | Peak memory | Time over the first | CPU over the first | Features | Overlaps | Gaps up to 1 m |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    compare("`clean`, %,d parcels, 1%% moved".formatted(size), cleaners(Synthetic.PARCELS, size));
    compare(
        "`clean`, %,d parcels, all a little off".formatted(size),
        cleaners(Synthetic.SHIFTED, size));
    Path large = generated(Synthetic.PARCELS, 10 * size, "gpkg");
    compare("`clean`, %,d parcels, 1%% moved".formatted(10 * size), List.of(lapwingClean(large)));
    Path out = folder.resolve("found.gpkg");
    compare(
        "%,d parcels, written".formatted(10 * size),
        List.of(
            new Program(
                "`overlaps`", lapwing("overlaps", large, "--only", "overlaps", "-o", out), null),
            new Program("`gaps`", lapwing("gaps", large, "-o", out), null),
            new Program(
                "`check`",
                List.of(
                    "sh",
                    "-c",
                    "\"$0\" \"$@\"; test $? = 1",
                    HOME.resolve("bin/lapwing"),
                    "check",
                    large,
                    "--overwrite",
                    "-o",
                    folder.resolve("check.gpkg")),
                null)));
  }

  /** GEOS reads the same GeoPackage, and mapshaper a shapefile, which is its native format. */
  private List<Program> cleaners(Synthetic layer, int count) {
    Path file = generated(layer, count, "gpkg");
    List<Program> programs = new ArrayList<>(List.of(lapwingClean(file)));
    if (hasGeos) {
      Path out = folder.resolve("geos.gpkg");
      programs.add(
          new Program(
              "GEOS",
              List.of(
                  PYTHON,
                  HOME.resolve("src/test/python/peers/geos_clean_peer.py"),
                  file,
                  out,
                  GAP_WIDTH),
              out));
    }
    if (hasMapshaper) {
      Path out = folder.resolve("mapshaper.shp");
      programs.add(
          new Program(
              "mapshaper",
              List.of(
                  MAPSHAPER,
                  generated(layer, count, "shp"),
                  "-clean",
                  "gap-width=" + GAP_WIDTH + "m",
                  "-o",
                  out),
              out));
    }
    return programs;
  }

  /** The programs take turns, so that a slow minute of the machine's falls on all of them. */
  private void compare(String task, List<Program> programs)
      throws IOException, InterruptedException {
    Map<Program, List<Measured>> runs = new LinkedHashMap<>();
    for (int round = 0; round < 3; round++) {
      for (Program program : programs) {
        List<Measured> own = runs.computeIfAbsent(program, key -> new ArrayList<>());
        if (own.isEmpty() || own.get(0).seconds() < SHORT) {
          if (program.cleaned != null) {
            Files.deleteIfExists(program.cleaned);
          }
          own.add(Measured.run(program.command, "2g", folder));
        }
      }
    }
    Measured first = median(runs.get(programs.get(0)));
    for (Program program : programs) {
      Measured run = median(runs.get(program));
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.2f s | %.2f s | %,d MB | %.1f× | %.1f× | %s |%n",
          program.equals(programs.get(0)) ? task : "",
          program.name,
          run.seconds(),
          run.cpuSeconds(),
          run.peakBytes() / 1_000_000,
          run.seconds() / first.seconds(),
          run.cpuSeconds() / first.cpuSeconds(),
          program.cleaned == null
              ? " | | "
              : faultsIn(program.cleaned, program.name.equals("Lapwing")));
    }
  }

  private String faultsIn(Path file, boolean isOurs) {
    LayerOptions cleaned =
        file.toString().endsWith(".gpkg")
            ? LayerOptions.defaults().withName("cleaned")
            : LayerOptions.defaults();
    try (Layer layer = Layer.open(file, cleaned)) {
      long overlaps = Overlaps.of(layer, OverlapOptions.defaults().withMinWidth(0)).count();
      GapSummary gaps =
          Gaps.of(layer, GapOptions.defaults().withMinWidth(0).withMaxWidth(GAP_WIDTH)).summary();
      passed &= !isOurs || overlaps + gaps.gaps() + gaps.problems().size() == 0;
      return String.format(Locale.ROOT, "%,d | %,d | %,d", gaps.features(), overlaps, gaps.gaps());
    }
  }

  private Program lapwingClean(Path file) {
    Path out = folder.resolve("lapwing.gpkg");
    return new Program(
        "Lapwing", lapwing("clean", file, "--max-gap-width", GAP_WIDTH, "-o", out), out);
  }

  private static List<Object> lapwing(Object... arguments) {
    return Stream.of(
            Stream.of(HOME.resolve("bin/lapwing")), Stream.of(arguments), Stream.of("--overwrite"))
        .<Object>flatMap(words -> words)
        .toList();
  }

  private Path generated(Synthetic layer, int count, String extension) {
    Path file = folder.resolve(layer + "-" + count + "." + extension);
    layer.write(file, count);
    return file;
  }

  private static Measured median(List<Measured> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Measured::seconds))
        .toList()
        .get(runs.size() / 2);
  }

  private static boolean isInstalled(String peer, String installation, Object... probe) {
    try {
      if (Command.run(probe).exit() == 0) {
        return true;
      }
    } catch (UncheckedIOException noSuchProgram) {
      // It is reported below.
    }
    System.err.println("Skipping " + peer + ". To install it: " + installation);
    return false;
  }
}
