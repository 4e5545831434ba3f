package org.lapwing.internal.io.flatgeobuf;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.LosslessText;

/**
 * A table in a FlatBuffer. Fields are numbered as their schema lists them. Whatever points outside
 * the buffer throws {@link IndexOutOfBoundsException}, before anything is allocated.
 */
record FlatTable(ByteBuffer buffer, int position) {
  static FlatTable root(ByteBuffer buffer) {
    return new FlatTable(buffer, follow(buffer, 0));
  }

  private static int follow(ByteBuffer buffer, int offset) {
    return offset + Objects.checkIndex(buffer.getInt(offset), buffer.limit() - offset);
  }

  /** Where a field's value lies; 0 if it is absent. */
  private int find(int field) {
    int vtable = position - buffer.getInt(position);
    int entry = 4 + 2 * field;
    int offset = entry < buffer.getChar(vtable) ? buffer.getChar(vtable + entry) : 0;
    return offset == 0 ? 0 : position + offset;
  }

  int unsignedByte(int field) {
    int at = find(field);
    return at == 0 ? 0 : Byte.toUnsignedInt(buffer.get(at));
  }

  int unsignedShort(int field, int absent) {
    int at = find(field);
    return at == 0 ? absent : buffer.getChar(at);
  }

  int integer(int field) {
    int at = find(field);
    return at == 0 ? 0 : buffer.getInt(at);
  }

  long longInteger(int field) {
    int at = find(field);
    return at == 0 ? 0 : buffer.getLong(at);
  }

  @Nullable FlatTable table(int field) {
    int at = find(field);
    return at == 0 ? null : new FlatTable(buffer, follow(buffer, at));
  }

  /** Where a vector's elements start; 0 if it is absent. */
  int vector(int field, int elementBytes) {
    int at = find(field);
    if (at == 0) {
      return 0;
    }
    int start = follow(buffer, at) + Integer.BYTES;
    Objects.checkFromIndexSize(start, (long) length(start) * elementBytes, buffer.limit());
    return start;
  }

  /** The number of elements in what {@link #vector} found. */
  int length(int vector) {
    return vector == 0 ? 0 : buffer.getInt(vector - Integer.BYTES);
  }

  /** An element of a vector of tables. */
  FlatTable element(int vector, int n) {
    return new FlatTable(buffer, follow(buffer, vector + Integer.BYTES * n));
  }

  /** Empty if it is absent. */
  String string(int field) {
    int start = vector(field, 1);
    return text(start, length(start));
  }

  /** The UTF-8 text at a place in the buffer. */
  String text(int start, int length) {
    int from = buffer.arrayOffset() + start;
    String text = new String(buffer.array(), from, length, StandardCharsets.UTF_8);
    return text.indexOf(LosslessText.REPLACEMENT) < 0
        ? text
        : LosslessText.decode(buffer.array(), from, from + length, StandardCharsets.UTF_8);
  }
}
