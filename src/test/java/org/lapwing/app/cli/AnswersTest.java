package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/**
 * The rows of the answers that go beyond a list of pairs, as the command line prints and refuses
 * them.
 */
class AnswersTest {
  @TempDir Path folder;

  /**
   * Fires 1 and 2 overlap, 3 lies within both, and 4 is 2 m east of 2. The zones lie side by side.
   */
  @BeforeEach
  void writeLayers() {
    SmallLayer.metric("name", "year", "low", "high")
        .add(box(0, 0, 10, 10), "a", 2000, 0, 50)
        .add(box(6, 0, 16, 10), "b", 1990, 20, 90)
        .add(box(7, 1, 9, 3), "c", 2020, 60, 70)
        .add(box(18, 0, 20, 10), "d", 2010, 0, 10)
        .writeTo(folder.resolve("fires.gpkg"));
    SmallLayer.metric("use", "since")
        .add(box(0, 0, 3, 10), "wood", 1980)
        .add(box(3, 0, 6, 10), "farm", 2005)
        .writeTo(folder.resolve("zones.gpkg"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      overlaps fires.gpkg --kind near --distance 2 | id_a,id_b,kind,distance_m | 2,4,near,2.0
      overlaps fires.gpkg --kind 'Contains, within' | id_a,id_b | 1,3 2,3
      overlaps fires.gpkg --min-pct 41 | id_a,id_b | 1,3 2,3
      overlaps fires.gpkg --earlier year | id_a,id_b,apart | 1,2,10.0 3,1,20.0 3,2,30.0
      overlaps fires.gpkg zones.gpkg --earlier year --earlier-b since | id_a,id_b,apart | 1,1,20.0
      overlaps fires.gpkg --span low,high --keep name | span_from,span_to,a_name,b_name | 20.0,50.0,a,b 60.0,70.0,b,c
      overlaps fires.gpkg --groups --keep name | group,id,a_name | 1,1,a 1,2,b 1,3,c
      overlaps fires.gpkg zones.gpkg --groups | group,id,source | 1,1,a 1,1,b 1,2,b
      overlaps fires.gpkg --per-feature --earlier year | id,partners,area_m2,pct,best_id,apart | 1,1,40.0,40.0,2,10.0 2,0,0.0,0.0,, 3,2,4.0,100.0,1,20.0 4,0,0.0,0.0,,
      overlaps fires.gpkg zones.gpkg --per-feature --by-b use | id,class,area_m2,pct | 1,farm,30.0,30.0 1,wood,30.0,30.0
      overlaps fires.gpkg zones.gpkg --by name --by-b use --names | class_a,class_b | a,farm a,wood
      select fires.gpkg --circle 500017,5500005,1 | id | 2 4
      select fires.gpkg --in 'LINESTRING (500017 5500002, 500008 5500002)' | id | 1 2 3
      select fires.gpkg --in zones.gpkg --in-where "use = 'wood'" | id | 1
      classes fires.gpkg --by name --in zones.gpkg --area | class,area_m2,pct | a,60.0,100.0 b,0.0,0.0
      classes fires.gpkg --by name --circle 500019,5500005,1 | class,count | d,1
      coverage fires.gpkg --by-depth | depth,area_m2 | 1,140.0 2,36.0 3,4.0
      """)
  void printsItsRows(String call, String columns, String rows) {
    List<String> lines =
        Lapwing.ok(Lapwing.words(call, folder), "--format", "csv").out().lines().toList();

    List<String> header = List.of(lines.get(0).split(","));
    assertThat(header).containsSubsequence(columns.split(","));
    assertThat(
            lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(
                    cells ->
                        Stream.of(columns.split(","))
                            .map(name -> cells[header.indexOf(name)])
                            .collect(Collectors.joining(","))))
        .containsExactlyInAnyOrder(rows.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --groups | 1 | group,id
      --per-feature | 4 | id,partners,area_m2,pct,best_id,best_pct,second_pct
      --per-feature --by-b name | 6 | id,class,area_m2,pct
      --by name --names | 3 | class_a,class_b
      """)
  void eachAnswerHasItsColumnsItsCountAndItsExitCode(String options, String count, String header) {
    List<String> call = Lapwing.words("overlaps fires.gpkg " + options, folder);

    assertThat(Lapwing.ok(call, "--format", "csv").out()).startsWith(header + "\n");
    assertThat(Lapwing.ok(call, "--count").out()).isEqualTo(count + "\n");
    assertThat(Lapwing.run(call, "--fail-if-found").exit()).isEqualTo(1);
    assertThat(Lapwing.run(call, "--fail-if-found", "--where", "name = 'd'").exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      overlaps fires.gpkg --distance -1 | --distance must be 0 or more
      overlaps fires.gpkg --distance 1km | is not a number with a decimal point and no unit
      coverage fires.gpkg --min-depth 2.5 | is not a whole number
      overlaps fires.gpkg --kind twin | There is no kind "twin". Give --kind some of: duplicate, contains
      overlaps fires.gpkg --groups --per-feature | Give --groups or --per-feature, not both
      overlaps fires.gpkg --names | Name their field with --by
      overlaps fires.gpkg --keep name --count | Add -o FILE
      overlaps fires.gpkg --inclusive-end | --inclusive-end
      overlaps fires.gpkg --grid shift.gsb | for a second layer
      check fires.gpkg --tests gap --distance 1 | --distance would have no effect
      coverage fires.gpkg --min-depth 2 | Add -o FILE
      classes fires.gpkg --by name --circle 1,1,1 --left-of 0,0,1,1 | Give --circle or --left-of, not both
      select fires.gpkg --in 'POLYGON ((0 0, 1 1' | Cannot read --in
      select fires.gpkg --in 'POINT (1 1)' --in-layer a | --in is WKT
      select fires.gpkg --in zones.gpkg --in-layer lakes | Choose one of these with --in-layer
      select fires.gpkg --in-crs EPSG:4326 | need --in
      """)
  void aCallThatMeansNothingIsRefused(String call, String words) {
    assertThat(Lapwing.refusal(Lapwing.words(call, folder))).contains(words);
  }

  @Test
  void theLayerOfAShapeIsNeverReplaced() {
    Path shape =
        SmallLayer.metric().add(box(0, 0, 1, 1)).writeTo(folder.resolve("reserve (old).shp"));

    assertThat(Lapwing.rows("select", folder.resolve("fires.gpkg"), "--in", shape))
        .containsExactly("1");
    assertThat(
            Lapwing.refusal(
                "select", folder.resolve("fires.gpkg"), "--in", shape, "-o", shape, "--overwrite"))
        .contains("reserve (old).shp");
  }

  @Test
  void pairsWithinTheErrorOfADatumShiftAreMarkedAndCounted() {
    // The shift from ETRS89 to WGS 84 moves nothing, has no grid, and is stated to be good to 1 m.
    Path other =
        new SmallLayer("EPSG:32632")
            .add(box(19.5, 0, 30, 10))
            .add(box(-5, 0, 5, 10))
            .writeTo(folder.resolve("wgs84.gpkg"));

    Command run = Lapwing.ok("overlaps", folder.resolve("fires.gpkg"), other, "--format", "csv");

    assertThat(run.out().lines().map(line -> line.replaceFirst(",.*,", " ")))
        .containsExactlyInAnyOrder("id_a uncertain", "1 false", "4 true");
    assertThat(run.err()).contains("Uncertain: 1 pair");
  }

  @Test
  void aWrongCallNeverShowsAPassword() {
    String address = "postgresql://gis:hunter2@localhost/city";

    assertThat(Lapwing.run("gaps", "a.gpkg", address, "--debug").err())
        .contains("localhost/city")
        .doesNotContain("hunter2");
    assertThat(Lapwing.run("gaps", "a.gpkg", "--threads=" + address, "--debug").err())
        .contains("--threads")
        .doesNotContain("hunter2");
  }

  @Test
  void aTableHasTheUnitThatReadsBestAndACsvNoExponent() {
    Path large =
        SmallLayer.metric("area_m2")
            .add(box(0, 0, 5000, 5000), 1.5e9)
            .add(box(0, 0, 4000, 4000), 4.78e-8)
            .writeTo(folder.resolve("large.gpkg"));

    Command table = Lapwing.ok("overlaps", large, "--keep", "area_m2");
    assertThat(table.out()).containsSubsequence("area_km2", "a_area_m2", "16.00", "1500000000");
    assertThat(table.err()).contains("They share 16.00 km²");
    assertThat(
            Lapwing.ok("overlaps", large, "--extent", "500000,5500000,500500,5500500", "--clip")
                .out())
        .containsSubsequence("area_ha", "25.00");
    assertThat(Lapwing.rows("overlaps", large, "--keep", "area_m2"))
        .singleElement()
        .asString()
        .contains(",16000000,")
        .endsWith(",0.0000000478");
  }

  @Test
  void theLayerOfProblemsIsNamedOnlyWhereItIsWritten() {
    SmallLayer lost = SmallLayer.metric().add(box(0, 0, 1, 1));
    IntStream.range(0, 4).forEach(i -> lost.add(null));
    Path file = lost.writeTo(folder.resolve("lost.gpkg"));

    assertThat(Lapwing.ok("overlaps", file).err())
        .contains("--format json lists all")
        .doesNotContain("problems");
    assertThat(Lapwing.ok("overlaps", file, "-o", folder.resolve("o.gpkg"), "--name", "x").err())
        .contains("The layer x_problems lists all");
  }
}
