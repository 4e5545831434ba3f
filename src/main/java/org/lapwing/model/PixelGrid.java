package org.lapwing.model;

import org.locationtech.jts.geom.Envelope;

/**
 * The part of a map that an image shows, and the size of the image.
 *
 * @param view the image's edges in the drawing's own coordinates
 * @param ranges an extent whose span ranges choose the features to show, and whose x and y are
 *     ignored
 * @param density 1, or more for a screen of high resolution: outlines and dots grow with it
 */
public record PixelGrid(Envelope view, Extent ranges, int width, int height, double density) {
  public PixelGrid {

    if (!(view.getWidth() > 0 && view.getHeight() > 0 && Double.isFinite(view.getArea()))
        || width < 1
        || height < 1) {
      throw new IllegalArgumentException(
          "Cannot paint %s on %d by %d pixels.".formatted(view, width, height));
    }
  }
}
