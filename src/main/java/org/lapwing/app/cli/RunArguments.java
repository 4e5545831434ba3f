package org.lapwing.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import picocli.CommandLine.Option;

/** How to work, and what to say about it. */
final class RunArguments {
  @Option(
      names = "--stats",
      paramLabel = "FILE",
      description = "Write the structure used, its size, steps and times as JSON.")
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
    checkStats();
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
      Sentences.written(summary.written()).forEach(console::say);
    }
    summary.warnings().forEach(console::warn);
    if (stats != null) {
      writeStats(stats, summary, moreStats);
    }
  }

  /** A slip of the hand must not cost a layer, nor show only when the work is done. */
  private void checkStats() {
    if (stats == null) {
      return;
    }
    Path folder = stats.toAbsolutePath().getParent();
    if (Files.isDirectory(stats) || folder == null || !Files.isDirectory(folder)) {
      throw new LapwingException(
          "Cannot write " + stats + ". Give --stats a file in a folder that exists.");
    }
    if (stats.toString().matches("(?is).*\\.(gpkg|shp|shx|dbf|prj|zip|geojson|csv)")) {
      throw new LapwingException(
          "--stats writes JSON, and " + stats + " is the name of a layer. Name a .json file.");
    }
  }

  private static void writeStats(Path file, Summary summary, Map<String, ?> more) {
    Summary.Stats cost = summary.stats();
    Map<String, Object> seconds = new LinkedHashMap<>();
    seconds.put("read", cost.readSeconds());
    seconds.put("index", cost.indexSeconds());
    seconds.put("query", cost.querySeconds());
    seconds.put("write", cost.writeSeconds());
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("index", cost.index());
    all.put("features", summary.features());
    all.put("seconds", seconds);
    all.put("index_bytes", cost.indexBytes());
    all.put("steps", cost.steps());
    all.putAll(more);
    try {
      Files.writeString(file, Json.of(all) + "\n");
    } catch (IOException e) {
      throw new LapwingException("Cannot write " + file + ". Give --stats another file.", e);
    }
  }
}
