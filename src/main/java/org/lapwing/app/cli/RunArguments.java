package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import picocli.CommandLine.Option;

/** How to work, and what to say about it. */
final class RunArguments {
  @Option(
      names = "--stats",
      paramLabel = "FILE",
      description =
          "Write the structure used, its size, steps and times as JSON. Replaces only earlier stats.")
  @Nullable Path stats;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  @Nullable Integer threads;

  @Option(
      names = {"-q", "--quiet"},
      description = "No progress bar and no summary. Warnings remain.")
  boolean quiet;

  @Option(
      names = "--progress",
      description = "For programs: report progress on standard error, as lines of JSON.")
  boolean progress;

  RunOptions options(String index, Console console) {
    if (stats != null) {
      StatsFile.check(stats);
    }
    RunOptions options = RunOptions.defaults().withIndex(index);
    options = threads == null ? options : options.withThreads(threads);
    if (progress) {
      return options.withProgress(
          new ProgressLines(line -> console.say(Json.of(line)), () -> false));
    }
    return quiet || !console.isTerminal()
        ? options
        : options.withProgress(new ProgressBar(console));
  }

  /**
   * Says what was found, what was wrong with the input and what was written, and writes the stats.
   *
   * @param found the command's own lines of the summary
   * @param moreStats the command's own entries in the stats
   */
  void report(Console console, Summary summary, List<String> found, Map<String, ?> moreStats) {
    console.flush();
    if (!quiet) {
      found.forEach(console::say);
    }
    Sentences.problems(summary.problems()).forEach(console::say);
    if (!quiet) {
      Sentences.removed(summary.removed()).forEach(console::say);
      Sentences.written(summary.written()).forEach(console::say);
    }
    Flags.worded(summary.warningMessages()).forEach(console::warn);
    if (stats != null) {
      StatsFile.write(stats, summary, moreStats);
    }
  }
}
