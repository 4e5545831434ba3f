package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;
import static org.lapwing.testing.Lapwing.run;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.SmallLayer;

/** Known gaps, from every kind of earlier result. */
class AcceptedGapsTest {
  private static final String ACCEPTED = "--accepted";

  @TempDir Path folder;

  /** It has one gap of 5 m², and one overlap. */
  private Path before;

  /** It has a second gap, of 2 m². */
  private Path after;

  /** Two strips, and between them blocks that begin and end at these x. */
  private Path layer(String name, double... ends) {
    SmallLayer layer =
        SmallLayer.metric().add(box(0, 0, 30, 10)).add(box(0, 20, 30, 30)).add(box(0, 29, 30, 40));
    for (int i = 0; i < ends.length; i += 2) {
      layer.add(box(ends[i], 10, ends[i + 1], 20));
    }
    return layer.writeTo(folder.resolve(name));
  }

  @BeforeEach
  void writeInputs() {
    before = layer("before.gpkg", 0, 10, 10.5, 30);
    after = layer("after.gpkg", 0, 10, 10.5, 20, 20.2, 30);
  }

  private static List<Long> areas(Path layer, Path known) {
    return rows("gaps", layer, ACCEPTED, known).stream()
        .map(row -> Math.round(Double.parseDouble(row.split(",", -1)[1])))
        .toList();
  }

  /** The counts of the tests overlap and gap. */
  private List<String> found(Path known) {
    return run("check", after, ACCEPTED, known, "--format", "csv")
        .out()
        .lines()
        .skip(4)
        .map(row -> row.split(",", -1)[1])
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "geojson", "csv"})
  void aWrittenResultHidesItsGapsUntilTheyGrow(String format) {
    Path gaps = folder.resolve("known." + format);
    Path check = folder.resolve("check." + format);
    ok("gaps", before, "-o", gaps, "--name", "old");
    run("check", before, "-o", check);

    assertThat(areas(after, gaps)).containsExactly(2L);
    assertThat(areas(after, check)).containsExactly(2L);
    assertThat(areas(layer("grown.gpkg", 0, 10, 10.6, 30), gaps)).containsExactly(6L);
    assertThat(found(gaps)).containsExactly("1", "1");
    assertThat(found(check)).containsExactly("0", "1");
    assertThat(refusal("overlaps", after, ACCEPTED, gaps)).contains("lists gaps, and no pairs");
    assertThat(refusal("gaps", after, ACCEPTED, gaps, "-o", gaps, "--name", "old", "--overwrite"))
        .contains("would replace the input");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json"})
  void printedRowsAreKnownByTheirKind(String format) throws IOException {
    Path gaps = print("gaps", format);
    Path pairs = print("overlaps", format);

    assertThat(areas(after, gaps)).containsExactly(2L);
    assertThat(found(gaps)).containsExactly("1", "1");
    assertThat(found(pairs)).containsExactly("0", "2");
    assertThat(refusal("gaps", after, ACCEPTED, pairs)).contains("lists pairs, and no gaps");
    assertThat(refusal("check", after, "--tests", "gap", ACCEPTED, pairs)).contains("no gaps");
    Path neither = print("check", format);
    assertThat(refusal("check", after, ACCEPTED, neither)).contains("neither");
    assertThat(refusal("clean", after, "--dry-run", ACCEPTED, neither)).contains("neither");
  }

  private Path print(String command, String format) throws IOException {
    return Files.writeString(
        folder.resolve(command + "." + format), run(command, before, "--format", format).out());
  }

  @Test
  void aHairlineIsKnownAfterAChangeOfCrs() {
    Path layer = layer("hairline.gpkg", 0, 10, 10 + 2e-10, 30);
    Path known = folder.resolve("known.geojson");
    assertThat(rows("gaps", layer, "--min-width", 0, "-o", known)).hasSize(1);

    assertThat(rows("gaps", layer, "--min-width", 0, ACCEPTED, known)).isEmpty();
  }

  @Test
  void cleaningLeavesAKnownGapOpen() throws IOException {
    Path out = folder.resolve("out.gpkg");

    ok("clean", after, "--max-gap-width", 1, ACCEPTED, print("gaps", "csv"), "-o", out);

    assertThat(rows("gaps", out, "--layer", "cleaned"))
        .singleElement()
        .asString()
        .startsWith("1,5");
  }

  @Test
  void aGapWithoutAPlaceIsRefused() throws IOException {
    Path known = Files.writeString(folder.resolve("known.csv"), "gap,area_m2\n1,5\n");

    assertThat(refusal("gaps", after, ACCEPTED, known)).contains("line 2", "x and y");
  }
}
