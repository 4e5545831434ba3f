package org.lapwing.internal.render;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.PixelGrid;
import org.locationtech.jts.geom.Envelope;

/**
 * A still map that is built up from shapes and layers in any order, and then saved as a PNG. It
 * needs no display and no fonts. Colours are ARGB.
 */
public final class Picture {
  private final Envelope view;
  private final int width;
  private final int height;
  private final double density;
  private final int[] pixels;
  private final ImageBand band;

  /**
   * @param density how many pixels stand for one point on a screen
   */
  public Picture(Envelope view, int width, int height, double density) {
    this.view = view;
    this.width = width;
    this.height = height;
    this.density = density;
    pixels = new int[width * height];
    band = new ImageBand(pixels, width, 0, height, view);
  }

  public Envelope view() {
    return new Envelope(view);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** The position of the pixel that holds a point, counted row by row, or -1 outside the view. */
  public int pixelAt(double x, double y) {
    double column = band.column(x);
    double row = band.row(y);
    return column >= 0 && column < width && row >= 0 && row < height
        ? ((int) row) * width + (int) column
        : -1;
  }

  /** The longer side of a box, in points. */
  public double sizeOf(Envelope box) {
    return Math.max(
            box.getWidth() / view.getWidth() * width, box.getHeight() / view.getHeight() * height)
        / density;
  }

  /** Whether a shape is a line, or a sliver that only a bold outline makes visible. */
  public boolean isThin(PackedGeometry shape) {
    double point = density * view.getWidth() / width;
    return Metric.PLANAR.area(shape) < point * Metric.PLANAR.length(shape) / 2;
  }

  /** Draws a geometry on top, with lines of this thickness in points. */
  public void draw(PackedGeometry shape, int fill, int edge, double thickness) {
    if (fill != 0) {
      band.fill(shape, Painter.premultiplied(fill, 256));
    }
    for (int path = 0; edge != 0 && path < shape.pathCount(); path++) {
      if (shape.role(path) == PathRole.POINT) {
        dot(
            pixelAt(shape.x(shape.start(path)), shape.y(shape.start(path))),
            2 + 1.5 * thickness,
            edge);
      } else {
        double bold = shape.role(path) == PathRole.LINE ? 1.6 : 1;
        band.stroke(shape, path, bold * thickness * density, Painter.premultiplied(edge, 256));
      }
    }
  }

  /** Draws a disk on top, round a {@linkplain #pixelAt pixel}, with a radius in points. */
  public void dot(int pixel, double radius, int colour) {
    if (pixel >= 0) {
      int row = pixel / width;
      band.disk(
          pixel % width + 0.5, row + 0.5, radius * density, Painter.premultiplied(colour, 256));
    }
  }

  /**
   * Paints a layer beneath all that is there.
   *
   * @param ranges an extent whose span ranges choose the features
   */
  public void underlay(
      FeatureSet features, Boxes boxes, int layer, Extent ranges, int colour, Work work) {
    PixelGrid grid = new PixelGrid(view, ranges, width, height, density);
    BufferedImage image =
        new Painter(features, boxes, layer, grid, work).features(feature -> colour);
    int[] below = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.setAll(pixels, at -> ImageBand.over(pixels[at], below[at]));
  }

  /** The picture on white, at the highest resolution at which it takes no more than these bytes. */
  public byte[] png(int mostBytes) {
    for (int step = 1; ; step++) {
      byte[] encoded = encode(shrunk(step));
      if (encoded.length <= mostBytes) {
        return encoded;
      }
    }
  }

  /** Each of its pixels is the mean of a square of pixels with this side. */
  private BufferedImage shrunk(int step) {
    BufferedImage image =
        new BufferedImage(width / step, height / step, BufferedImage.TYPE_INT_RGB);
    int[] means = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    int count = step * step;
    for (int at = 0; at < means.length; at++) {
      int corner = (at / image.getWidth() * width + at % image.getWidth()) * step;
      int red = 0;
      int green = 0;
      int blue = 0;
      for (int i = 0; i < count; i++) {
        int colour = ImageBand.over(pixels[corner + i / step * width + i % step], 0xFFFFFFFF);
        red += colour >> 16 & 0xFF;
        green += colour >> 8 & 0xFF;
        blue += colour & 0xFF;
      }
      means[at] = (red / count) << 16 | (green / count) << 8 | (blue / count);
    }
    return image;
  }

  private static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(image);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
