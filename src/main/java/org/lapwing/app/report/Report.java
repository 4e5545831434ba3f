package org.lapwing.app.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.Problem;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;

/** What one run of a command tells its user: progress, rows, a summary, warnings and stats. */
public final class Report {
  /** The forms of standard output. */
  public enum Format {
    TABLE,
    CSV,
    JSON
  }

  public static final Setting<Format> FORMAT =
      Setting.choice("format", Format.class, "A screen of rows (table, the default), or all rows.");
  public static final Setting<Boolean> QUIET =
      Setting.flag("quiet", "No progress bar and no summary. Warnings remain.");
  private static final Setting<Path> STATS =
      Setting.file("stats", "Write the index used, its size, its steps and the times as JSON.");
  private static final Setting<Integer> THREADS =
      Setting.of("threads", Integer.class, "N", "How many threads to use. Default: all cores.");
  private static final Setting<Boolean> PROGRESS =
      Setting.flag("progress", "For programs: report progress on standard error, as JSON.");

  /** The options of every command that reads a layer's features. */
  public static final List<Setting<?>> RUNNING = List.of(QUIET, STATS, THREADS, PROGRESS);

  private final SettingValues given;
  private final Console console;
  private boolean printsRows;

  public Report(SettingValues given, Console console) {
    this.given = given;
    this.console = console;
  }

  public Format format() {
    return given.get(FORMAT).orElse(Format.TABLE);
  }

  /** The threads and the progress listener. It refuses a bad file of stats before any work. */
  public RunOptions runOptions() {
    given.get(STATS).ifPresent(StatsFile::check);
    RunOptions options = given.apply(RunOptions.defaults(), THREADS, RunOptions::withThreads);
    if (given.has(PROGRESS)) {
      return options.withProgress(new ProgressRelay(this::sayProgress, () -> false));
    }
    return given.has(QUIET) || !console.isTerminal()
        ? options
        : options.withProgress(new ProgressBar(console));
  }

  /**
   * A printer of rows. The column {@code query} is hidden without {@code --queries}, and {@code
   * extent} without {@code --extents}. A count that is left alone is printed without a header.
   *
   * @param names the columns, with commas between them
   * @param largestFirst the columns by which a table is sorted, of those that it has; with a minus
   *     before one, its smallest come first
   */
  public Printer printer(String names, String... largestFirst) {
    return printer(List.of(names.split(",")), largestFirst);
  }

  /** The same, for columns whose names may hold commas. */
  Printer printer(List<String> all, String... largestFirst) {
    List<String> shown =
        all.stream()
            .filter(name -> !name.equals("query") || given.has(Settings.QUERIES))
            .filter(name -> !name.equals("extent") || given.has(Settings.EXTENTS))
            .toList();
    Printer.Columns columns =
        new Printer.Columns(shown, shown.stream().mapToInt(all::indexOf).toArray());
    boolean areCounts = String.join(",", all).matches("(query,)?extent,(count|any)");
    boolean isOneValue = areCounts && shown.size() == 1;
    if (format() == Format.JSON) {
      return new Printer.JsonPrinter(console, columns);
    }
    return format() == Format.CSV || isOneValue
        ? new Printer.CsvPrinter(console, columns, !isOneValue)
        : new TablePrinter(console, columns, !areCounts, largestFirst);
  }

  /** Prints a count for each extent. */
  public Printer counts(List<Extent> extents, List<Long> counts) {
    Printer printer = printer("extent,count");
    for (int i = 0; i < extents.size(); i++) {
      printer.row(extents.get(i).name(), counts.get(i));
    }
    return printer;
  }

  /** Ends the rows. JSON's summary has the command's own totals, and then those that all have. */
  public void finishRows(Printer printer, Map<String, ?> totals, Summary summary) {
    printsRows = true;
    Map<String, Object> all = new LinkedHashMap<>(totals);
    if (format() == Format.JSON) {
      all.put("features", summary.features());
      all.put("problems", summary.problems().stream().map(Report::json).toList());
      all.put("warnings", summary.warningMessages().stream().map(Flags::worded).toList());
      all.put("written", summary.written().stream().map(Report::json).toList());
      all.put("removed", summary.removed().stream().map(Report::json).toList());
    }
    printer.finish(all);
  }

  /**
   * Says what was found, what was wrong with the input and what was written, and writes the stats.
   *
   * @param found the command's own lines of the summary
   * @param moreStats the command's own entries in the stats
   */
  public void summarize(Summary summary, List<String> found, Map<String, ?> moreStats) {
    console.flush();
    if (!given.has(QUIET)) {
      found.forEach(console::say);
    }
    Sentences.problems(summary.problems(), whereAllProblemsAre(summary)).forEach(console::say);
    if (!given.has(QUIET)) {
      Sentences.removed(summary.removed()).forEach(console::say);
      Sentences.written(summary.written()).forEach(console::say);
      given.get(Settings.REPORT).ifPresent(file -> console.say("Wrote the report " + file + "."));
    }
    summary.warningMessages().forEach(console::warn);
    given.get(STATS).ifPresent(file -> StatsFile.write(file, summary, moreStats));
  }

  private String whereAllProblemsAre(Summary summary) {
    return summary.written().stream()
        .map(Summary.WrittenLayer::name)
        .filter(name -> name.endsWith("problems"))
        .map(name -> " The layer " + name + " lists all.")
        .findAny()
        .orElse(printsRows && format() != Format.JSON ? " --format json lists all." : "");
  }

  private void sayProgress(String task, int percent) {
    console.say(Json.of(ProgressRelay.json(task, percent)));
  }

  private static Object json(Problem problem) {
    List<String> names = List.of("id", "source", "action", "reason");
    return Json.object(
        names, problem.id(), problem.source(), problem.action().label(), problem.reason());
  }

  private static Object json(Summary.WrittenLayer layer) {
    return Json.object(List.of("layer", "file", "rows"), layer.name(), layer.file(), layer.rows());
  }

  private static Object json(Summary.RemovedLayer layer) {
    return Json.object(List.of("layer", "file"), layer.name(), layer.file());
  }
}
