package org.lapwing.app.map;

import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.JPanel;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * The map with its panels, for any Swing host and any look and feel. Create it on the event thread;
 * its methods may be called on any. Failures are shown in the panel, and fail the futures too.
 */
@SuppressWarnings("serial")
public final class MapWorkspace extends JPanel implements AutoCloseable {
  final MapState state = new MapState();
  final LiveScene scenes = new LiveScene(state);

  /** An empty map. */
  public MapWorkspace() {
    super(new BorderLayout());
    new LivePicture(state);
    add(new MapCanvas(state));
  }

  /** Shows a layer, in place of what was open. The future completes when it has been read. */
  public CompletableFuture<Void> open(Path file, LayerOptions options) {
    Filter filter = Filter.of(OverlapOptions.defaults());
    return later(
        () -> scenes.open(List.of(new Input(file, options)), filter, "", Extent.everything()));
  }

  /** What the map shows, in the first layer's CRS; everything until a layer has been read. */
  public Extent viewExtent() {
    Envelope box = state.view.get().box();
    return state.scene.get().isEmpty()
        ? Extent.everything()
        : state.question(box).orElseGet(() -> state.extent(box));
  }

  /**
   * Writes the overlaps in an extent as new layers, under the panel's filters, and adds them to the
   * map. Cancelling the future stops the work.
   */
  public CompletableFuture<OverlapSummary> findOverlapsInExtent(
      Extent extent, Path output, WriteOptions options) {
    return later(() -> scenes.write(extent, output, options));
  }

  /** Stops all work, and closes the files. */
  @Override
  public void close() {
    EventQueue.invokeLater(
        () -> {
          state.workers().forEach(Worker::close);
          scenes.close();
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private static <T> CompletableFuture<T> later(Supplier<CompletableFuture<T>> start) {
    CompletableFuture<T> outer = new CompletableFuture<>();
    EventQueue.invokeLater(
        () -> {
          CompletableFuture<T> inner = start.get();
          outer.whenComplete((result, failure) -> inner.cancel(false));
          inner.whenComplete(
              (result, failure) -> {
                if (failure == null) {
                  outer.complete(result);
                } else {
                  outer.completeExceptionally(failure);
                }
              });
        });
    return outer;
  }
}
