package org.lapwing.internal.io.shapefile;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.text.CodePages;
import org.mozilla.universalchardet.UniversalDetector;

/** The first values of a .dbf that are not plain ASCII, from which its encoding is guessed. */
final class TextSample {
  private static final int ENOUGH = 1000;

  /** The code pages that shapefiles are written in, for relatives that differ in a few letters. */
  private static final Map<String, String> ON_WINDOWS =
      Map.of("MACCYRILLIC", "1251", "ISO-8859-7", "1253", "ISO-8859-8", "1255", "TIS620", "874");

  /** Words in Latin letters seldom have so many bytes beyond ASCII in a row. */
  private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\x80-\\xff]{4}");

  private final ByteArrayOutputStream notUtf8 = new ByteArrayOutputStream();
  private int values;
  private int utf8Values;

  TextSample(DbfHeader dbf) {
    dbf.columns().forEach(column -> column.showName(this));
    try (ComponentReader in = new ComponentReader(dbf.file())) {
      for (int i = 0; i < dbf.count() && values < ENOUGH; i++) {
        int record = in.load(dbf.offset(i), dbf.recordLength());
        dbf.columns().forEach(column -> column.showCell(this, in.bytes(), record));
      }
    }
  }

  /**
   * Whether the bytes are UTF-8, perhaps cut within their last character, as a field's end does.
   */
  static boolean isUtf8(byte[] bytes, int from, int to) {
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(to - from);
    return !StandardCharsets.UTF_8.newDecoder().decode(in, out, false).isError()
        && !DbfText.isAscii(bytes, from, in.position());
  }

  void add(byte[] bytes, int from, int to) {
    if (DbfText.isAscii(bytes, from, to)) {
      return;
    }
    values++;
    if (isUtf8(bytes, from, to)) {
      utf8Values++;
    } else {
      notUtf8.write(bytes, from, to - from);
      notUtf8.write(' ');
    }
  }

  /** A short value in a code page may be UTF-8 by chance, but most of a table's never are. */
  boolean isUtf8() {
    return values == 0 || 2 * utf8Values > values;
  }

  boolean isEmpty() {
    return values == 0;
  }

  /**
   * The likeliest encoding of the values that are not UTF-8. Null if none is likely, and for Latin
   * letters: the detector knows one code page of those, and mistakes a few accents for a script.
   */
  @Nullable Charset codePage() {
    if (!OTHER_SCRIPT.matcher(notUtf8.toString(StandardCharsets.ISO_8859_1)).find()) {
      return null;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(notUtf8.toByteArray());
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    // Capitals in Windows-1251 are the small letters of KOI8-R, and registers are full of capitals.
    if ("KOI8-R".equals(name)
        && notUtf8.toString(Charset.forName(name)).chars().noneMatch(c -> c >= 'А' && c <= 'Я')) {
      name = "1251";
    }
    return name == null ? null : CodePages.named(ON_WINDOWS.getOrDefault(name, name));
  }
}
