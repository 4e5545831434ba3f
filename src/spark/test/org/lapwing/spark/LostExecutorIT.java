package org.lapwing.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Spark;

/** Kills one of the two executors while the tiles are being written. */
class LostExecutorIT {
  @TempDir Path folder;

  @Test
  void everyRowAndEveryCountComesOnce() throws Exception {
    Stream<String> hairlines =
        IntStream.range(0, 200)
            .mapToObj(n -> Inputs.box(500_000 + 9.9999 * n, 5_400_000 - 20, 10, 10));
    Stream<String> invalid =
        IntStream.range(0, 50)
            .mapToObj(
                n ->
                    "POLYGON((%1$d 5400000,%2$d 5401000,%2$d 5400000,%1$d 5401000,%1$d 5400000))"
                        .formatted(500_000 + 30 * n, 500_020 + 30 * n));
    Inputs.write(
        folder.resolve("in.parquet"),
        "EPSG:25832",
        List.of(),
        Stream.of(Inputs.lattice(8000, 500_000, 5_400_000, 10), hairlines, invalid)
            .flatMap(rows -> rows));
    List<String> call = Lapwing.words("overlaps in.parquet --id n", folder);
    Path results = Files.createDirectory(folder.resolve("results"));
    List<String> words = Spark.submit(folder, Spark.CLUSTER, Spark.JAR);
    words.addAll(call);
    words.addAll(List.of("--tile-size", "100", "-o", results.resolve("out").toString()));
    Path log = folder.resolve("log.txt");

    Process driver =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    while (driver.isAlive() && parts(results.toFile()) < 10) {
      Thread.sleep(20);
    }
    assertThat(results.resolve("out")).doesNotExist();
    driver
        .descendants()
        .filter(child -> child.info().commandLine().orElse("").contains("spark.driver.port"))
        .findFirst()
        .orElseThrow()
        .destroyForcibly();

    assertThat(driver.waitFor()).as(Files.readString(log)).isZero();
    assertThat(Files.readString(log)).contains("Lost executor", "199 hairlines", "50 repaired");
    assertThat(results.toFile().list()).containsExactlyInAnyOrder("out", "out_problems");
    Results.assertSameAsCommandLine(call, results.resolve("out"), Files.readString(log));
  }

  /** Counts in a tree whose folders come and go. */
  private static int parts(File file) {
    File[] children = file.listFiles();
    return children == null
        ? (file.getName().endsWith(".parquet") ? 1 : 0)
        : Stream.of(children).mapToInt(LostExecutorIT::parts).sum();
  }
}
