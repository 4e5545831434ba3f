package org.lapwing.internal.render;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Work;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * One picture of some features. It costs a pass over all boxes, and then the vertices of only those
 * features that are several pixels wide: a smaller one is painted as its box.
 */
public final class Painter {
  /** Below this many pixels across, a feature is a block of colour. */
  private static final double BLOCK = 4;

  /** Outlines fade in between a block's size and this one. */
  private static final double OUTLINED = 28;

  private static final double LARGEST_DOT = 4;

  private final FeatureSet features;
  private final Boxes boxes;
  private final Envelope view;
  private final Work work;
  private final BufferedImage image;
  private final int[] pixels;
  private final double density;
  private final IntList visible = new IntList();

  private Painter(Drawing drawing, int layer, PixelGrid grid, Work work) {
    this.work = work;
    features = drawing.features();
    boxes = drawing.boxes();
    view = grid.view();
    density = grid.density();
    image = new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_ARGB_PRE);
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    add(drawing.start(layer), drawing.end(layer), drawing.region(grid.ranges()).windows().get(0));
  }

  /**
   * Paints a layer's features on a clear image, with darker outlines. A colour without any opacity
   * gives outlines alone.
   *
   * @param colours the ARGB colour of the feature with this number
   */
  public static BufferedImage paint(
      Drawing drawing, int layer, PixelGrid grid, IntUnaryOperator colours, RunOptions run) {
    return Work.run(run, work -> new Painter(drawing, layer, grid, work).features(colours));
  }

  /**
   * Paints how deep the first layer's polygons are stacked.
   *
   * @param colours the ARGB colour of a pixel whose centre this many polygons hold
   */
  public static BufferedImage paintDepth(
      Drawing drawing, PixelGrid grid, IntUnaryOperator colours, RunOptions run) {
    return Work.run(run, work -> new Painter(drawing, 0, grid, work).depth(colours));
  }

  /** Takes those of a run of features that lie in the view, and in the window's span ranges. */
  @SuppressWarnings("ShortCircuitBoolean")
  private void add(int from, int to, Window spans) {
    double reach = (LARGEST_DOT + 1) * density;
    Envelope near = new Envelope(view);
    near.expandBy(
        reach * view.getWidth() / image.getWidth(), reach * view.getHeight() / image.getHeight());
    Window window =
        spans.with(0, near.getMinX(), near.getMaxX()).with(1, near.getMinY(), near.getMaxY());
    double west = near.getMinX();
    double east = near.getMaxX();
    double south = near.getMinY();
    double north = near.getMaxY();
    for (int feature = from; feature < to; feature++) {
      // One branch for the four sides: in a shuffled layer, each alone cannot be predicted.
      boolean inView =
          (boxes.high(feature, 0) >= west)
              & (boxes.low(feature, 0) <= east)
              & (boxes.high(feature, 1) >= south)
              & (boxes.low(feature, 1) <= north);
      if (inView && (boxes.dimensions() == 2 || boxes.meets(feature, window))) {
        visible.add(feature);
      }
    }
  }

  /** The outlines lie over all fills. */
  private BufferedImage features(IntUnaryOperator colours) {
    double room = Math.sqrt(pixels.length / (visible.size() + 1.0));
    double dot = Math.min(LARGEST_DOT * density, room / 5);
    inBands(
        band -> {
          IntList outlined = new IntList();
          for (int i = 0; i < visible.size(); i++) {
            int feature = visible.get(i);
            if (fill(band, feature, colours, dot)) {
              outlined.add(feature);
            }
          }
          for (int i = 0; i < outlined.size(); i++) {
            outline(band, outlined.get(i), colours.applyAsInt(outlined.get(i)), dot);
          }
        });
    return image;
  }

  private BufferedImage depth(IntUnaryOperator colours) {
    ImageBand.Run deepen =
        (from, to) -> {
          for (int at = from; at < to; at++) {
            pixels[at]++;
          }
        };
    inBands(
        band -> {
          for (int i = 0; i < visible.size(); i++) {
            int feature = visible.get(i);
            double up = band.row(boxes.high(feature, 1));
            double down = band.row(boxes.low(feature, 1));
            double left = band.column(boxes.low(feature, 0));
            if (band.meets(up, down)
                && ImageBand.holdsCentre(left, up, band.column(boxes.high(feature, 0)), down)) {
              work.checkCancelled();
              band.inside(features.figure(feature).shape(), deepen);
            }
          }
        });
    int deepest = Arrays.stream(pixels).max().orElse(0);
    int[] shades = IntStream.rangeClosed(0, deepest).map(colours).map(c -> ink(c, 256)).toArray();
    Arrays.setAll(pixels, at -> shades[pixels[at]]);
    return image;
  }

  private void inBands(Consumer<ImageBand> job) {
    int height = image.getHeight();
    work.inChunks(
        height,
        (height + work.threads() - 1) / work.threads(),
        (top, bottom) -> {
          job.accept(new ImageBand(pixels, image.getWidth(), top, bottom, view));
          return top;
        },
        done -> {});
  }

  /** Returns whether the feature is yet to be outlined. */
  private boolean fill(ImageBand band, int feature, IntUnaryOperator colours, double dot) {
    double up = band.row(boxes.high(feature, 1));
    double down = band.row(boxes.low(feature, 1));
    if (!band.meets(up - dot - 2 * density, down + dot + 2 * density)) {
      return false;
    }
    double left = band.column(boxes.low(feature, 0));
    double right = band.column(boxes.high(feature, 0));
    boolean small = right - left < BLOCK * density && down - up < BLOCK * density;
    // Where there is room, a small feature is a dot, so that it can be seen.
    if (small && dot < density) {
      band.block(left, up, right, down, ink(colours.applyAsInt(feature), 240));
      return false;
    }
    work.checkCancelled();
    int colour = ink(colours.applyAsInt(feature), 256);
    if (colour != 0) {
      band.fill(features.figure(feature).shape(), colour);
    }
    return true;
  }

  private void outline(ImageBand band, int feature, int colour, double dot) {
    work.checkCancelled();
    PackedGeometry shape = features.figure(feature).shape();
    double across = band.column(boxes.high(feature, 0)) - band.column(boxes.low(feature, 0));
    double down = band.row(boxes.low(feature, 1)) - band.row(boxes.high(feature, 1));
    double size = Math.max(across, down) / density;
    // An outline is firmer than a faint fill, and all that there is of a clear one.
    int alpha = colour >>> 24;
    int firm = (alpha == 0 ? 255 : Math.min(255, 5 * alpha)) << 24 | (colour & 0xFFFFFF);
    int edge = ink(firm, 150);
    for (int path = 0; path < shape.pathCount(); path++) {
      PathRole role = shape.role(path);
      double x = band.column(shape.x(shape.start(path)));
      double y = band.row(shape.y(shape.start(path)));
      if (role == PathRole.POINT) {
        band.disk(x, y, Math.max(dot, density), edge);
        band.disk(x, y, dot - density, ink(firm, 256));
      } else if (size < 2) {
        band.disk(x, y, density, ink(firm, 200));
      } else if (role == PathRole.LINE) {
        band.stroke(shape, path, 1.3 * density, ink(firm, 170));
      } else {
        band.stroke(
            shape,
            path,
            density,
            ImageBand.faded(edge, (int) (170 * Math.min(1, size / OUTLINED))));
      }
    }
  }

  /** An ARGB colour, premultiplied, with this share of its brightness, from 0 to 256. */
  private static int ink(int colour, int brightness) {
    int alpha = colour >>> 24;
    return alpha << 24 | ImageBand.faded(colour & 0xFFFFFF, (brightness * (alpha + 1)) >> 8);
  }
}
