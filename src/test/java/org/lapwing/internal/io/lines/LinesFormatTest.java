package org.lapwing.internal.io.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.locationtech.jts.geom.Envelope;

/** A format that the library has never heard of gives the same answers as a GeoPackage. */
class LinesFormatTest {
  /** The registration has a folder of its own, so that no other test sees the format. */
  private static final String CLASS_PATH =
      System.getProperty("java.class.path")
          + File.pathSeparator
          + "src/test/resources/lines-format";

  @TempDir Path folder;

  @BeforeEach
  void writeTheSameSquaresInBothFormats() throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      double x = 8.0 * (i % 6);
      double y = 9.0 * Math.floorDiv(i, 6);
      rows.add(
          List.of(
              Jts.FACTORY.toGeometry(new Envelope(x, x + 10, y, y + 7 + i % 4)), "use" + i % 3));
    }
    Samples.write(
        folder.resolve("main.gpkg"),
        Samples.schema(GeometryType.POLYGON, Crs.NONE, "use:TEXT"),
        rows);
    Files.write(
        folder.resolve("main.lines"),
        rows.stream().map(row -> row.get(1) + "\t" + row.get(0)).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info",
        "classes --by use --area --extent 5,5,20,20",
        "select --triangle 0,0,40,5,10,30 --where \"use <> 'use1'\"",
        "coverage"
      })
  void printsTheSameRows(String call) {
    List<String> words = Lapwing.words(call + " --format csv", folder);
    assertThat(onLines(words).out()).contains("\n").isEqualTo(onGeoPackage(words).out());
  }

  @Test
  void writesTheSameOverlaps() {
    onLines(Lapwing.words("overlaps -o lines.csv", folder));
    onGeoPackage(Lapwing.words("overlaps -o gpkg.csv", folder));
    for (String layer : List.of(".csv", "_overlapping.csv")) {
      assertThat(folder.resolve("lines" + layer))
          .hasSameTextualContentAs(folder.resolve("gpkg" + layer))
          .content()
          .contains("use2", "POLYGON");
    }
  }

  @Test
  void savesAnIndexAndAnswersFromIt() {
    onLines(List.of("index"));
    assertThat(folder.resolve("main.lines.lapwing")).isNotEmptyFile();
    onGeoPackage(List.of("index"));
    String call = "overlaps --extent 5,5,20,20 --format csv";
    assertThat(onLines(Lapwing.words(call + " --stats stats.json", folder)).out())
        .contains("partial")
        .isEqualTo(onGeoPackage(Lapwing.words(call, folder)).out());
    assertThat(folder.resolve("stats.json")).content().contains("saved");
  }

  private Command onGeoPackage(List<String> words) {
    return Lapwing.ok(words, folder.resolve("main.gpkg"));
  }

  private Command onLines(List<String> words) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<Object> call =
        new ArrayList<>(List.of(java, "-cp", CLASS_PATH, "org.lapwing.app.cli.Main"));
    call.addAll(words);
    call.add(folder.resolve("main.lines"));
    Command command = Command.run(call.toArray());
    assertThat(command.exit()).as(command.err()).isZero();
    return command;
  }
}
