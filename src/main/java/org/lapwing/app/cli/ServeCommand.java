package org.lapwing.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lapwing serve}: how another program, such as QGIS, talks to Lapwing. */
@Command(
    description = "For programs: answers requests, one JSON object a line, until the input ends.",
    footer = {
      "",
      "{\"id\":1,\"open\":[\"parcels.gpkg\",\"--min-width=0.05\"]}   index, with the options of overlaps",
      "{\"id\":2,\"find\":[XMIN,YMIN,XMAX,YMAX],\"limit\":100}       the worst pairs in an extent"
    })
final class ServeCommand extends Subcommand {
  @Option(
      names = "--once",
      description =
          "Run one command, given as {\"run\":[\"overlaps\",...]}, and stop it if the input ends.")
  boolean once;

  @Override
  int run(Console console) {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try {
      if (once) {
        return runOnce(Request.readLine(input));
      }
      try (Server server = new Server(line -> print(console, line))) {
        for (String line = Request.readLine(input); line != null; line = Request.readLine(input)) {
          if (!line.isBlank()) {
            server.take(line);
          }
        }
      }
      return Main.DONE;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Arguments that come this way reach Java whole, whatever the system's code page, and the work
   * cannot outlive the program that asked for it.
   */
  private static int runOnce(@Nullable String line) {
    List<String> arguments = line == null ? List.of() : Request.parse(line).words("run");
    if (arguments.isEmpty()) {
      throw new LapwingException("--once needs a line such as {\"run\":[\"info\",\"a.gpkg\"]}.");
    }
    Thread watcher = new Thread(ServeCommand::exitAtEndOfInput, "lapwing-input");
    watcher.setDaemon(true);
    watcher.start();
    return Main.run(System.out, System.err, arguments.toArray(String[]::new));
  }

  /** Like Ctrl-C, this runs the hooks that remove half-written files. */
  @SuppressWarnings("SystemExitOutsideMain")
  private static void exitAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      System.exit(Main.FAILED);
    }
  }

  private static synchronized void print(Console console, String line) {
    console.print(line + "\n");
    console.flush();
  }
}
