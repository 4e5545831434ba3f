package org.lapwing.internal.output;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Packs the values of a row into one array of bytes. As objects they would take several times the
 * memory, and give the garbage collector many more to move. Long texts and values of rarer types
 * stay as they are, beside the array. A packer is for one thread.
 */
final class PackedValues {
  // Each value begins with one of these marks. A lower one is the length of a text in Latin-1.
  private static final int WIDE_TEXT = 251;
  private static final int INTEGER = 252;
  private static final int REAL = 253;
  private static final int NULL = 254;
  private static final int OTHER = 255;

  private static final int OBJECT_BYTES = 40;

  private record WithOthers(byte[] bytes, List<Object> others) {}

  private final ByteBuffer buffer;
  private final List<Object> others = new ArrayList<>();
  private long otherBytes;

  /** For rows of this many values. */
  PackedValues(int width) {
    buffer = ByteBuffer.allocate(Integer.BYTES + width * Character.BYTES * (WIDE_TEXT + 1));
  }

  /** Returns an immutable form of the row, for {@link #unpack}. */
  Object pack(@Nullable Object[] row) {
    buffer.clear().putInt(row.length);
    others.clear();
    otherBytes = 0;
    for (Object value : row) {
      if (value == null) {
        buffer.put((byte) NULL);
      } else if (value instanceof String text && text.length() < WIDE_TEXT) {
        put(text);
      } else if (value instanceof Long integer) {
        buffer.put((byte) INTEGER).putLong(integer);
      } else if (value instanceof Double real) {
        buffer.put((byte) REAL).putDouble(real);
      } else {
        buffer.put((byte) OTHER);
        others.add(value);
        otherBytes +=
            2 * OBJECT_BYTES
                + (value instanceof String text
                    ? 2L * text.length()
                    : value instanceof byte[] blob ? blob.length : 0);
      }
    }
    byte[] bytes = Arrays.copyOf(buffer.array(), buffer.position());
    return others.isEmpty() ? bytes : new WithOthers(bytes, List.copyOf(others));
  }

  /** About how much memory the last packed row takes. */
  long lastBytes() {
    return OBJECT_BYTES + buffer.position() + otherBytes;
  }

  private void put(String text) {
    byte[] into = buffer.array();
    int start = buffer.position() + 1;
    int all = 0;
    for (int i = 0; i < text.length(); i++) {
      all |= text.charAt(i);
      into[start + i] = (byte) text.charAt(i);
    }
    if (all <= 0xff) {
      buffer.put((byte) text.length()).position(start + text.length());
    } else {
      buffer.put((byte) WIDE_TEXT).put((byte) text.length());
      text.chars().forEach(letter -> buffer.putChar((char) letter));
    }
  }

  /** The values of a packed row. */
  static @Nullable Object[] unpack(Object packed) {
    WithOthers whole =
        packed instanceof WithOthers both ? both : new WithOthers((byte[]) packed, List.of());
    ByteBuffer bytes = ByteBuffer.wrap(whole.bytes);
    @Nullable Object[] row = new Object[bytes.getInt()];
    int other = 0;
    for (int i = 0; i < row.length; i++) {
      int mark = Byte.toUnsignedInt(bytes.get());
      row[i] =
          switch (mark) {
            case NULL -> null;
            case INTEGER -> Long.valueOf(bytes.getLong());
            case REAL -> Double.valueOf(bytes.getDouble());
            case OTHER -> whole.others.get(other++);
            case WIDE_TEXT -> wideText(bytes);
            default -> latinText(whole.bytes, bytes, mark);
          };
    }
    return row;
  }

  private static String latinText(byte[] array, ByteBuffer bytes, int length) {
    int start = bytes.position();
    bytes.position(start + length);
    return new String(array, start, length, StandardCharsets.ISO_8859_1);
  }

  private static String wideText(ByteBuffer bytes) {
    char[] letters = new char[Byte.toUnsignedInt(bytes.get())];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = bytes.getChar();
    }
    return new String(letters);
  }
}
