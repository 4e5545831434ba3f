package org.lapwing.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lapwing.app.cli.Main;

/** The command line, run in this process. A list among the words stands for its elements. */
public final class Lapwing {
  public static final String DISTRICT = "sample-data/district.gpkg";

  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^ '\"]+)+");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

  private Lapwing() {}

  /** Splits a call as a shell would, and takes its files to be in a folder. */
  public static List<String> words(String call, Path folder) {
    return WORD.matcher(call)
        .results()
        .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
        .map(word -> word.matches("[\\w/-]+\\.[a-z]{3,7}") ? folder.resolve(word).toString() : word)
        .toList();
  }

  public static Command run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Main.run(out, err, flat(List.of(words)).toArray(String[]::new));
    return new Command(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a call that must succeed. */
  public static Command ok(Object... words) {
    Command command = run(words);
    assertThat(command.exit()).as(command.err()).isZero();
    return command;
  }

  /** Runs a call that must succeed, or else be a {@code check} that says it has found faults. */
  public static Command answered(List<String> words) {
    Command command = run(words);
    boolean failedCheck =
        words.get(0).equals("check") && command.err().startsWith("The check failed");
    assertThat(command.exit()).as(command.err()).isEqualTo(failedCheck ? 1 : 0);
    return command;
  }

  /** The lines that a call prints as CSV, without the header. */
  public static List<String> rows(Object... words) {
    return ok(List.of(words), "--format", "csv").out().lines().skip(1).toList();
  }

  /** The first two cells of each of those lines. */
  public static List<String> pairs(Object... words) {
    return rows(words).stream()
        .map(row -> String.join(",", Arrays.copyOf(row.split(","), 2)))
        .toList();
  }

  /** The message of a call that must be refused: a line or two, with nothing printed. */
  public static String refusal(Object... words) {
    Command command = run(words);
    assertThat(command.exit()).as(command.err()).isEqualTo(2);
    assertThat(command.out()).isEmpty();
    assertThat(command.err().lines()).hasSizeBetween(1, 2);
    return command.err();
  }

  private static Stream<String> flat(Object word) {
    return word instanceof List<?> list
        ? list.stream().flatMap(Lapwing::flat)
        : Stream.of(word.toString());
  }
}
