package org.lapwing.internal.io.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.LosslessText;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.CodePages;

/**
 * Decodes a .dbf's text, for many threads. The encoding is the first of: the user's; the .cpg's;
 * UTF-8, if the text is that; the language byte's; the one that the text suggests; Windows-1252.
 * The text is only judged when a value beyond ASCII is first asked for.
 */
final class DbfText {
  private static final Message REMEDY =
      Message.of(" If it looks wrong, name its encoding with %s.", OptionKey.ENCODING);

  /** This language byte stands for the code page of whichever computer wrote the file. */
  private static final int ANSI = 0x57;

  /**
   * @param codePage of the values that are not UTF-8
   * @param stated whether the file names that code page
   */
  private record Judgement(boolean utf8, Charset codePage, boolean stated) {}

  private final DbfHeader dbf;
  private final Warnings warnings;
  private final boolean forced;
  private final @Nullable Charset declared;
  private volatile @Nullable Judgement judgement;

  DbfText(DbfHeader dbf, @Nullable Charset given, @Nullable ComponentFile cpg, Warnings warnings) {
    this.dbf = dbf;
    this.warnings = warnings;
    this.forced = given != null;
    this.declared = given != null || cpg == null ? given : declaredIn(cpg, warnings);
  }

  String decode(byte[] bytes, int from, int to) {
    if (isAscii(bytes, from, to)) {
      return new String(bytes, from, to - from, ISO_8859_1);
    }
    Charset charset = declared != null ? declared : judge().utf8 ? UTF_8 : judge().codePage;
    String text = new String(bytes, from, to - from, charset);
    if (text.indexOf(LosslessText.REPLACEMENT) < 0) {
      return text;
    }
    String whole = LosslessText.decode(bytes, from, to, charset);
    if (whole.equals(text)) {
      return text;
    }
    warn("invalid", "has text that is not valid " + charset + ".");
    boolean inCodePage = charset.equals(UTF_8) && !forced && !TextSample.isUtf8(bytes, from, to);
    return inCodePage ? LosslessText.decode(bytes, from, to, judge().codePage) : whole;
  }

  /** A filter's text that the guessed encoding cannot spell would silently match nothing. */
  void requireSpelling(String typed) {
    if (declared != null || typed.chars().allMatch(c -> c < 0x80)) {
      return;
    }
    Judgement found = judge();
    if (!found.utf8 && !found.stated && !found.codePage.newEncoder().canEncode(typed)) {
      throw new LapwingException(
          Message.of(
              "%s does not state its encoding, and the likeliest, %s, lacks letters of the filter. Name the encoding with %s.",
              dbf.file().label(), found.codePage, OptionKey.ENCODING));
    }
  }

  static boolean isAscii(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] < 0) {
        return false;
      }
    }
    return true;
  }

  /** Threads that come at once each find the same. */
  private Judgement judge() {
    Judgement found = judgement;
    if (found == null) {
      found = judge(new TextSample(dbf));
      judgement = found;
    }
    return found;
  }

  private Judgement judge(TextSample sample) {
    Charset language = CodePages.ofLanguageByte(dbf.languageByte());
    if (declared == null && language != null && sample.isUtf8() && !sample.isEmpty()) {
      warn("guess", "claims " + language + ", but its text is UTF-8 and is read so.");
    }
    if (language != null && dbf.languageByte() != ANSI) {
      return new Judgement(sample.isUtf8(), language, true);
    }
    Charset likely = Objects.requireNonNullElse(sample.codePage(), CodePages.WINDOWS_1252);
    if (declared == null && !sample.isUtf8() && !likely.equals(language)) {
      String name = likely.name().replace("windows", "Windows");
      warn("guess", "does not state its encoding; its text is read as " + name + ".");
    }
    return new Judgement(sample.isUtf8(), likely, false);
  }

  private void warn(String kind, String finding) {
    warnings.once(kind, () -> Message.of("%s %s%s", dbf.file().label(), finding, REMEDY));
  }

  private static @Nullable Charset declaredIn(ComponentFile cpg, Warnings warnings) {
    String name = cpg.text().lines().findFirst().orElse("");
    Charset declared = CodePages.named(name);
    if (declared == null && !name.isEmpty()) {
      warnings.once(
          "cpg",
          () ->
              Message.of(
                  "%s names no known encoding, so that of the text is guessed.%s",
                  cpg.label(), REMEDY));
    }
    return declared;
  }
}
