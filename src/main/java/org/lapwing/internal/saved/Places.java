package org.lapwing.internal.saved;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.lapwing.internal.index.core.Boxes;
import org.locationtech.jts.geom.Envelope;

/**
 * Collects what an index file holds: boxes, each with the id of a feature that has a pair or a
 * problem there.
 */
public final class Places {
  private static final double FAR = Double.POSITIVE_INFINITY;

  private final DoubleStream.Builder bounds = DoubleStream.builder();
  private final LongStream.Builder fids = LongStream.builder();

  private LayerTotals totals = new LayerTotals(new Envelope(), 0, -1, 0, new long[0]);

  public void setTotals(LayerTotals found) {
    totals = found;
  }

  LayerTotals totals() {
    return totals;
  }

  /** Adds one of some plane boxes. */
  public void add(Boxes boxes, int box, long fid) {
    add(boxes.low(box, 0), boxes.low(box, 1), boxes.high(box, 0), boxes.high(box, 1), fid);
  }

  /** A null envelope is put at infinity, where only a search of the whole plane finds it. */
  public void add(Envelope box, long fid) {
    if (box.isNull()) {
      add(FAR, FAR, FAR, FAR, fid);
    } else {
      add(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), fid);
    }
  }

  /** Call it once, after the last {@code add}. */
  Boxes boxes() {
    return new Boxes(2, bounds.build().toArray());
  }

  /** Call it once, after the last {@code add}. */
  long[] fids() {
    return fids.build().toArray();
  }

  private void add(double left, double bottom, double right, double top, long fid) {
    bounds.add(left + 0.0).add(bottom + 0.0).add(right + 0.0).add(top + 0.0);
    fids.add(fid);
  }
}
