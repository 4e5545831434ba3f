package org.lapwing.app.map.state;

import java.awt.geom.Point2D;
import org.locationtech.jts.awt.PointShapeFactory;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The part of the layer's coordinates that the map shows, and its size in pixels.
 *
 * @param x the x of the centre
 * @param unit the units of y that a pixel spans
 * @param stretch how many times more units of x a pixel spans: above 1 for degrees off the equator
 * @param density the number of device pixels along one pixel: above 1 on a screen of high
 *     resolution
 */
public record Viewport(
    double x, double y, double unit, double stretch, int width, int height, double density) {
  public static final Viewport START = new Viewport(0, 0, 1, 1, 800, 600, 1);

  public Envelope box() {
    return box(0, 0, width, height);
  }

  /** The box of map coordinates between two pixels. */
  public Envelope box(double left, double top, double right, double bottom) {
    return new Envelope(coordinateAt(left, top), coordinateAt(right, bottom));
  }

  public Coordinate coordinateAt(double column, double row) {
    return new Coordinate(
        x + (column - width / 2.0) * unit * stretch, y - (row - height / 2.0) * unit);
  }

  public Point2D pixel(Coordinate place) {
    return new Point2D.Double(
        width / 2.0 + (place.x - x) / (unit * stretch), height / 2.0 - (place.y - y) / unit);
  }

  /** Turns geometries into shapes in pixels. A point becomes a small circle. */
  public ShapeWriter shapeWriter() {
    return new ShapeWriter(
        (place, at) -> at.setLocation(pixel(place)), new PointShapeFactory.Circle(11));
  }

  /** The view after the map has been dragged by this many pixels. */
  public Viewport panned(double right, double down) {
    return at(x - right * unit * stretch, y + down * unit, unit);
  }

  /** Zooms in by a factor. The point of the map at this pixel stays where it is. */
  public Viewport zoomed(double factor, double column, double row) {
    Coordinate held = coordinateAt(column, row);
    double share = at(x, y, unit / factor).unit / unit;
    return at(held.x + (x - held.x) * share, held.y + (y - held.y) * share, unit * share);
  }

  /** The view of a box with a narrow margin. */
  public Viewport fitted(Envelope box) {
    return fitted(box, 0.94);
  }

  /** The view in which a box takes up this share of the map. A point keeps the scale. */
  public Viewport fitted(Envelope box, double share) {
    if (box.isNull()) {
      return this;
    }
    double needed = Math.max(box.getWidth() / stretch / width, box.getHeight() / height);
    return at(box.centre().x, box.centre().y, needed > 0 ? needed / share : unit);
  }

  /** The view at a fraction of the way to another. The scale changes at a constant rate. */
  public Viewport towards(Viewport goal, double share) {
    double between = unit * Math.pow(goal.unit / unit, share);
    double way =
        Math.abs(goal.unit / unit - 1) < 1e-3 ? share : (between - unit) / (goal.unit - unit);
    return at(x + (goal.x - x) * way, y + (goal.y - y) * way, between);
  }

  public Viewport resized(int newWidth, int newHeight, double newDensity) {
    return new Viewport(
        x, y, unit, stretch, Math.max(1, newWidth), Math.max(1, newHeight), newDensity);
  }

  public Viewport scaled(double newUnit, double newStretch) {
    return new Viewport(x, y, newUnit, newStretch, width, height, density);
  }

  public int deviceWidth() {
    return (int) Math.ceil(width * density);
  }

  public int deviceHeight() {
    return (int) Math.ceil(height * density);
  }

  /** Limits the zoom, so that neighbouring pixels always have different coordinates. */
  private Viewport at(double newX, double newY, double newUnit) {
    double least = 64 * Math.ulp(Math.max(1e-3, Math.max(Math.abs(newX), Math.abs(newY))));
    double bounded = Math.max(least, Math.min(1e12, newUnit));
    return new Viewport(newX, newY, bounded, stretch, width, height, density);
  }
}
