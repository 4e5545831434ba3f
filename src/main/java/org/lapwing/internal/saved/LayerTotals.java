package org.lapwing.internal.saved;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * What a saved index knows of its whole layer, and spares a question from finding out.
 *
 * @param bounds a box round the layer, in its own coordinates
 * @param pairs under the default options and the file's own CRS, without those in which both
 *     features have a problem; negative if they were not counted
 * @param hairlines likewise
 * @param problems the ascending ids of the features that have one. Every question reads these, to
 *     list or refuse them.
 */
public record LayerTotals(
    Envelope bounds, long features, long pairs, long hairlines, long[] problems) {
  private static final int FIXED_BYTES = 56;

  int bytes() {
    return FIXED_BYTES + Long.BYTES * problems.length;
  }

  static boolean mayTake(long bytes) {
    return bytes >= FIXED_BYTES && bytes % Long.BYTES == 0;
  }

  void putInto(ByteBuffer bytes) {
    bytes.putDouble(bounds.getMinX()).putDouble(bounds.getMaxX());
    bytes.putDouble(bounds.getMinY()).putDouble(bounds.getMaxY());
    bytes.putLong(features).putLong(pairs).putLong(hairlines);
    Arrays.stream(problems).forEach(bytes::putLong);
  }

  /** Reads all that remains of the bytes. */
  static LayerTotals from(ByteBuffer bytes) {
    double[] ends = {bytes.getDouble(), bytes.getDouble(), bytes.getDouble(), bytes.getDouble()};
    Envelope bounds =
        ends[0] > ends[1] ? new Envelope() : new Envelope(ends[0], ends[1], ends[2], ends[3]);
    long[] counts = {bytes.getLong(), bytes.getLong(), bytes.getLong()};
    long[] problems = new long[bytes.remaining() / Long.BYTES];
    bytes.asLongBuffer().get(problems);
    return new LayerTotals(bounds, counts[0], counts[1], counts[2], problems);
  }
}
