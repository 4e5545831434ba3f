package org.lapwing.app.map.live;

import java.util.Optional;
import java.util.function.UnaryOperator;
import javax.swing.Timer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Viewport;

/** Moves the view. It follows the mouse and keys at once, and glides when it goes to a target. */
public final class Camera {
  private static final double FLIGHT_NANOS = 320e6;
  private static final int FRAME_MILLIS = 15;

  private final MapState state;
  private final Timer timer = new Timer(FRAME_MILLIS, event -> step());
  private Viewport from = Viewport.START;
  private Viewport goal = Viewport.START;
  private long start;

  public Camera(MapState state) {
    this.state = state;
    Property.watch(timer::stop, state.sources);
  }

  /** Stops any glide, and ends a review, so that the list follows the map again. */
  public void move(UnaryOperator<Viewport> change) {
    timer.stop();
    state.review.set(Optional.empty());
    state.view.update(change);
  }

  public void zoom(double factor) {
    move(view -> view.zoomed(factor, view.width() / 2.0, view.height() / 2.0));
  }

  public void showAll() {
    state.review.set(Optional.empty());
    state.drawing().ifPresent(drawing -> fly(state.view.get().fitted(drawing.bounds())));
  }

  void fly(Viewport to) {
    from = state.view.get();
    goal = to;
    start = System.nanoTime();
    timer.start();
  }

  public boolean isStill() {
    return !timer.isRunning();
  }

  private void step() {
    double time = Math.min(1, (System.nanoTime() - start) / FLIGHT_NANOS);
    if (time == 1) {
      timer.stop();
    }
    Viewport now = state.view.get();
    Viewport next = time == 1 ? goal : from.towards(goal, time * time * (3 - 2 * time));
    state.view.set(next.resized(now.width(), now.height(), now.density()));
  }
}
