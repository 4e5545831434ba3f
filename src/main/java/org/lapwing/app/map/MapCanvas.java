package org.lapwing.app.map;

import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import javax.swing.JComponent;

/**
 * The map itself. It only shows pictures that were painted elsewhere, moved to the current view.
 */
@SuppressWarnings("serial")
final class MapCanvas extends JComponent {
  private final MapState state;

  MapCanvas(MapState state) {
    this.state = state;
    setOpaque(true);
    Value.watch(this::repaint, state.view, state.picture, state.marks, state.scene);
  }

  @Override
  public void setBounds(int x, int y, int width, int height) {
    super.setBounds(x, y, width, height);
    var screen = getGraphicsConfiguration();
    double density = screen == null ? 1 : screen.getDefaultTransform().getScaleX();
    state.view.set(state.view.get().resized(width, height, density));
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.setColor(Theme.PAPER);
    graphics.fillRect(0, 0, getWidth(), getHeight());
    state.picture.get().ifPresent(picture -> show(picture, (Graphics2D) graphics));
    state.marks.get().ifPresent(picture -> show(picture, (Graphics2D) graphics));
  }

  private void show(MapState.Picture picture, Graphics2D g) {
    Viewport view = state.view.get();
    double scale = picture.view().unit() / view.unit();
    if (scale > 200) {
      return;
    }
    Point2D corner = view.pixel(picture.view().ground(0, 0));
    double density = picture.view().density();
    AffineTransform place =
        AffineTransform.getTranslateInstance(
            Math.rint(corner.getX() * density) / density,
            Math.rint(corner.getY() * density) / density);
    place.scale(scale / density, scale / density);
    g.drawImage(picture.image(), place, null);
  }
}
