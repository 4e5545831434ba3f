package org.lapwing.app.map.live;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lapwing.Coverage;
import org.lapwing.Drawing;
import org.lapwing.Gaps;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.Question;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.lapwing.model.GapSummary;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.ReportOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * Writes the overlaps or the gaps in an extent as new layers, and adds those layers to the map. It
 * saves reports too.
 */
public final class ResultWriter {
  private final MapState state;
  private final Worker writer;

  public ResultWriter(MapState state) {
    this.state = state;
    writer = state.worker("write", Worker.Kind.WRITE);
  }

  /** The extent to write for a box on the map. A box that misses the layers is refused. */
  public Extent extentOf(Envelope box) {
    String refusal = "No feature lies in this part of the map. Choose another.";
    return state.queryExtent(box).orElseThrow(() -> new LapwingException(refusal));
  }

  /** Writes from the files as they are now. Cancelling the future stops the work. */
  public CompletableFuture<OverlapSummary> write(
      List<LayerFile> inputs, PairFilter filter, Extent extent, Path output, WriteOptions options) {
    return writeAndAdd(
        inputs,
        output,
        summary -> UiText.counted(summary.pairs(), filter.noun()),
        run -> {
          try (Layer a = inputs.get(0).open();
              Layer b = inputs.size() == 1 ? null : inputs.get(1).open()) {
            return overlaps(b == null ? List.of(a) : List.of(a, b), filter)
                .in(extent)
                .with(run)
                .writeTo(output, options);
          }
        });
  }

  /** The same for the gaps of the first layer. */
  public CompletableFuture<GapSummary> writeGaps(
      List<LayerFile> inputs, GapOptions gaps, Extent extent, Path output, WriteOptions options) {
    return writeAndAdd(
        inputs,
        output,
        summary -> UiText.counted(summary.gaps(), "gap"),
        run -> {
          try (Layer layer = inputs.get(0).open()) {
            return Gaps.of(layer, gaps).in(extent).with(run).writeTo(output, options);
          }
        });
  }

  /** The question that the list in front answers, to be built on a worker. */
  public Function<RunOptions, Question<?, ?>> questionInFront() {
    LoadedLayers loaded = state.loaded.get().orElseThrow();
    if (state.tab.get() == MapState.Tab.PREVIEW) {
      String refusal = "There is no current preview to report on. Preview again.";
      return state.preview.get().orElseThrow(() -> new LapwingException(refusal)).question()::with;
    }
    Extent view = extentOf(state.listView.get().box());
    Extent ranged = state.withEveryRange(view);
    PairFilter filter = state.filter.get();
    GapOptions gaps = state.gapOptions();
    CoverageOptions coverage = state.coverageOptions();
    Function<RunOptions, Overlaps> pairs =
        run -> overlaps(loaded.layers(), filter).in(view).with(run);
    return switch (state.tab.get()) {
      case GAPS -> run -> Gaps.of(loaded.first(), gaps).in(ranged).with(run);
      case DEEPEST -> run -> Coverage.of(loaded.first(), coverage).in(ranged).with(run);
      case GROUPS -> run -> pairs.apply(run).groups();
      default -> pairs::apply;
    };
  }

  /** Saves the report of a question about the open layers. */
  public void report(
      Function<RunOptions, Question<?, ?>> question, Path file, ReportOptions options) {
    writer.ask(
        task -> question.apply(task.run()).withReport(file, options).summary(),
        summary -> state.notices.done("Saved the report " + file + "."));
  }

  private static Overlaps overlaps(List<Layer> layers, PairFilter filter) {
    return layers.size() == 1
        ? Overlaps.of(layers.get(0), filter.options())
        : Overlaps.of(layers.get(0), layers.get(1), filter.options());
  }

  private <S extends Summary> CompletableFuture<S> writeAndAdd(
      List<LayerFile> inputs, Path output, Function<S, String> what, Function<RunOptions, S> job) {
    CompletableFuture<S> done = new CompletableFuture<>();
    Optional<String> crs = state.drawing().flatMap(Drawing::crsName);
    writer.ask(
        task -> {
          task.cancelWith(done);
          S summary = job.apply(task.run());
          return new Written<>(summary, readBack(summary, inputs.get(0), crs));
        },
        written -> {
          List<LayerFile> open = state.loaded.get().map(LoadedLayers::inputs).orElse(List.of());
          if (LayerFile.areSameLayers(open, inputs)) {
            state.layers.update(written::addedTo);
          }
          written.summary.warningMessages().forEach(state.notices::warn);
          state.notices.done(report(what.apply(written.summary), written.summary, output));
          done.complete(written.summary);
        },
        done::completeExceptionally);
    return done;
  }

  private static List<MapLayer> readBack(Summary summary, LayerFile input, Optional<String> crs) {
    LayerOptions options =
        LayerOptions.defaults()
            .withLongEdges(input.options().longEdges().orElse(LayerOptions.LongEdges.DRAWN));
    return summary.written().stream()
        .filter(layer -> layer.rows() > 0 && Layer.canOpen(layer.file()))
        .sorted(Comparator.comparing(layer -> !layer.name().endsWith("overlapping")))
        .map(layer -> read(layer.file(), layer.name(), options, input, crs))
        .toList();
  }

  private static MapLayer read(
      Path file, String name, LayerOptions options, LayerFile input, Optional<String> crs) {
    try (Layer layer =
        Layer.open(file, Layer.canAddLayersTo(file) ? options.withName(name) : options)) {
      Drawing drawing = Drawing.of(List.of(layer), RunOptions.defaults());
      if (drawing.crsName().isEmpty() || crs.isEmpty() || drawing.crsName().equals(crs)) {
        return new MapLayer(name, drawing, 0, Theme.ofResult(name), true, file);
      }
      // GeoJSON is in WGS 84. As a second layer, it is brought into the CRS of the input.
      LayerOptions none = input.withSpans(List::clear).options().withWhere("EXCLUDE");
      try (Layer frame = Layer.open(input.file(), none)) {
        Drawing placed = Drawing.of(List.of(frame, layer), RunOptions.defaults());
        return new MapLayer(name, placed, 1, Theme.ofResult(name), true, file);
      }
    }
  }

  static String report(String what, Summary summary, Path output) {
    List<String> removed = summary.removed().stream().map(Summary.RemovedLayer::name).toList();
    return "Wrote %s to %s.".formatted(what, output)
        + (removed.isEmpty() ? "" : " Removed the earlier " + String.join(", ", removed) + ".")
        + (Layer.canOpen(output) ? "" : " The map cannot show files of this format.");
  }

  private record Written<S extends Summary>(S summary, List<MapLayer> layers) {
    /** The map's layers with these on top, and without those that were overwritten or removed. */
    List<MapLayer> addedTo(List<MapLayer> before) {
      Set<List<?>> gone = new HashSet<>();
      summary.written().forEach(layer -> gone.add(List.of(layer.file(), layer.name())));
      summary.removed().forEach(layer -> gone.add(List.of(layer.file(), layer.name())));
      Stream<MapLayer> kept =
          before.stream().filter(old -> !gone.contains(Arrays.asList(old.file(), old.name())));
      return Stream.concat(kept, layers.stream()).toList();
    }
  }
}
