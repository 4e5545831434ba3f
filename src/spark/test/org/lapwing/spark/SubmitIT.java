package org.lapwing.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Spark;

/** The smallest real run: the jar as users submit it, on two executors. */
class SubmitIT {
  @TempDir Path folder;

  @Test
  void givesTheCommandLinesRows() throws IOException {
    Stream<String> odd =
        Stream.of(
            Inputs.box(170, -1, 20, 9),
            Inputs.box(-179.5, 0.5, 1, 1),
            Inputs.box(-178.5 - 1e-9, 0.5, 1, 1),
            "POLYGON((178 0,182 4,182 0,178 4,178 0))",
            "LINESTRING(177 0.1,183 3)",
            "");
    Inputs.write(
        folder.resolve("in.parquet"),
        "EPSG:4326",
        List.of(),
        Stream.concat(Inputs.lattice(120, 177, 0, 0.25), odd));
    List<String> call = Lapwing.words("overlaps in.parquet --id n --where 'n <> 50'", folder);
    // The optimising compiler would take longer than the work.
    String quick = "-XX:TieredStopAtLevel=1";
    List<String> words =
        Spark.submit(
            folder,
            Spark.CLUSTER,
            "--driver-java-options",
            quick,
            "--conf",
            "spark.executor.extraJavaOptions=" + quick,
            Spark.JAR);
    words.addAll(call);
    words.addAll(List.of("--tile-size", "20", "-o", folder.resolve("out").toString()));

    Command run = Command.run(words.toArray());

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(Results.number(run.err(), "(\\d+) tiles")).isGreaterThan(3);
    assertThat(run.err()).contains("hairline", "1 repaired, 1 skipped");
    Results.assertSameAsCommandLine(call, folder.resolve("out"), run.err());
  }

  @Test
  void theJarHoldsNoClassThatSparkHasToo() throws IOException {
    try (ZipFile jar = new ZipFile(Spark.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("org/lapwing/spark/SparkOverlaps.class")
          .noneMatch(
              name ->
                  name.matches(
                      "(org/apache|org/slf4j|org/locationtech|com/fasterxml|com/google|io/airlift|scala|shaded)/.*"));
    }
  }
}
