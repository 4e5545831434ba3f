package org.lapwing.app.map.live;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.lapwing.app.map.state.LayerChoice;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.state.WrittenLayers;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/** Writes the overlaps in an extent as new layers, and adds them to the map. */
public final class ResultWriter {
  private final MapState state;
  private final Worker writer;

  public ResultWriter(MapState state) {
    this.state = state;
    writer = state.worker("write", Worker.Kind.WRITE);
  }

  /**
   * What to write for a box on the map.
   *
   * @throws LapwingException if the box misses the layers
   */
  public Extent extentOf(Envelope box) {
    return state
        .question(box)
        .orElseThrow(
            () -> new LapwingException("No feature lies in this part of the map. Choose another."));
  }

  /** Writes from the files as they are now. Cancelling the future stops the work. */
  public CompletableFuture<OverlapSummary> write(
      List<LayerChoice> inputs,
      PairFilter filter,
      Extent extent,
      Path output,
      WriteOptions options) {
    CompletableFuture<OverlapSummary> done = new CompletableFuture<>();
    writer.ask(
        job -> {
          job.cancelWith(done);
          return WrittenLayers.write(inputs, filter.options(), extent, output, options, job.run());
        },
        written -> {
          if (state
              .scene
              .get()
              .filter(scene -> LayerChoice.areSameLayers(scene.inputs(), inputs))
              .isPresent()) {
            state.layers.set(written.addedTo(state.layers.get()));
          }
          written.summary().warnings().forEach(state.notices::warn);
          state.notices.done(written.sentence(output));
          done.complete(written.summary());
        },
        done::completeExceptionally);
    return done;
  }
}
