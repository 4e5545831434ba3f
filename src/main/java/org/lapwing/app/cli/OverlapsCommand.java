package org.lapwing.app.cli;

import java.util.List;
import java.util.Map;
import org.lapwing.Overlaps;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.arguments.ReportArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.report.OverlapRows;
import org.lapwing.app.report.OverlapWords;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;

/** {@code lapwing overlaps}. */
final class OverlapsCommand extends QuestionCommand {
  OverlapsCommand() {
    super(Overlaps::indexNames, "there is a pair");
  }

  @Override
  Usage usage() {
    List<Setting<?>> own =
        List.of(
            Settings.CLIP,
            Settings.BY.withHelp("Which classes overlap which: sum the pairs by this field."),
            Settings.BY_B,
            Settings.COUNT,
            Settings.APPROX,
            Settings.UNREFINED.withHelp("Print the pairs of those boxes or disks themselves."));
    return new Usage(
        "Finds the features that overlap, within layer A or between A and B.",
        List.of(Settings.FILE_A.required(), Settings.FILE_B),
        Setting.all(Settings.PAIRS, Settings.READING_B, own, ReportArguments.ALL, SHARED),
        "layer extent min-width output format",
        List.of(
            "parcels.shp -o overlaps.gpkg",
            "leases.shp --span start,end --min-width 0.05",
            "zones.shp trees.shp --by name --by-b species"));
  }

  @Override
  int ask(Call call) {
    OverlapOptions options = Questions.overlapOptions(call.given());
    List<Extent> extents = ExtentArguments.extents(call.given());
    ExtentArguments.requireExtentToClip(call.given(), extents);
    try (OpenLayers layers = LayerArguments.open(call.given())) {
      Overlaps all = Questions.overlaps(layers, options).with(call.run());
      Overlaps question = call.has(Settings.EXTENTS) ? all.in(extents) : all.in(extents.get(0));
      OverlapRows rows = new OverlapRows(call.report(), options, call.has(Settings.COUNT));
      OverlapSummary summary =
          call.has(Settings.COUNT)
                  && !call.given().hasAny(List.of(WriteArguments.OUTPUT, Settings.REPORT))
              ? question.counted()
              : call.answer(question, rows.ofPairs(), pair -> true);
      rows.finish(summary, extents);
      call.report().summarize(summary, OverlapWords.summary(summary, options, extents), Map.of());
      return call.exitCode(summary.pairs() > 0);
    }
  }
}
