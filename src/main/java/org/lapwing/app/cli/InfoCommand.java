package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.lapwing.Layer;
import org.lapwing.app.report.Console;
import org.lapwing.app.report.Flags;
import org.lapwing.app.report.Printer;
import org.lapwing.app.report.Report;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerInfo;
import org.lapwing.model.Message;
import org.lapwing.text.Quantities;

/** {@code lapwing info}. */
final class InfoCommand extends Subcommand {
  private static final String COLUMNS =
      "layer,geometry,features,with_geometry,crs,planar_area,planar_length";

  @Override
  Usage usage() {
    return new Usage(
        "Describes a file's layers.",
        List.of(Setting.file("file", Settings.FILE.help()).required()),
        Setting.all(Settings.READING, List.of(Report.FORMAT, Report.QUIET)),
        "layer where crs encoding format",
        List.of("district.gpkg", "district.gpkg --layer parcels", "parcels.shp --format json"));
  }

  @Override
  int run(SettingValues given, Console console) {
    if (given.has(Settings.ID) || (given.has(Settings.LONG_EDGES) && !given.has(Settings.WHERE))) {
      throw LapwingException.of(
          "%s would have no effect, since info describes the layer as it is stored. Leave it out.",
          given.has(Settings.ID) ? "--id" : "--long-edges");
    }
    Path file = given.get(Settings.FILE).orElseThrow();
    List<LayerInfo> layers = Layer.describe(file, OpenLayers.options(given));
    List<Message> warnings =
        layers.stream().flatMap(l -> l.warningMessages().stream()).distinct().toList();
    Report report = new Report(given, console);
    if (report.format() == Report.Format.TABLE) {
      console.print(String.join("\n", layers.stream().map(InfoCommand::paragraph).toList()));
    } else {
      Printer printer = report.printer(COLUMNS);
      for (LayerInfo info : layers) {
        printer.row(
            info.name(),
            info.geometryType(),
            info.features(),
            info.withGeometry(),
            info.crs(),
            info.planarArea(),
            info.planarLength());
      }
      printer.finish(Map.of("warnings", warnings.stream().map(Flags::worded).toList()));
    }
    console.flush();
    if (layers.isEmpty() && !given.has(Report.QUIET)) {
      console.say(file + " has no layers.");
    }
    warnings.forEach(console::warn);
    return Main.DONE;
  }

  private static String paragraph(LayerInfo info) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    boolean isTable = info.geometryType().equals("None");
    long bare = isTable ? 0 : info.features() - info.withGeometry();
    lines.add(
        "%s: %s, %s%s"
            .formatted(
                Console.printable(info.name()),
                isTable ? "a table without geometry" : info.geometryType(),
                Quantities.counted(info.features(), isTable ? "row" : "feature"),
                bare == 0 ? "" : ", " + Quantities.number(bare) + " without geometry"));
    if (!isTable) {
      lines.add("  CRS     " + (info.crs().isEmpty() ? "none" : Console.printable(info.crs())));
    }
    if (!info.bounds().isNull()) {
      lines.add("  Extent  " + Extent.of(info.bounds()));
      lines.add(
          "  Planar  area %s, length %s, in layer units"
              .formatted(
                  Quantities.measure(info.planarArea()), Quantities.measure(info.planarLength())));
    }
    StringJoiner fields = new StringJoiner(", ", "  Fields  ", "").setEmptyValue("  Fields  none");
    info.fields().forEach((name, type) -> fields.add(Console.printable(name) + " (" + type + ")"));
    return lines.add(fields.toString()).toString();
  }
}
