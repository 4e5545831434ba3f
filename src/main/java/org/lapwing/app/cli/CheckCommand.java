package org.lapwing.app.cli;

import java.util.List;
import java.util.Map;
import org.lapwing.Check;
import org.lapwing.Overlaps;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.arguments.ReportArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.report.CheckWords;
import org.lapwing.app.report.Printer;
import org.lapwing.app.settings.CoverageQuestions;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.CheckOptions;
import org.lapwing.model.CheckRow;
import org.lapwing.model.CheckSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;

/** {@code lapwing check}. */
final class CheckCommand extends QuestionCommand {
  CheckCommand() {
    super(Overlaps::indexNames, "a test finds something, as a check always does");
  }

  @Override
  Usage usage() {
    List<Setting<?>> own =
        List.of(
            Settings.ACCEPTED.withHelp(
                "Leave out known overlaps and gaps: an earlier result, or a CSV of id_a,id_b."),
            Settings.BY.withHelp(
                "Write which classes overlap which: the pairs summed by this field."),
            Settings.COUNT.withHelp("Print the number of findings alone."),
            Settings.APPROX);
    return new Usage(
        "Tests a layer for missing and invalid geometry, duplicates, overlaps and gaps.\nIt exits with 1 if a test finds something.",
        List.of(Settings.FILE),
        Setting.all(
            CoverageSettings.CHECK, CoverageSettings.WITHIN_FILE, own, ReportArguments.ALL, SHARED),
        "tests max-gap-width layer output report",
        List.of(
            "parcels.shp -o faults.gpkg",
            "parcels.shp --max-gap-width 1 --report parcels.html",
            "zones.shp --tests invalid,duplicate,overlap"));
  }

  @Override
  int ask(Call call) {
    return CoverageQuestions.asCheck(() -> check(call));
  }

  private static int check(Call call) {
    List<Extent> extents = ExtentArguments.extents(call.given());
    ExtentArguments.requireExtentToClip(call.given(), extents);
    CheckOptions options =
        CoverageQuestions.checkOptions(call.given(), ExtentArguments.within(call.given()));
    refuseIdleOptions(call, options);
    try (OpenLayers layers = LayerArguments.open(call.given())) {
      Check all = Check.of(layers.a(), options).with(call.run());
      Check question = call.has(Settings.EXTENTS) ? all.in(extents) : all.in(extents.get(0));
      CheckSummary summary = call.answer(question, null, row -> false);
      Printer printer = print(call, summary.rows(), options.tests().size());
      call.report().finishRows(printer, CheckWords.totals(summary, options), summary);
      call.report().summarize(summary, CheckWords.summary(summary, options, extents), Map.of());
      return summary.passed() ? Main.DONE : Main.FOUND;
    }
  }

  /** Those that only the command line has. */
  private static void refuseIdleOptions(Call call, CheckOptions options) {
    boolean reports = call.has(Settings.REPORT);
    if (call.has(Settings.BY) && !call.has(WriteArguments.OUTPUT) && !reports) {
      throw new LapwingException(
          "In a check, --by only adds a written layer. Add -o FILE, or run overlaps --by.");
    }
    if (!CoverageQuestions.testsPairs(options)) {
      ExtentArguments.requireRanges(call.given());
      CoverageQuestions.refuseWithoutPairs(
          call.given(), reports ? List.of(INDEX) : List.of(INDEX, WriteArguments.KEEP));
    }
  }

  /**
   * @param tests how many rows each extent has
   */
  private static Printer print(Call call, List<CheckRow> rows, int tests) {
    if (call.has(Settings.COUNT)) {
      Printer counts = call.report().printer("extent,count");
      for (int at = 0; at < rows.size(); at += tests) {
        long found = rows.subList(at, at + tests).stream().mapToLong(CheckRow::found).sum();
        counts.row(rows.get(at).extent(), found);
      }
      return counts;
    }
    // The rows of one extent fit on a screen, and stay in the order of the tests.
    Printer printer =
        call.report().printer("extent,test,found,area_m2", rows.size() > tests ? "found" : "");
    rows.forEach(row -> printer.row(row.extent(), row.test().label(), row.found(), row.area()));
    return printer;
  }
}
