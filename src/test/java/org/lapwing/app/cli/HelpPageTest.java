package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.Lapwing;
import picocli.CommandLine.Model.OptionSpec;

class HelpPageTest {
  private static final Pattern OPTION = Pattern.compile("(?m)^(?:  -\\w, | {6})(--[\\w-]+)");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "overlaps",
        "gaps",
        "check",
        "clean",
        "classes",
        "select",
        "coverage",
        "view",
        "index",
        "info"
      })
  void listsEveryOptionOnceAndFiveOfThemFirst(String command) {
    String help = Lapwing.ok(command, "--help").out();
    assertThat(options(help))
        .containsExactlyInAnyOrderElementsOf(
            Main.parser(command).getSubcommands().get(command).getCommandSpec().options().stream()
                .map(OptionSpec::longestName)
                .toList());
    String[] parts = help.split("\n\n");
    assertThat(parts[1].lines()).hasSize(4).startsWith("Examples:");
    assertThat(options(parts[2])).hasSize(5);
    assertThat(parts[parts.length - 1]).startsWith("For experts:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"overlaps", "classes", "select", "coverage", "check"})
  void theIndexComesLast(String command) {
    assertThat(options(Lapwing.ok(command, "--help").out())).endsWith("--index");
  }

  @ParameterizedTest
  @ValueSource(strings = {"overlaps", "classes", "select", "coverage", "gaps", "check", "clean"})
  void theExamplesRunOnTheSampleData(String command, @TempDir Path folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("sample-data/shapefiles"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    assertThat(
            Lapwing.ok(command, "--help")
                .out()
                .lines()
                .filter(line -> line.startsWith("  lapwing ")))
        .hasSize(3)
        .allSatisfy(
            line ->
                assertThat(
                        Lapwing.answered(
                                Lapwing.words(line.substring("  lapwing ".length()), folder))
                            .out()
                            .lines())
                    .hasSizeGreaterThan(1));
  }

  private static List<String> options(String help) {
    return OPTION.matcher(help).results().map(option -> option.group(1)).toList();
  }
}
