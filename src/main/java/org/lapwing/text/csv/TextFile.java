package org.lapwing.text.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.lapwing.model.LapwingException;
import org.lapwing.text.CodePages;
import org.mozilla.universalchardet.ReaderFactory;
import org.mozilla.universalchardet.UniversalDetector;

/** Reads a text file in the encoding that its bytes suggest, with any line ends. */
public final class TextFile {
  /** The text is held whole, and while it is decoded several times over. */
  private static final int MAX_BYTES =
      (int) Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

  /** Room for a row that holds a detailed outline as WKT. */
  private static final int MAX_LINE_BYTES = 16 << 20;

  private static final String DOS_END_OF_FILE = "\u001A";

  private TextFile() {}

  /** Every line, blank ones too, so that a line's position gives its number. */
  public static Stream<String> lines(Path file) {
    return read(file).lines();
  }

  /** The whole text, with {@code \n} at the line ends. */
  static String read(Path file) {
    String text;
    try {
      text = decode(bytes(file));
    } catch (IOException e) {
      throw notText(file);
    }
    if (text.indexOf(0) >= 0) {
      throw notText(file);
    }
    return text.substring(0, text.length() - (text.endsWith(DOS_END_OF_FILE) ? 1 : 0))
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** The text of these bytes, in the encoding that juniversalchardet finds for them. */
  public static String decode(byte[] bytes) throws IOException {
    StringWriter text = new StringWriter(bytes.length);
    try (Reader in = ReaderFactory.createBufferedReader(bytes, CodePages.WINDOWS_1252)) {
      in.transferTo(text);
      return text.toString();
    } catch (UnsupportedCharsetException e) {
      throw new IOException("its encoding is unknown", e);
    }
  }

  /** The encoding in which to add to these bytes. After plain ASCII, that is UTF-8. */
  public static Charset charset(byte[] bytes) throws IOException {
    String name = UniversalDetector.detectCharset(new ByteArrayInputStream(bytes));
    return name == null
        ? CodePages.WINDOWS_1252
        : name.equals("US-ASCII") ? UTF_8 : Charset.forName(name);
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
        throw LapwingException.of(
            "%s, line %s: the line is over the limit of 16 MB. Shorten it, or check that this is the right file.",
            file, line);
      }
    }
  }

  /** The error for a file that is no text. */
  public static LapwingException notText(Object file) {
    return new LapwingException(
        file
            + " is not text in a known encoding. Save it in UTF-8, and a workbook's sheet as CSV.");
  }
}
