package org.lapwing.app.map;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lapwing.app.cli.Main;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Needs;

/** Runs each {@link MapScenario} in a JVM of its own, on a display of its own. */
class MapWindowIT {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(MapScenario.class)
  void worksUnderRealMouseAndKeys(MapScenario scenario) throws IOException, InterruptedException {
    Files.copy(Path.of(Lapwing.DISTRICT), folder.resolve("district.gpkg"));
    Process server = xvfb();
    try (BufferedReader out = server.inputReader(UTF_8)) {
      String number = out.readLine();
      assertThat(number).as("Xvfb's display").matches("\\d+");
      ProcessBuilder child = java(MapScenario.class, scenario.name()).directory(folder.toFile());
      child.environment().put("DISPLAY", ":" + number);
      Command done = Command.run(child);
      assertThat(done.exit()).as(done.err()).isZero();
      assertThat(done.err()).doesNotContain("Exception");
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  @Test
  void withoutADisplayItSaysSo() {
    Needs.require(System.getProperty("os.name").equals("Linux"), "Linux");
    ProcessBuilder child = java(Main.class, "view", Lapwing.DISTRICT, "--layer", "parcels");
    child.environment().remove("DISPLAY");
    assertThat(Command.run(child).err().strip())
        .endsWith(
            "lapwing: view needs a display, and there is none. Run it on a desktop, or use lapwing overlaps.");
    // No display has this name, and it names no host.
    child.environment().put("DISPLAY", "none");
    Command refused = Command.run(child);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err())
        .contains("lapwing: view cannot open the display")
        .doesNotContain("\tat ");
  }

  @Test
  void aWrongCallIsRefusedBeforeAnyWindow() {
    assertThat(Lapwing.refusal("view", Lapwing.DISTRICT)).contains("Choose one with --layer");
    assertThat(Lapwing.refusal("view", "--by", "owner")).contains("Name its file");
    assertThat(Lapwing.refusal("view", Lapwing.DISTRICT, "--layer=parcels", "--earlier-b=owner"))
        .contains("two layers");
    assertThat(Lapwing.refusal("view", Lapwing.DISTRICT, "--layer=parcels", "--distance=-1"))
        .contains("--distance");
    for (String option : List.of("--by", "--same", "--different", "--earlier", "--id")) {
      assertThat(Lapwing.refusal("view", Lapwing.DISTRICT, "--layer", "parcels", option, "colour"))
          .contains("colour", option);
    }
  }

  private static Process xvfb() {
    Needs.require(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> new File(bin, "Xvfb").canExecute()),
        "Xvfb");
    try {
      return new ProcessBuilder(
              "Xvfb", "-displayfd", "1", "-screen", "0", "1440x880x24", "-nolisten", "tcp")
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ProcessBuilder java(Class<?> main, String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    Stream<String> start =
        Stream.of(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, main.getName());
    return new ProcessBuilder(Stream.concat(start, Stream.of(arguments)).toList());
  }
}
