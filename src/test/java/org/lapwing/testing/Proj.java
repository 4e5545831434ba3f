package org.lapwing.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** PROJ as a second opinion, through pyproj. Skips the test where it is absent. */
public final class Proj {
  private static final String CACHE =
      System.getenv().getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
  private static final Path PYTHON = Path.of(CACHE, "lapwing", "proj", "bin", "python");

  private Proj() {}

  /** The lines that a Python script prints, each split at its tabs. It may import pyproj. */
  public static List<String[]> rows(String script, Object... arguments) {
    Needs.require(Files.isExecutable(PYTHON), "pyproj (.ci/run tools installs it)");
    Command command =
        Command.run(
            Stream.concat(
                    Stream.of(PYTHON, "-X", "utf8", "-W", "ignore", "-c", script),
                    Stream.of(arguments))
                .toArray());
    assertThat(command.exit()).as(command.err()).isZero();
    return command.out().lines().map(line -> line.split("\t", -1)).toList();
  }
}
