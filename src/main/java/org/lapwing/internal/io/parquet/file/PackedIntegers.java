package org.lapwing.internal.io.parquet.file;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Parquet's two encodings of runs of integers. Bad input throws an unchecked exception. */
final class PackedIntegers {
  private PackedIntegers() {}

  /** Reads the hybrid of run lengths and bit packing, which holds levels and dictionary indexes. */
  static int[] hybrid(ByteBuffer in, int width, int count) {
    require(width >= 0 && width <= Integer.SIZE);
    int[] values = new int[count];
    for (int done = 0; done < count; ) {
      long header = varint(in);
      long length = header >>> 1;
      require(length <= Integer.MAX_VALUE);
      if ((header & 1) == 0) {
        int run = (int) Math.min(length, count - done);
        Arrays.fill(values, done, done + run, (int) bits(in, 0, width));
        done += run;
        skip(in, (width + 7) / 8);
      } else {
        for (long i = 0; i < 8 * length && done < count; i++) {
          values[done++] = (int) bits(in, i * width, width);
        }
        skip(in, length * width);
      }
    }
    return values;
  }

  /** Reads {@code DELTA_BINARY_PACKED}, and leaves the buffer at its end. Sums wrap round. */
  static long[] deltas(ByteBuffer in, int count) {
    long perBlock = varint(in);
    long miniblocks = varint(in);
    require(
        varint(in) == count
            && miniblocks > 0
            && miniblocks <= perBlock
            && perBlock <= Integer.MAX_VALUE
            && perBlock % (8 * miniblocks) == 0);
    long perMiniblock = perBlock / miniblocks;
    long[] values = new long[count];
    long first = zigzag(in);
    if (count > 0) {
      values[0] = first;
    }
    for (int done = 1; done < count; ) {
      long least = zigzag(in);
      int widths = in.position();
      in.position(Math.toIntExact(widths + miniblocks));
      for (int miniblock = 0; miniblock < miniblocks && done < count; miniblock++) {
        int width = in.get(widths + miniblock);
        require(width >= 0 && width <= Long.SIZE);
        for (long i = 0; i < perMiniblock && done < count; i++, done++) {
          values[done] = values[done - 1] + least + bits(in, i * width, width);
        }
        skip(in, perMiniblock / 8 * width);
      }
    }
    return values;
  }

  /** The number of this width that starts so many bits after the position, lowest bit first. */
  static long bits(ByteBuffer in, long offset, int width) {
    int at = in.position() + (int) (offset >>> 3);
    int shift = (int) (offset & 7);
    long value = 0;
    for (int have = -shift; have < width && width > 0; have += 8) {
      long next = in.get(at++) & 0xff;
      value |= have < 0 ? next >>> shift : next << have;
    }
    return width == Long.SIZE ? value : value & ((1L << width) - 1);
  }

  /** Some writers leave out the padding of the last run. */
  private static void skip(ByteBuffer in, long bytes) {
    in.position(in.position() + (int) Math.min(bytes, in.remaining()));
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      require(shift < Long.SIZE);
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private static long zigzag(ByteBuffer in) {
    long value = varint(in);
    return (value >>> 1) ^ -(value & 1);
  }

  static void require(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException("impossible number");
    }
  }
}
