package org.lapwing.app.cli;

import static org.lapwing.text.Quantities.counted;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.Selection;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.arguments.QueryFile;
import org.lapwing.app.arguments.ShapeArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.report.Printer;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.RangeSettings;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Range;
import org.lapwing.model.SelectSummary;
import org.lapwing.model.Selected;
import org.lapwing.text.Quantities;

/** {@code lapwing select}. */
final class SelectCommand extends QuestionCommand {
  private static final Setting<Boolean> ANY =
      Setting.flag("any", "Print true or false: is anything there at all?");
  private static final Setting<String> BY =
      Settings.BY.withHelp("Count the features by this field.");

  SelectCommand() {
    super(Selection::indexNames, "a feature is selected");
  }

  @Override
  Usage usage() {
    return new Usage(
        "Finds the features at a point, in a circle, a shape or a view, or along a ray or a transect.",
        List.of(Settings.FILE),
        Setting.all(
            ShapeArguments.IN.replacingIn(RangeSettings.ALL),
            ShapeArguments.READING,
            List.of(Settings.QUERIES, BY, ANY, Settings.COUNT),
            SHARED),
        "at circle in layer output",
        List.of(
            "trees.shp --circle 501000,5500700,150",
            "trees.shp --observer 501000,5500700 --sector 45,30,400 --by species",
            "leases.shp --at 500431,5500147 -o stack.gpkg"));
  }

  @Override
  int ask(Call call) {
    SettingValues given = call.given();
    boolean any = call.has(ANY);
    if (any && given.hasAny(List.of(Settings.COUNT, BY, WriteArguments.OUTPUT))) {
      throw new LapwingException(
          "--any stops at the first feature, so it cannot go with --count, --by or -o. Leave one out.");
    }
    ShapeArguments.read(given);
    List<Range> ranges = ranges(given);
    long transects = ranges.stream().filter(one -> one.kind() == Range.Kind.TRANSECT).count();
    String columns = columns(call, transects > 0);
    // The classes of several ranges stay in the order of their ranges.
    boolean sorted = !call.has(Settings.QUERIES) && !call.has(Settings.EXTENTS);
    Printer printer = call.report().printer("query,extent," + columns, sorted ? "count" : "");
    try (OpenLayers layers = LayerArguments.open(given)) {
      Selection all = Questions.selection(layers.a(), given).with(call.run()).in(ranges);
      Consumer<Selected> rows = one -> print(one, columns, call.has(BY), printer);
      SelectSummary summary = call.answer(any ? all.firstOnly() : all, rows, one -> one.size() > 0);
      double share = summary.fallbackShare();
      Map<String, ?> stats = Double.isNaN(share) ? Map.of() : Map.of("fallback_share", share);
      String headline = headline(summary, ranges.size(), transects, any);
      call.report().finishRows(printer, Map.of("selected", summary.rows()), summary);
      call.report().summarize(summary, List.of(headline), stats);
      return call.exitCode(summary.rows() > 0);
    }
  }

  private static List<Range> ranges(SettingValues given) {
    if (given.has(Settings.QUERIES)) {
      return new QueryFile(given).read();
    }
    ExtentArguments.requireRanges(given);
    return ExtentArguments.extents(given).stream().map(RangeSettings.range(given)::within).toList();
  }

  private static String columns(Call call, boolean crossings) {
    if (call.has(Settings.COUNT)) {
      return "count";
    }
    return call.has(BY) ? "class,count" : call.has(ANY) ? "any" : crossings ? "id,y" : "id";
  }

  /** Prints the rows of one range. */
  private static void print(Selected found, String columns, boolean byClass, Printer printer) {
    long query = found.range().number();
    String extent = found.range().extent().name();
    switch (columns) {
      case "any" -> printer.row(query, extent, found.size() > 0);
      case "count" -> printer.row(query, extent, byClass ? found.classes().size() : found.size());
      case "class,count" ->
          found.classes().forEach(c -> printer.row(query, extent, c.value(), c.count()));
      default -> {
        List<@Nullable Object> ids = found.ids();
        for (int i = 0; i < ids.size(); i++) {
          printer.row(query, extent, ids.get(i), columns.equals("id") ? null : found.y(i));
        }
      }
    }
  }

  private static String headline(SelectSummary summary, int ranges, long transects, boolean any) {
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
                found, Quantities.number(summary.rangesWithRows()), counted(ranges, "range"), read);
  }
}
