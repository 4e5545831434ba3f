package org.lapwing.app.map;

import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.lapwing.internal.draw.Drawing;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/** Opens layers, and writes results and adds them to the map. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures are shown as notices.
final class LiveScene {

  private final MapState state;
  private final Worker reader;
  private final Worker writer;

  /** What is open, or is being opened. */
  private List<Input> inputs = List.of();

  /** What a write must wait for. */
  private CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);

  LiveScene(MapState state) {
    this.state = state;
    reader = state.worker("read", Worker.Kind.BUILD);
    writer = state.worker("write", Worker.Kind.WRITE);
  }

  List<Input> inputs() {
    return inputs;
  }

  /** Starts afresh with other layers. On a failure, those that were open stay. */
  CompletableFuture<Void> open(List<Input> next, Filter filter, String classField, Extent start) {
    return read(
        next,
        start,
        (scene, box) -> {
          Drawing drawing = scene.drawing();
          state.filter.set(filter);
          state.classField.set(classField);
          state.ranges.set(start);
          double stretch =
              drawing.isGeographic() && !box.isNull()
                  ? Math.min(5, drawing.metresPerUnit(0) / drawing.metresPerUnit(box.centre().y))
                  : 1;
          state.view.set(state.view.get().stretched(stretch).fitted(box));
          state.layers.set(layersOf(scene, List.of()));
        });
  }

  /** Reads the first layer again, with another second layer or other spans, and keeps the view. */
  void reopen(List<Input> next) {
    boolean sameSpans = next.get(0).options().spans().equals(inputs.get(0).options().spans());
    boolean sameLayers =
        next.stream().map(Input::label).toList().equals(inputs.stream().map(Input::label).toList());
    read(
        next,
        Extent.everything(),
        (scene, box) -> {
          Filter filter = state.filter.get();
          if (!sameLayers) {
            // Accepted ids and compared fields belong to the layers that they were chosen for.
            state.filter.set(filter.withFields(List.of(), "").withAccepted(Optional.empty()));
          }
          if (!sameSpans) {
            state.ranges.set(Extent.everything());
          }
          state.layers.set(layersOf(scene, state.layers.get()));
        });
  }

  void reload() {
    if (!inputs.isEmpty()) {
      reopen(inputs);
    }
  }

  /** Writes the overlaps in an extent, from the files as they are now. */
  CompletableFuture<OverlapSummary> write(Extent extent, Path output, WriteOptions options) {
    CompletableFuture<OverlapSummary> done = new CompletableFuture<>();
    reading.whenComplete(
        (nothing, failure) -> {
          if (failure == null) {
            write(extent, output, options, done);
          } else {
            done.completeExceptionally(failure);
          }
        });
    return done;
  }

  private void write(
      Extent extent, Path output, WriteOptions options, CompletableFuture<OverlapSummary> done) {
    List<Input> from = inputs;
    Filter filter = state.filter.get();
    writer.ask(
        job -> {
          done.whenComplete((summary, failure) -> job.cancel());
          return Written.write(from, filter.options(), extent, output, options, job.run());
        },
        written -> {
          if (inputs.equals(from)) {
            state.layers.set(written.addedTo(state.layers.get()));
          }
          written.summary().warnings().forEach(state.notices::warn);
          state.notices.done(written.sentence(output));
          done.complete(written.summary());
        },
        done::completeExceptionally);
  }

  void close() {
    state.scene.get().ifPresent(Scene::close);
    state.scene.set(Optional.empty());
    state.layers.set(List.of());
  }

  private CompletableFuture<Void> read(
      List<Input> next, Extent start, BiConsumer<Scene, Envelope> prepare) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    inputs = next;
    reading = done;
    state.reading.set(true);
    state.notices.clear();
    reader.ask(
        job -> {
          Scene scene = Scene.read(next, job.run());
          try {
            return new Opened(scene, scene.drawing().bounds(start));
          } catch (RuntimeException e) {
            scene.close();
            throw e;
          }
        },
        opened -> {
          state.scene.get().ifPresent(Scene::close);
          // While no scene is set, the settings change without starting any work.
          state.scene.set(Optional.empty());
          prepare.accept(opened.scene, opened.box);
          state.scene.set(Optional.of(opened.scene));
          state.reading.set(false);
          done.complete(null);
        },
        failure -> {
          if (reader.isIdle()) {
            state.reading.set(false);
            inputs = state.scene.get().map(Scene::inputs).orElse(List.of());
            reading = CompletableFuture.completedFuture(null);
          }
          done.completeExceptionally(failure);
        });
    return done;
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
