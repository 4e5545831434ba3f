package org.lapwing.internal.spark;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A row on its way through Spark, with its geometry as it was stored.
 *
 * @param fid its place in the layer, which decides whether it is {@code a} or {@code b}
 * @param values one for each field of the layer; null for those that the question does not need. A
 *     time is an Instant, or without a zone a LocalDateTime.
 */
record RawFeature(long fid, byte @Nullable [] wkb, @Nullable Object[] values) {
  /** A feature of this size, such as a building with a few attributes, has the weight 1. */
  private static final double SMALL_BYTES = 256;

  /** How many small features it costs as much as. */
  double weight() {
    long bytes = wkb == null ? 0 : wkb.length;
    for (Object value : values) {
      bytes +=
          value instanceof String text
              ? 24 + text.length()
              : value instanceof byte[] blob ? 24 + blob.length : 8;
    }
    return Math.max(1, bytes / SMALL_BYTES);
  }

  /** Numbers are written bare, since Java's serialization of objects is slow. */
  void writeTo(ObjectOutputStream out) throws IOException {
    out.writeLong(fid);
    out.writeInt(wkb == null ? 0 : wkb.length);
    out.write(wkb == null ? new byte[0] : wkb);
    out.writeInt(values.length);
    for (Object value : values) {
      out.write(value instanceof Long ? 'L' : value instanceof Double ? 'D' : 'O');
      if (value instanceof Long integer) {
        out.writeLong(integer);
      } else if (value instanceof Double real) {
        out.writeDouble(real);
      } else {
        out.writeUnshared(value);
      }
    }
  }

  static RawFeature readFrom(ObjectInputStream in) throws IOException, ClassNotFoundException {
    long fid = in.readLong();
    byte[] wkb = new byte[in.readInt()];
    in.readFully(wkb);
    @Nullable Object[] values = new Object[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (in.read()) {
            case 'L' -> (Object) in.readLong();
            case 'D' -> (Object) in.readDouble();
            default -> in.readUnshared();
          };
    }
    return new RawFeature(fid, wkb, values);
  }
}
