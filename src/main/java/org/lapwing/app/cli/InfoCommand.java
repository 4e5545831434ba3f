package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.lapwing.Layer;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lapwing info}. */
@Command(description = "Describes a file's layers.")
final class InfoCommand extends Subcommand {
  private static final List<String> COLUMNS =
      List.of(
          "layer", "geometry", "features", "with_geometry", "crs", "planar_area", "planar_length");

  @Parameters(paramLabel = "FILE", description = "A .shp, a .gpkg, or a .zip that holds some.")
  Path file = Path.of("");

  private final LayerArguments layer = new LayerArguments();
  private final FormatArgument format = new FormatArgument();

  @Option(
      names = {"-q", "--quiet"},
      description = "No summary. Warnings remain.")
  boolean quiet;

  @Override
  List<Object> groups() {
    return List.of(layer, format);
  }

  @Override
  int run(Console console) {
    if (layer.id != null || (layer.longEdges != null && layer.where == null)) {
      throw new LapwingException(
          "%s would have no effect, since info describes the layer as it is stored. Leave it out."
              .formatted(layer.id != null ? "--id" : "--long-edges"));
    }
    List<LayerInfo> layers = Layer.describe(file, layer.options(file));
    List<String> warnings =
        layers.stream()
            .flatMap(l -> Flags.worded(l.warningMessages()).stream())
            .distinct()
            .toList();
    if (format.value == Printer.Format.TABLE) {
      console.print(String.join("\n", layers.stream().map(InfoCommand::paragraph).toList()));
    } else {
      Printer printer = format.value.printer(console, COLUMNS, null);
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
      printer.finish(Map.of("warnings", warnings));
    }
    console.flush();
    if (layers.isEmpty() && !quiet) {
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
                Sentences.counted(info.features(), isTable ? "row" : "feature"),
                bare == 0 ? "" : ", " + Sentences.number(bare) + " without geometry"));
    if (!isTable) {
      lines.add("  CRS     " + (info.crs().isEmpty() ? "none" : Console.printable(info.crs())));
    }
    if (!info.bounds().isNull()) {
      lines.add("  Extent  " + Extent.of(info.bounds()));
      lines.add(
          "  Planar  area %s, length %s, in layer units"
              .formatted(
                  Sentences.measure(info.planarArea()), Sentences.measure(info.planarLength())));
    }
    StringJoiner fields = new StringJoiner(", ", "  Fields  ", "").setEmptyValue("  Fields  none");
    info.fields().forEach((name, type) -> fields.add(Console.printable(name) + " (" + type + ")"));
    return lines.add(fields.toString()).toString();
  }
}
