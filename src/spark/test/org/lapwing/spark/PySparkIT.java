package org.lapwing.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Command;
import org.lapwing.testing.Spark;

/** Runs the manual's Python on two executors. */
class PySparkIT {
  private static final String CHECKS =
      """
      pairs.write.parquet("pairs")
      DataFrame(overlaps.problems(), spark).write.parquet("problems")
      jobs = spark._jsc.sc().dagScheduler().numTotalJobs
      before = jobs()
      for wrong in [{"id": "nope"}, {"crs": None}, {"geometry": "n"}, {"groups": True}, {"same": ["n", "nope"]}]:
          try:
              lapwing.of(buildings._jdf, {**options, **wrong})
          except Exception as error:
              print("refused:", error.java_exception.getMessage())
      print("jobs:", jobs() - before)
      timed = buildings.selectExpr("*", "date'1500-01-02' d", "timestamp'2020-01-02 03:04:05Z' t", "timestamp_ntz'2020-01-02 03:04:05' l")
      two = lapwing.of(timed._jdf, timed._jdf, {"id": "n", "id-b": "n", "crs": "none", "crs-b": "none", "span": "t"})
      print("warned:", list(two.warnings()))
      print("times:", DataFrame(two.pairs(), spark).selectExpr(
          "concat_ws(' ', a_d, unix_seconds(b_t), a_l, unix_seconds(span_from))").first()[0])
      """;

  @TempDir Path folder;

  @Test
  void aDataFrameGivesTheCommandLinesRows() throws IOException {
    Inputs.write(
        folder.resolve("buildings"),
        "EPSG:4326",
        List.of("id", "source"),
        Stream.concat(
                Inputs.lattice(90, 9, 48, 0.001),
                Stream.of("", "LINESTRING(9 48.0005,9.02 48.0005)"))
            .map(shape -> shape + "|" + shape.hashCode() + "|" + shape.hashCode() % 3));
    Matcher manual =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/spark.md")));
    assertThat(manual.find()).isTrue();
    String script =
        manual
            .group(1)
            .replace(
                "\"buildings\")", "\"buildings\").orderBy(\"n\", ascending=False).drop(\"bbox\")")
            .replace("options = {", "options = {\"tile-size\": 20, ");
    Files.writeString(folder.resolve("script.py"), script + CHECKS);

    Command run =
        Command.run(
            new ProcessBuilder(
                    Spark.submit(
                        folder,
                        Spark.CLUSTER,
                        "--conf",
                        "spark.log.level=ERROR",
                        "--jars",
                        Spark.JAR,
                        "script.py"))
                .directory(folder.toFile()));

    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertThat(run.out().lines().filter(line -> line.startsWith("refused:"))).hasSize(5);
    assertThat(run.out())
        .contains(
            "jobs: 0", "has no CRS", "times: 1500-01-02 1577934245 2020-01-02 03:04:05 1577934245");
    Results.commandLine(
        List.of(
            "overlaps",
            folder.resolve("buildings").toString(),
            "--id=id",
            "--min-pct=50",
            "--different=source"),
        folder.resolve("one.parquet"));
    Results.assertSameRows(
        Results.rows(folder.resolve("pairs")),
        Stream.of("one.parquet", "one_overlaps_lines.parquet")
            .map(folder::resolve)
            .filter(Files::exists)
            .flatMap(file -> Results.rows(file).stream())
            .sorted()
            .toList());
    assertThat(Results.rows(folder.resolve("problems")))
        .isNotEmpty()
        .isEqualTo(Results.rows(folder.resolve("one_problems.parquet")));
  }
}
