package org.lapwing.app.cli;

import static org.lapwing.app.settings.Settings.AREA;
import static org.lapwing.app.settings.Settings.COUNT;
import static org.lapwing.app.settings.Settings.HALFSPACE;
import static org.lapwing.app.settings.Settings.LEFT_OF;
import static org.lapwing.app.settings.Settings.NAMES;
import static org.lapwing.text.Quantities.counted;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lapwing.Classes;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.arguments.ShapeArguments;
import org.lapwing.app.report.Json;
import org.lapwing.app.report.Printer;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.RangeSettings;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.ClassRow;
import org.lapwing.model.ClassSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;

/** {@code lapwing classes}. */
final class ClassesCommand extends QuestionCommand {
  ClassesCommand() {
    super(Classes::indexNames, "there is a class");
  }

  @Override
  Usage usage() {
    Setting<?> count = COUNT.withHelp("Print the number of distinct classes alone.");
    return new Usage(
        "Lists the values of a field among the features in a range, with counts.",
        List.of(Settings.FILE),
        Setting.all(
            List.of(
                Settings.BY.required(),
                NAMES,
                count,
                AREA,
                RangeSettings.CIRCLE,
                ShapeArguments.IN,
                LEFT_OF,
                HALFSPACE),
            ShapeArguments.READING,
            SHARED),
        "by area circle layer extent",
        List.of(
            "trees.shp --by species",
            "parcels.shp --by land_use --area --extent 500200,5500200,501000,5500900",
            "leases.shp --by holder --span start,end=2020,2021 --names"));
  }

  @Override
  int ask(Call call) {
    if (Stream.of(NAMES, COUNT, AREA).filter(call::has).count() > 1) {
      throw new LapwingException("Give only one of --names, --count and --area.");
    }
    ShapeArguments.read(call.given());
    ExtentArguments.requireRanges(call.given());
    List<Extent> extents = ExtentArguments.extents(call.given());
    Printer printer = call.report().printer("extent," + columns(call), "net_area_m2", "count");
    Consumer<ClassRow> rows =
        c -> printer.row(c.extent(), c.value(), c.count(), c.area(), c.netArea(), c.percent());
    try (OpenLayers layers = LayerArguments.open(call.given())) {
      Classes all = Questions.classes(layers.a(), call.given()).with(call.run());
      Classes question = call.has(Settings.EXTENTS) ? all.in(extents) : all.in(extents.get(0));
      ClassSummary summary = call.answer(question, rows, row -> true);
      for (int i = 0; call.has(COUNT) && i < extents.size(); i++) {
        printer.row(extents.get(i).name(), summary.classesByExtent().get(i));
      }
      Map<String, ?> totals =
          Json.object(List.of("classes", "surface"), summary.classes(), summary.surface());
      call.report().finishRows(printer, totals, summary);
      call.report().summarize(summary, sentences(call, summary, extents), Map.of());
      return call.exitCode(summary.classes() > 0);
    }
  }

  private static String columns(Call call) {
    if (call.has(AREA)) {
      return "class,count,area_m2,net_area_m2,pct";
    }
    return call.has(COUNT) ? "count" : call.has(NAMES) ? "class" : "class,count";
  }

  private static List<String> sentences(Call call, ClassSummary summary, List<Extent> extents) {
    String by = call.given().get(Settings.BY).orElseThrow();
    List<String> lines = new ArrayList<>();
    if (call.has(Settings.EXTENTS)) {
      String most = counted(Collections.max(summary.classesByExtent()), "class");
      lines.add(
          "Up to %s of %s in each of %s.".formatted(most, by, counted(extents.size(), "extent")));
    } else {
      boolean ranged = call.given().hasAny(Questions.CLASS_RANGES) || call.has(Settings.SPAN);
      String place = ranged ? "range" : extents.get(0).isEverywhere() ? "layer" : "extent";
      lines.add("%s of %s in the %s.".formatted(counted(summary.classes(), "class"), by, place));
    }
    if (call.has(AREA)) {
      String which =
          call.given().hasAny(List.of(RangeSettings.CIRCLE, RangeSettings.IN))
              ? "They are clipped to the range. Net area counts shared ground once."
              : extents.stream().allMatch(Extent::isEverywhere)
                  ? "They are of whole features. The column pct needs an extent."
                  : "They are clipped to the extent. Net area counts shared ground once.";
      lines.add("Areas are measured " + summary.surface().phrase() + ". " + which);
    }
    return lines;
  }
}
