package org.lapwing.internal.typed;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.lapwing.model.LapwingException;

/** Reads a text file in UTF-8, UTF-16 or Windows-1252, with any line ends. */
public final class TypedText {
  /** The text is held whole, and while it is decoded several times over. */
  private static final int MAX_BYTES =
      (int) Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

  /** Room for a row that holds a detailed outline as WKT. */
  private static final int MAX_LINE_BYTES = 16 << 20;

  private static final String WESTERN = "windows-1252";
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;

  private TypedText() {}

  /** Every line, blank ones too, so that a line's position gives its number. */
  public static Stream<String> lines(Path file) {
    return read(file).lines();
  }

  /** The whole text, with {@code \n} at the line ends. */
  static String read(Path file) {
    String text = decode(bytes(file), file);
    if (text.indexOf(0) >= 0) {
      throw notText(file);
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    int end = text.length();
    if (end > start && text.charAt(end - 1) == DOS_END_OF_FILE) {
      end--;
    }
    return text.substring(start, end)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** The encoding in which {@link #read} takes these bytes. */
  public static Charset charset(byte[] bytes) {
    Charset unicode = unicodeForm(bytes);
    boolean fits =
        !unicode.equals(UTF_8) || Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    return fits ? unicode : Charset.forName(WESTERN);
  }

  private static byte[] bytes(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new LapwingException(file + " is a folder. Name a file in it.");
      }
      try (InputStream in = Files.newInputStream(file)) {
        // Of a file that is too large anyway, only enough to tell whether one line is at fault.
        boolean large = Files.size(file) > MAX_BYTES;
        byte[] bytes =
            in.readNBytes(
                1 + (large ? Math.min(MAX_BYTES, MAX_LINE_BYTES + (1 << 20)) : MAX_BYTES));
        checkLines(bytes, file);
        if (large || bytes.length > MAX_BYTES) {
          throw new LapwingException(
              String.format(
                  Locale.ROOT,
                  "%s is over %,d MB. The limit for a text file is an eighth of Java's memory, up to 1 GB. Split it, or give Java more with LAPWING_JAVA_OPTS=-Xmx8g.",
                  file,
                  MAX_BYTES >> 20));
        }
        return bytes;
      }
    } catch (NoSuchFileException e) {
      throw new LapwingException(
          "Cannot read " + file + ": there is no such file. Check the path.", e);
    } catch (IOException e) {
      throw new LapwingException(
          "Cannot read " + file + ". Check that you may read it, and that no program locks it.", e);
    }
  }

  private static void checkLines(byte[] bytes, Path file) {
    int line = 1;
    int start = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == '\n' || bytes[i] == '\r') {
        line += bytes[i] == '\n' ? 1 : 0;
        start = i + 1;
      } else if (i - start >= MAX_LINE_BYTES) {
        throw new LapwingException(
            "%s, line %s: the line is over the limit of 16 MB. Shorten it, or check that this is the right file."
                .formatted(file, line));
      }
    }
  }

  private static String decode(byte[] bytes, Path file) {
    Charset charset = unicodeForm(bytes);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8)) {
        throw notText(file);
      }
      boolean marked = bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
      int start = marked ? 3 : 0;
      return new String(bytes, start, bytes.length - start, Charset.forName(WESTERN));
    }
  }

  /** UTF-16 shows by its mark, or else by the zero half of its first letter. */
  private static Charset unicodeForm(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return UTF_16LE;
    }
    return bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) ? UTF_16BE : UTF_8;
  }

  private static LapwingException notText(Path file) {
    return new LapwingException(
        file + " is not a text file. If it is a workbook, save the sheet as CSV.");
  }
}
