package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.Command;
import org.lapwing.testing.SmallLayer;

/**
 * What a release has stored opens in every later one. Add a folder for each version; change none.
 */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/org/lapwing/stored");

  /** Each is an index of the layer in the folder 1. The second answers a count from its totals. */
  @ParameterizedTest
  @CsvSource({"index-1.lapwing, 3", "index-2.lapwing, 4"})
  void laterIndexesOpenAsTheyAre(String name, int features, @TempDir Path folder)
      throws IOException {
    Path lots = lotsIn(folder);
    Path index = Files.copy(STORED.resolve(name), folder.resolve("lots.shp.lapwing"));
    Command counted = ok("overlaps", lots, "--count");
    assertThat(counted.out()).isEqualTo("2\n");
    assertThat(counted.err()).contains(features + " features read", "Skipped 1");
    assertThat(pairs("overlaps", lots)).hasSize(2);
    assertThat(index).hasSameBinaryContentAs(STORED.resolve(name));
  }

  @Test
  void acceptedPairsWithReasonsStillOpen(@TempDir Path folder) throws IOException {
    Path lots = lotsIn(folder);
    assertThat(pairs("overlaps", lots, "--accepted", STORED.resolve("accepted-2.csv"))).isEmpty();
  }

  private static Path lotsIn(Path folder) throws IOException {
    for (String part : List.of("lots.shp", "lots.shx", "lots.dbf", "lots.prj")) {
      Files.copy(STORED.resolve("1").resolve(part), folder.resolve(part));
    }
    return folder.resolve("lots.shp");
  }

  @ParameterizedTest
  @ValueSource(ints = {1})
  void indexesResultsAndAcceptedPairsStillOpen(int version, @TempDir Path folder)
      throws IOException {
    try (Stream<Path> files = Files.list(STORED.resolve(String.valueOf(version)))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Path lots = folder.resolve("lots.shp");
    Command indexed = ok("overlaps", lots, "--count");
    assertThat(indexed.out()).isEqualTo("2\n");
    assertThat(indexed.err())
        .contains(
            "4 features read", "Skipped 1", "from an earlier release. It was brought up to date.");
    assertThat(ok("overlaps", lots, "--count").err()).doesNotContain("The index");
    assertThat(SmallLayer.read(folder.resolve("result.gpkg"), "overlaps"))
        .extracting("id_a", "id_b", "area_m2")
        .containsExactly(tuple("A", "B", 50.0), tuple("B", "C", 4.0));
    for (String accepted : List.of("result.gpkg", "accepted.csv")) {
      assertThat(pairs("overlaps", lots, "--id", "name", "--accepted", folder.resolve(accepted)))
          .isEmpty();
    }
  }
}
