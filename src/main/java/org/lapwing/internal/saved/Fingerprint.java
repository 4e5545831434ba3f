package org.lapwing.internal.saved;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;

/**
 * The length and the CRC-32C of all bytes of a layer's files. Names and times play no part: a copy
 * has the same fingerprint, and an edit shows even if it keeps the size and the time.
 */
record Fingerprint(long length, int checksum) {
  /** The bytes that one thread takes at a time. */
  static final int PART = 1 << 24;

  private static final int BUFFER = 1 << 18;
  private static final ThreadLocal<ByteBuffer> BUFFERS =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BUFFER));
  private static final int POLYNOMIAL = 0x82F63B78;

  /**
   * The revision of the rules by which bytes become geometry. Raise it when they change, because an
   * index from an earlier release may then lack pairs.
   */
  static final int READING_RULES = 1;

  static Fingerprint of(Table table, Work work) {
    Snapshot snapshot = Snapshot.of(table);
    if (snapshot == null) {
      return Snapshot.during(List.of(table), () -> of(table, work));
    }
    List<Fingerprint> parts = new ArrayList<>();
    try (Pipeline<Fingerprint> pipeline = work.pipeline(parts::add)) {
      for (Path file : table.files()) {
        try {
          FileChannel channel = FileChannel.open(file);
          // Under POSIX, closing it now would drop the locks that SQLite holds for the snapshot.
          snapshot.onRelease(() -> close(channel, file));
          for (long next = 0, size = channel.size(); next < size; next += PART) {
            long from = next;
            pipeline.submit(() -> ofPart(channel, from, file));
          }
        } catch (IOException e) {
          throw FileErrors.reading(file.toString(), e);
        }
      }
      pipeline.finish();
    }
    Fingerprint whole = new Fingerprint(0, 0);
    for (Fingerprint part : parts) {
      whole = whole.followedBy(part);
    }
    return new Fingerprint(whole.length, whole.checksum + READING_RULES);
  }

  /** The same, worked out once for each question. */
  static Fingerprint once(Table table, Work work) {
    Snapshot snapshot = Snapshot.of(table);
    return snapshot == null
        ? of(table, work)
        : snapshot.once(List.of(table), Fingerprint.class, () -> of(table, work));
  }

  private static Fingerprint ofPart(FileChannel channel, long from, Path file) {
    CRC32C checksum = new CRC32C();
    ByteBuffer buffer = BUFFERS.get();
    int length = 0;
    try {
      while (length < PART
          && channel.read(buffer.clear().limit(Math.min(BUFFER, PART - length)), from + length)
              >= 0) {
        length += buffer.position();
        checksum.update(buffer.flip());
      }
    } catch (IOException e) {
      throw FileErrors.reading(file.toString(), e);
    }
    return new Fingerprint(length, (int) checksum.getValue());
  }

  /** A CRC is the remainder of a polynomial, which each further byte multiplies by x to the 8th. */
  private Fingerprint followedBy(Fingerprint next) {
    int shifted = checksum;
    int power = 1 << (31 - Byte.SIZE);
    for (long bytes = next.length; bytes > 0; bytes >>= 1) {
      shifted = (bytes & 1) == 0 ? shifted : product(shifted, power);
      power = product(power, power);
    }
    return new Fingerprint(length + next.length, shifted ^ next.checksum);
  }

  /**
   * Modulo the CRC's polynomial. The highest bit stands for 1, and the lowest for x to the 31st.
   */
  private static int product(int one, int other) {
    int product = 0;
    for (int terms = one, multiple = other; terms != 0; terms <<= 1) {
      product ^= terms < 0 ? multiple : 0;
      multiple = multiple >>> 1 ^ ((multiple & 1) == 0 ? 0 : POLYNOMIAL);
    }
    return product;
  }

  boolean isSameAs(Fingerprint other) {
    return length == other.length && checksum == other.checksum;
  }

  /** Whether another is that of the same files, from an earlier release. */
  boolean succeeds(Fingerprint other) {
    int age = checksum - other.checksum;
    return length == other.length && age > 0 && age <= READING_RULES;
  }

  private static void close(FileChannel channel, Path file) {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileErrors.reading(file.toString(), e);
    }
  }
}
