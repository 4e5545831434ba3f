package org.lapwing.benchmark.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The runs of one command, of which the median counts. */
final class Runs {
  /** A run of under so many seconds is made at least three times. */
  private static final double SHORT = 10;

  private static final Pattern PHASE =
      Pattern.compile("\"(read|index|query|write)\"\\s*:\\s*(\\d[\\d.eE+-]*)");

  /** A run, and the phases that it reported if it was Lapwing's. */
  record One(Measured measured, String phases) {}

  private final List<Object> command;
  private final Path out;
  private final String heap;
  private final List<One> runs = new ArrayList<>();

  /** Of a command that writes {@code out} anew each time. */
  Runs(List<Object> command, Path out, String heap) {
    this.command = command;
    this.out = out;
    this.heap = heap;
  }

  /** Where the phases are looked for. */
  static Path statsBeside(Path out) {
    return out.resolveSibling("stats.json");
  }

  Path out() {
    return out;
  }

  /** Runs the command once more. */
  void add() throws IOException, InterruptedException {
    Path stats = statsBeside(out);
    Files.deleteIfExists(out);
    Files.deleteIfExists(stats);
    Measured run = Measured.run(command, heap, out.getParent());
    runs.add(new One(run, Files.exists(stats) ? phases(Files.readString(stats)) : ""));
  }

  boolean areEnough() {
    return runs.size() >= 3 || (!runs.isEmpty() && runs.get(0).measured.seconds() >= SHORT);
  }

  /** Makes the runs that are lacking, and returns the median; of two middle ones, the slower. */
  One complete() throws IOException, InterruptedException {
    while (!areEnough()) {
      add();
    }
    List<One> sorted =
        runs.stream().sorted(Comparator.comparingDouble(run -> run.measured.seconds())).toList();
    return sorted.get(sorted.size() / 2);
  }

  private static String phases(String stats) {
    return PHASE
        .matcher(stats)
        .results()
        .map(found -> Report.format("%s %.2f", found.group(1), Double.parseDouble(found.group(2))))
        .collect(Collectors.joining(", "));
  }
}
