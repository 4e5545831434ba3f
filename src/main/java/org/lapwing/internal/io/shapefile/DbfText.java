package org.lapwing.internal.io.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.spi.LosslessText;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.CodePages;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Decodes a .dbf's text, for many threads. The user's encoding comes first, and then that of the
 * .cpg. Without either, juniversalchardet is shown a sample when the first value beyond ASCII is
 * read. The language byte overrules its answer, unless that answer is UTF-8.
 */
final class DbfText {
  private static final int SAMPLE_VALUES = 1000;

  /** This language byte stands for the code page of whichever computer wrote the file. */
  private static final int ANSI = 0x57;

  /** Shapefiles are written in the Windows relatives of these, which differ in a few letters. */
  private static final Map<String, String> ON_WINDOWS =
      Map.of("MACCYRILLIC", "1251", "ISO-8859-7", "1253", "ISO-8859-8", "1255", "TIS620", "874");

  private final DbfHeader dbf;
  private final ReadWarnings warnings;
  private final boolean forced;
  private final @Nullable String codePage;
  private final @Nullable Charset declared;
  private volatile @Nullable Charset inferred;

  DbfText(
      DbfHeader dbf, @Nullable Charset given, @Nullable ComponentFile cpg, ReadWarnings warnings) {
    this.dbf = dbf;
    this.warnings = warnings;
    forced = given != null;
    String name = forced || cpg == null ? "" : cpg.text().lines().findFirst().orElse("");
    codePage = given != null ? DbfEncoder.codePage(given) : cpg == null ? null : name;
    declared = forced ? given : CodePages.named(name);
    if (cpg != null && declared == null && !name.isEmpty()) {
      warn("cpg", cpg, "names no known encoding, so that of the text is guessed");
    }
  }

  boolean isForced() {
    return forced;
  }

  /** What the .cpg of a copy of these bytes must say; null if it is to have none. */
  @Nullable String codePage() {
    return codePage;
  }

  String decode(byte[] bytes, int from, int to) {
    if (isAscii(bytes, from, to)) {
      return new String(bytes, from, to - from, ISO_8859_1);
    }
    Charset charset = declared != null ? declared : inferred();
    String text = new String(bytes, from, to - from, charset);
    if (text.indexOf(LosslessText.REPLACEMENT) < 0
        || LosslessText.decode(bytes, from, to, charset).equals(text)) {
      return text;
    }
    warn("invalid", dbf.file(), "has text that is not valid " + charset);
    // Many programs write UTF-8 into the .cpg whatever the text is.
    return LosslessText.decode(
        bytes, from, to, charset.equals(UTF_8) && !forced ? inferred() : charset);
  }

  /** A filter's text that the guessed encoding cannot spell would silently match nothing. */
  void requireSpelling(String typed) {
    if (declared == null
        && stated() == null
        && typed.chars().anyMatch(c -> c >= 0x80)
        && !inferred().newEncoder().canEncode(typed)) {
      throw LapwingException.of(
          "%s does not state its encoding, and the likeliest, %s, lacks letters of the filter. Name the encoding with %s.",
          dbf.file().label(), inferred(), OptionKey.ENCODING);
    }
  }

  /** The likeliest encoding of the table's names and first values; null if all are ASCII. */
  @Nullable Charset detect() {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    int values = 0;
    for (DbfColumn column : dbf.columns()) {
      collect(column.storedName(), 0, column.storedName().length, sample);
    }
    try (ComponentReader in = new ComponentReader(dbf.file())) {
      for (int i = 0; i < dbf.count() && values < SAMPLE_VALUES; i++) {
        int record = in.load(dbf.offset(i), dbf.recordLength());
        for (DbfColumn column : dbf.columns()) {
          if (column.kind() == 'C'
              && collect(in.bytes(), record + column.offset(), record + column.end(), sample)) {
            values++;
          }
        }
      }
      if (sample.size() == 0) {
        return null;
      }
      String name = UniversalDetector.detectCharset(new ByteArrayInputStream(sample.toByteArray()));
      Charset found = name == null ? null : CodePages.named(ON_WINDOWS.getOrDefault(name, name));
      return found == null ? CodePages.WINDOWS_1252 : found;
    } catch (IOException e) {
      throw FileErrors.reading(dbf.file().label(), e);
    }
  }

  /** Adds a cell's text to the sample, unless it is ASCII. */
  private static boolean collect(byte[] bytes, int from, int to, ByteArrayOutputStream sample) {
    int end = DbfColumn.textEnd(bytes, from, to);
    if (isAscii(bytes, from, end)) {
      return false;
    }
    // A cell's width can cut the last character of UTF-8 text in two. That half is left out.
    ByteBuffer text = ByteBuffer.wrap(bytes, from, end - from);
    boolean utf8 =
        !UTF_8.newDecoder().decode(text, CharBuffer.allocate(end - from), false).isError();
    sample.write(
        bytes,
        from,
        (utf8 && !isAscii(bytes, from, text.position()) ? text.position() : end) - from);
    sample.write(' ');
    return true;
  }

  private static boolean isAscii(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] < 0) {
        return false;
      }
    }
    return true;
  }

  /** The code page that the language byte names, if it names one. */
  private @Nullable Charset stated() {
    return dbf.languageByte() == ANSI ? null : CodePages.ofLanguageByte(dbf.languageByte());
  }

  /** Threads that call this at the same time each compute the same answer. */
  private Charset inferred() {
    Charset found = inferred;
    if (found == null) {
      Charset language = CodePages.ofLanguageByte(dbf.languageByte());
      Charset detected = detect();
      boolean utf8 = detected == null || detected.equals(UTF_8);
      Charset stated = stated();
      found = utf8 ? UTF_8 : stated != null ? stated : Objects.requireNonNull(detected);
      inferred = found;
      if (declared == null && detected != null && utf8 && language != null) {
        warn("guess", dbf.file(), "claims " + language + ", but its text is UTF-8 and is read so");
      } else if (declared == null && !utf8 && !found.equals(language)) {
        String name = found.name().replace("windows", "Windows");
        warn("guess", dbf.file(), "does not state its encoding; its text is read as " + name);
      }
    }
    return found;
  }

  private void warn(String kind, ComponentFile file, String finding) {
    warnings.once(
        kind,
        "%s %s. If it looks wrong, name its encoding with %s.",
        file.label(),
        finding,
        OptionKey.ENCODING);
  }
}
