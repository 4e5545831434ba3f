package org.lapwing.internal.feature.reproject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.Window;
import org.locationtech.jts.geom.Envelope;

/**
 * An extent in the working CRS, with its ranges of spans. Immutable: never change its boxes or
 * arrays.
 *
 * @param boxes closed boxes that do not overlap: two where it crosses the antimeridian
 * @param outline its true shape, which lies within the boxes, or null if the boxes are that shape
 * @param spanFrom for each span, the lower end of its closed range
 * @param spanTo the upper ends
 */
public record Region(
    String name,
    List<Envelope> boxes,
    @Nullable ValidGeometry outline,
    double[] spanFrom,
    double[] spanTo) {
  /** A region without spans. */
  public static Region of(List<Envelope> boxes) {
    return new Region("", boxes, null, new double[0], new double[0]);
  }

  /** A shape within these boxes, without spans. */
  static Region of(List<Envelope> boxes, ValidGeometry outline) {
    return new Region("", boxes, outline, new double[0], new double[0]);
  }

  /** A finite geometry that is the region's shape within some bounds, or null if it misses them. */
  @Nullable ValidGeometry near(Envelope bounds) {
    if (outline != null) {
      return outline;
    }
    PackedGeometry window = Overlay.window(bounds, boxes);
    return window.isEmpty() ? null : ValidGeometry.ofValid(window);
  }

  /** One window for each box, with the spans as further axes. */
  public List<Window> windows() {
    int spans = spanFrom.length;
    List<Window> windows = new ArrayList<>();
    for (Envelope box : boxes) {
      double[] ends = new double[4 + 2 * spans];
      ends[0] = box.getMinX();
      ends[1] = box.getMinY();
      System.arraycopy(spanFrom, 0, ends, 2, spans);
      ends[2 + spans] = box.getMaxX();
      ends[3 + spans] = box.getMaxY();
      System.arraycopy(spanTo, 0, ends, 4 + spans, spans);
      windows.add(new Window(ends));
    }
    return windows;
  }

  /** The x and y of one of its {@link #windows}, or of a part of one. */
  public static Envelope box(Window window) {
    return new Envelope(window.low(0), window.high(0), window.low(1), window.high(1));
  }

  /** Whether it has no bounds in x and y. */
  public boolean isEverywhere() {
    return boxes.size() == 1 && boxes.get(0).covers(WorkingCrs.plane());
  }

  /** Whether it has a bound in any span. */
  public boolean limitsSpans() {
    return DoubleStream.concat(Arrays.stream(spanFrom), Arrays.stream(spanTo))
        .anyMatch(Double::isFinite);
  }

  public boolean meets(Envelope box) {
    if (outline != null) {
      return outline.meets(box);
    }
    for (Envelope own : boxes) {
      if (own.intersects(box)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a geometry meets the region in x and y. */
  public boolean meets(ValidGeometry geometry) {
    if (outline != null) {
      return covers(geometry.envelope()) || new Relator().intersect(geometry, outline);
    }
    for (Envelope box : boxes) {
      if (geometry.meets(box)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the part that two geometries share meets the region in x and y. */
  public boolean meetsShared(
      ValidGeometry a, ValidGeometry b, boolean withTouches, Relator relator) {
    if (outline != null) {
      return relator.pairMeets(a, b, outline, withTouches);
    }
    for (Envelope box : boxes) {
      if (relator.pairMeets(a, b, box, withTouches)) {
        return true;
      }
    }
    return false;
  }

  /** Clips a shared part to the region. Ask the part afterwards whether the overlay failed. */
  public PackedGeometry clip(SharedPart part) {
    return outline == null ? part.clip(boxes) : part.clip(outline);
  }

  /** Returns true only if the region covers the box. It may return false close to an outline. */
  public boolean covers(Envelope box) {
    if (outline != null) {
      return Relator.surelyCovers(outline, box);
    }
    for (Envelope own : boxes) {
      if (own.covers(box)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a valid polygon is its own bounding box: one ring with every edge on that box. */
  public static boolean isRectangle(ValidGeometry geometry) {

    for (int v = 1; v < geometry.vertexCount(); v++) {
      double x = geometry.x(v);
      double y = geometry.y(v);
      if (!(x == geometry.x(v - 1) && (x == geometry.minX() || x == geometry.maxX()))
          && !(y == geometry.y(v - 1) && (y == geometry.minY() || y == geometry.maxY()))) {
        return false;
      }
    }
    return geometry.pathCount() == 1;
  }
}
