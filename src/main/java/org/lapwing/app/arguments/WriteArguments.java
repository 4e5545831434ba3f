package org.lapwing.app.arguments;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lapwing.Layer;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.LapwingException;
import org.lapwing.model.WriteOptions;
import org.lapwing.text.FieldNames;

/** Reads which layers to write, and where. */
public final class WriteArguments {
  public static final Setting<Path> OUTPUT =
      Setting.file(
          "output",
          "Write layers: .%s, or postgresql://host/database. They are added to a GeoPackage that exists."
              .formatted(String.join(", .", Layer.writableExtensions())));
  private static final Setting<Boolean> OVERWRITE =
      Setting.flag(
          "overwrite",
          "Replace the file of -o, or an earlier result in it. Inputs and your own layers stay.");
  private static final Setting<String> PREFIX =
      Setting.text(
          "name",
          "PREFIX",
          "Put this before the layers' names. In a database, SCHEMA.PREFIX also chooses the schema.");
  public static final Setting<String> KEEP =
      Setting.text(
              "keep",
              "FIELD[,FIELD...]",
              "The attributes that are copied from the features. Default: all. A name with a comma goes in double quotes.")
          .repeated();
  private static final Setting<String> ONLY =
      Setting.text("only", "LAYER", "Compute and write only these layers.").repeated();
  public static final List<Setting<?>> ALL = List.of(OUTPUT, OVERWRITE, PREFIX, KEEP, ONLY);

  /** The options of a command that has no choice of attributes to copy. */
  public static final List<Setting<?>> WITHOUT_KEEP = List.of(OUTPUT, OVERWRITE, PREFIX, ONLY);

  /** What {@code --keep} adds attributes to. Each also holds for those above it. */
  public enum KeepUse {
    REPORT,
    LAYERS,
    ROWS
  }

  private WriteArguments() {}

  /** Refuses options that would have no effect. */
  public static void check(SettingValues given, KeepUse keep) {
    if (given.hasAny(WITHOUT_KEEP) && !given.has(OUTPUT)) {
      throw new LapwingException(
          "--overwrite, --name and --only are about written layers. Add -o FILE."
              + (given.has(Settings.REPORT)
                  ? " A report replaces an earlier one without them."
                  : ""));
    }
    if (!given.has(KEEP) || keep == KeepUse.ROWS || given.has(Settings.REPORT)) {
      return;
    }
    if (keep == KeepUse.REPORT) {
      throw new LapwingException(
          "Here --keep chooses the attributes that a report shows. Add --report FILE.html, or leave it out.");
    }
    if (!given.has(OUTPUT)) {
      throw new LapwingException(
          "Here --keep chooses the attributes of written layers. Add -o FILE, or leave it out.");
    }
  }

  /** The fields that {@code --keep} names. */
  public static List<String> kept(SettingValues given) {
    return given.all(KEEP).stream()
        .flatMap(list -> FieldNames.split(list).stream())
        .filter(name -> !name.isBlank())
        .toList();
  }

  public static WriteOptions options(SettingValues given, KeepUse keep) {
    WriteOptions options = sparingInputs(given).withOverwrite(given.has(OVERWRITE));
    options = given.apply(options, PREFIX, WriteOptions::withPrefix);
    if (given.has(KEEP) && keep != KeepUse.REPORT) {
      options = options.withKeep(kept(given));
    }
    return given.has(ONLY) ? options.withOnly(given.all(ONLY)) : options;
  }

  /** Protects the files that the command line reads itself. The question protects its own. */
  private static WriteOptions sparingInputs(SettingValues given) {
    WriteOptions options =
        given.apply(WriteOptions.defaults(), Settings.QUERIES, WriteOptions::withSpared);
    options = sparing(options, given.get(Settings.EXTENTS), given.get(Settings.EXTENTS_LAYER));
    options =
        sparing(
            options, given.get(CoverageSettings.WITHIN), given.get(CoverageSettings.WITHIN_LAYER));
    options = sparing(options, ShapeArguments.file(given), given.get(ShapeArguments.LAYER));
    for (Setting<String> code :
        List.of(Settings.EXTENT_CRS, CoverageSettings.WITHIN_CRS, ShapeArguments.CRS)) {
      File crs = new File(given.get(code).orElse("").strip());
      options = crs.isFile() ? options.withSpared(crs.toPath()) : options;
    }
    return options;
  }

  private static WriteOptions sparing(
      WriteOptions options, Optional<Path> file, Optional<String> layer) {
    return file.map(
            path ->
                layer.isEmpty() ? options.withSpared(path) : options.withSpared(path, layer.get()))
        .orElse(options);
  }
}
