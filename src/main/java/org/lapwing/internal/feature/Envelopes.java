package org.lapwing.internal.feature;

import java.util.function.IntFunction;
import org.lapwing.internal.index.core.Boxes;
import org.locationtech.jts.geom.Envelope;

/** Turns JTS's envelopes into the boxes that the indexes take. */
public final class Envelopes {
  private Envelopes() {}

  /** The envelopes numbered from 0 up to the count. */
  public static Boxes boxes(int count, IntFunction<Envelope> boxOf) {
    double[] bounds = new double[4 * count];
    for (int i = 0; i < count; i++) {
      Envelope box = boxOf.apply(i);
      bounds[4 * i] = box.getMinX() + 0.0;
      bounds[4 * i + 1] = box.getMinY() + 0.0;
      bounds[4 * i + 2] = box.getMaxX() + 0.0;
      bounds[4 * i + 3] = box.getMaxY() + 0.0;
    }
    return new Boxes(2, bounds);
  }
}
