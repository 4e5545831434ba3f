package org.lapwing.app.map.live;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lapwing.Layer;
import org.lapwing.app.map.state.CleanPreview;
import org.lapwing.app.map.state.CleanPreview.Status;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Message;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;

/**
 * Previews a cleaning of the first layer, and writes what was previewed. A preview goes stale when
 * the layers are read again, the filter changes or a pair is accepted. It is discarded when other
 * layers are opened.
 */
public final class LivePreview {
  private static final String CLEANED = "cleaned";

  private final MapState state;
  private final LayerLoader loader;
  private final RowChooser chooser;
  private final Worker cleaner;
  private final Worker writer;

  /** Counts the previews, so that one that was replaced is not taken for one that has stopped. */
  private int generation;

  private List<LayerFile> previewed = List.of();

  public LivePreview(MapState state, LayerLoader loader, RowChooser chooser) {
    this.state = state;
    this.loader = loader;
    this.chooser = chooser;
    cleaner = state.worker("clean", Worker.Kind.BUILD);
    writer = state.worker("clean-write", Worker.Kind.WRITE);
    Property.watch(this::outdate, state.sources, state.filter, state.accepted);
    Property.watch(this::abandonWrite, state.sources);
  }

  /**
   * Starts a preview, under the window's <i>Same</i> fields and accepted pairs.
   *
   * @param part where faults are to be mended, if not in the whole layer
   */
  public void start(CleanOptions options, Optional<Extent> part) {
    LoadedLayers loaded = state.loaded.get().orElseThrow();
    PairFilter filter = state.filter.get();
    previewed = loaded.inputs();
    reset(Status.RUNNING);
    state.tab.set(MapState.Tab.PREVIEW);
    int own = generation;
    cleaner.ask(
        task -> new CleanPreview(loaded.first(), filtered(options, filter, loaded), part, task),
        preview -> {
          state.preview.set(Optional.of(preview));
          state.previewStatus.set(Status.READY);
        },
        failure -> {
          if (own == generation) {
            discard();
          }
        });
  }

  public void discard() {
    reset(Status.NONE);
    state.tab.update(tab -> tab == MapState.Tab.PREVIEW ? MapState.Tab.OVERLAPS : tab);
  }

  /**
   * Writes a preview's result, unless that preview has gone stale.
   *
   * @param open whether the cleaned layer then takes the place of the first layer
   */
  public void write(CleanPreview preview, Path output, WriteOptions options, boolean open) {
    if (!isCurrent(preview)) {
      state.notices.fail(
          new LapwingException(
              "The preview is out of date, so nothing was written. Preview again."));
      return;
    }
    writer.ask(
        task -> preview.question().with(task.run()).writeTo(output, options),
        summary -> {
          boolean current = isCurrent(preview);
          if (current) {
            discard();
          }
          if (open && current) {
            summary.written().stream()
                .filter(layer -> layer.name().endsWith(CLEANED) && Layer.canOpen(layer.file()))
                .findFirst()
                .ifPresent(this::open);
          }
          summary.warningMessages().forEach(state.notices::warn);
          if (!summary.isComplete()) {
            state.notices.warn(
                Message.text(
                    "Some features could not be mended, and were written as they were. The layer problems lists them."));
          }
          String what =
              "the cleaned layer, with "
                  + UiText.counted(preview.changes().size(), "changed feature")
                  + ",";
          state.notices.done(ResultWriter.report(what, summary, output));
        });
  }

  private boolean isCurrent(CleanPreview preview) {
    return state.preview.get().equals(Optional.of(preview));
  }

  /** The features keep their ids where those were chosen, or where accepted pairs name them. */
  private void open(Summary.WrittenLayer cleaned) {
    LayerOptions before = state.loaded.get().orElseThrow().first().options();
    LayerOptions options = LayerOptions.defaults().withSkipUnreadable(before.skipUnreadable());
    options = before.where().map(options::withWhere).orElse(options);
    options = before.longEdges().map(options::withLongEdges).orElse(options);
    if (before.idField().isPresent() || state.filter.get().accepted().isPresent()) {
      options = options.withIdField("source_id");
    }
    if (Layer.canAddLayersTo(cleaned.file())) {
      options = options.withName(cleaned.name());
    }
    loader.replaceFirst(new LayerFile(cleaned.file(), options));
  }

  private void outdate() {
    if (!LayerFile.areSameLayers(
        previewed, state.loaded.get().map(LoadedLayers::inputs).orElse(previewed))) {
      discard();
    } else if (state.previewStatus.get() != Status.NONE) {
      reset(Status.STALE);
    }
  }

  /** A write reads the open layer, so it cannot outlive it. */
  private void abandonWrite() {
    if (writer.tracked().isPresent()) {
      writer.cancel();
      state.notices.warn(
          Message.text(
              "Writing the cleaned layer was cancelled, because the layers were read again."));
    }
  }

  private void reset(Status status) {
    generation++;
    cleaner.cancel();
    if (state.tab.get() == MapState.Tab.PREVIEW || state.chosen.get().change().isPresent()) {
      chooser.clear();
    }
    state.preview.set(Optional.empty());
    state.previewStatus.set(status);
  }

  /** Pairs that were accepted between two layers say nothing about the first layer's own. */
  private static CleanOptions filtered(
      CleanOptions chosen, PairFilter filter, LoadedLayers loaded) {
    CleanOptions options = chosen;
    for (String field : filter.same()) {
      options = options.withSame(field);
    }
    return filter
        .accepted()
        .filter(file -> loaded.layers().size() == 1 && Files.exists(file))
        .map(options::withAccepted)
        .orElse(options);
  }
}
