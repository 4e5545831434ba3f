package org.lapwing.internal.io.shapefile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.lapwing.internal.io.file.FileErrors;

/**
 * Reads a file at any position, through a buffer that fills further while reading goes forward. For
 * one thread. Callers check positions against the file's size. It fails once the file has changed.
 *
 * <p>The file is not mapped: Java cannot unmap, and Windows would keep it locked.
 */
final class ComponentReader implements AutoCloseable {
  /** Holds the longest record of a .dbf. */
  private static final int CAPACITY = 1 << 16;

  private static final int LEAST_FILL = 1 << 11;

  private final ComponentFile part;
  private final FileChannel channel;
  private final ByteBuffer buffer;
  private long start;
  private long end;

  ComponentReader(ComponentFile part) {
    this.part = part;
    part.requireUnchanged();
    buffer = ByteBuffer.allocate((int) Math.min(CAPACITY, part.size()));
    buffer.order(ByteOrder.LITTLE_ENDIAN);
    try {
      channel = FileChannel.open(part.path());
    } catch (IOException e) {
      throw FileErrors.reading(part.label(), e);
    }
  }

  /** Brings up to 64 KB into {@link #bytes}, and returns where they start in it. */
  int load(long position, int length) {
    if (position < start || position + length > end) {
      fill(position, length);
    }
    return (int) (position - start);
  }

  /** A copy of up to 64 KB. */
  byte[] copy(long position, int length) {
    int from = load(position, length);
    return Arrays.copyOfRange(bytes(), from, from + length);
  }

  /** Fills an array of any length. */
  void copy(long position, byte[] into) {
    for (int done = 0; done < into.length; done += CAPACITY) {
      int chunk = Math.min(into.length - done, CAPACITY);
      System.arraycopy(bytes(), load(position + done, chunk), into, done, chunk);
    }
  }

  byte[] bytes() {
    return buffer.array();
  }

  int unsignedByte(long position) {
    return buffer.get(load(position, 1)) & 0xff;
  }

  int unsignedShort(long position) {
    return buffer.getShort(load(position, 2)) & 0xffff;
  }

  int littleInt(long position) {
    return buffer.getInt(load(position, 4));
  }

  int bigInt(long position) {
    return Integer.reverseBytes(littleInt(position));
  }

  double real(long position) {
    return buffer.getDouble(load(position, 8));
  }

  /** Reads consecutive doubles into the start of the array. */
  void reals(long position, double[] into, int count) {
    for (int done = 0; done < count; ) {
      int chunk = Math.min(count - done, CAPACITY / 8);
      int offset = load(position + 8L * done, 8 * chunk);
      for (int i = 0; i < chunk; i++) {
        into[done + i] = buffer.getDouble(offset + 8 * i);
      }
      done += chunk;
    }
  }

  private void fill(long position, int length) {
    boolean forward = position >= start && position < end + LEAST_FILL;
    long wanted = Math.max(length, forward ? 2 * (end - start) + LEAST_FILL : LEAST_FILL);
    buffer.clear().limit((int) Math.min(wanted, buffer.capacity()));
    start = position;
    end = position;
    try {
      while (buffer.position() < length) {
        if (channel.read(buffer, position + buffer.position()) <= 0) {
          throw part.changed();
        }
      }
    } catch (IOException e) {
      throw FileErrors.reading(part.label(), e);
    }
    // A write updates the file's time before its bytes, so checking after the read is enough.
    part.requireUnchanged();
    end = position + buffer.position();
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileErrors.reading(part.label(), e);
    }
  }
}
