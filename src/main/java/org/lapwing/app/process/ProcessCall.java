package org.lapwing.app.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.Extents;
import org.lapwing.Layer;
import org.lapwing.Question;
import org.lapwing.app.input.SpanText;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;

/** One call of a process: its inputs, and the results that all processes have. */
record ProcessCall(SettingValues given, OpenLayers layers, RunOptions run, Message.Wording words) {
  static final Setting<ReferencedEnvelope> EXTENT =
      Setting.of("extent", ReferencedEnvelope.class, "", "Where to look. Default: everywhere.");

  Extent extent() {
    Extent plain = given.get(EXTENT).map(Extent::of).orElse(Extent.everything());
    return SpanText.withRanges(plain, given.all(Settings.SPAN));
  }

  /** The ground that should be covered; empty if none is given. */
  List<Extent> within() {
    SimpleFeatureCollection features = given.get(CoverageSettings.WITHIN_FEATURES).orElse(null);
    if (features == null) {
      return List.of();
    }
    LayerOptions options =
        given.apply(LayerOptions.defaults(), Settings.LONG_EDGES, LayerOptions::withLongEdges);
    try (Layer ground = Layer.of(features, options)) {
      return Extents.of(ground);
    } catch (LapwingException e) {
      throw e.replacing(
          key ->
              switch (key) {
                case EXTENTS -> OptionKey.WITHIN;
                case CRS -> OptionKey.WITHIN_CRS;
                default -> key;
              });
    }
  }

  /**
   * The layers of an answer, its warnings, and the numbers of its summary.
   *
   * @param table if not null, only this layer and the problems are computed, and it is returned as
   *     {@code result}
   */
  <S extends Summary> Map<String, Object> results(
      Question<?, S> question, @Nullable String table, Function<S, Map<String, ?>> numbers) {
    WriteOptions all = WriteOptions.defaults();
    Map<String, Object> results = new LinkedHashMap<>();
    question
        .toFeatureCollections(
            table == null ? all : all.withOnly(List.of(table, "problems")),
            summary -> {
              results.putAll(numbers.apply(summary));
              results.put(
                  "warnings",
                  summary.warningMessages().stream().map(m -> m.worded(words)).toList());
            })
        .forEach((name, layer) -> results.put(name.equals(table) ? "result" : name, layer));
    return results;
  }
}
