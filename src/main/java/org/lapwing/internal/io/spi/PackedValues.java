package org.lapwing.internal.io.spi;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values in one array of bytes, which many rows may share. As objects they would take several times
 * the memory, and give the garbage collector many more to move. Long texts and values of rarer
 * types stay as they are, beside the array. Immutable.
 */
public final class PackedValues {
  // Each value begins with one of these marks. A lower one is the length of a text in UTF-8.
  private static final int INTEGER = 252;
  private static final int REAL = 253;
  private static final int NULL = 254;
  private static final int OTHER = 255;

  private static final int OBJECT_BYTES = 80;

  /** Takes values by their columns. */
  public interface Visitor {
    void value(int column, @Nullable Object value);

    default void integer(int column, long value) {
      value(column, value);
    }

    /** Takes a text as UTF-8, in an array that it must not change. */
    default void text(int column, byte[] utf8, int from, int length) {
      value(column, new String(utf8, from, length, StandardCharsets.UTF_8));
    }
  }

  private final byte[] bytes;
  private final Object[] others;
  private final boolean hasInstant;
  private final int start;
  private final int width;

  private PackedValues(byte[] bytes, Object[] others, boolean hasInstant, int start, int width) {
    this.bytes = bytes;
    this.others = others;
    this.hasInstant = hasInstant;
    this.start = start;
    this.width = width;
  }

  /** The row that began at this {@link Builder#position}. It shares the array. */
  public PackedValues rowAt(int position) {
    return new PackedValues(bytes, others, hasInstant, position, width);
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
    return width > 0 && !hasInstant;
  }

  public @Nullable Object[] unpack() {
    @Nullable Object[] values = new Object[width];
    visit(0, (column, value) -> values[column] = value);
    return values;
  }

  /** Hands on the values, as those of the columns from {@code first} on. */
  public void visit(int first, Visitor visitor) {
    for (int column = first, at = start; column < first + width; column++) {
      int mark = bytes[at++] & 0xff;
      if (mark < INTEGER) {
        visitor.text(column, bytes, at, mark);
        at += mark;
      } else if (mark == NULL) {
        visitor.value(column, null);
      } else {
        long bits = 0;
        for (int end = at + 1 + bytes[at++]; at < end; at++) {
          bits = bits << 8 | (bytes[at] & 0xff);
        }
        if (mark == INTEGER) {
          visitor.integer(column, bits);
        } else {
          visitor.value(
              column, mark == REAL ? (Object) Double.longBitsToDouble(bits) : others[(int) bits]);
        }
      }
    }
  }

  /** Packs one row after another. For one thread. */
  public static final class Builder {
    private final List<Object> others = new ArrayList<>();
    private byte[] bytes = new byte[1024];
    private int position;
    private long otherBytes;
    private boolean hasInstant;

    /** Where the next value will be. */
    public int position() {
      return position;
    }

    /** About how much memory the values so far take. */
    public long size() {
      return position + otherBytes;
    }

    public void add(@Nullable Object value) {
      if (value == null) {
        begin(NULL, 0);
      } else if (value instanceof Long integer) {
        addInteger(integer);
      } else if (value instanceof Double real) {
        addNumber(REAL, Double.doubleToRawLongBits(real));
      } else if (!(value instanceof String text && addText(text))) {
        addNumber(OTHER, others.size());
        others.add(value);
        hasInstant |= value instanceof Instant;
        otherBytes +=
            OBJECT_BYTES
                + (value instanceof String text
                    ? 2L * text.length()
                    : value instanceof byte[] blob ? blob.length : 0);
      }
    }

    public void addInteger(long value) {
      addNumber(INTEGER, value);
    }

    /** Adds a text in valid UTF-8. Returns false, having added nothing, if it is too long. */
    public boolean addText(byte[] utf8) {
      if (utf8.length >= INTEGER) {
        return false;
      }
      begin(utf8.length, utf8.length);
      System.arraycopy(utf8, 0, bytes, position, utf8.length);
      position += utf8.length;
      return true;
    }

    /** UTF-8 cannot hold a surrogate that lacks its other half. */
    private boolean addText(String text) {
      for (int i = 0; i < text.length(); i++) {
        if (i == INTEGER || Character.isSurrogate(text.charAt(i))) {
          return false;
        }
      }
      return addText(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the first of the rows, which all have this width, and leaves the builder empty. */
    public PackedValues build(int width) {
      PackedValues rows =
          new PackedValues(Arrays.copyOf(bytes, position), others.toArray(), hasInstant, 0, width);
      others.clear();
      position = 0;
      otherBytes = 0;
      hasInstant = false;
      return rows;
    }

    /** A number is the count of its bytes, and then those from the highest that is not zero. */
    private void addNumber(int mark, long bits) {
      int size = (Long.SIZE + 7 - Long.numberOfLeadingZeros(bits)) / 8;
      begin(mark, 1 + size);
      bytes[position++] = (byte) size;
      for (int shift = 8 * size - 8; shift >= 0; shift -= 8) {
        bytes[position++] = (byte) (bits >> shift);
      }
    }

    private void begin(int mark, int size) {
      if (position + size >= bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      }
      bytes[position++] = (byte) mark;
    }
  }
}
