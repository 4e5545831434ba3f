package org.lapwing.benchmark.map;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lapwing.app.map.OpenTimer;
import org.lapwing.benchmark.files.Measured;

/**
 * The time that the map takes to open a layer, beside that of {@code lapwing overlaps}. Both are
 * whole processes.
 */
final class Opening {
  private static final Path HOME = Path.of(System.getProperty("lapwing.home", "")).toAbsolutePath();
  private static final String HEAP = "2g";
  private static final int RUNS = 3;

  /** The options of src/main/sh/launch.sh for {@code view}. */
  private static final String JAVA_OPTIONS =
      "-XX:InitialRAMPercentage=15 -XX:+UnlockDiagnosticVMOptions -XX:MaxInlineLevel=5 -XX:InlineSmallCode=800 -XX:FreqInlineSize=70 -XX:-C1ProfileInlinedCalls -XX:LoopUnrollLimit=0 -XX:-UseSuperWord -XX:-LoopUnswitching -XX:-PartialPeelLoop -XX:-UsePerfData -XX:ArchiveRelocationMode=0 -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages -Xlog:disable -Xmx"
          + HEAP;

  private Opening() {}

  /**
   * Prints a table, and fails if the map and the command line differ. It saves an index beside the
   * file.
   */
  static void measure(Path file) throws IOException, InterruptedException {
    System.out.printf(
        "Seconds from the start of the process, %s: the medians of %d runs.%n%n",
        System.getenv("DISPLAY") == null ? "with no window" : "in a window", RUNS);
    System.out.println(
        "| Index | Command line | First picture | Overlaps listed | All features read | Listed, over the command line | Target | Met |");
    System.out.println("|---|--:|--:|--:|--:|--:|---|---|");
    long pairs = Long.parseLong(lapwing(file, "overlaps", file, "--count").out().strip());
    row(file, pairs, false);
    lapwing(file, "index", file);
    row(file, pairs, true);
    System.out.println();
  }

  private static void row(Path file, long pairs, boolean saved)
      throws IOException, InterruptedException {
    List<Measured> commands = new ArrayList<>();
    List<Measured> maps = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      commands.add(lapwing(file, "overlaps", file));
      maps.add(map(file));
      if (printed(maps.get(run), "pairs") != pairs) {
        throw new IllegalStateException(
            "The command line finds " + pairs + " pairs, but the map says: " + maps.get(run).out());
      }
    }
    double command = median(commands, Measured::seconds);
    double picture = median(maps, map -> printed(map, "picture") / 1000);
    double list = median(maps, map -> printed(map, "list") / 1000);
    double read = median(maps, map -> printed(map, "read") / 1000);
    boolean met = saved ? list < read : list <= 2 * command && picture <= list / 2;
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f | %.2f | %.2f | %.2f | %s | %s |%n",
        saved ? "Saved" : "None",
        command,
        picture,
        list,
        read,
        list / command,
        saved ? "Listed before all is read" : "At most 2, and a picture in half that time",
        met ? "yes" : "no");
  }

  private static Measured lapwing(Path file, Object... arguments)
      throws IOException, InterruptedException {
    return Measured.run(
        Stream.concat(Stream.of(HOME.resolve("bin/lapwing")), Stream.of(arguments)).toList(),
        HEAP,
        file.getParent());
  }

  private static Measured map(Path file) throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(List.of(JAVA_OPTIONS.split(" ")));
    // The launcher's jar comes first, so that its archive of classes serves.
    Path built = HOME.resolve("target/launcher");
    command.add("-XX:SharedArchiveFile=" + built.resolve("classes.jsa"));
    command.add("-Dorg.sqlite.lib.path=" + built);
    command.addAll(
        List.of(
            "-cp",
            built.resolve("lapwing.jar")
                + File.pathSeparator
                + System.getProperty("java.class.path"),
            OpenTimer.class.getName(),
            file,
            System.currentTimeMillis()));
    return Measured.run(command, HEAP, file.getParent());
  }

  private static double printed(Measured map, String name) {
    return map.out()
        .lines()
        .filter(line -> line.startsWith(name + "="))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length() + 1)))
        .findFirst()
        .orElseThrow();
  }

  private static double median(List<Measured> runs, ToDoubleFunction<Measured> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
  }
}
