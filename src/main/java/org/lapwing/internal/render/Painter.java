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
import org.lapwing.model.PixelGrid;
import org.locationtech.jts.geom.Envelope;

/**
 * Paints one image of a layer. It looks at the box of every feature, but at the vertices of only
 * those that are several pixels wide. A smaller feature is painted as its box.
 */
public final class Painter {
  /** Below this many pixels across, a feature is a block of colour. */
  private static final double BLOCK = 4;

  /** Outlines are faint around small features, and reach full strength at this many pixels. */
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

  /** Prepares one image of a layer. The boxes are those of all the features. */
  public Painter(FeatureSet features, Boxes boxes, int layer, PixelGrid grid, Work work) {
    this.work = work;
    this.features = features;
    this.boxes = boxes;
    view = grid.view();
    density = grid.density();
    image = new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_ARGB_PRE);
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    findVisible(
        features.start(layer),
        features.end(layer),
        features.region(grid.ranges(), work).windows().get(0));
  }

  /** Lists those of the numbered features that lie in the view and in the window's span ranges. */
  @SuppressWarnings("ShortCircuitBoolean")
  private void findVisible(int from, int to, Window spans) {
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
      // & makes one branch of four tests. In a shuffled layer, the CPU mispredicts each of four.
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

  /** Paints each feature in the ARGB colour for its number. All outlines lie above all fills. */
  public BufferedImage features(IntUnaryOperator colours) {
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

  /** Paints each pixel in the ARGB colour for the number of polygons that hold its centre. */
  public BufferedImage depth(IntUnaryOperator colours) {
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
              band.inside(features.geometry(feature), deepen);
            }
          }
        });
    int deepest = Arrays.stream(pixels).max().orElse(0);
    int[] shades =
        IntStream.rangeClosed(0, deepest).map(colours).map(c -> premultiplied(c, 256)).toArray();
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

  /** Fills a feature, and returns whether it needs an outline too. */
  private boolean fill(ImageBand band, int feature, IntUnaryOperator colours, double dot) {
    double up = band.row(boxes.high(feature, 1));
    double down = band.row(boxes.low(feature, 1));
    if (!band.meets(up - dot - 2 * density, down + dot + 2 * density)) {
      return false;
    }
    double left = band.column(boxes.low(feature, 0));
    double right = band.column(boxes.high(feature, 0));
    boolean small = right - left < BLOCK * density && down - up < BLOCK * density;
    // In a crowded view a small feature is a block. Otherwise its outline makes it a visible dot.
    if (small && dot < density) {
      band.block(left, up, right, down, premultiplied(colours.applyAsInt(feature), 240));
      return false;
    }
    work.checkCancelled();
    int colour = premultiplied(colours.applyAsInt(feature), 256);
    if (colour != 0) {
      band.fill(features.geometry(feature), colour);
    }
    return true;
  }

  private void outline(ImageBand band, int feature, int colour, double dot) {
    work.checkCancelled();
    PackedGeometry geometry = features.geometry(feature);
    double across = band.column(boxes.high(feature, 0)) - band.column(boxes.low(feature, 0));
    double down = band.row(boxes.low(feature, 1)) - band.row(boxes.high(feature, 1));
    double size = Math.max(across, down) / density;
    // An outline is more opaque than its fill, and fully opaque if there is no fill.
    int alpha = colour >>> 24;
    int strong = (alpha == 0 ? 255 : Math.min(255, 5 * alpha)) << 24 | (colour & 0xFFFFFF);
    int edge = premultiplied(strong, 150);
    for (int path = 0; path < geometry.pathCount(); path++) {
      PathRole role = geometry.role(path);
      double x = band.column(geometry.x(geometry.start(path)));
      double y = band.row(geometry.y(geometry.start(path)));
      if (role == PathRole.POINT) {
        band.disk(x, y, Math.max(dot, density), edge);
        band.disk(x, y, dot - density, premultiplied(strong, 256));
      } else if (size < 2) {
        band.disk(x, y, density, premultiplied(strong, 200));
      } else if (role == PathRole.LINE) {
        band.stroke(geometry, path, 1.3 * density, premultiplied(strong, 170));
      } else {
        band.stroke(
            geometry,
            path,
            density,
            ImageBand.faded(edge, (int) (170 * Math.min(1, size / OUTLINED))));
      }
    }
  }

  /** An ARGB colour, premultiplied, with this share of its brightness, from 0 to 256. */
  static int premultiplied(int colour, int brightness) {
    int alpha = colour >>> 24;
    return alpha << 24 | ImageBand.faded(colour & 0xFFFFFF, (brightness * (alpha + 1)) >> 8);
  }
}
