package org.lapwing.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;

/**
 * Standard output for results, and standard error for all else. Both are UTF-8 in any locale,
 * except where they go to a Windows console, which has a code page of its own.
 */
public final class Console {
  private final Writer out;
  private final PrintWriter err;
  private boolean outClosed;
  private int statusWidth;
  private boolean asParts;

  public Console(OutputStream out, OutputStream err) {
    this(new OutputStreamWriter(out, UTF_8), new OutputStreamWriter(err, UTF_8));
  }

  private Console(Writer out, Writer err) {
    this.out = new BufferedWriter(out, 1 << 16);
    this.err = new PrintWriter(err);
  }

  /** The streams of this process. */
  public static Console standard() {
    return new Console(writer(FileDescriptor.out, "stdout"), writer(FileDescriptor.err, "stderr"));
  }

  private static Writer writer(FileDescriptor descriptor, String name) {
    OutputStream stream = new FileOutputStream(descriptor);
    Charset codePage = WindowsConsole.codePage(System.getProperties(), name);
    return codePage == null
        ? new OutputStreamWriter(stream, UTF_8)
        : new WindowsConsole(stream, codePage);
  }

  /** Ends work whose rows nobody reads. */
  public static final class Unread extends CancellationException {
    private static final long serialVersionUID = 1L;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher does. */
  boolean isTerminal() {
    String told = System.getProperty("lapwing.terminal");
    return told == null ? hasConsole() : Boolean.parseBoolean(told);
  }

  /** Writes to standard output. Once its reader has gone, as {@code head} does, text is dropped. */
  public void print(String text) {
    try {
      if (!outClosed) {
        out.write(text);
      }
    } catch (IOException e) {
      failed(e);
    }
  }

  public void flush() {
    clearStatus();
    try {
      if (!outClosed) {
        out.flush();
      }
    } catch (IOException e) {
      failed(e);
    }
  }

  /** Cancels the work in hand if nobody reads standard output any more. */
  public void stopIfUnread() {
    if (outClosed) {
      throw new Unread();
    }
  }

  /** Writes a line to standard error. */
  public void say(String line) {
    clearStatus();
    line.lines().forEach(part -> err.print(printable(part) + "\n"));
    err.flush();
  }

  /** From here on, errors and warnings are lines of JSON that hold their parts. */
  public void sendParts() {
    asParts = true;
  }

  public void warn(Message warning) {
    say(
        asParts
            ? Json.of(Map.of("warning", Flags.parts(warning)))
            : "Warning: " + Flags.worded(warning));
  }

  public void error(Message error) {
    say(asParts ? Json.of(Map.of("error", Flags.parts(error))) : "lapwing: " + Flags.worded(error));
  }

  /** Shows a line that the next one replaces. */
  void status(String line) {
    err.print("\r" + printable(line) + " ".repeat(Math.max(0, statusWidth - line.length())));
    err.flush();
    statusWidth = line.length();
  }

  void clearStatus() {
    if (statusWidth > 0) {
      err.print("\r" + " ".repeat(statusWidth) + "\r");
      err.flush();
      statusWidth = 0;
    }
  }

  public PrintWriter err() {
    return err;
  }

  /** Replaces control characters, so that text from a file cannot steer the terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.chars().forEach(c -> safe.append(Character.isISOControl(c) ? ' ' : (char) c));
    return safe.toString();
  }

  /** From Java 22 on, a console need not be a terminal, and a bar must stay out of logs. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    return WindowsConsole.codePage(System.getProperties(), "stderr") != null
        || (Runtime.version().feature() < 22 && System.console() != null);
  }

  private void failed(IOException failure) {
    outClosed = true;
    String reason = String.valueOf(failure.getMessage());
    if (!reason.toLowerCase(Locale.ROOT).contains("pipe")) {
      throw new LapwingException(
          "Cannot write to standard output: " + reason + ". Send it elsewhere.", failure);
    }
  }
}
