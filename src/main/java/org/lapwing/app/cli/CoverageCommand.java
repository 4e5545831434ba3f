package org.lapwing.app.cli;

import static org.lapwing.text.Quantities.counted;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.Coverage;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.arguments.ReportArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.report.Json;
import org.lapwing.app.report.Printer;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Quantities;

/** {@code lapwing coverage}. */
final class CoverageCommand extends QuestionCommand {
  private static final String COLUMNS = "extent,gross_m2,net_m2,overlapped_m2,max_depth";

  CoverageCommand() {
    super(Coverage::indexNames, "ground is covered twice");
  }

  @Override
  Usage usage() {
    return new Usage(
        "Measures the area that polygons cover: summed, once, twice, and how deeply.",
        List.of(Settings.FILE),
        Setting.all(
            List.of(Settings.BY_DEPTH, Settings.MIN_DEPTH, Settings.MIN_WIDTH, Settings.UNREFINED),
            ReportArguments.ALL,
            WriteArguments.KEEP
                .withHelp("List the values of these fields beside the ids of each written piece.")
                .replacingIn(SHARED)),
        "by-depth layer extent output format",
        List.of(
            "parcels.shp --by-depth",
            "zones.shp --min-depth 2 --keep name -o depth.gpkg",
            "leases.shp --span start,end=2020-06-01"));
  }

  @Override
  int ask(Call call) {
    if (call.has(Settings.MIN_DEPTH)
        && !call.given().hasAny(List.of(WriteArguments.OUTPUT, Settings.REPORT))) {
      throw new LapwingException(
          "--min-depth chooses the pieces that are written. Add -o FILE, or see the area at each depth with --by-depth.");
    }
    List<Extent> extents = ExtentArguments.extents(call.given());
    try (OpenLayers layers = LayerArguments.open(call.given())) {
      Coverage all = Questions.coverage(layers.a(), call.given()).with(call.run());
      Coverage question = call.has(Settings.EXTENTS) ? all.in(extents) : all.in(extents.get(0));
      CoverageSummary summary = call.answer(question, null, piece -> false);
      Printer printer = print(call, summary.totals());
      boolean boxes = call.has(Settings.UNREFINED);
      Map<String, Object> how = new LinkedHashMap<>();
      how.put("approximate", boxes);
      how.put("surface", summary.surface());
      if (call.has(Settings.BY_DEPTH)) {
        how.put(
            "totals",
            summary.totals().stream()
                .map(
                    t ->
                        Json.object(
                            List.of(COLUMNS.split(",")),
                            t.extent(),
                            t.grossArea(),
                            t.netArea(),
                            t.overlappedArea(),
                            t.maxDepth()))
                .toList());
      }
      call.report().finishRows(printer, how, summary);
      call.report().summarize(summary, List.of(headline(call, summary)), Map.of());
      return call.exitCode(summary.totals().stream().anyMatch(totals -> totals.maxDepth() > 1));
    }
  }

  private static Printer print(Call call, List<Totals> totals) {
    if (call.has(Settings.BY_DEPTH)) {
      // The depths of one extent are shown deepest first, and those of several stay with their
      // extent.
      Printer depths =
          call.report().printer("extent,depth,area_m2", totals.size() == 1 ? "depth" : "");
      totals.forEach(
          t -> t.areaByDepth().forEach((depth, area) -> depths.row(t.extent(), depth, area)));
      return depths;
    }
    Printer printer = call.report().printer(COLUMNS, "overlapped_m2");
    for (Totals t : totals) {
      printer.row(t.extent(), t.grossArea(), t.netArea(), t.overlappedArea(), t.maxDepth());
    }
    return printer;
  }

  private static String headline(Call call, CoverageSummary summary) {
    String read = counted(summary.features(), "feature") + " read";
    String what = call.has(Settings.UNREFINED) ? "Approximate: the bounding boxes" : "The polygons";
    String how = summary.surface().phrase();
    if (call.has(Settings.EXTENTS)) {
      String extents = counted(summary.totals().size(), "extent");
      return "%s were measured %s, in %s (%s).".formatted(what, how, extents, read);
    }
    Totals totals = summary.totals().get(0);
    String area = Quantities.area(totals.netArea(), summary.surface());
    double share = 100 * totals.overlappedArea() / totals.netArea();
    String twice =
        totals.maxDepth() < 2
            ? "none of it twice"
            : Quantities.measure(share) + "% of it twice or more";
    return "%s cover %s %s, %s (%s).".formatted(what, area, how, twice, read);
  }
}
