package org.lapwing.app.report;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Writes in a console's code page. A character that it lacks becomes a plainer one, or else "?".
 */
final class WindowsConsole extends Writer {
  private static final Map<Character, String> PLAINER =
      Map.of('…', "...", '²', "2", '“', "\"", '”', "\"", '≥', ">=");

  private final Writer encoded;
  private final CharsetEncoder codePage;

  WindowsConsole(OutputStream stream, Charset codePage) {
    encoded = new OutputStreamWriter(stream, codePage);
    this.codePage = codePage.newEncoder();
  }

  /**
   * The code page of "stdout" or "stderr", or null if that stream is not a Windows console.
   *
   * <p>Java 17 names an encoding only for a console. Later versions name the system's for any other
   * stream, and spell a console's differently even where the two are the same.
   */
  static @Nullable Charset codePage(Properties system, String stream) {
    String name =
        system.getProperty(stream + ".encoding", system.getProperty("sun." + stream + ".encoding"));
    if (!system.getProperty("os.name", "").startsWith("Windows")
        || name == null
        || name.equals(system.getProperty("native.encoding"))) {
      return null;
    }
    return name.equals("cp65001")
        ? UTF_8
        : Charset.isSupported(name) ? Charset.forName(name) : US_ASCII;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    for (int i = offset; i < offset + length; i++) {
      String plainer = PLAINER.get(text[i]);
      if (plainer == null || codePage.canEncode(text[i])) {
        encoded.write(text[i]);
      } else {
        encoded.write(plainer);
      }
    }
  }

  @Override
  public void flush() throws IOException {
    encoded.flush();
  }

  @Override
  public void close() throws IOException {
    encoded.close();
  }
}
