package org.lapwing.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * On Windows, Java gets its arguments in the system's code page, where "Łódź" may silently become
 * "Lódz". Variables arrive whole, so {@code lapwing.cmd} puts the command line into one too.
 */
final class WindowsArguments {
  static final String VARIABLE = "LAPWING_COMMAND_LINE";

  private WindowsArguments() {}

  /** The words of the command line if it is not ASCII, and else those that Java was given. */
  static String[] restored(String[] given, @Nullable String line) {
    return line == null || US_ASCII.newEncoder().canEncode(line) ? given : split(line);
  }

  /** By the rules of Microsoft's C runtime: backslashes escape only where a quote follows them. */
  private static String[] split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean begun = false;
    boolean quoted = false;
    int backslashes = 0;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : ' ';
      if (i == line.length() || (!quoted && (c == ' ' || c == '\t'))) {
        if (begun) {
          words.add(word.toString());
        }
        word.setLength(0);
        begun = false;
      } else if (c == '"') {
        word.setLength(word.length() - (backslashes + 1) / 2);
        if (backslashes % 2 == 1) {
          word.append(c);
        } else if (quoted && line.startsWith("\"", i + 1)) {
          word.append(line.charAt(++i));
        } else {
          quoted = !quoted;
        }
        begun = true;
      } else {
        word.append(c);
        begun = true;
      }
      backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    return words.toArray(String[]::new);
  }
}
