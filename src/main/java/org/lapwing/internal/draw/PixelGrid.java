package org.lapwing.internal.draw;

import org.lapwing.model.Extent;

/**
 * The ground that an image shows, and its pixels.
 *
 * @param view the image's edges in the drawing's own coordinates, and the span ranges to show
 * @param density 1, or more for a screen of high resolution: outlines and dots grow with it
 */
public record PixelGrid(Extent view, int width, int height, double density) {
  public PixelGrid {
    double area = (view.maxX() - view.minX()) * (view.maxY() - view.minY());
    if (!(view.minX() < view.maxX() && view.minY() < view.maxY() && Double.isFinite(area))
        || width < 1
        || height < 1) {
      throw new IllegalArgumentException(
          "Cannot paint %s on %d by %d pixels.".formatted(view, width, height));
    }
  }
}
