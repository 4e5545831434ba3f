package org.lapwing.app.cli;

import java.util.List;
import java.util.Map;
import org.lapwing.OverlapIndex;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.report.Console;
import org.lapwing.app.report.Report;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Summary;
import org.lapwing.text.Quantities;

/** {@code lapwing index}. */
final class IndexCommand extends Subcommand {
  @Override
  Usage usage() {
    return new Usage(
        "Saves an index beside the layer, so that overlaps reads only the features in pairs.\n"
            + "The index is of the whole layer, and serves any --where, --id and --min-width.",
        List.of(Settings.FILE),
        Setting.all(Settings.READING, Report.RUNNING),
        "layer crs long-edges skip-unreadable quiet",
        List.of("parcels.shp", "district.gpkg --layer parcels", "parcels.shp --crs EPSG:25832"));
  }

  @Override
  int run(SettingValues given, Console console) {
    if (given.has(Settings.WHERE)) {
      throw new LapwingException(
          "--where would have no effect: the index is of the whole layer, and serves any filter. Leave it out.");
    }
    Report report = new Report(given, console);
    try (OpenLayers layers = LayerArguments.open(given)) {
      Summary summary = OverlapIndex.save(layers.a(), report.runOptions());
      String line = "Indexed " + Quantities.counted(summary.features(), "feature") + ".";
      report.summarize(summary, List.of(line), Map.of());
      return Main.DONE;
    }
  }
}
