package org.lapwing.internal.io.spi;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several values of a row in one array of bytes. As objects they would take several times the
 * memory, and give the garbage collector many more to move. Long texts and values of rarer types
 * stay as they are, beside the array. Immutable.
 */
public final class PackedValues {
  // Each value begins with one of these marks. A lower one is the length of a text in UTF-8.
  private static final int INTEGER = 252;
  private static final int REAL = 253;
  private static final int NULL = 254;
  private static final int OTHER = 255;

  private static final int OBJECT_BYTES = 40;

  /** Takes values by their columns. */
  public interface Visitor {
    void value(int column, @Nullable Object value);

    /** Takes a text as UTF-8, in an array that it must not change. */
    default void text(int column, byte[] utf8, int from, int length) {
      value(column, new String(utf8, from, length, StandardCharsets.UTF_8));
    }
  }

  private final byte[] bytes;
  private final List<Object> others;
  private final int width;

  public PackedValues(@Nullable Object[] values) {
    width = values.length;
    List<Object> unpacked = new ArrayList<>();
    byte[][] texts = new byte[width][];
    int size = width;
    for (int i = 0; i < width; i++) {
      if (values[i] instanceof String text && text.length() < INTEGER && !hasSurrogate(text)) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        if (utf8.length < INTEGER) {
          texts[i] = utf8;
          size += utf8.length;
        }
      } else if (values[i] instanceof Long || values[i] instanceof Double) {
        size += Long.BYTES;
      }
    }
    bytes = new byte[size];
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    for (int i = 0; i < width; i++) {
      Object value = values[i];
      if (value == null) {
        buffer.put((byte) NULL);
      } else if (texts[i] != null) {
        buffer.put((byte) texts[i].length).put(texts[i]);
      } else if (value instanceof Long integer) {
        buffer.put((byte) INTEGER).putLong(integer);
      } else if (value instanceof Double real) {
        buffer.put((byte) REAL).putDouble(real);
      } else {
        buffer.put((byte) OTHER);
        unpacked.add(value);
      }
    }
    others = List.copyOf(unpacked);
  }

  /** UTF-8 cannot hold a surrogate that lacks its other half. */
  private static boolean hasSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** A copy of a row in which each of these is unpacked into its own and the following columns. */
  public static @Nullable Object[] expand(@Nullable Object[] row) {
    @Nullable Object[] plain = row.clone();
    for (int i = 0; i < row.length; i++) {
      if (row[i] instanceof PackedValues packed) {
        packed.visit(i, (column, value) -> plain[column] = value);
      }
    }
    return plain;
  }

  public int width() {
    return width;
  }

  /** Whether it can stand in a row for its columns. An instant may first need its zone removed. */
  public boolean canStandIn() {
    return width > 0 && (others.isEmpty() || others.stream().noneMatch(Instant.class::isInstance));
  }

  /** About how much memory it takes. */
  public long size() {
    long size = OBJECT_BYTES + (long) bytes.length;
    for (Object value : others) {
      size +=
          2 * OBJECT_BYTES
              + (value instanceof String text
                  ? 2L * text.length()
                  : value instanceof byte[] blob ? blob.length : 0);
    }
    return size;
  }

  public @Nullable Object[] unpack() {
    @Nullable Object[] values = new Object[width];
    visit(0, (column, value) -> values[column] = value);
    return values;
  }

  /** Hands on the values, as those of the columns from {@code first} on. */
  public void visit(int first, Visitor visitor) {
    for (int column = first, at = 0, other = 0; at < bytes.length; column++) {
      int mark = Byte.toUnsignedInt(bytes[at++]);
      if (mark < INTEGER) {
        visitor.text(column, bytes, at, mark);
        at += mark;
      } else if (mark == INTEGER || mark == REAL) {
        long bits = ByteBuffer.wrap(bytes).getLong(at);
        visitor.value(
            column, mark == REAL ? (Object) Double.longBitsToDouble(bits) : (Object) bits);
        at += Long.BYTES;
      } else {
        visitor.value(column, mark == NULL ? null : others.get(other++));
      }
    }
  }
}
