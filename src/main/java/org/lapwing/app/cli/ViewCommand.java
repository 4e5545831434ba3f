package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.app.map.MapWindow;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.text.FieldNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lapwing view}. */
@Command(
    name = "view",
    description = "Opens a map that shows and lists the overlaps in view as it moves.",
    footer = {
      "",
      "Examples:",
      "  lapwing view parcels.gpkg --by land_use --accepted known.csv",
      "  lapwing view leases.shp --span start,end"
    })
final class ViewCommand extends Subcommand {
  @Parameters(index = "0", arity = "0..1", paramLabel = "A", description = LAYER)
  @Nullable Path first;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "B",
      description = "A second layer, to compare with A.")
  @Nullable Path second;

  private final LayerArguments layer = new LayerArguments();

  @Option(names = "--by", paramLabel = "FIELD", description = "Colour A by this field.")
  @Nullable String by;

  @Option(
      names = "--extent",
      paramLabel = "XMIN,YMIN,XMAX,YMAX",
      description = "The first view. Default: everything.")
  @Nullable String extent;

  @Option(names = "--extent-crs", paramLabel = "CODE", description = "The CRS of the extent.")
  @Nullable String extentCrs;

  @Option(
      names = "--span",
      paramLabel = "LOW[,HIGH][=FROM,TO]",
      description =
          "One more dimension, from these fields, and where its slider starts. Repeatable.")
  List<String> spans = new ArrayList<>();

  private final PairArguments pairs = new PairArguments();
  private final SecondLayerArguments secondLayer = new SecondLayerArguments();

  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  List<String> examples() {
    return List.of(
        "parcels.shp --by land_use", "leases.shp --span start,end", "zones.shp trees.shp");
  }

  @Override
  String commonOptions() {
    return "--by --layer --extent --min-width --accepted";
  }

  @Override
  List<Object> groups() {
    return List.of(layer, pairs, secondLayer);
  }

  @Override
  int run(Console console) {
    ExtentArguments where = new ExtentArguments();
    where.extent = extent;
    where.crs = extentCrs;
    where.spans = spans;
    Extent start = where.extents().get(0);
    List<Map.Entry<Path, LayerOptions>> layers = new ArrayList<>();
    if (first != null) {
      // A wrong call is refused here, where the user typed it, and not in the window.
      try (Layer a = where.open(first, layer);
          Layer b = secondLayer.open(first, second, layer, spans)) {
        layer.checkLongEdges(a, b);
        checkField(a, by, OptionKey.BY);
        checkComparedFields(a);
        layers.add(Map.entry(first, a.options()));
        if (b != null) {
          checkComparedFields(b);
          layers.add(Map.entry(second == null ? first : second, b.options()));
        }
      }
    } else if (spec.commandLine().getParseResult().matchedOptions().stream()
        .anyMatch(option -> !option.longestName().equals("--debug"))) {
      throw new LapwingException(
          "These options are for a layer. Name its file, or leave them out.");
    }
    OverlapOptions options = pairs.options();
    MapWindow.show(layers, by == null ? options : options.withBy(by), start);
    return Main.DONE;
  }

  private void checkComparedFields(Layer in) {
    pairs.same.forEach(field -> checkField(in, field, OptionKey.SAME));
    checkField(in, pairs.different, OptionKey.DIFFERENT);
  }

  private static void checkField(Layer in, @Nullable String field, OptionKey option) {
    if (field != null) {
      FieldNames.find(in.fields(), field, in.name(), option);
    }
  }
}
