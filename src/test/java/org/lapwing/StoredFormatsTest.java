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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.Command;
import org.lapwing.testing.SmallLayer;

/**
 * What a release has stored opens in every later one. Add a folder for each version; change none.
 */
class StoredFormatsTest {
  @ParameterizedTest
  @ValueSource(ints = {1})
  void indexesResultsAndAcceptedPairsStillOpen(int version, @TempDir Path folder)
      throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of("src/test/resources/org/lapwing/stored/" + version))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Path lots = folder.resolve("lots.shp");
    Command indexed = ok("overlaps", lots, "--count");
    assertThat(indexed.out()).isEqualTo("2\n");
    assertThat(indexed.err())
        .contains(
            "3 features read", "Skipped 1", "from an earlier release. It was brought up to date.");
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
