package org.lapwing.app.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;

/** Pans a whole map, without a display, and times how its list and its picture follow. */
public final class PanTimer implements AutoCloseable {
  /**
   * The milliseconds from a pan until each part is up to date.
   *
   * @param list until the tables hold the view's rows and totals; NaN if they did not change
   * @param map until the layers and the highlights are painted, and have been put together
   * @param cpu what all threads have spent
   */
  public record Times(double list, double map, double cpu, long pairs) {}

  private final MapWorkspace workspace = Components.onEventThread(MapWorkspace::new);
  private final MapState state = workspace.state;
  private final BufferedImage screen;
  private final Viewport whole;
  private volatile long listed;
  private volatile long painted;

  /** Opens a layer, coloured by a field, on a map of this size, and waits for its indexes. */
  public PanTimer(Path file, String field, int width, int height) {
    screen = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Components.act(
        () -> {
          workspace.canvas.setSize(width, height);
          Property.watch(() -> listed = System.nanoTime(), state.pairs, state.gaps);
          Property.watch(this::paint, state.picture, state.highlights);
        });
    workspace
        .start(
            List.of(new LayerFile(file, LayerOptions.defaults())),
            OverlapOptions.defaults().withBy(field),
            Extent.everything())
        .join();
    Components.settle(workspace);
    requireLive();
    whole = state.view.get();
  }

  /** Goes to the layer's centre, so many times closer than the view of all of it. */
  public void zoom(double factor) {
    Components.act(
        () ->
            workspace.camera.move(
                view -> whole.zoomed(factor, view.width() / 2.0, view.height() / 2.0)));
    Components.settle(workspace);
  }

  /** The width of the view, in the layer's units. */
  public double width() {
    return state.view.get().box().getWidth();
  }

  public Times pan(double right, double down) {
    long cpu = cpuMillis();
    long start = System.nanoTime();
    Components.act(() -> workspace.camera.move(view -> view.panned(right, down)));
    Components.settle(workspace);
    requireLive();
    return new Times(
        listed - start > 0 ? (listed - start) / 1e6 : Double.NaN,
        (painted - start) / 1e6,
        (double) (cpuMillis() - cpu),
        state.pairs.get().count());
  }

  @Override
  public void close() {
    workspace.close();
  }

  /** An index that ran out of memory would make both the heap and the times look better. */
  private void requireLive() {
    assertThat(state.notices.shown.get()).isEmpty();
    assertThat(state.pairs.get().status()).isEqualTo(PairList.Status.COMPLETE);
    assertThat(state.gaps.get().status()).isEqualTo(PairList.Status.COMPLETE);
    assertThat(state.classes.get().count()).isPositive();
    assertThat(state.picture.get()).isPresent();
  }

  private static long cpuMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }

  private void paint() {
    Graphics2D g = screen.createGraphics();
    g.setFont(workspace.canvas.getFont());
    workspace.canvas.paint(g);
    g.dispose();
    painted = System.nanoTime();
  }
}
