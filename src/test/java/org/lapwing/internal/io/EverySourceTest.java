package org.lapwing.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.testing.Lapwing;

/** Each command gives the same rows, whichever format holds the layers. */
class EverySourceTest {
  private static final List<String> CALLS =
      List.of(
          "overlaps @parcels --id parcel_no --extent 500900,5500000,501400,5500700",
          "overlaps @parcels --extents @zones --count",
          "gaps @parcels --within @zones",
          "classes @parcels --by land_use --area",
          "coverage @zones");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"fgb", "parquet", "csv"})
  void givesTheRowsOfTheGeoPackage(String format) {
    for (String layer : List.of("parcels", "zones")) {
      copy(layer, "gpkg");
      copy(layer, format);
    }
    List<List<String>> expected = CALLS.stream().map(call -> answer(call, "gpkg")).toList();
    assertThat(expected).noneMatch(List::isEmpty);
    assertThat(CALLS.stream().map(call -> answer(call, format)).toList()).isEqualTo(expected);

    Path parcels = folder.resolve("parcels." + format);
    Path known = folder.resolve("known." + format);
    ok("index", parcels);
    assertThat(answer(CALLS.get(0), format)).isEqualTo(expected.get(0));
    assertThat(rows("overlaps", parcels, "-o", known)).hasSize(21);
    assertThat(rows("overlaps", parcels, "--accepted", known)).isEmpty();
    assertThat(refusal("clean", parcels, "-o", parcels, "--overwrite"))
        .contains("would replace the input");
  }

  @Test
  void aFolderHasItsIndexBesideItAndTakesNoResult() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts.parquet"));
    Files.move(copy("parcels", "parquet"), parts.resolve("0.parquet"));
    ok("index", parts);
    assertThat(folder.resolve("parts.parquet.lapwing")).exists();
    assertThat(refusal("overlaps", parts, "-o", parts.resolve("out.parquet")))
        .contains("a part of the input");
    refusal("overlaps", parts, "-o", parts, "--overwrite");
    assertThat(rows("overlaps", parts)).hasSize(21);
  }

  @Test
  void eachChoiceOfGeometryHasItsOwnIndex() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("trips.csv"),
            "start,end\nPOINT (1 1),POINT (5 5)\nPOINT (2 2),POINT (5 5)\n");
    ok("index", file, "--geometry=start");
    assertThat(rows("overlaps", file, "--geometry=end")).hasSize(1);
  }

  private List<String> answer(String call, String format) {
    return rows(Lapwing.words(call.replaceAll("@(\\w+)", "$1." + format), folder));
  }

  private Path copy(String layer, String format) {
    Path file = folder.resolve(layer + "." + format);
    try (Table table = Formats.open(Path.of(DISTRICT), null).open(layer);
        Output output =
            Formats.create(new Destination(file, List.of(layer), false, warning -> {}));
        Rows rows =
            table.scan(null, IntStream.range(0, table.schema().fields().size()).toArray())) {
      TableWriter writer = output.create(table.schema());
      while (rows.next()) {
        writer.write(rows.geometry(), StoredRow.at(rows, table.schema().fields().size()).values());
      }
      output.commit();
    }
    return file;
  }
}
