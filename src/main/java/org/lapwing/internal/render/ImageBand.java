package org.lapwing.internal.render;

import java.util.Arrays;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.locationtech.jts.geom.Envelope;

/**
 * Draws on some rows of an image. Each thread has its own band, and bands of one image do not
 * disturb each other. Pixels are premultiplied ARGB, and so are the colours.
 *
 * <p>Java2D spends tens of microseconds on a small polygon, and leaves seams between neighbours.
 * Here a polygon owns the pixels whose centres it holds, so neighbours share none, and smooth
 * outlines hide the steps. Coordinates stay doubles until they are clipped, so any zoom is safe.
 */
final class ImageBand {
  /** Takes a run of pixels, by their positions in the image. The end is exclusive. */
  @FunctionalInterface
  interface Run {
    void accept(int from, int to);
  }

  private final int[] pixels;
  private final int width;
  private final int top;
  private final int bottom;
  private final double west;
  private final double north;
  private final double scaleX;
  private final double scaleY;

  /** Where a polygon's edges cross the rows' centres, as positions in the image. */
  private int[] crossings = new int[64];

  ImageBand(int[] pixels, int width, int top, int bottom, Envelope view) {
    this.pixels = pixels;
    this.width = width;
    this.top = top;
    this.bottom = bottom;
    int height = pixels.length / width;
    west = view.getMinX();
    north = view.getMaxY();
    scaleX = width / view.getWidth();
    scaleY = height / view.getHeight();
  }

  double column(double x) {
    return (x - west) * scaleX;
  }

  double row(double y) {
    return (north - y) * scaleY;
  }

  boolean meets(double fromRow, double toRow) {
    return toRow >= top && fromRow <= bottom;
  }

  /** Whether a box of pixel coordinates holds the centre of a pixel. */
  static boolean holdsCentre(double left, double up, double right, double down) {
    return Math.ceil(left - 0.5) <= right - 0.5 && Math.ceil(up - 0.5) <= down - 0.5;
  }

  /** Sets the pixels of a small box, and always at least one. */
  void block(double left, double up, double right, double down, int colour) {
    int x = (int) (left + 8.5) - 8;
    int y = (int) (up + 8.5) - 8;
    int endX = Math.min(width, Math.max(x + 1, (int) (right + 0.5)));
    int endY = Math.min(bottom, Math.max(y + 1, (int) (down + 0.5)));
    for (int row = Math.max(y, top); row < endY; row++) {
      for (int column = Math.max(x, 0); column < endX; column++) {
        pixels[row * width + column] = colour;
      }
    }
  }

  void fill(PackedGeometry geometry, int colour) {
    inside(
        geometry,
        (from, to) -> {
          for (int at = from; at < to; at++) {
            pixels[at] = over(colour, pixels[at]);
          }
        });
  }

  /** Hands on the pixels whose centres lie in the geometry's polygons. */
  void inside(PackedGeometry geometry, Run run) {
    int count = 0;
    for (int path = 0; path < geometry.pathCount(); path++) {
      if (!geometry.role(path).isRing()) {
        continue;
      }
      int previous = geometry.end(path) - 1;
      int previousRow = rowBelow(geometry.y(previous));
      for (int vertex = geometry.start(path); vertex < geometry.end(path); previous = vertex++) {
        int row = rowBelow(geometry.y(vertex));
        if (row != previousRow) {
          // Edges are walked from north to south, so two neighbours round a shared edge alike.
          count =
              row < previousRow
                  ? cross(geometry, vertex, previous, row, previousRow, count)
                  : cross(geometry, previous, vertex, previousRow, row, count);
        }
        previousRow = row;
      }
    }
    // Sorting pairs up the crossings of each row. A row ends at the position where the next
    // starts, which does no harm, since equal positions may pair in any order.
    Arrays.sort(crossings, 0, count);
    for (int i = 0; i < count; i += 2) {
      run.accept(crossings[i], crossings[i + 1]);
    }
  }

  /** Draws a line or a ring. It skips the vertices that lie within about a pixel of the last. */
  void stroke(PackedGeometry geometry, int path, double thickness, int colour) {
    int last = geometry.end(path) - 1;
    double x = column(geometry.x(geometry.start(path)));
    double y = row(geometry.y(geometry.start(path)));
    boolean wasSteep = false;
    for (int vertex = geometry.start(path) + 1; vertex <= last; vertex++) {
      double nextX = column(geometry.x(vertex));
      double nextY = row(geometry.y(vertex));
      double across = Math.abs(nextX - x);
      double down = Math.abs(nextY - y);
      if (across + down >= 1.5 || (vertex == last && across + down > 0)) {
        // Where the axis of the steps changes, a pixel may be missed. A ring's fill hides that.
        if (wasSteep != (across < down) && geometry.role(path) == PathRole.LINE) {
          disk(x, y, thickness / 2, colour);
        }
        wasSteep = across < down;
        if (across >= down) {
          segment(x, y, nextX, nextY, false, thickness, colour);
        } else {
          segment(y, x, nextY, nextX, true, thickness, colour);
        }
        x = nextX;
        y = nextY;
      }
    }
  }

  void disk(double x, double y, double radius, int colour) {
    int endX = (int) Math.min(width, x + radius + 1.5);
    int endY = (int) Math.min(bottom, y + radius + 1.5);
    for (int row = (int) Math.max(top, y - radius - 0.5); row < endY; row++) {
      for (int column = (int) Math.max(0, x - radius - 0.5); column < endX; column++) {
        double dx = column + 0.5 - x;
        double dy = row + 0.5 - y;
        blend(row * width + column, colour, radius + 0.5 - Math.sqrt(dx * dx + dy * dy));
      }
    }
  }

  /** A premultiplied colour with this share of its opacity, from 0 to 256. */
  static int faded(int colour, int share) {
    return ((((colour & 0xFF00FF) * share) >>> 8) & 0xFF00FF)
        | ((((colour >>> 8) & 0xFF00FF) * share) & 0xFF00FF00);
  }

  static int over(int colour, int below) {
    return colour + faded(below, 256 - (colour >>> 24));
  }

  /** The first row of the band whose centre is not north of y. */
  private int rowBelow(double y) {
    return firstCentre(row(y), top, bottom);
  }

  private static int firstCentre(double from, int least, int most) {
    return from <= least ? least : from >= most ? most : (int) Math.ceil(from - 0.5);
  }

  private int cross(
      PackedGeometry geometry, int upper, int lower, int fromRow, int toRow, int count) {
    if (count + toRow - fromRow > crossings.length) {
      crossings = Arrays.copyOf(crossings, 2 * (count + toRow - fromRow));
    }
    double x = column(geometry.x(upper));
    double y = row(geometry.y(upper));
    double slope = (column(geometry.x(lower)) - x) / (row(geometry.y(lower)) - y);
    int next = count;
    for (int row = fromRow; row < toRow; row++) {
      crossings[next++] = row * width + firstCentre(x + (row + 0.5 - y) * slope, 0, width);
    }
    return next;
  }

  /** Steps along u, the axis in which the segment is longer, and shades across it in v. */
  private void segment(
      double u0, double v0, double u1, double v1, boolean steep, double thickness, int colour) {
    int leastV = steep ? 0 : top;
    int mostV = steep ? width : bottom;
    if (Math.max(v0, v1) < leastV - thickness || Math.min(v0, v1) > mostV + thickness) {
      return;
    }
    double slope = (v1 - v0) / (u1 - u0);
    double half = thickness * Math.sqrt(1 + slope * slope) / 2;
    int leastU = steep ? top : 0;
    int mostU = steep ? bottom : width;
    int end = firstCentre(Math.max(u0, u1), leastU, mostU);
    for (int u = firstCentre(Math.min(u0, u1), leastU, mostU); u < end; u++) {
      double middle = v0 + (u + 0.5 - u0) * slope;
      double low = middle - half;
      double high = middle + half;
      for (int v = Math.max(leastV, (int) low); v < high && v < mostV; v++) {
        double cover = (high < v + 1 ? high : v + 1) - (low > v ? low : v);
        blend(steep ? u * width + v : v * width + u, colour, cover);
      }
    }
  }

  private void blend(int at, int colour, double cover) {
    if (cover > 0) {
      pixels[at] = over(cover >= 1 ? colour : faded(colour, (int) (256 * cover)), pixels[at]);
    }
  }
}
