package org.lapwing.app.map;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/** Writes the overlaps in an extent as new layers, and adds them to the map. */
final class ResultWriter {
  private final MapState state;
  private final Worker writer;

  ResultWriter(MapState state) {
    this.state = state;
    writer = state.worker("write", Worker.Kind.WRITE);
  }

  /**
   * What to write for a box on the map.
   *
   * @throws LapwingException if the box misses the layers
   */
  Extent extentOf(Envelope box) {
    return state
        .question(box)
        .orElseThrow(
            () -> new LapwingException("No feature lies in this part of the map. Choose another."));
  }

  /** Writes from the files as they are now. Cancelling the future stops the work. */
  CompletableFuture<OverlapSummary> write(
      List<Input> inputs, Filter filter, Extent extent, Path output, WriteOptions options) {
    CompletableFuture<OverlapSummary> done = new CompletableFuture<>();
    writer.ask(
        job -> {
          job.cancelWith(done);
          return Written.write(inputs, filter.options(), extent, output, options, job.run());
        },
        written -> {
          if (state
              .scene
              .get()
              .filter(scene -> Input.areSameLayers(scene.inputs(), inputs))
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
