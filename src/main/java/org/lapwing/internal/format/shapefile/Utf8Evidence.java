package org.lapwing.internal.format.shapefile;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Judges whether a .dbf's text is UTF-8. Text in a code page is seldom valid UTF-8 by chance, but a
 * short value may be, so the table is judged as a whole: by most of its first values beyond ASCII.
 */
final class Utf8Evidence {
  private static final int ENOUGH = 200;

  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private int valid;
  private int invalid;

  private Utf8Evidence() {}

  static boolean holdsFor(DbfHeader dbf) {
    Utf8Evidence evidence = new Utf8Evidence();
    dbf.columns().forEach(column -> column.showName(evidence));
    try (PartReader in = new PartReader(dbf.file())) {
      for (int i = 0; i < dbf.count() && evidence.valid + evidence.invalid < ENOUGH; i++) {
        int record = in.load(dbf.offset(i), dbf.recordLength());
        dbf.columns().forEach(column -> column.showCell(evidence, in.bytes(), record));
      }
    }
    return evidence.valid > 9 * evidence.invalid;
  }

  void add(byte[] bytes, int from, int to) {
    if (DbfText.isAscii(bytes, from, to)) {
      return;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    // A value that was cut within its last character is no evidence against.
    if (decoder.reset().decode(in, CharBuffer.allocate(to - from), false).isError()) {
      invalid++;
    } else if (!DbfText.isAscii(bytes, from, in.position())) {
      valid++;
    }
  }
}
