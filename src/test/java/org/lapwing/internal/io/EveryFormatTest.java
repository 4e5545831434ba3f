package org.lapwing.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Layer;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Lapwing;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Every command gives the same rows for the same data in any format. Each registered format that is
 * read and written takes part, and so do files that GDAL wrote.
 */
class EveryFormatTest {
  private static final List<String> CALLS =
      List.of(
          "overlaps --id code",
          "overlaps --id code --extent 9.0004,50.0004,9.0021,50.0017 --clip",
          "overlaps --id code --span opened,closed --same use",
          "overlaps --by use --where \"height > 2.5 AND floors < 4\"",
          "classes --by use --area",
          "classes --by floors --span opened,closed=2003-01-01,2004-06-30",
          "select --id code --triangle 9,50,9.004,50.0005,9.001,50.003",
          "coverage",
          "gaps",
          "clean --id code --dry-run",
          "check",
          "info");

  private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");

  @TempDir static Path folder;
  private static List<List<String>> expected;

  @BeforeAll
  static void askTheGeoPackage() {
    expected = answers(write("reference", "gpkg"));
    assertThat(expected).allMatch(rows -> !rows.isEmpty());
  }

  static List<String> extensions() {
    return Formats.extensions(Capability.WRITE).stream()
        .filter(Formats.extensions(Capability.READ)::contains)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void ourOwnFilesGiveTheSameRows(String extension) {
    assertSameRows(write("ours", extension), CALLS.size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "geojson",
        "geojsons -fieldTypeToString Date",
        "fgb -lco SPATIAL_INDEX=NO",
        "csv -lco GEOMETRY=AS_WKT -lco CREATE_CSVT=YES -lco SEPARATOR=SEMICOLON"
      })
  void filesFromGdalGiveTheSameRows(String kind) throws IOException {
    List<String> words = List.of(kind.split(" "));
    Path file = Files.createDirectories(folder.resolve("gdal")).resolve("main." + words.get(0));
    List<Object> call =
        new ArrayList<>(List.of("ogr2ogr", file, folder.resolve("reference/main.gpkg")));
    call.addAll(words.subList(1, words.size()));
    Gdal.run(call.toArray());

    // GDAL leaves a feature without geometry out of FlatGeobuf, and the last two calls count it.
    assertSameRows(file, CALLS.size() - (kind.startsWith("fgb") ? 2 : 0));
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void aCleanedLayerKeepsItsOrderAndHasNoOverlap(String extension) {
    Path input = write("dirty", extension);
    Path cleaned = input.resolveSibling("cleaned." + extension);
    Lapwing.ok("clean", input, "-o", cleaned);
    Lapwing.ok("clean", input, "-o", cleaned, "--overwrite");
    List<String> layer = Layer.canAddLayersTo(cleaned) ? List.of("--layer", "cleaned") : List.of();

    assertThat(Lapwing.rows("overlaps", cleaned, layer, "--min-width", 0)).isEmpty();
    assertThat(Samples.read(cleaned).stream().map(row -> row.subList(1, 7)))
        .containsExactlyElementsOf(rows().stream().map(row -> row.subList(1, 7)).toList());
  }

  private static void assertSameRows(Path file, int calls) {
    List<List<String>> answers = answers(file);
    for (int n = 0; n < calls; n++) {
      assertThat(answers.get(n)).as(CALLS.get(n)).isEqualTo(expected.get(n));
    }
  }

  private static List<List<String>> answers(Path file) {
    List<List<String>> answers = new ArrayList<>();
    for (String call : CALLS) {
      List<String> words = new ArrayList<>(Lapwing.words(call + " --format csv", folder));
      words.add(1, file.toString());
      answers.add(
          Lapwing.answered(words).out().lines().skip(1).map(EveryFormatTest::rounded).toList());
    }
    return answers;
  }

  /**
   * Formats wind rings in different ways, which moves the last digits of a sum. GDAL writes a date
   * into FlatGeobuf as its midnight.
   */
  private static String rounded(String row) {
    return DECIMAL
        .matcher(row.replaceAll("T00:00(:00)?Z?", ""))
        .replaceAll(number -> String.format(Locale.ROOT, "%.7g", Double.valueOf(number.group())));
  }

  private static Path write(String subfolder, String extension) {
    Path file = folder.resolve(subfolder).resolve("main." + extension);
    file.getParent().toFile().mkdirs();
    Samples.write(
        file,
        Samples.schema(
            GeometryType.MULTIPOLYGON,
            Crs.WGS84,
            "code:TEXT",
            "use:TEXT",
            "floors:INTEGER",
            "height:REAL",
            "opened:DATE",
            "closed:DATE"),
        rows());
    return file;
  }

  /** Rectangles that overlap in places, a frame round a gap, and a feature without geometry. */
  private static List<List<Object>> rows() {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < 26; i++) {
      int x = 90000 + 8 * (i % 6);
      int y = 500000 + 9 * Math.floorDiv(i, 6);
      Geometry shape = rectangle(x, y, 10, 7 + i % 4);
      if (i == 24) {
        shape = rectangle(90100, 500000, 9, 9).difference(rectangle(90103, 500003, 3, 3));
      }
      rows.add(
          Arrays.asList(
              i == 25 ? null : GeometryType.MULTIPOLYGON.wrap(shape),
              "0" + i,
              Arrays.asList("Wiese", "Straße, \"alt\"", "森", null).get(i / 2 % 4),
              (long) i % 5,
              i % 7 == 0 ? null : i / 4.0,
              LocalDate.of(2000 + i % 5, 1, 2),
              i % 3 == 0 ? null : LocalDate.of(2002 + i % 5, 3, 4)));
    }
    return rows;
  }

  private static Geometry rectangle(int x, int y, int width, int height) {
    return Jts.FACTORY.toGeometry(
        new Envelope(x / 1e4, (x + width) / 1e4, y / 1e4, (y + height) / 1e4));
  }
}
