package org.lapwing.app.map.live;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.lapwing.app.map.state.LayerChoice;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.internal.render.Drawing;
import org.lapwing.model.Extent;
import org.locationtech.jts.geom.Envelope;

/** Opens layers, and reads them again. On a failure, those that were open stay. */
@SuppressWarnings("FutureReturnValueIgnored")
public // Failures are shown as notices.
final class LiveScene {
  private static final double MOST_STRETCH = 5;

  private final MapState state;
  private final Worker reader;

  /** The layers of the last read, unless it succeeded. */
  private List<LayerChoice> unread = List.of();

  /** Starts the last read once more, with these inputs. */
  private Consumer<List<LayerChoice>> restart = inputs -> {};

  /** Ends with the read that is under way, or with the last of those that replace it. */
  private CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);

  public LiveScene(MapState state) {
    this.state = state;
    reader = state.worker("read", Worker.Kind.BUILD);
  }

  /** Starts afresh with other layers. Cancelling the future stops the reading. */
  public CompletableFuture<Void> open(
      List<LayerChoice> next, PairFilter filter, String classField, Extent start) {
    return read(
        next,
        start,
        opened -> {
          state.filter.set(filter);
          state.classField.set(classField);
          state.ranges.set(start);
          // The ranges alone are kept, without the rectangle and its CRS.
          state.ranges.set(state.extent(Extent.everything()));
          state.view.set(firstView(opened));
          state.layers.set(layersOf(opened.scene, List.of()));
        });
  }

  /** Reads the open layers again, with another second layer or other spans, and keeps the view. */
  public void reopen(UnaryOperator<List<LayerChoice>> change) {
    Scene before = state.scene.get().orElse(null);
    if (before == null) {
      return;
    }
    List<LayerChoice> next = change.apply(before.inputs());
    read(
        next,
        Extent.everything(),
        opened -> {
          if (!LayerChoice.areSameLayers(next, before.inputs())) {
            // Accepted ids and compared fields belong to the layers that they were chosen for.
            state.filter.set(
                state.filter.get().withFields(List.of(), "").withAccepted(Optional.empty()));
          }
          if (!next.get(0).options().spans().equals(before.first().options().spans())) {
            state.ranges.set(Extent.everything());
          }
          if (before.drawing().bounds().isNull()
              || !before.drawing().crsName().equals(opened.scene.drawing().crsName())) {
            state.view.set(firstView(opened));
          }
          state.layers.set(layersOf(opened.scene, state.layers.get()));
        });
  }

  /** Reads the open layers again, after the same change to the list of each one's spans. */
  public void changeSpans(Consumer<List<List<String>>> change) {
    reopen(
        inputs ->
            inputs.stream()
                .map(
                    input -> {
                      List<List<String>> spans = new ArrayList<>(input.options().spans());
                      change.accept(spans);
                      return input.withSpans(spans);
                    })
                .toList());
  }

  /** Reads the files as they are now: those that are being opened, or else those that are open. */
  public void reload() {
    if (reading.isDone()) {
      reopen(UnaryOperator.identity());
    } else {
      restart.accept(unread);
    }
  }

  /** The layers that failed to open or are being opened, or else those that are open. */
  public List<LayerChoice> lastAsked() {
    return unread.isEmpty() ? state.scene.get().map(Scene::inputs).orElse(unread) : unread;
  }

  /** Reads the layers that were {@link #lastAsked} again, with other options. */
  public void retry(List<LayerChoice> inputs) {
    if (unread.isEmpty()) {
      reopen(open -> inputs);
    } else {
      restart.accept(inputs);
    }
  }

  /** Completes when nothing is being read, and fails if what is being read cannot be. */
  public CompletableFuture<Void> whenRead() {
    return reading.isDone() ? CompletableFuture.completedFuture(null) : reading.copy();
  }

  public void close() {
    state.scene.get().ifPresent(Scene::close);
    state.scene.set(Optional.empty());
    state.layers.set(List.of());
  }

  private CompletableFuture<Void> read(
      List<LayerChoice> next, Extent start, Consumer<Opened> prepare) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    if (reading.isDone()) {
      reading = new CompletableFuture<>();
    }
    unread = next;
    restart = inputs -> read(inputs, start, prepare);
    state.reading.set(true);
    state.notices.clear();
    reader.ask(
        job -> {
          job.cancelWith(done);
          Scene scene = Scene.read(next, job.run());
          try {
            return new Opened(scene, scene.drawing().bounds(start, job.run()));
          } catch (RuntimeException e) {
            scene.close();
            throw e;
          }
        },
        opened -> {
          Optional<Scene> before = state.scene.get();
          // While no scene is set, the settings change without starting any work.
          state.scene.set(Optional.empty());
          before.ifPresent(Scene::close);
          unread = List.of();
          prepare.accept(opened);
          state.scene.set(Optional.of(opened.scene));
          state.reading.set(false);
          reading.complete(null);
          done.complete(null);
        },
        failure -> {
          if (reader.isIdle()) {
            state.reading.set(false);
            reading.completeExceptionally(failure);
          }
          done.completeExceptionally(failure);
        });
    return done;
  }

  /** A single point has no size to fit, and is shown at a metre a pixel. */
  private Viewport firstView(Opened opened) {
    Drawing drawing = opened.scene.drawing();
    double stretch =
        drawing.isGeographic() && !opened.box.isNull()
            ? drawing.metresPerUnit(0) / drawing.metresPerUnit(opened.box.centre().y)
            : 1;
    return state
        .view
        .get()
        .scaled(1 / drawing.metresPerUnit(0), Math.min(MOST_STRETCH, stretch))
        .fitted(opened.box);
  }

  private static List<MapLayer> layersOf(Scene scene, List<MapLayer> before) {
    List<MapLayer> layers = new ArrayList<>();
    for (int part = 0; part < scene.layers().size(); part++) {
      Color colour = part == 0 ? Theme.FIRST_LAYER : Theme.SECOND_LAYER;
      layers.add(
          new MapLayer(scene.layers().get(part).name(), scene.drawing(), part, colour, true, null));
    }
    before.stream().filter(layer -> layer.file() != null).forEach(layers::add);
    return List.copyOf(layers);
  }

  private record Opened(Scene scene, Envelope box) implements Worker.Resource {
    @Override
    public void close() {
      scene.close();
    }
  }
}
