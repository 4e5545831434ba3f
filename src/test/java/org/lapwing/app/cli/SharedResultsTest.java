package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.run;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Layer;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.testing.Command;
import org.lapwing.testing.SmallLayer;

/** What {@code --overwrite} does where check and clean write the layers of other commands. */
class SharedResultsTest {
  private static final String OVERWRITE = "--overwrite";
  private static final List<String> DISPUTES = List.of("--max-overlap-width", "0.1");

  @TempDir Path folder;

  /** It has an overlap, a duplicate and a gap. */
  private Path lots;

  private static SmallLayer lots() {
    return SmallLayer.metric("n")
        .add(box(0, 0, 30, 10), 1)
        .add(box(0, 20, 30, 30), 2)
        .add(box(0, 10, 10, 20), 3)
        .add(box(11, 10, 30, 21), 4)
        .add(box(0, 10, 10, 20), 5);
  }

  @BeforeEach
  void writeInput() {
    lots = lots().writeTo(folder.resolve("lots.gpkg"));
  }

  /** Runs a command, and lists the layers at its destination. The named file is {@code out}. */
  private List<String> after(String command, Path out, Object... more) throws IOException {
    Command call = run(command, lots, "-o", out, List.of(more));
    assertThat(call.exit()).as(call.err()).isLessThan(2);
    if (out.toString().endsWith(".gpkg")) {
      return Layer.namesIn(out).stream().sorted().toList();
    }
    return Samples.names(folder).stream()
        .filter(name -> FileNames.extension(name).equals(FileNames.extension(out)))
        .map(name -> name.replaceAll("^out_|\\..*", ""))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "geojson", "csv"})
  void theSiblingsOfAnEarlierResultGoWithIt(String format) throws IOException {
    Path out = folder.resolve("out." + format);

    assertThat(after("check", out)).containsExactly("gaps", "out", "overlapping");
    assertThat(after("gaps", out, OVERWRITE)).containsExactly("out");
    assertThat(after("clean", out, OVERWRITE, DISPUTES))
        .containsExactly("changes", "out", "overlaps");
    assertThat(after("clean", out, OVERWRITE)).containsExactly("changes", "out", "removed");
    after("clean", out, OVERWRITE, DISPUTES);
    assertThat(after("check", out, OVERWRITE)).containsExactly("gaps", "out", "overlapping");
    assertThat(after("check", out, OVERWRITE, "--tests", "invalid")).containsExactly("out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "geojson", "csv"})
  void aResultThatMerelyHasASiblingsNameStays(String format) throws IOException {
    Path out = folder.resolve("out." + format);
    after("gaps", folder.resolve("out_gaps." + format));
    after("overlaps", out);

    assertThat(after("overlaps", out, OVERWRITE)).containsExactly("gaps", "out", "overlapping");
  }

  @Test
  void aCommandRemovesFromAGeoPackageOnlyWhatItWroteItself() throws IOException {
    Path out = folder.resolve("out.gpkg");

    after("check", out);
    assertThat(after("check", out, OVERWRITE, "--tests", "gap")).containsExactly("gaps");
    after("clean", out, DISPUTES);
    assertThat(refusal("overlaps", lots, "-o", out)).contains(OVERWRITE);
    assertThat(after("clean", out, OVERWRITE))
        .containsExactly("changes", "cleaned", "gaps", "removed");
    after("overlaps", out);
    assertThat(refusal("clean", lots, "-o", out, DISPUTES, "--only", "overlaps"))
        .contains(OVERWRITE);
    after("clean", out, OVERWRITE);
    after("check", out, OVERWRITE, "--tests", "gap");
    assertThat(after("check", out, OVERWRITE, "--tests", "overlap"))
        .containsExactly("changes", "cleaned", "gaps", "overlapping", "overlaps", "removed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaps", "cleaned", "changes", "removed"})
  void aUsersOwnLayerIsNeverReplaced(String name) {
    Path out = lots().writeTo(folder.resolve("out.gpkg"), name);

    assertThat(refusal(name.equals("gaps") ? "check" : "clean", lots, "-o", out, OVERWRITE))
        .contains(name, "no earlier result");
  }

  @Test
  void cleaningAddsToItsInputsFileButNeverReplacesItsInput() throws IOException {
    Path shp = lots().writeTo(folder.resolve("lots.shp"));

    assertThat(after("clean", lots)).containsExactly("changes", "cleaned", "layer", "removed");
    assertThat(refusal("clean", lots, "--layer", "cleaned", "-o", lots, OVERWRITE))
        .contains("would replace the input");
    assertThat(refusal("clean", shp, "-o", shp, OVERWRITE)).contains("would replace the input");
    assertThat(refusal("check", shp, "--tests", "invalid", "-o", shp, OVERWRITE))
        .contains("would replace the input");
  }
}
