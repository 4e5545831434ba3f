package org.lapwing.app.map.state;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.internal.render.Drawing;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;

/** The layers of a result that has been written, read back for the map. */
public record WrittenLayers(OverlapSummary summary, List<MapLayer> layers) {
  public static WrittenLayers write(
      List<LayerChoice> inputs,
      OverlapOptions pairs,
      Extent extent,
      Path output,
      WriteOptions options,
      RunOptions run) {
    OverlapSummary summary;
    try (Layer a = inputs.get(0).open();
        Layer b = inputs.size() == 1 ? null : inputs.get(1).open()) {
      Overlaps overlaps = b == null ? Overlaps.of(a, pairs) : Overlaps.of(a, b, pairs);
      summary = overlaps.in(extent).with(run).writeTo(output, options);
    }
    LayerOptions.LongEdges edges =
        inputs.get(0).options().longEdges().orElse(LayerOptions.LongEdges.DRAWN);
    return new WrittenLayers(
        summary,
        summary.written().stream()
            .filter(layer -> layer.rows() > 0 && isReadable(layer.file()))
            .sorted(Comparator.comparing(layer -> !layer.name().endsWith("overlapping")))
            .map(layer -> read(layer, edges))
            .toList());
  }

  /** The map's layers with these on top, and without those that were overwritten. */
  public List<MapLayer> addedTo(List<MapLayer> before) {
    return Stream.concat(before.stream().filter(old -> !replaces(old)), layers.stream()).toList();
  }

  public String sentence(Path output) {
    List<String> removed = summary.removed().stream().map(Summary.RemovedLayer::name).toList();
    return "Wrote %s to %s.%s%s"
        .formatted(
            Words.counted(summary.pairs(), "overlap"),
            output,
            removed.isEmpty() ? "" : " Removed the earlier " + String.join(", ", removed) + ".",
            isReadable(output) ? "" : " The map shows only GeoPackages and shapefiles.");
  }

  private boolean replaces(MapLayer old) {
    return Stream.concat(
            summary.written().stream().map(layer -> List.of(layer.file(), layer.name())),
            summary.removed().stream().map(layer -> List.of(layer.file(), layer.name())))
        .anyMatch(Arrays.asList(old.file(), old.name())::equals);
  }

  private static boolean isReadable(Path file) {
    return file.toString().matches("(?is).*\\.(gpkg|shp)");
  }

  private static MapLayer read(Summary.WrittenLayer written, LayerOptions.LongEdges edges) {
    LayerOptions options = LayerOptions.defaults().withLongEdges(edges);
    boolean named = written.file().toString().matches("(?is).*\\.gpkg");
    try (Layer layer =
        Layer.open(written.file(), named ? options.withName(written.name()) : options)) {
      Drawing drawing = Drawing.of(List.of(layer), RunOptions.defaults());
      return new MapLayer(
          written.name(), drawing, 0, Theme.ofResult(written.name()), true, written.file());
    }
  }
}
