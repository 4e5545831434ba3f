package org.lapwing.app.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.lapwing.Cleaning;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.arguments.ReportArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.arguments.WriteArguments.KeepUse;
import org.lapwing.app.report.CleanWords;
import org.lapwing.app.report.Printer;
import org.lapwing.app.report.Report;
import org.lapwing.app.settings.CoverageQuestions;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;

/** {@code lapwing clean}. */
final class CleanCommand extends QuestionCommand {
  private static final Setting<Boolean> DRY_RUN =
      Setting.flag("dry-run", "Print what would change, and write no file.");
  private static final Comparator<Change> LARGEST_FIRST =
      Comparator.comparingDouble(change -> -Math.abs(change.areaAfter() - change.areaBefore()));

  CleanCommand() {
    super(null, "a feature changes, or an overlap is left");
  }

  @Override
  Usage usage() {
    List<Setting<?>> own =
        List.of(
            DRY_RUN,
            Settings.ACCEPTED.withHelp(
                "Leave known overlaps and gaps alone: an earlier result, or a CSV of id_a,id_b."),
            Settings.EXTENT.withHelp(
                "Mend only the faults that meet this extent. Every feature is still written."),
            Settings.EXTENT_CRS,
            Settings.EXTENTS.withHelp(
                "The same for a zone: a layer of one polygon, or a CSV of one extent."),
            Settings.EXTENTS_LAYER);
    Setting<?> where =
        Settings.WHERE.withHelp(
            "Mend only the features that pass this filter. The others are copied.");
    return new Usage(
        "Writes a copy of a layer without overlaps, narrow gaps or invalid polygons.\nIt exits with 1 if it could not mend a fault.",
        List.of(Settings.FILE),
        Setting.all(
            CoverageSettings.CLEAN,
            own,
            where.replacingIn(Settings.READING),
            WriteArguments.WITHOUT_KEEP,
            ReportArguments.ALL,
            List.of(ReportArguments.KEEP),
            List.of(
                Report.FORMAT,
                Settings.COUNT.withHelp("Print the number of changed features alone.")),
            Report.RUNNING),
        "overlap-to max-gap-width dry-run layer output",
        List.of(
            "parcels.shp --max-gap-width 1 -o clean.gpkg",
            "parcels.shp --overlap-to largest --dry-run",
            "parcels.shp --max-overlap-width 0.5 -o slivers.gpkg"));
  }

  @Override
  KeepUse keepUse(SettingValues given) {
    return KeepUse.REPORT;
  }

  @Override
  int ask(Call call) {
    boolean dryRun = call.has(DRY_RUN);
    if (!dryRun && !call.has(WriteArguments.OUTPUT)) {
      throw new LapwingException(
          "clean writes a copy of the layer, and never changes the input. Name the copy with -o FILE, or preview it with --dry-run.");
    }
    CleanOptions options = CoverageQuestions.cleanOptions(call.given());
    Extent extent = extent(call.given());
    try (OpenLayers layers = LayerArguments.open(call.given())) {
      Cleaning question = Cleaning.of(layers.a(), options).in(extent).with(call.run());
      // The rows wait, so that none is printed for a file that could not be written.
      List<Change> changes = new ArrayList<>();
      CleanSummary summary =
          dryRun
              ? ReportArguments.reported(question, call.given()).forEach(changes::add)
              : call.answer(question, changes::add, row -> false);
      call.report()
          .finishRows(
              print(call, extent.name(), changes), CleanWords.totals(summary, dryRun), summary);
      call.report().summarize(summary, CleanWords.summary(summary, dryRun), Map.of());
      return summary.isComplete()
          ? call.exitCode(!changes.isEmpty() || summary.overlapsLeft() > 0)
          : Main.FOUND;
    }
  }

  private static Extent extent(SettingValues given) {
    List<Extent> extents = ExtentArguments.extents(given);
    if (extents.size() > 1) {
      throw LapwingException.of(
          "%s holds %d extents, and a layer is cleaned in one. Merge them into one feature.",
          given.get(Settings.EXTENTS).orElseThrow(), extents.size());
    }
    return extents.get(0);
  }

  private static Printer print(Call call, String extent, List<Change> changes) {
    if (call.has(Settings.COUNT)) {
      Printer count = call.report().printer("extent,count");
      count.row(extent, changes.size());
      return count;
    }
    Printer printer = call.report().printer("extent,id,action,area_before_m2,area_after_m2");
    boolean forPeople = call.report().format() == Report.Format.TABLE;
    for (Change c : forPeople ? changes.stream().sorted(LARGEST_FIRST).toList() : changes) {
      printer.row(extent, c.id(), c.action().label(), c.areaBefore(), c.areaAfter());
    }
    return printer;
  }
}
