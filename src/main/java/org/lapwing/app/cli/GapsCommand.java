package org.lapwing.app.cli;

import java.util.List;
import java.util.Map;
import org.lapwing.Gaps;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.arguments.ReportArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.arguments.WriteArguments.KeepUse;
import org.lapwing.app.report.GapWords;
import org.lapwing.app.report.Printer;
import org.lapwing.app.report.Report;
import org.lapwing.app.settings.CoverageQuestions;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GapOptions;
import org.lapwing.model.GapSummary;
import org.locationtech.jts.geom.Point;

/** {@code lapwing gaps}. */
final class GapsCommand extends QuestionCommand {
  GapsCommand() {
    super(null, "there is a gap");
  }

  @Override
  Usage usage() {
    return new Usage(
        "Finds the ground that polygons enclose and none covers.",
        List.of(Settings.FILE),
        Setting.all(
            CoverageSettings.GAPS,
            CoverageSettings.WITHIN_FILE,
            List.of(
                Settings.ACCEPTED.withHelp("Leave out known gaps: those of an earlier result.")),
            Settings.PLACE,
            Settings.READING,
            WriteArguments.WITHOUT_KEEP,
            ReportArguments.ALL,
            List.of(ReportArguments.KEEP),
            List.of(Report.FORMAT, Settings.COUNT),
            Report.RUNNING),
        "max-width within layer output format",
        List.of(
            "parcels.shp -o gaps.gpkg",
            "parcels.shp --max-width 1",
            "parcels.shp --within zones.shp"));
  }

  @Override
  KeepUse keepUse(SettingValues given) {
    return KeepUse.REPORT;
  }

  @Override
  int ask(Call call) {
    ExtentArguments.requireRanges(call.given());
    List<Extent> extents = ExtentArguments.extents(call.given());
    GapOptions options =
        CoverageQuestions.gapOptions(call.given(), ExtentArguments.within(call.given()));
    boolean count = call.has(Settings.COUNT);
    Printer printer = call.report().printer("extent,gap,area_m2,width_m,neighbours,x,y", "area_m2");
    try (OpenLayers layers = LayerArguments.open(call.given())) {
      Gaps all = Gaps.of(layers.a(), options).with(call.run());
      Gaps question = call.has(Settings.EXTENTS) ? all.in(extents) : all.in(extents.get(0));
      GapSummary summary =
          call.answer(question, count ? null : gap -> print(gap, printer), gap -> true);
      call.report()
          .finishRows(
              count ? call.report().counts(extents, summary.gapsByExtent()) : printer,
              GapWords.totals(summary),
              summary);
      call.report().summarize(summary, GapWords.summary(summary, extents), Map.of());
      return call.exitCode(summary.gaps() > 0);
    }
  }

  private static void print(Gap gap, Printer printer) {
    Point point = gap.point();
    printer.row(
        gap.extent(),
        gap.number(),
        gap.area(),
        gap.width(),
        gap.neighbours().size(),
        point.getX(),
        point.getY());
  }
}
