package org.lapwing.internal.io.geopackage;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.PackedValues;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * Encodes the rows of a table as SQLite's records: a header that has each value's type and size,
 * and then the values. The first column is the table's integer key, which a record leaves empty.
 * For one thread.
 */
final class Records implements PackedValues.Visitor {
  /** SQLite reads no longer row. */
  private static final int MOST_BYTES = 1_000_000_000;

  // The serial types. Those from 1 to 6 are integers of these sizes.
  private static final int[] NUMBER_BYTES = {0, 1, 2, 3, 4, 6, 8, 8, 0, 0};
  private static final int REAL = 7;
  private static final int ZERO = 8;
  private static final int BLOB = 12;
  private static final int TEXT = 13;

  private final Affinity[] affinities;
  private final long[] types;

  /** A number's bits, or where a text or a blob begins in its array. */
  private final long[] numbers;

  private final byte[][] bytes;

  /** Takes the declared types of the columns after the key. */
  Records(List<String> declarations) {
    this(declarations.stream().map(Affinity::of).toArray(Affinity[]::new));
  }

  /** An encoder of the same table, for another thread. */
  Records(Records other) {
    this(other.affinities);
  }

  private Records(Affinity[] affinities) {
    this.affinities = affinities;
    types = new long[affinities.length];
    numbers = new long[affinities.length];
    bytes = new byte[affinities.length][];
  }

  /** As {@link #set}, for a value of any field type. The usual ones need no conversion. */
  @Override
  public void value(int column, @Nullable Object value) {
    if (value == null) {
      types[column] = 0;
    } else if (value instanceof Long integer) {
      integer(column, integer);
    } else if (value instanceof byte[] blob) {
      setBytes(column, BLOB, blob);
    } else if (value instanceof Double real
        && affinities[column] == Affinity.REAL
        && Math.floor(real) < real) {
      types[column] = REAL;
      numbers[column] = Double.doubleToRawLongBits(real);
    } else if (value instanceof String text && affinities[column] == Affinity.TEXT) {
      setBytes(column, TEXT, text.getBytes(StandardCharsets.UTF_8));
    } else {
      set(column, Values.stored(value));
    }
  }

  @Override
  public void integer(int column, long value) {
    if (affinities[column] == Affinity.NUMERIC) {
      types[column] = typeOf(value);
      numbers[column] = value;
    } else {
      set(column, value);
    }
  }

  /** Sets a value of the next record: null, a number, text or bytes. Column 0 follows the key. */
  Records set(int column, @Nullable Object value) {
    Object stored = affinities[column].convert(value);
    if (stored == null) {
      types[column] = 0;
    } else if (stored instanceof String text) {
      setBytes(column, TEXT, text.getBytes(StandardCharsets.UTF_8));
    } else if (stored instanceof Long integer) {
      types[column] = typeOf(integer);
      numbers[column] = integer;
    } else if (stored instanceof Double real) {
      types[column] = REAL;
      numbers[column] = Double.doubleToRawLongBits(real);
    } else {
      setBytes(column, BLOB, (byte[]) stored);
    }
    return this;
  }

  private void setBytes(int column, int kind, byte[] value) {
    types[column] = kind + 2L * value.length;
    bytes[column] = value;
    numbers[column] = 0;
  }

  @Override
  public void text(int column, byte[] utf8, int from, int length) {
    if (affinities[column] == Affinity.TEXT) {
      types[column] = TEXT + 2L * length;
      bytes[column] = utf8;
      numbers[column] = from;
    } else {
      set(column, new String(utf8, from, length, StandardCharsets.UTF_8));
    }
  }

  /** The record of the values, all of which must have been set. */
  byte[] encode() {
    int typeBytes = 1;
    long body = 0;
    for (long type : types) {
      typeBytes += type < 0x80 ? 1 : varintSize(type);
      body += type < BLOB ? NUMBER_BYTES[(int) type] : (type - BLOB) >> 1;
    }
    // The size of the header counts itself.
    int header = typeBytes + varintSize(typeBytes + varintSize(typeBytes));
    if (header + body > MOST_BYTES) {
      throw LapwingException.of(
          "A row of the result has over 1 GB, which no GeoPackage holds. Choose another format with %s.",
          OptionKey.OUTPUT);
    }
    byte[] record = new byte[(int) (header + body)];
    int typeAt = putVarint(record, 0, header) + 1;
    int at = header;
    for (int column = 0; column < types.length; column++) {
      long type = types[column];
      typeAt = putVarint(record, typeAt, type);
      if (type >= BLOB) {
        int length = (int) (type - BLOB) >> 1;
        System.arraycopy(bytes[column], (int) numbers[column], record, at, length);
        at += length;
      } else {
        at = putNumber(record, at, numbers[column], NUMBER_BYTES[(int) type]);
      }
    }
    return record;
  }

  /**
   * Writes the lowest bytes of a number, the highest of them first. Returns the position after
   * them.
   */
  static int putNumber(byte[] into, int at, long value, int size) {
    int left = size;
    for (; left >= Integer.BYTES; left -= Integer.BYTES) {
      putInt(into, at + size - left, (int) (value >> (8 * (left - Integer.BYTES))));
    }
    for (; left > 0; left--) {
      into[at + size - left] = (byte) (value >> (8 * (left - 1)));
    }
    return at + size;
  }

  static int putInt(byte[] into, int at, int value) {
    into[at] = (byte) (value >> 24);
    into[at + 1] = (byte) (value >> 16);
    into[at + 2] = (byte) (value >> 8);
    into[at + 3] = (byte) value;
    return at + Integer.BYTES;
  }

  private static int typeOf(long integer) {
    if (integer == 0 || integer == 1) {
      return ZERO + (int) integer;
    }
    int size = (Long.SIZE + 8 - Long.numberOfLeadingZeros(integer < 0 ? ~integer : integer)) / 8;
    return size <= 4 ? size : size <= 6 ? 5 : 6;
  }

  static int varintSize(long value) {
    return value >>> 7 == 0
        ? 1
        : Math.min(9, (Long.SIZE + 6 - Long.numberOfLeadingZeros(value)) / 7);
  }

  /**
   * Writes seven bits to a byte, the highest first, but eight to a ninth byte. Returns the position
   * after them.
   */
  static int putVarint(byte[] into, int at, long value) {
    if (value >>> 7 == 0) {
      into[at] = (byte) value;
      return at + 1;
    }
    int size = varintSize(value);
    into[at + size - 1] = (byte) (size == 9 ? value : value & 0x7f);
    long rest = value >>> (size == 9 ? 8 : 7);
    for (int i = at + size - 2; i >= at; i--, rest >>>= 7) {
      into[i] = (byte) (rest | 0x80);
    }
    return at + size;
  }
}
