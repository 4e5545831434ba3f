package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.app.serve.Request;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.testing.SmallLayer;

/** Text up to a limit works, and text past it is refused in a line. */
class TextLimitsTest {
  private static final String COLLECTIONS = nested("GEOMETRYCOLLECTION(", "POINT(1 1)", 6000);

  private final Path folder;
  private final Path layer;

  TextLimitsTest(@TempDir Path folder) {
    this.folder = folder;
    layer =
        SmallLayer.metric("n", "name")
            .add("POINT (1 1)", 1, "a".repeat(200))
            .add("POINT (2 2)", -2, "b")
            .writeTo(folder.resolve("a.gpkg"));
  }

  @Test
  void takesTheFiltersThatProgramsWrite() {
    for (String filter :
        List.of(
            nested("(", "n = 1", 200),
            nested("(n = 7 OR n > 0 AND ", "n = 1", 200),
            nested("abs(", "n", 200) + " = 1",
            "NOT ".repeat(200) + "n = 1",
            "n" + " + 1".repeat(20_000) + " = 20001",
            "n IN (" + joined("%s", ",", 15_000) + ")",
            joined("n = %s", " OR ", 1000),
            "name NOT LIKE '" + "%a".repeat(50) + "%b' AND n = 1",
            "INTERSECTS(geom, " + nested("GEOMETRYCOLLECTION(", "POINT(1 1)", 32) + ")")) {
      assertThat(rows("select", layer, "--where", filter)).containsExactly("1");
    }
  }

  @Test
  void refusesAFilterPastALimit() {
    for (String filter :
        List.of(
            nested("(", "n = 1", 20_000),
            "[".repeat(20_000),
            nested("abs(", "n", 20_000),
            "NOT ".repeat(20_000) + "n = 1",
            "n" + "+1".repeat(100_000) + " = 1",
            " ".repeat(10_000_001),
            "INTERSECTS(geom, " + COLLECTIONS + ")",
            "INTERSECTS(geom, geomFromWKT('" + COLLECTIONS + "'))")) {
      assertLimit("--where", filter);
    }
  }

  @Test
  void refusesDeepCollections() throws IOException {
    assertLimit("--observer", "1,1", "--polygon", COLLECTIONS);
    assertLimit("--queries", file("--observer 1,1 --polygon " + COLLECTIONS));
  }

  @Test
  void refusesALongLineAndAWideRow() throws IOException {
    String header = "name,xmin,ymin,xmax,ymax";
    Path longLine = file(header + "\n" + "a".repeat(17 << 20));
    assertLimit("--extents", longLine);
    assertLimit("--queries", longLine);
    assertLimit("--queries", file("--span n ".repeat(100_000)));
    assertLimit("--extents", file(header + ",a".repeat(1_000_000)));
    assertLimit("--extents", file(header + "\na,0,0,1,1" + ",".repeat(1_000_000)));
    assertThat(
            refusal(
                "select",
                layer,
                "--extents",
                file(header + "\n\"a" + "\nb,0,0,1,1".repeat(99_999))))
        .contains("line 2: a quote is not closed");
  }

  @Test
  void refusesALongRequestAndReadsTheNext() throws IOException {
    Reader input = new StringReader("[".repeat(13_000_000) + "\n{\"id\":2}\r\n");
    String first = Request.readLine(input);
    assertThat(first.length()).isEqualTo(12_000_001);
    assertThat(catchThrowable(() -> Request.parse(first))).hasMessageContaining("limit");
    assertThat(Request.parse(Request.readLine(input)).count("id", 0)).isEqualTo(2);
    assertThat(Request.readLine(input)).isNull();
    assertThat(catchThrowable(() -> Request.parse("{\"open\":[" + "1,".repeat(99_999) + "1]}")))
        .hasMessageContaining("limit");
  }

  @Test
  void quotesAtMostALineOfAnyOption() {
    String text = "1\nx ".repeat(25_000);
    for (String option :
        "--layer --where --crs --encoding --id --extent --extents --span --same --by --index --accepted --min-width --relation --nope"
            .split(" ", -1)) {
      assertThat(refusal("overlaps", layer, option, text)).as(option).hasSizeLessThan(500);
    }
    assertThat(refusal("classes", layer, "--by", "n", "--halfspace", text)).hasSizeLessThan(500);
  }

  @Test
  void quotesAtMostALineOfAParagraph() {
    String text = "x".repeat(700);
    for (String option :
        "--layer --where --crs --id --long-edges --extent --extents --span --format --output --index --stats --threads --accepted --nope"
            .split(" ", -1)) {
      assertThat(refusal("overlaps", layer, option + "=" + text))
          .as(option)
          .doesNotContain("x".repeat(81));
    }
    assertThat(refusal("overlaps", layer, layer, text)).doesNotContain("x".repeat(81));
    assertThat(refusal(text)).doesNotContain("x".repeat(81));
  }

  @Test
  void quotesAtMostALineInTheApi() {
    String text = "x".repeat(100_000);
    LayerOptions options = LayerOptions.defaults();
    for (LayerOptions wrong :
        List.of(
            options.withWhere(text),
            options.withWhere("n = '" + text + "'"),
            options.withWhere("n = 1 " + text),
            options.withWhere(text + "(n)"),
            options.withCrs(text),
            options.withName(text),
            options.withIdField(text))) {
      Throwable error = catchThrowable(() -> Layer.open(layer, wrong).close());
      assertThat(error).isInstanceOf(LapwingException.class);
      assertThat(error.getMessage()).hasSizeLessThan(500);
    }
  }

  private void assertLimit(Object... options) {
    assertThat(refusal("select", layer, List.of(options))).contains("limit").hasSizeLessThan(500);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("typed.csv"), text);
  }

  private static String nested(String open, String inner, int depth) {
    return open.repeat(depth) + inner + ")".repeat(depth);
  }

  private static String joined(String form, String between, int count) {
    return IntStream.range(0, count).mapToObj(form::formatted).collect(Collectors.joining(between));
  }
}
