package org.lapwing.internal.format.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a .dbf's text, for many threads. The encoding is the first of: the user's; the .cpg's;
 * UTF-8, if the text is that; the language byte's; Windows-1252. The text is only judged when a
 * value beyond ASCII is first asked for.
 */
final class DbfText {
  private static final char UNREADABLE = '\uFFFD';
  private static final String REMEDY = " If it looks wrong, name its encoding with --encoding.";

  private final DbfHeader dbf;
  private final Warnings warnings;
  private final boolean forced;
  private final @Nullable Charset language;
  private volatile @Nullable Charset charset;

  DbfText(DbfHeader dbf, @Nullable Charset given, @Nullable Part cpg, Warnings warnings) {
    this.dbf = dbf;
    this.warnings = warnings;
    this.forced = given != null;
    this.language = CodePages.ofLanguageByte(dbf.languageByte());
    this.charset = given != null || cpg == null ? given : declaredIn(cpg, warnings);
  }

  String decode(byte[] bytes, int from, int to) {
    Charset known = charset;
    if (known == null) {
      if (isAscii(bytes, from, to)) {
        return new String(bytes, from, to - from, ISO_8859_1);
      }
      known = judge();
    }
    String text = new String(bytes, from, to - from, known);
    int unreadable = text.indexOf(UNREADABLE);
    if (unreadable < 0) {
      return text;
    }
    boolean utf8 = known.equals(UTF_8);
    if (utf8 && text.getBytes(UTF_8).length == to - from && isStored(bytes, from, to)) {
      return text;
    }
    warn("invalid", "has text that is not valid " + known + ".");
    boolean cutShort = unreadable == text.length() - 1 && !isAscii(bytes, from, to - 1);
    return utf8 && !forced && !cutShort ? new String(bytes, from, to - from, codePage()) : text;
  }

  static boolean isAscii(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] < 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether the file itself holds the replacement character, from some earlier conversion. */
  private static boolean isStored(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, ISO_8859_1).contains("\u00EF\u00BF\u00BD");
  }

  private synchronized Charset judge() {
    Charset judged = charset;
    if (judged == null) {
      boolean utf8 = Utf8Evidence.holdsFor(dbf);
      if (utf8 && language != null) {
        warn("guess", "claims " + language + ", but its text is UTF-8 and is read so.");
      } else if (!utf8 && language == null) {
        warn("guess", "does not state its encoding; its text is read as Windows-1252.");
      }
      judged = utf8 ? UTF_8 : codePage();
      charset = judged;
    }
    return judged;
  }

  private Charset codePage() {
    return language == null ? CodePages.WINDOWS_1252 : language;
  }

  private void warn(String kind, String finding) {
    warnings.once(kind, () -> dbf.file().label() + " " + finding + REMEDY);
  }

  private static @Nullable Charset declaredIn(Part cpg, Warnings warnings) {
    String name = cpg.text().lines().findFirst().orElse("");
    Charset declared = CodePages.named(name);
    if (declared == null && !name.isEmpty()) {
      warnings.once(
          "cpg",
          () -> cpg.label() + " names no known encoding, so that of the text is guessed." + REMEDY);
    }
    return declared;
  }
}
