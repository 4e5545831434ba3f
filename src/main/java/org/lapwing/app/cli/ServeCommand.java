package org.lapwing.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.report.Console;
import org.lapwing.app.report.Flags;
import org.lapwing.app.serve.Request;
import org.lapwing.app.serve.Server;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;

/** {@code lapwing serve}: how another program, such as QGIS, talks to Lapwing. */
final class ServeCommand extends Subcommand {
  private static final Setting<Boolean> ONCE =
      Setting.flag(
          "once", "Run the command of one \"run\" request, and stop it if the input ends.");
  private static final Setting<Boolean> PARTS =
      Setting.flag("parts", "Send errors and warnings as lists of texts and options, not as text.");

  @Override
  Usage usage() {
    return new Usage(
        """
        For programs: answers requests, one JSON object a line, until the input ends.
          {"id":1,"open":["parcels.gpkg","--min-width=0.05"]}  index, with the options of overlaps
          {"id":2,"find":[XMIN,YMIN,XMAX,YMAX],"limit":100}    the largest pairs in an extent
          {"id":3,"find":[],"polygon":"WKT","crs":"CODE"}      the same in a polygon, in any CRS
          {"id":4,"edit":[{"feature":7,"wkb":"HEX"}]}          add, replace or, by null, delete
          {"id":5,"fix":{"features":[...],"pairs":[...]}}      mend chosen faults: docs/serve.md
          {"id":6,"accept":{"pair":{...},"reason":"TEXT"}}     add a finding to the accepted file
          {"run":["info","parcels.gpkg"]}                      one command, under --once
        """,
        List.of(),
        List.of(ONCE, PARTS),
        "once parts",
        List.of("< requests.jsonl", "--parts", "--once"));
  }

  @Override
  int run(SettingValues given, Console console) {
    if (given.has(PARTS)) {
      console.sendParts();
    }
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try {
      if (given.has(ONCE)) {
        return runOnce(Request.readLine(input), console);
      }
      Function<Message, Object> wording = given.has(PARTS) ? Flags::parts : Flags::worded;
      try (Server server = new Server(line -> print(console, line), wording)) {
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
  private static int runOnce(@Nullable String line, Console console) {
    List<String> arguments = line == null ? List.of() : Request.parse(line).words("run");
    if (arguments.isEmpty()) {
      throw new LapwingException("--once needs a line such as {\"run\":[\"info\",\"a.gpkg\"]}.");
    }
    Thread watcher = new Thread(ServeCommand::exitAtEndOfInput, "lapwing-input");
    watcher.setDaemon(true);
    watcher.start();
    return Main.run(console, arguments.toArray(String[]::new));
  }

  /**
   * Exits when standard input ends. Like Ctrl-C, this runs the hooks that remove half-written
   * files.
   */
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
