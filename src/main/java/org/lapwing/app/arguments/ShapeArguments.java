package org.lapwing.app.arguments;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lapwing.Extents;
import org.lapwing.Layer;
import org.lapwing.Locations;
import org.lapwing.app.settings.RangeSettings;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;

/** Reads {@code --in}, which on the command line is WKT or a layer. */
public final class ShapeArguments {
  public static final Setting<String> IN =
      RangeSettings.IN.withHelp(
          "Any point, line or polygon: WKT, or a layer whose features together are the range.");
  static final Setting<String> LAYER =
      Setting.text("in-layer", "NAME", "The layer of --in, in a file that has several.");
  private static final Setting<String> WHERE =
      Setting.text("in-where", "ECQL", "Only the features of --in that pass this filter.");
  static final Setting<String> CRS =
      Setting.text("in-crs", "CODE", "The CRS of --in. Default: its file's, or else the layer's.");
  public static final List<Setting<?>> READING = List.of(LAYER, WHERE, CRS);

  /**
   * WKT ends in a bracket or in EMPTY, unless it is cut short. No layer's name has a bracket and
   * then only coordinates.
   */
  private static final Pattern WKT =
      Pattern.compile(
          "(?is)\\s*(SRID=\\d+;)?[a-z\\s]+(\\sEMPTY\\s*|\\((.*\\)\\s*|[-+\\d\\s.,()]*))");

  private ShapeArguments() {}

  /** Reads the shape, and leaves it among the values for {@link RangeSettings#shape}. */
  public static void read(SettingValues given) {
    Path file = file(given).orElse(null);
    if (!given.has(IN) && given.hasAny(READING)) {
      throw new LapwingException("--in-layer, --in-where and --in-crs need --in.");
    }
    if (file == null && given.hasAny(List.of(LAYER, WHERE))) {
      throw new LapwingException(
          "--in-layer and --in-where are for a layer, and --in is WKT. Leave them out.");
    }
    if (given.has(IN)) {
      Extent shape =
          file == null
              ? given.apply(RangeSettings.shape(given), CRS, Extent::withCrs)
              : union(file, given);
      given.put(RangeSettings.SHAPE_READ.name(), List.of(shape));
    }
  }

  /** The layer that it names, if it is no WKT. */
  static Optional<Path> file(SettingValues given) {
    return given.get(IN).filter(text -> !WKT.matcher(text).matches()).map(ShapeArguments::path);
  }

  private static Path path(String text) {
    try {
      return Locations.of(text);
    } catch (InvalidPathException e) {
      throw LapwingException.of(
          e, "--in takes WKT or a layer's file, and %s is neither.", Excerpt.of(text));
    }
  }

  private static Extent union(Path file, SettingValues given) {
    LayerOptions options = LayerOptions.defaults();
    options = given.apply(options, LAYER, LayerOptions::withName);
    options = given.apply(options, WHERE, LayerOptions::withWhere);
    options = given.apply(options, CRS, LayerOptions::withCrs);
    options = given.apply(options, Settings.LONG_EDGES, LayerOptions::withLongEdges);
    try (Layer shapes = Layer.open(file, options)) {
      return Extents.union(shapes);
    } catch (LapwingException e) {
      throw e.replacing(
          key ->
              switch (key) {
                case LAYER -> OptionKey.IN_LAYER;
                case WHERE -> OptionKey.IN_WHERE;
                case CRS -> OptionKey.IN_CRS;
                default -> key;
              });
    }
  }
}
