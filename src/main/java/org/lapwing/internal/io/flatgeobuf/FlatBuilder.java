package org.lapwing.internal.io.flatgeobuf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Writes a size-prefixed FlatBuffer from its root down. A table, vector or string is given the
 * place of the offset that is to point at it. Values are aligned from the start of the prefix.
 */
final class FlatBuilder {
  /** The place of the offset that points at the root table. */
  static final int ROOT = Integer.BYTES;

  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
  private int size = ROOT + Integer.BYTES;

  /** Takes the values. Adding anything may replace it. */
  ByteBuffer buffer() {
    return buffer;
  }

  /**
   * Adds a table of zeros, and returns the place of each field.
   *
   * @param sizes the bytes of each field in the schema's order: 4 for an offset, 0 if it is absent
   */
  int[] table(int from, int... sizes) {
    int vtable = reserve(4 + 2 * sizes.length, 2, 0);
    int table = reserve(Integer.BYTES, Integer.BYTES, 0);
    int[] places = new int[sizes.length];
    for (int field = 0; field < sizes.length; field++) {
      if (sizes[field] > 0) {
        places[field] = reserve(sizes[field], sizes[field], 0);
        buffer.putChar(vtable + 4 + 2 * field, (char) (places[field] - table));
      }
    }
    buffer
        .putChar(vtable, (char) (4 + 2 * sizes.length))
        .putChar(vtable + 2, (char) (size - table));
    buffer.putInt(table, table - vtable).putInt(from, table - from);
    return places;
  }

  /** Adds a vector of zeros, and returns the place of its first element. */
  int vector(int from, int length, int elementBytes) {
    int start =
        reserve(
            Integer.BYTES + Math.multiplyExact(length, elementBytes),
            Math.max(Integer.BYTES, elementBytes),
            Integer.BYTES);
    buffer.putInt(start, length).putInt(from, start - from);
    return start + Integer.BYTES;
  }

  void bytes(int from, byte[] bytes) {
    int start = vector(from, bytes.length, 1);
    buffer.put(start, bytes);
  }

  void string(int from, String text) {
    bytes(from, text.getBytes(StandardCharsets.UTF_8));
    reserve(1, 1, 0);
  }

  /** Writes the buffer, returns its size, and starts another. */
  int flush(OutputStream out) throws IOException {
    int length = reserve(0, Double.BYTES, 0);
    out.write(buffer.putInt(0, length - Integer.BYTES).array(), 0, length);
    size = ROOT + Integer.BYTES;
    return length;
  }

  /** Adds zeros, so placed that the byte {@code lead} bytes into them is aligned. */
  private int reserve(int bytes, int alignment, int lead) {
    int start = size + (-(size + lead) & (alignment - 1));
    int end = Math.addExact(start, bytes);
    if (end > buffer.capacity()) {
      buffer =
          ByteBuffer.wrap(Arrays.copyOf(buffer.array(), Math.max(end, end + end / 2)))
              .order(ByteOrder.LITTLE_ENDIAN);
    }
    Arrays.fill(buffer.array(), size, end, (byte) 0);
    size = end;
    return start;
  }
}
