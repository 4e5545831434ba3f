package org.lapwing.app.cli;

import static org.lapwing.app.cli.Sentences.counted;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.Selection;
import org.lapwing.app.cli.SelectRows.Form;
import org.lapwing.app.input.RangeText;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.SelectSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lapwing select}. */
@Command(description = "Finds the features at a point, in a view, or along a ray or a transect.")
final class SelectCommand extends QuestionCommand {
  @Parameters(paramLabel = "LAYER", description = LAYER)
  Path file = Path.of("");

  private final RangeArguments range = new RangeArguments();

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

  SelectCommand() {
    super(CommandIndexes.SELECT, "a feature is selected");
  }

  @Override
  List<Object> groups() {
    return List.of(range, where, write, layer, format, run);
  }

  @Override
  List<String> examples() {
    return List.of(
        "leases.shp --at 500431,5500147",
        "trees.shp --observer 501000,5500700 --sector 45,30,400 --by species",
        "trees.shp --where \"species = 'oak'\" -o oaks.gpkg");
  }

  @Override
  String commonOptions() {
    return "--at --layer --extent --output --format";
  }

  @Override
  boolean ask(RunOptions running, Console console) {
    if (any && (count || by != null || write.file != null)) {
      throw new LapwingException(
          "--any stops at the first feature, so it cannot go with --count, --by or -o. Leave one out.");
    }
    List<Range> ranges = ranges();
    SelectOptions options =
        by == null ? SelectOptions.defaults() : SelectOptions.defaults().withBy(by);
    long transects = ranges.stream().filter(one -> one.kind() == Range.Kind.TRANSECT).count();
    SelectRows rows =
        new SelectRows(
            console, format.value, form(transects > 0), queries != null, where.areMany());
    try (Layer features = where.open(file, layer)) {
      where.checkLongEdges(layer, features, null);
      Selection all = Selection.of(features, options).with(running).in(ranges);
      SelectSummary summary =
          answer(any ? all.firstOnly() : all, rows::add, one -> one.size() > 0, console);
      Map<String, ?> share =
          Double.isNaN(summary.fallbackShare())
              ? Map.of()
              : Map.of("fallback_share", summary.fallbackShare());
      rows.finish(Printer.summary(Map.of("selected", summary.rows()), summary));
      run.report(console, summary, List.of(headline(summary, ranges.size(), transects)), share);
      return summary.rows() > 0;
    }
  }

  private List<Range> ranges() {
    if (queries != null) {
      return new QueryFile(range.given(), where, where.extents(layer)).read(queries);
    }
    where.requireRanges();
    return where.extents(layer).stream().map(RangeText.parse(range.given())::within).toList();
  }

  private Form form(boolean crossings) {
    if (by != null) {
      return count ? Form.CLASS_COUNT : Form.CLASSES;
    }
    return any ? Form.ANY : count ? Form.COUNT : crossings ? Form.CROSSINGS : Form.IDS;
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
}
