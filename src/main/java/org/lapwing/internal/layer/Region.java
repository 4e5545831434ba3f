package org.lapwing.internal.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.refine.Figure;
import org.locationtech.jts.geom.Envelope;

/**
 * An extent in the terms of loaded {@link Features}. Immutable: never change its boxes or arrays.
 *
 * @param boxes closed boxes that do not overlap: two where it crosses the antimeridian
 * @param spanFrom for each span, the lower end of its closed range
 * @param spanTo the upper ends
 */
public record Region(String name, List<Envelope> boxes, double[] spanFrom, double[] spanTo) {
  /** Of features that have no spans. */
  public static Region of(List<Envelope> boxes) {
    return new Region("", boxes, new double[0], new double[0]);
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
    return boxes.size() == 1 && boxes.get(0).covers(Frame.plane());
  }

  /** Whether it has a bound in any span. */
  public boolean limitsSpans() {
    return DoubleStream.concat(Arrays.stream(spanFrom), Arrays.stream(spanTo))
        .anyMatch(Double::isFinite);
  }

  public boolean meets(Envelope box) {
    for (Envelope own : boxes) {
      if (own.intersects(box)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a figure has a point in it, in x and y. */
  public boolean meets(Figure figure) {
    for (Envelope box : boxes) {
      if (figure.meets(box)) {
        return true;
      }
    }
    return false;
  }

  /** Whether one of its boxes holds the whole of this one. */
  public boolean covers(Envelope box) {
    for (Envelope own : boxes) {
      if (own.covers(box)) {
        return true;
      }
    }
    return false;
  }
}
