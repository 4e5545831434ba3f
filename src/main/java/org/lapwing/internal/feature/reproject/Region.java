package org.lapwing.internal.feature.reproject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.Window;
import org.locationtech.jts.geom.Envelope;

/**
 * An extent in the working CRS, with its ranges of spans. Immutable: never change its boxes or
 * arrays.
 *
 * @param boxes closed boxes that do not overlap: two where it crosses the antimeridian
 * @param outline its true shape, which the boxes then only hold; null where they are that shape
 * @param spanFrom for each span, the lower end of its closed range
 * @param spanTo the upper ends
 */
public record Region(
    String name,
    List<Envelope> boxes,
    @Nullable ValidGeometry outline,
    double[] spanFrom,
    double[] spanTo) {
  /** Of features that have no spans. */
  public static Region of(List<Envelope> boxes) {
    return new Region("", boxes, null, new double[0], new double[0]);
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

  /** Whether a figure has a point in it, in x and y. */
  public boolean meets(ValidGeometry figure) {
    if (outline != null) {
      return covers(figure.envelope()) || new Relator().intersect(figure, outline);
    }
    for (Envelope box : boxes) {
      if (figure.meets(box)) {
        return true;
      }
    }
    return false;
  }

  /** Whether what a pair of figures shares meets it, in x and y. */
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

  /** What lies in it of a shared part. Ask the part afterwards whether that failed. */
  public PackedGeometry clip(SharedPart part) {
    return outline == null ? part.clip(boxes) : part.clip(outline);
  }

  /** Whether it surely holds the whole of a box. */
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

  /** Whether a valid polygon is its own box: one ring whose every edge lies on that. */
  public static boolean isRectangle(ValidGeometry figure) {
    PackedGeometry shape = figure;
    for (int v = 1; v < shape.vertexCount(); v++) {
      double x = shape.x(v);
      double y = shape.y(v);
      if (!(x == shape.x(v - 1) && (x == figure.minX() || x == figure.maxX()))
          && !(y == shape.y(v - 1) && (y == figure.minY() || y == figure.maxY()))) {
        return false;
      }
    }
    return shape.pathCount() == 1;
  }
}
