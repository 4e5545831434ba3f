package org.lapwing.internal.saved;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.lapwing.internal.format.FileErrors;

/**
 * The length and the CRC-32C of all bytes of a layer's files. Names and times play no part: a copy
 * has the same fingerprint, and an edit shows even if it keeps the size and the time.
 */
record Fingerprint(long length, int checksum) {
  private static final int BUFFER = 1 << 18;

  static Fingerprint of(List<Path> files) {
    CRC32C checksum = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER);
    long length = 0;
    for (Path file : files) {
      try (FileChannel channel = FileChannel.open(file)) {
        while (channel.read(buffer.clear()) >= 0) {
          length += buffer.position();
          checksum.update(buffer.flip());
        }
      } catch (IOException e) {
        throw FileErrors.reading(file.toString(), e);
      }
    }
    return new Fingerprint(length, (int) checksum.getValue());
  }
}
