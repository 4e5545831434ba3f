package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lapwing.Layer;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.map.MapWindow;
import org.lapwing.app.report.Console;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.text.FieldNames;

/** {@code lapwing view}. */
final class ViewCommand extends Subcommand {
  @Override
  Usage usage() {
    List<Setting<?>> own =
        List.of(
            Settings.BY.withHelp("Colour A by this field."),
            Settings.EXTENT.withHelp("The first view. Default: everything."),
            Settings.EXTENT_CRS,
            Settings.SPAN.withHelp(
                "One more dimension, and where its slider starts. @z is each geometry's range of Z."),
            Settings.INCLUSIVE_END);
    return new Usage(
        "Opens a map that shows and lists the overlaps in view as it moves.",
        List.of(Settings.FILE_A, Settings.FILE_B),
        Setting.all(
            own,
            Settings.READING,
            Settings.PAIRS,
            Settings.PAIR_CHOICE,
            Settings.READING_B,
            List.of(Settings.EARLIER_B)),
        "by layer extent min-width accepted",
        List.of("parcels.shp --by land_use", "fires.shp --earlier year", "zones.shp trees.shp"));
  }

  @Override
  int run(SettingValues given, Console console) {
    OverlapOptions pairs = Questions.overlapOptions(given);
    Extent start = ExtentArguments.extents(given).get(0);
    List<Map.Entry<Path, LayerOptions>> files = new ArrayList<>();
    Path first = given.get(Settings.FILE).orElse(null);
    if (first != null) {
      // A wrong call is refused here, where the user typed it, and not in the window.
      try (OpenLayers layers = LayerArguments.open(given)) {
        checkFields(
            layers.a(),
            given,
            List.of(Settings.BY, Settings.SAME, Settings.DIFFERENT, Settings.EARLIER));
        if (given.has(Settings.EARLIER_B) && (layers.b() == null || !given.has(Settings.EARLIER))) {
          throw new LapwingException(
              "--earlier-b names the field of a second layer. It needs two layers, and --earlier.");
        }
        files.add(Map.entry(first, layers.a().options()));
        Layer b = layers.b();
        if (b != null) {
          Setting<String> earlier =
              given.has(Settings.EARLIER_B) ? Settings.EARLIER_B : Settings.EARLIER;
          checkFields(b, given, List.of(Settings.SAME, Settings.DIFFERENT, earlier));
          files.add(Map.entry(given.get(Settings.FILE_B).orElse(first), b.options()));
        }
      }
    } else if (given.hasAny(usage().options())) {
      throw new LapwingException(
          "These options are for a layer. Name its file, or leave them out.");
    }
    MapWindow.show(files, pairs, start);
    return Main.DONE;
  }

  private static void checkFields(Layer in, SettingValues given, List<Setting<String>> settings) {
    for (Setting<String> setting : settings) {
      given
          .all(setting)
          .forEach(field -> FieldNames.find(in.fields(), field, in.name(), setting.key()));
    }
  }
}
