package org.lapwing.internal.saved;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.io.spi.Table;

/**
 * The length and the CRC-32C of all bytes of a layer's files. Names and times play no part: a copy
 * has the same fingerprint, and an edit shows even if it keeps the size and the time.
 */
record Fingerprint(long length, int checksum) {
  private static final int BUFFER = 1 << 18;

  /**
   * The revision of the rules by which bytes become geometry. Raise it when they change, because an
   * index from an earlier release may then lack pairs.
   */
  private static final int READING_RULES = 1;

  static Fingerprint of(Table table) {
    Snapshot snapshot = Snapshot.of(table);
    if (snapshot == null) {
      return Snapshot.during(List.of(table), () -> of(table));
    }
    CRC32C checksum = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER);
    long length = 0;
    for (Path file : table.files()) {
      try {
        FileChannel channel = FileChannel.open(file);
        // Under POSIX, closing it now would drop the locks that SQLite holds for the snapshot.
        snapshot.onRelease(() -> close(channel, file));
        while (channel.read(buffer.clear()) >= 0) {
          length += buffer.position();
          checksum.update(buffer.flip());
        }
      } catch (IOException e) {
        throw FileErrors.reading(file.toString(), e);
      }
    }
    return new Fingerprint(length, (int) checksum.getValue() + READING_RULES);
  }

  /** The same, worked out once for each question. */
  static Fingerprint once(Table table) {
    Snapshot snapshot = Snapshot.of(table);
    return snapshot == null
        ? of(table)
        : snapshot.once(List.of(table), Fingerprint.class, () -> of(table));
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
