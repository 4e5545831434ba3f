package org.lapwing.app.arguments;

import org.lapwing.Layer;
import org.lapwing.app.input.SpanText;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** Opens the layers that the arguments name, and refuses options that none of them can use. */
public final class LayerArguments {
  private LayerArguments() {}

  public static OpenLayers open(SettingValues given) {
    if (!OpenLayers.areTwo(given) && given.hasAny(Settings.READING_B)) {
      throw new LapwingException(
          "--grid and the options that end in -b are for a second layer. Name its file, or give --layer-b.");
    }
    if (given.all(Settings.SPAN_B).stream().anyMatch(SpanText::hasRange)) {
      throw new LapwingException("--span-b names fields only. Give the range with --span.");
    }
    OpenLayers layers = OpenLayers.of(given);
    if (given.has(Settings.LONG_EDGES) && !mayHaveLongEdges(layers, given)) {
      layers.close();
      throw LapwingException.of(
          "%s would have no effect, since no layer is in longitude and latitude. Leave it out, or give the CRS with %s.",
          OptionKey.LONG_EDGES, OptionKey.CRS);
    }
    return layers;
  }

  /** A layer in longitude and latitude may, and so may a layer of extents. */
  private static boolean mayHaveLongEdges(OpenLayers layers, SettingValues given) {
    Layer b = layers.b();
    return layers.a().isGeographic()
        || (b != null && b.isGeographic())
        || ShapeArguments.file(given).isPresent()
        || given.all(Settings.EXTENTS).stream().anyMatch(Layer::canOpen)
        || given.all(CoverageSettings.WITHIN).stream().anyMatch(Layer::canOpen);
  }
}
