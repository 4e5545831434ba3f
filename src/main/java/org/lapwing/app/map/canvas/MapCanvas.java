package org.lapwing.app.map.canvas;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import org.lapwing.Drawing;
import org.lapwing.app.map.live.Camera;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Sector;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The map. It shows the images that workers have painted, shifted and scaled to the current view.
 */
@SuppressWarnings("serial")
public final class MapCanvas extends JPanel {
  private final MapState state;
  private final JPanel zoom = Widgets.panel(new GridLayout(3, 1));
  private final NoticeBar notices;

  public MapCanvas(MapState state, Camera camera, Runnable askReading) {
    this.state = state;
    notices = new NoticeBar(state.notices, askReading);
    zoom.add(Widgets.button("", Glyph.PLUS, "Zoom in (+)", () -> camera.zoom(2)));
    zoom.add(Widgets.button("", Glyph.MINUS, "Zoom out (−)", () -> camera.zoom(0.5)));
    zoom.add(Widgets.button("", Glyph.ALL, "Show everything (Home)", camera::showAll));
    zoom.setBorder(BorderFactory.createLineBorder(Theme.DIVIDER));
    zoom.setVisible(false);
    add(zoom);
    add(notices);
    getAccessibleContext().setAccessibleName("Map");
    setFocusable(true);
    setFont(Widgets.label("", Theme.TEXT).getFont());
    Property.watch(() -> zoom.setVisible(state.loaded.get().isPresent()), state.loaded);
    Property.watch(this::repaint, state.rectangle, state.sector, state.depth, state.reading);
    Property.watch(this::repaint, state.view, state.picture, state.highlights, state.loaded);
  }

  @Override
  public void setBounds(int x, int y, int width, int height) {
    super.setBounds(x, y, width, height);
    var screen = getGraphicsConfiguration();
    double density = screen == null ? 1 : screen.getDefaultTransform().getScaleX();
    Viewport before = state.view.get();
    Viewport after = before.resized(width, height, density);
    // A view that was fitted to all features is fitted to them again.
    Optional<Envelope> all = state.drawing().map(Drawing::bounds);
    state.view.set(
        all.filter(box -> before.equals(before.fitted(box))).map(after::fitted).orElse(after));
  }

  @Override
  public void doLayout() {
    int inset = MapDecorations.INSET;
    zoom.setSize(zoom.getPreferredSize());
    zoom.setLocation(getWidth() - zoom.getWidth() - inset, getHeight() - zoom.getHeight() - inset);
    int width = Math.min(640, getWidth() - 2 * inset);
    notices.setBounds((getWidth() - width) / 2, inset, width, notices.getPreferredSize().height);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.setColor(Theme.MAP_BACKGROUND);
    graphics.fillRect(0, 0, getWidth(), getHeight());
    state.picture.get().ifPresent(picture -> show(picture, (Graphics2D) graphics));
    state.highlights.get().ifPresent(picture -> show(picture, (Graphics2D) graphics));
    Graphics2D g = Theme.smooth(graphics);
    Viewport view = state.view.get();
    Drawing drawing = state.drawing().orElse(null);
    if (drawing == null) {
      MapDecorations.welcome(g, view, state.reading.get());
    } else {
      state
          .rectangle
          .get()
          .map(new GeometryFactory()::toGeometry)
          .ifPresent(box -> outline(g, Theme.ACCENT, box));
      state.sector.get().ifPresent(sector -> sector(g, sector, drawing));
      MapDecorations.scaleBar(g, view, drawing);
      if (drawing.isSketch()) {
        MapDecorations.sketchLabel(g, view);
      }
      if (state.depth.get()) {
        MapDecorations.depthLegend(g, view);
      }
    }
    g.dispose();
  }

  private void sector(Graphics2D g, Sector sector, Drawing drawing) {
    outline(g, Theme.SECTOR, drawing.outline(sector.range()));
    Point2D observer = state.view.get().pixel(new Coordinate(sector.x(), sector.y()));
    g.fill(Theme.circle(observer.getX(), observer.getY(), 7));
    g.setColor(Color.WHITE);
    g.fill(Theme.circle(observer.getX(), observer.getY(), 3));
  }

  private void outline(Graphics2D g, Color colour, Geometry geometry) {
    Shape shape = state.view.get().shapeWriter().toShape(geometry);
    g.setColor(Theme.alpha(colour, 24));
    g.fill(shape);
    g.setColor(colour);
    g.setStroke(Theme.line(1.8));
    g.draw(shape);
  }

  private void show(MapState.Picture picture, Graphics2D g) {
    Viewport view = state.view.get();
    double scale = picture.view().unit() / view.unit();
    if (scale > 200) {
      return;
    }
    Point2D corner = view.pixel(picture.view().coordinateAt(0, 0));
    double density = picture.view().density();
    AffineTransform place =
        AffineTransform.getTranslateInstance(
            Math.rint(corner.getX() * density) / density,
            Math.rint(corner.getY() * density) / density);
    place.scale(scale / density, scale / density);
    g.drawImage(picture.image(), place, null);
  }
}
