package org.lapwing.app.cli;

import static org.lapwing.app.cli.Sentences.counted;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.SelectIndex;
import org.lapwing.Selection;
import org.lapwing.app.cli.SelectRows.Form;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.SelectSummary;
import org.lapwing.model.Selected;
import org.lapwing.model.WriteOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lapwing select}. */
@Command(description = "Finds the features at a point, in a view, or along a ray or a transect.")
final class SelectCommand extends Subcommand {
  @Parameters(paramLabel = "LAYER", description = "A .shp, a .gpkg, or a .zip that holds one.")
  Path file = Path.of("");

  @Mixin RangeArguments range = new RangeArguments();

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "Many ranges on one index: each line holds the options of one.")
  @Nullable Path queries;

  @Option(names = "--any", description = "Print true or false: is anything there at all?")
  boolean any;

  @Option(names = "--count", description = "Print the number of rows alone.")
  boolean count;

  @Option(names = "--by", paramLabel = "FIELD", description = "Count the features by this field.")
  @Nullable String by;

  @Mixin ExtentArguments where = new ExtentArguments();
  @Mixin WriteArguments write = new WriteArguments();
  @Mixin LayerArguments layer = new LayerArguments();
  @Mixin FormatArgument format = new FormatArgument();
  @Mixin RunArguments run = new RunArguments();

  @Option(names = "--fail-if-found", description = "Exit with 1 if a feature is selected.")
  boolean failIfFound;

  @Option(
      names = "--index",
      paramLabel = "NAME",
      completionCandidates = Structures.class,
      description = "Force a structure: auto, ${COMPLETION-CANDIDATES}.")
  String index = "auto";

  @Override
  int run(Console console) {
    if (any && (count || by != null || write.file != null)) {
      throw new LapwingException(
          "--any stops at the first feature, so it cannot go with --count, --by or -o. Leave one out.");
    }
    List<Range> ranges = ranges();
    WriteOptions writing = write.options();
    RunOptions running = run.options(index, console);
    SelectOptions options =
        by == null ? SelectOptions.defaults() : SelectOptions.defaults().withBy(by);
    long transects = ranges.stream().filter(one -> one.kind() == Range.Kind.TRANSECT).count();
    SelectRows rows =
        new SelectRows(
            console, format.value, form(transects > 0), queries != null, where.areMany());
    try (Layer features = where.open(file, layer)) {
      Selection all = Selection.of(features, options).with(running).in(ranges);
      SelectSummary summary =
          write.file != null
              ? all.writeTo(write.file, writing, rows::add)
              : (any ? all.firstOnly() : all).forEach(selected -> print(selected, rows, console));
      Map<String, ?> share =
          Double.isNaN(summary.fallbackShare())
              ? Map.of()
              : Map.of("fallback_share", summary.fallbackShare());
      rows.finish(Printer.summary(Map.of("selected", summary.rows()), summary));
      run.report(console, summary, List.of(headline(summary, ranges.size(), transects)), share);
      return failIfFound && summary.rows() > 0 ? Main.FOUND : Main.DONE;
    } catch (CancellationException e) {
      return failIfFound ? Main.FOUND : Main.DONE;
    }
  }

  private List<Range> ranges() {
    if (queries != null) {
      return new QueryFile(range.given(), where).read(queries);
    }
    return where.extents().stream().map(Range.parse(range.given())::within).toList();
  }

  private Form form(boolean crossings) {
    if (by != null) {
      return count ? Form.CLASS_COUNT : Form.CLASSES;
    }
    return any ? Form.ANY : count ? Form.COUNT : crossings ? Form.CROSSINGS : Form.IDS;
  }

  private static void print(Selected selected, SelectRows rows, Console console) {
    rows.add(selected);
    console.stopIfUnread();
  }

  private String headline(SelectSummary summary, int ranges, long transects) {
    String row = transects == 0 ? "feature" : transects == ranges ? "crossing" : "row";
    String read = " (" + counted(summary.features(), "feature") + " read).";
    String found = any ? "Something" : counted(summary.rows(), row);
    if (summary.rows() == 0) {
      return (ranges == 1 ? "Nothing meets the range" : "Nothing meets any range") + read;
    }
    return ranges == 1
        ? found + " in the range" + read
        : "%s in %s of %s%s"
            .formatted(
                found, Sentences.number(summary.rangesWithRows()), counted(ranges, "range"), read);
  }

  /** The names for the help. */
  static final class Structures implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return SelectIndex.structures().iterator();
    }
  }
}
