package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.testing.JsonValues.at;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lapwing.testing.JsonValues;
import org.lapwing.testing.Lapwing;

/**
 * Inputs that once showed a fault, a folder each. Its case.json has the symptom, and calls that
 * must give their {@code rows}, or be refused with the words of their {@code refusal}, or succeed.
 */
class ReportsTest {
  private static final Path REPORTS = Path.of("src/test/resources/org/lapwing/app/cli/reports");

  @TempDir Path folder;

  static List<String> reports() throws IOException {
    try (Stream<Path> folders = Files.list(REPORTS)) {
      return folders.map(one -> one.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("reports")
  void everyCallGivesItsAnswer(String name) throws IOException {
    try (Stream<Path> files = Files.list(REPORTS.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Object report = JsonValues.parse(Files.readString(folder.resolve("case.json")));
    TimeZone zone = TimeZone.getDefault();
    for (Map<String, Object> run : JsonValues.<List<Map<String, Object>>>at(report, "runs")) {
      if (run.containsKey("environment")) {
        TimeZone.setDefault(TimeZone.getTimeZone(JsonValues.<String>at(run, "environment", "TZ")));
      }
      try {
        check(run);
      } finally {
        TimeZone.setDefault(zone);
      }
    }
  }

  private void check(Map<String, Object> run) {
    String call = at(run, "call");
    List<String> words = Lapwing.words(call, folder);
    if (run.containsKey("refusal")) {
      assertThat(Lapwing.refusal(words)).contains(JsonValues.<List<String>>at(run, "refusal"));
      return;
    }
    Object printed = JsonValues.parse(Lapwing.ok(words, "--format", "json").out());
    if (run.containsKey("rows")) {
      List<Map<String, Object>> expected = at(run, "rows");
      List<Map<String, Object>> rows = at(printed, "rows");
      assertThat(rows).as(call).hasSameSizeAs(expected);
      for (int i = 0; i < rows.size(); i++) {
        Map<String, Object> row = rows.get(i);
        expected.get(i).forEach((column, value) -> compare(call, column, row.get(column), value));
      }
    }
  }

  private static void compare(String call, String column, Object actual, Object expected) {
    if (actual instanceof Double measure && expected instanceof Number number) {
      assertThat(measure)
          .as("%s of %s", column, call)
          .isCloseTo(number.doubleValue(), withinPercentage(0.2));
    } else {
      assertThat(actual).as("%s of %s", column, call).isEqualTo(expected);
    }
  }
}
