package org.lapwing.internal.io.records;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.lapwing.internal.io.file.FileErrors;

/**
 * Holds any stretch of a file in one array, and reads further ahead while reading goes forward. For
 * one thread. It fails once the file has changed.
 */
public final class FileWindow implements AutoCloseable {
  private static final int LEAST_AHEAD = 1 << 11;
  private static final int MOST_AHEAD = 1 << 17;

  private final RecordFile file;
  private final FileChannel channel;
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private long start;
  private long end;

  /** The bytes that were read since the file was last seen unchanged. */
  private long unchecked;

  public FileWindow(RecordFile file) {
    this.file = file;
    if (file.hasChanged()) {
      throw file.changed();
    }
    try {
      channel = FileChannel.open(file.path());
    } catch (IOException e) {
      throw FileErrors.reading(file.label(), e);
    }
  }

  /** Brings a stretch into {@link #bytes}, and returns where it starts there. */
  public int load(long position, long length) {
    if (position < 0 || length < 0 || length > file.size() - position) {
      throw file.damaged("it is cut short");
    }
    if (position < start || position + length > end) {
      fill(position, file.requireFits(length));
    }
    return (int) (position - start);
  }

  /** What was loaded last. A further load may replace the array. */
  public byte[] bytes() {
    return buffer.array();
  }

  /** A stretch as a little-endian buffer, which is valid until the next load. */
  public ByteBuffer slice(long position, long length) {
    int from = load(position, length);
    return buffer.slice(from, (int) length).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A copy of up to so many bytes, or of fewer at the file's end. */
  public byte[] upTo(long position, int most) {
    int length = (int) Math.min(most, file.size() - position);
    int from = load(position, length);
    return Arrays.copyOfRange(bytes(), from, from + length);
  }

  private void fill(long position, int length) {
    boolean forward = position >= start && position < end + LEAST_AHEAD;
    long ahead = Math.min(MOST_AHEAD, LEAST_AHEAD + (forward ? 2 * (end - start) : 0));
    int wanted = (int) Math.min(length + ahead, file.size() - position);
    if (buffer.capacity() < wanted) {
      buffer = ByteBuffer.allocate(wanted + wanted / 8);
    }
    start = position;
    end = position;
    try {
      for (buffer.clear(); buffer.position() < wanted; ) {
        // The JDK copies each read through native memory of the same size.
        buffer.limit(Math.min(wanted, buffer.position() + 2 * MOST_AHEAD));
        if (channel.read(buffer, position + buffer.position()) <= 0) {
          throw file.changed();
        }
      }
    } catch (IOException e) {
      throw FileErrors.reading(file.label(), e);
    }
    // Asking the file system costs as much as a short read, so it is not done for each of those.
    unchecked += wanted;
    if (unchecked >= MOST_AHEAD || position + wanted == file.size()) {
      requireUnchanged();
    }
    end = position + wanted;
  }

  private void requireUnchanged() {
    unchecked = 0;
    if (file.hasChanged()) {
      throw file.changed();
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileErrors.reading(file.label(), e);
    }
    if (unchecked > 0) {
      requireUnchanged();
    }
  }
}
