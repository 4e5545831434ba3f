package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.geom.Jts;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;

/** Answers that depend on features without a partner, in layers large enough to be screened. */
class LonersTest {
  @TempDir Path folder;

  @Test
  void aCheckOfARangeThatHoldsNoFeatureIsRefused() {
    Path file = lots().writeTo(folder.resolve("lots.gpkg"));

    assertThat(run("overlaps", file, "--span", "year=1990,1991", "--fail-if-found"))
        .contains("exit 2", "looked at no feature");
    assertThat(run("overlaps", file, "--span", "year=2020,2021", "--fail-if-found"))
        .contains("exit 0");
  }

  @Test
  void anAcceptedPairDoesNotPassToANamesakeOnceItIsMended() {
    Path before = between(-1, 0).writeTo(folder.resolve("before.gpkg"));
    Path after = between(0, 1).writeTo(folder.resolve("after.gpkg"));
    Path accepted = folder.resolve("accepted.gpkg");
    run("overlaps", before, "--id", "name", "-o", accepted);

    for (int round = 0; round < 2; round++) {
      assertThat(run("overlaps", after, "--id", "name", "--accepted", accepted, "--fail-if-found"))
          .contains("exit 1", "1 overlapping pair");
      run("index", after);
    }
  }

  @Test
  void norDoesItInStrips() throws IOException, InterruptedException {
    Path accepted = folder.resolve("accepted.gpkg");
    run(
        "overlaps",
        between(-1, 0).writeTo(folder.resolve("before.gpkg")),
        "--id",
        "name",
        "-o",
        accepted);
    SmallLayer large = between(0, 1);
    for (int n = 0; n < 4000; n++) {
      large.add(
          Jts.FACTORY.createPoint(new Coordinate(501_000 + 10 * n, 5_500_000)).buffer(1, 100),
          "well " + n,
          2020);
    }
    Path after = large.writeTo(folder.resolve("after.gpkg"));
    Path stats = folder.resolve("stats.json");

    Process small =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "overlaps",
                after.toString(),
                "--id",
                "name",
                "--accepted",
                accepted.toString(),
                "--count",
                "--threads",
                "1",
                "--stats",
                stats.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(small.getInputStream()).hasContent("1");
    assertThat(small.waitFor()).isZero();
    assertThat(stats).content().contains("strips+");
  }

  @Test
  void anOrderWarnsOfMissingValues() {
    Path file =
        lots()
            .add(SmallLayer.box(0, -90, 1, -80), "undated", null)
            .writeTo(folder.resolve("lots.gpkg"));

    assertThat(run("overlaps", file, "--earlier", "year")).contains("has no date or number");
  }

  /** A lies between two features called B, and reaches so far into each. */
  private static SmallLayer between(int west, int east) {
    return lots()
        .add(SmallLayer.box(0, -20, 10, -10), "B", 2020)
        .add(SmallLayer.box(10 + west, -20, 20 + east, -10), "A", 2020)
        .add(SmallLayer.box(20, -20, 30, -10), "B", 2020);
  }

  private static SmallLayer lots() {
    SmallLayer layer = SmallLayer.metric("name", "year");
    for (int lot = 0; lot < 1600; lot++) {
      int row = lot / 40;
      layer.add(
          SmallLayer.box(lot % 40 * 20, row * 20, lot % 40 * 20 + 10, row * 20 + 10),
          "lot " + lot,
          2020);
    }
    return layer;
  }

  private static String run(Object... arguments) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int exit =
        Main.run(said, said, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return said.toString(StandardCharsets.UTF_8) + "exit " + exit;
  }
}
