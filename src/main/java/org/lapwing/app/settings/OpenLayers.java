package org.lapwing.app.settings;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.app.input.SpanText;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.text.FieldNames;

/** The one or two layers that a call names, in files or as GeoTools collections. */
public record OpenLayers(Layer a, @Nullable Layer b) implements AutoCloseable {
  public static OpenLayers of(SettingValues given) {
    Layer a = open(given, options(given));
    try {
      return new OpenLayers(a, areTwo(given) ? openSecond(given.ofSecondLayer()) : null);
    } catch (RuntimeException e) {
      a.close();
      throw e instanceof LapwingException refusal ? refusal.replacing(OptionKey::ofSecondLayer) : e;
    }
  }

  public static boolean areTwo(SettingValues given) {
    return given.hasAny(List.of(Settings.FILE_B, Settings.FEATURES_B, Settings.LAYER_B));
  }

  /** How to read the first layer. */
  public static LayerOptions options(SettingValues given) {
    Path file = given.get(Settings.FILE).orElse(Path.of(""));
    if (given.has(Settings.ENCODING) && Layer.canOpen(file) && !Layer.takesEncoding(file)) {
      throw LapwingException.of(
          "The text of %s is always Unicode, so %s would have no effect. Leave it out.",
          file, OptionKey.ENCODING);
    }
    LayerOptions options = LayerOptions.defaults();
    options = given.apply(options, Settings.LAYER, LayerOptions::withName);
    options = given.apply(options, Settings.WHERE, LayerOptions::withWhere);
    options = given.apply(options, Settings.CRS, LayerOptions::withCrs);
    options = given.apply(options, Settings.ENCODING, LayerOptions::withEncoding);
    options = given.apply(options, Settings.ID, LayerOptions::withIdField);
    options = given.apply(options, Settings.LONG_EDGES, LayerOptions::withLongEdges);
    options =
        given.apply(
            options,
            Settings.GEOMETRY,
            (all, names) -> all.withGeometryFields(FieldNames.split(names).toArray(String[]::new)));
    options =
        options
            .withSkipUnreadable(given.has(Settings.SKIP_UNREADABLE))
            .withInclusiveEnd(given.has(Settings.INCLUSIVE_END));
    return SpanText.withFields(options, given.all(Settings.SPAN));
  }

  private static Layer openSecond(SettingValues given) {
    return open(given, given.apply(options(given), Settings.GRID, LayerOptions::withGrid));
  }

  private static Layer open(SettingValues given, LayerOptions options) {
    return given.has(Settings.FEATURES)
        ? Layer.of(given.get(Settings.FEATURES).orElseThrow(), options)
        : Layer.open(given.get(Settings.FILE).orElseThrow(), options);
  }

  @Override
  public void close() {
    a.close();
    if (b != null) {
      b.close();
    }
  }
}
