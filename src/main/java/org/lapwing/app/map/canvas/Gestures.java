package org.lapwing.app.map.canvas;

import java.awt.Cursor;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.live.Camera;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.MapState.Tool;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Sector;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.widget.Widgets;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Listens to the mouse and the keys on the map, and pans, zooms, picks or drags a shape. */
public final class Gestures extends MouseAdapter {
  /** A press that moves fewer pixels is a click. */
  private static final int CLICK_PIXELS = 4;

  private static final double WHEEL_STEP = 1.3;
  private static final int KEY_STEP = 120;

  private final MapState state;
  private final JComponent map;
  private final Camera camera;
  private final RowChooser chooser;
  private final Consumer<Envelope> rectangles;
  private @Nullable MouseEvent press;
  private @Nullable MouseEvent last;

  public Gestures(
      MapState state,
      JComponent map,
      Camera camera,
      RowChooser chooser,
      Consumer<Envelope> rectangles) {
    this.state = state;
    this.map = map;
    this.camera = camera;
    this.chooser = chooser;
    this.rectangles = rectangles;
    map.addMouseListener(this);
    map.addMouseMotionListener(this);
    map.addMouseWheelListener(this);
    Widgets.key(map, () -> camera.move(view -> view.panned(KEY_STEP, 0)), "LEFT");
    Widgets.key(map, () -> camera.move(view -> view.panned(-KEY_STEP, 0)), "RIGHT");
    Widgets.key(map, () -> camera.move(view -> view.panned(0, KEY_STEP)), "UP");
    Widgets.key(map, () -> camera.move(view -> view.panned(0, -KEY_STEP)), "DOWN");
    Widgets.key(map, () -> camera.zoom(2), "typed +", "typed =");
    Widgets.key(map, () -> camera.zoom(0.5), "typed -");
    Widgets.key(map, camera::showAll, "HOME");
    Property.watch(this::showTool, state.tool);
    Property.watch(() -> state.sector.set(Optional.empty()), state.sources, state.tool);
  }

  @Override
  public void mousePressed(MouseEvent event) {
    map.requestFocusInWindow();
    // A second button ends the drag of the first.
    state.rectangle.set(Optional.empty());
    press = state.loaded.get().isPresent() ? event : null;
    last = null;
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    MouseEvent from = press;
    if (from == null
        || (last == null && event.getPoint().distance(from.getPoint()) < CLICK_PIXELS)) {
      return;
    }
    MouseEvent previous = last == null ? from : last;
    last = event;
    Viewport view = state.view.get();
    Coordinate start = view.coordinateAt(from.getX(), from.getY());
    Coordinate end = view.coordinateAt(event.getX(), event.getY());
    switch (tool(from)) {
      case PAN ->
          camera.move(
              v -> v.panned(event.getX() - previous.getX(), event.getY() - previous.getY()));
      case RECTANGLE -> state.rectangle.set(Optional.of(new Envelope(start, end)));
      case SECTOR -> {
        double width = state.sector.get().map(Sector::width).orElse(Sector.USUAL_WIDTH);
        state.sector.set(
            state.drawing().map(on -> Sector.between(start, end, width, view.unit(), on)));
      }
    }
    mouseMoved(event);
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    MouseEvent from = press;
    press = null;
    if (from == null || !SwingUtilities.isLeftMouseButton(from)) {
      return;
    }
    if (last != null) {
      state.rectangle.get().ifPresent(rectangles);
      state.rectangle.set(Optional.empty());
    } else if (event.getClickCount() == 2) {
      camera.move(view -> view.zoomed(2, event.getX(), event.getY()));
    } else {
      chooser.pick(event.getX(), event.getY());
    }
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    state.pointer.set(Optional.of(event.getPoint()));
  }

  @Override
  public void mouseExited(MouseEvent event) {
    state.pointer.set(Optional.empty());
  }

  @Override
  public void mouseWheelMoved(MouseWheelEvent event) {
    double turns = -event.getPreciseWheelRotation();
    if (state.sector.get().isPresent() && (event.isShiftDown() || press != null)) {
      state.sector.set(state.sector.get().map(sector -> sector.widened(5 * turns)));
    } else {
      camera.move(view -> view.zoomed(Math.pow(WHEEL_STEP, turns), event.getX(), event.getY()));
    }
  }

  /** Any button but the first always pans. */
  private Tool tool(MouseEvent from) {
    if (!SwingUtilities.isLeftMouseButton(from)) {
      return Tool.PAN;
    }
    return from.isShiftDown() ? Tool.RECTANGLE : state.tool.get();
  }

  private void showTool() {
    boolean aims = state.tool.get() != Tool.PAN;
    map.setCursor(
        Cursor.getPredefinedCursor(aims ? Cursor.CROSSHAIR_CURSOR : Cursor.DEFAULT_CURSOR));
  }
}
