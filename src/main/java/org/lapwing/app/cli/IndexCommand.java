package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Summary;
import org.lapwing.text.IndexNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lapwing index}. */
@Command(
    description =
        "Saves an index beside the layer, so that overlaps reads only the features in pairs.",
    footer = {"", "The index is of the whole layer, and serves any --where, --id and --min-width."})
final class IndexCommand extends Subcommand {
  @Parameters(paramLabel = "LAYER", description = LAYER)
  Path file = Path.of("");

  private final LayerArguments layer = new LayerArguments();
  private final RunArguments run = new RunArguments();

  @Override
  List<Object> groups() {
    return List.of(layer, run);
  }

  @Override
  int run(Console console) {
    if (layer.where != null) {
      throw new LapwingException(
          "--where would have no effect: the index is of the whole layer, and serves any filter. Leave it out.");
    }
    try (Layer open = Layer.open(file, layer.options(file))) {
      layer.checkLongEdges(open, null);
      Summary summary = OverlapIndex.save(open, run.options(IndexNames.AUTO, console));
      String line = "Indexed " + Sentences.counted(summary.features(), "feature") + ".";
      run.report(console, summary, List.of(line), Map.of());
      return Main.DONE;
    }
  }
}
