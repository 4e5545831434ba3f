package org.lapwing.app.map.live;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * Opens layers, and reads them again. If a read fails, the layers that were open stay.
 *
 * <p>Layers that are large, or have a saved index, open in two steps: a sketch takes the place of
 * what was open, and all features follow. If that second step fails, nothing is open.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Failures are shown as notices.
public final class LayerLoader {
  private static final double MOST_STRETCH = 5;

  private final MapState state;
  private final Worker reader;

  /** The layers of the last read, which may be under way or have failed. */
  private List<LayerFile> lastAsked = List.of();

  /** Repeats the last read with other inputs. */
  private Consumer<List<LayerFile>> restart = inputs -> {};

  /** Completes with the read that is under way, or with the last one that replaces it. */
  private CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);

  /** The second step of a read, while it waits for the overlaps of a saved index to be listed. */
  private @Nullable Runnable postponed;

  public LayerLoader(MapState state) {
    this.state = state;
    Property.watch(this::resume, state.pairs);
    reader = state.worker("read", Worker.Kind.BUILD);
  }

  public MapState state() {
    return state;
  }

  /** Starts afresh with other layers. Cancelling the future stops the reading. */
  public CompletableFuture<Void> open(List<LayerFile> next, OverlapOptions pairs, Extent start) {
    return read(
        next,
        start,
        Optional.of(PairFilter.of(pairs)),
        opened -> {
          state.filter.set(PairFilter.of(pairs));
          state.maxGapWidth.set(OptionalDouble.empty());
          state.classField.set(pairs.by().orElse(""));
          state.ranges.set(start);
          // The ranges alone are kept, without the rectangle and its CRS.
          state.ranges.set(state.extent(Extent.everything()));
          state.view.set(firstView(opened));
          state.layers.set(layersOf(opened, List.of()));
        });
  }

  /** Reads the open layers again, with another second layer or other spans, and keeps the view. */
  public void reopen(UnaryOperator<List<LayerFile>> change) {
    reopen(change, UnaryOperator.identity());
  }

  private void reopen(UnaryOperator<List<LayerFile>> change, UnaryOperator<PairFilter> refilter) {
    LoadedLayers before = state.loaded.get().orElse(null);
    if (before == null) {
      return;
    }
    List<LayerFile> next = change.apply(before.inputs());
    read(
        next,
        Extent.everything(),
        Optional.empty(),
        opened -> {
          state.filter.update(refilter);
          if (!LayerFile.areSameLayers(next, before.inputs())) {
            // Accepted ids and compared fields belong to the layers that they were chosen for.
            state.filter.update(
                old ->
                    old.withFields(List.of(), "")
                        .withChoice(choice -> choice.withEarlier("", ""))
                        .withAccepted(Optional.empty()));
          }
          if (!next.get(0).options().spans().equals(before.spans())) {
            state.ranges.set(Extent.everything());
          }
          if (before.drawing().bounds().isNull()
              || !before.drawing().crsName().equals(opened.drawing().crsName())) {
            state.view.set(firstView(opened));
          }
          state.layers.set(layersOf(opened, state.layers.get()));
        });
  }

  /** Puts a cleaned copy in the place of the first layer, and keeps the view and the filter. */
  void replaceFirst(LayerFile copy) {
    List<LayerFile> next = new ArrayList<>(state.loaded.get().orElseThrow().inputs());
    next.set(0, copy);
    read(
        List.copyOf(next),
        Extent.everything(),
        Optional.empty(),
        opened -> state.layers.set(layersOf(opened, List.of())));
  }

  /** Reads the open layers again, after making the same change to each one's list of spans. */
  public void changeSpans(Consumer<List<List<String>>> change) {
    reopen(inputs -> inputs.stream().map(input -> input.withSpans(change)).toList());
  }

  /**
   * Removes a span of one field, and pairs each feature with those that are earlier in that field.
   */
  public void spanToEarlier(int span) {
    List<String> fields =
        state.loaded.get().orElseThrow().layers().stream()
            .map(layer -> layer.options().spans().get(span).get(0))
            .toList();
    reopen(
        inputs ->
            inputs.stream().map(input -> input.withSpans(spans -> spans.remove(span))).toList(),
        filter ->
            filter.withChoice(
                choice -> choice.withEarlier(fields.get(0), fields.get(fields.size() - 1))));
  }

  /** Reads the files as they are now: those that are being opened, or else those that are open. */
  public void reload() {
    if (reading.isDone()) {
      reopen(UnaryOperator.identity());
    } else {
      retry(lastAsked);
    }
  }

  /** The layers that failed to open or are being opened, or else those that are open. */
  public List<LayerFile> lastAsked() {
    return lastAsked;
  }

  /** Reads the layers that were {@link #lastAsked} again, with other options. */
  public void retry(List<LayerFile> inputs) {
    restart.accept(inputs);
  }

  /** Completes when nothing is being read, and fails if what is being read cannot be. */
  public CompletableFuture<Void> whenRead() {
    return reading.isDone() ? CompletableFuture.completedFuture(null) : reading.copy();
  }

  public void close() {
    postponed = null;
    state.loaded.get().ifPresent(LoadedLayers::close);
    state.loaded.set(Optional.empty());
    state.layers.set(List.of());
  }

  private CompletableFuture<Void> read(
      List<LayerFile> next,
      Extent start,
      Optional<PairFilter> pairs,
      Consumer<LoadedLayers> prepare) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    if (reading.isDone()) {
      reading = new CompletableFuture<>();
    }
    lastAsked = next;
    restart = inputs -> read(inputs, start, pairs, prepare);
    state.reading.set(true);
    state.notices.clear();
    // A second step that still waits is started and replaced at once, which ends its future.
    startPostponed();
    reader.ask(
        task -> {
          task.cancelWith(done);
          return LoadedLayers.read(next, start, pairs, task.run());
        },
        opened -> {
          Optional<LoadedLayers> before = state.loaded.get();
          // While no layers are set, the settings change without starting any work.
          state.loaded.set(Optional.empty());
          before.ifPresent(LoadedLayers::close);
          prepare.accept(opened);
          state.loaded.set(Optional.of(opened));
          if (!opened.drawing().isSketch()) {
            finish(done);
          } else if (opened.indexed().isPresent()) {
            postponed = () -> complete(opened, start, done);
          } else {
            complete(opened, start, done);
          }
        },
        failure -> fail(done, failure));
    return done;
  }

  private void resume() {
    if (state.pairs.get().status() != PairList.Status.INDEXING
        && state.pairs.get().status() != PairList.Status.OUTDATED) {
      startPostponed();
    }
  }

  private void startPostponed() {
    Runnable step = postponed;
    postponed = null;
    if (step != null) {
      step.run();
    }
  }

  /**
   * Reads all features of the layers that are sketched. A view that was not moved is fitted to
   * them.
   */
  private void complete(LoadedLayers sketched, Extent start, CompletableFuture<Void> done) {
    reader.ask(
        task -> {
          task.cancelWith(done);
          Drawing whole = Drawing.of(sketched.layers(), task.run());
          // The layers are in use, so they are not handed over as a resource that may be closed.
          return Map.entry(whole, whole.bounds(start, task.run()));
        },
        read -> {
          LoadedLayers whole = sketched.completedBy(read.getKey(), read.getValue());
          if (state.view.get().equals(state.view.get().fitted(sketched.start()))) {
            state.view.set(firstView(whole));
          }
          state.layers.update(
              all ->
                  all.stream()
                      .map(layer -> layer.file() == null ? layer.drawnBy(whole.drawing()) : layer)
                      .toList());
          state.loaded.set(Optional.of(whole));
          finish(done);
        },
        failure -> fail(done, failure));
  }

  private void finish(CompletableFuture<Void> done) {
    restart = inputs -> reopen(open -> inputs);
    state.reading.set(false);
    reading.complete(null);
    done.complete(null);
  }

  private void fail(CompletableFuture<Void> done, Throwable failure) {
    if (reader.isIdle() && postponed == null) {
      if (state.isSketch()) {
        close();
      }
      state.reading.set(false);
      reading.completeExceptionally(failure);
    }
    done.completeExceptionally(failure);
  }

  /** A single point has no size to fit, and is shown at a metre a pixel. */
  private Viewport firstView(LoadedLayers opened) {
    Envelope box = opened.start();
    double metres = opened.drawing().metresPerUnit(0);
    boolean narrows = opened.first().isGeographic() && !box.isNull();
    double stretch = narrows ? metres / opened.drawing().metresPerUnit(box.centre().y) : 1;
    return state.view.get().scaled(1 / metres, Math.min(MOST_STRETCH, stretch)).fitted(box);
  }

  private static List<MapLayer> layersOf(LoadedLayers loaded, List<MapLayer> before) {
    List<MapLayer> layers = new ArrayList<>();
    for (int part = 0; part < loaded.layers().size(); part++) {
      Color colour = part == 0 ? Theme.FIRST_LAYER : Theme.SECOND_LAYER;
      layers.add(
          new MapLayer(
              loaded.layers().get(part).name(), loaded.drawing(), part, colour, true, null));
    }
    before.stream().filter(layer -> layer.file() != null).forEach(layers::add);
    return List.copyOf(layers);
  }
}
