package org.lapwing.app.arguments;

import static org.lapwing.app.settings.CoverageSettings.WITHIN;
import static org.lapwing.app.settings.Settings.EXTENT;
import static org.lapwing.app.settings.Settings.EXTENTS;
import static org.lapwing.app.settings.Settings.EXTENT_CRS;

import java.nio.file.Path;
import java.util.List;
import org.lapwing.Extents;
import org.lapwing.app.input.ExtentText;
import org.lapwing.app.input.SpanText;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.text.Excerpt;

/** Reads where to look: one extent or many, with the ranges of the spans. */
public final class ExtentArguments {
  private ExtentArguments() {}

  /** Refuses a span without a range, for a command in which spans only select features. */
  public static void requireRanges(SettingValues given) {
    for (String span : given.all(Settings.SPAN)) {
      if (!SpanText.hasRange(span)) {
        throw LapwingException.of(
            "--span %s has no range, so it would have no effect. Add one, as in start,end=2024-01-01,2024-12-31, or leave it out.",
            Excerpt.of(span));
      }
    }
  }

  /** The extents of {@code --extents}, or else a single one. */
  public static List<Extent> extents(SettingValues given) {
    if (given.has(EXTENT) && given.has(EXTENTS)) {
      throw new LapwingException("Give --extent or --extents, not both.");
    }
    if (given.has(Settings.EXTENTS_LAYER) && !given.has(EXTENTS)) {
      throw new LapwingException("--extents-layer needs --extents.");
    }
    if (given.has(EXTENT_CRS) && !given.has(EXTENT) && !given.has(EXTENTS)) {
      throw new LapwingException(
          "--extent-crs needs --extent or --extents. For the layer's own CRS, give --crs.");
    }
    return (given.has(EXTENTS)
            ? read(given, EXTENTS, Settings.EXTENTS_LAYER, EXTENT_CRS)
            : List.of(typed(given)))
        .stream()
            .map(extent -> given.apply(extent, EXTENT_CRS, Extent::withCrs))
            .map(extent -> SpanText.withRanges(extent, given.all(Settings.SPAN)))
            .toList();
  }

  private static Extent typed(SettingValues given) {
    Extent typed = given.get(EXTENT).map(ExtentText::parse).orElse(Extent.everything());
    String own = typed.crsCode().orElse(null);
    String crs = given.get(EXTENT_CRS).orElse(null);
    if (own != null && crs != null && !own.equalsIgnoreCase(crs.strip())) {
      throw LapwingException.of(
          "The extent is in %s by its bracket, and --extent-crs says %s. Leave out --extent-crs.",
          Excerpt.of(own), Excerpt.of(crs));
    }
    return typed;
  }

  /** Refuses to clip where there is no extent. */
  public static void requireExtentToClip(SettingValues given, List<Extent> extents) {
    if (given.has(Settings.CLIP) && extents.get(0).isEverywhere()) {
      throw new LapwingException(
          "--clip cuts to an extent, and none is given. Add --extent, or leave out --clip.");
    }
  }

  /** The ground that should be covered; empty without {@code --within}. */
  public static List<Extent> within(SettingValues given) {
    if (given.has(WITHIN)) {
      return read(given, WITHIN, CoverageSettings.WITHIN_LAYER, CoverageSettings.WITHIN_CRS);
    }
    if (given.hasAny(CoverageSettings.WITHIN_FILE)) {
      throw new LapwingException("--within-layer and --within-crs need --within.");
    }
    return List.of();
  }

  private static List<Extent> read(
      SettingValues given, Setting<Path> file, Setting<String> layer, Setting<String> crs) {
    LayerOptions options = LayerOptions.defaults();
    options = given.apply(options, layer, LayerOptions::withName);
    options = given.apply(options, crs, LayerOptions::withCrs);
    options = given.apply(options, Settings.LONG_EDGES, LayerOptions::withLongEdges);
    try {
      return Extents.read(given.get(file).orElseThrow(), options);
    } catch (LapwingException e) {
      throw e.replacing(
          key ->
              switch (key) {
                case EXTENTS -> file.key();
                case LAYER -> layer.key();
                case CRS -> crs.key();
                default -> key;
              });
    }
  }
}
