package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Command;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;

/** {@code bin/lapwing}, in a process of its own, from another folder. */
class LauncherIT {
  private static final Path LAUNCHER = Path.of("bin/lapwing").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void runsTheFirstCommandOfTheReadme() throws IOException {
    String first =
        Files.readAllLines(Path.of("README.md")).stream()
            .filter(line -> line.strip().startsWith("bin/lapwing"))
            .findFirst()
            .orElseThrow();
    Command command =
        shell(first.replace("bin/lapwing", "\"$0\"").replace("sample-data", "\"$1\""), "");
    assertThat(command.exit()).as(command.err()).isZero();
    assertThat(SmallLayer.read(folder.resolve("overlaps.gpkg"), "overlaps")).hasSizeGreaterThan(5);
  }

  @Test
  void takesSpacesAndAccentsInAnAsciiLocale() {
    String name = "\"$(printf 'Fl\\303\\244chen 1')\"";
    Command command =
        shell(
            "mkdir %1$s && cp \"$1\"/shapefiles/leases.* %1$s && LC_ALL=C \"$0\" overlaps %1$s/leases.shp --span start,end --by holder -o %1$s/out.csv"
                .formatted(name),
            "");
    assertThat(command.exit()).as(command.err()).isZero();
    assertThat(command.out()).contains("Gärtnerei Blum");
    assertThat(command.err()).contains("Wrote Flächen 1/out.csv");
  }

  @Test
  void permitsWhatParquetsCodecsNeedOnANewJava() {
    assertThat(shell("\"$0\" --version", "-XshowSettings:properties").err())
        .contains("sun.misc.unsafe.memory.access = allow");
  }

  @Test
  void tenMillionPairsStreamThroughASmallHeap() {
    stack(4500);
    Command command =
        shell("\"$0\" overlaps stack.gpkg --unrefined --format csv | wc -l", "-Xmx128m");
    assertThat(command.out().strip())
        .as(command.err())
        .isEqualTo(String.valueOf(4500L * 4499 / 2 + 1));
    assertThat(shell("\"$0\" overlaps stack.gpkg --count", "-Xmx128m").out())
        .isEqualTo(4500L * 4499 / 2 + "\n");
  }

  @Test
  void stopsQuietlyWhenItsReaderDoes() {
    stack(3000);
    Command command =
        shell("{ \"$0\" overlaps stack.gpkg --format csv; echo \"exit $?\" >&2; } | head -n 2", "");
    assertThat(command.out().lines()).hasSize(2);
    assertThat(command.err().lines()).last().isEqualTo("exit 0");
    assertThat(command.err()).doesNotContain("overlapping pairs", "Exception");
  }

  @Test
  void runningOutOfMemorySaysHowToGiveMoreAndLeavesNothing() {
    stack(4500);
    Command command = shell("\"$0\" overlaps stack.gpkg -o out.gpkg", "-Xmx20m");
    assertThat(command.exit()).isEqualTo(3);
    assertThat(command.err().lines()).last().asString().contains("LAPWING_JAVA_OPTS=-Xmx");
    assertThat(command.err()).doesNotContain("\tat ");
    assertThat(folder.toFile().list()).containsExactly("stack.gpkg");
  }

  private void stack(int count) {
    SmallLayer layer = SmallLayer.metric();
    for (int i = 0; i < count; i++) {
      layer.add(SmallLayer.box(i * 1e-3, i % 67 * 1e-2, 100 + i * 1e-3, 100));
    }
    layer.writeTo(folder.resolve("stack.gpkg"));
  }

  /** In the script, $0 is the launcher and $1 the sample data. */
  private Command shell(String script, String javaOptions) {
    Needs.require(Files.isExecutable(Path.of("/bin/sh")), "a POSIX shell");
    String samples = Path.of("sample-data").toAbsolutePath().toString();
    ProcessBuilder builder =
        new ProcessBuilder(List.of("/bin/sh", "-c", script, LAUNCHER.toString(), samples));
    builder.environment().put("LAPWING_JAVA_OPTS", javaOptions);
    return Command.run(builder.directory(folder.toFile()));
  }
}
