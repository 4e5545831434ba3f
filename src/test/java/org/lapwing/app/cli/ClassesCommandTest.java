package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.geom.Jts;
import org.lapwing.testing.Command;
import org.lapwing.testing.JsonValues;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class ClassesCommandTest {
  private static final List<String> TREES =
      List.of("classes", Lapwing.DISTRICT, "--layer", "trees", "--by", "species");
  private static final List<String> STUDY_AREA =
      List.of("--extent", "500000,5500000,500100,5500100");

  @TempDir Path folder;

  /** Forest is 60% summed but 50% net, rock meets the study area by its box alone. */
  private List<Object> landCover() {
    Path file =
        SmallLayer.metric("cls")
            .add(box(-20, 0, 60, 50), "forest")
            .add(box(40, 0, 100, 50), "forest")
            .add(box(90, 40, 130, 70), "water")
            .add(box(120, 60, 150, 90), "urban")
            .add(
                "POLYGON ((499970 5500080, 500010 5500130, 499970 5500130, 499970 5500080))",
                "rock")
            .add(box(0, 60, 10, 70), (Object) null)
            .add(box(-40, 10, -10, 20), "farm")
            .writeTo(folder.resolve("cover.gpkg"));
    return List.of("classes", file, "--by", "cls");
  }

  @Test
  void countsAndMeasuresTheClassesInAnExtent() {
    List<Object> cover = landCover();
    assertThat(ok(cover, STUDY_AREA, "--area", "--format", "csv").out().lines())
        .containsExactly(
            "class,count,area_m2,net_area_m2,pct",
            ",1,100.0,100.0,1.0",
            "forest,2,6000.0,5000.0,50.0",
            "water,1,300.0,300.0,3.0");
    assertThat(rows(cover, STUDY_AREA)).containsExactly(",1", "forest,2", "water,1");
    assertThat(rows(cover, STUDY_AREA, "--names")).hasSize(3).endsWith("forest", "water");
    assertThat(ok(cover, STUDY_AREA, "--count").out()).isEqualTo("3\n");
    assertThat(ok(cover, "--count").out()).isEqualTo("6\n");
    assertThat(rows(cover, "--area", "--where", "cls = 'forest'"))
        .containsExactly("forest,2,7000.0,6000.0,");
    assertThat(ok(cover, STUDY_AREA).out().lines())
        .containsExactly("class    count", "forest       2", "(empty)      1", "water        1");
    assertThat(Lapwing.run(cover, "--fail-if-found").exit()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"auto", "tree", "envelope"})
  void measuresWholeTheFeaturesThatMeetAHalfPlane(String index) {
    List<Object> call = List.of(landCover(), "--area", "--index", index);
    List<String> east =
        List.of("forest,1,3000.0,3000.0,", "urban,1,900.0,900.0,", "water,1,1200.0,1200.0,");
    assertThat(rows(call, "--left-of", "500100,1,500100,0")).isEqualTo(east);
    assertThat(rows(call, "--halfspace", "x >= 500100")).isEqualTo(east);
  }

  @Test
  void answersForEachOfManyExtents() throws IOException {
    Path sheets = folder.resolve("sheets.csv");
    Files.writeString(
        sheets, "name,xmin,ymin,xmax,ymax\neast,500125,5500065,500200,5500100\nsea,0,0,1,1\n");
    List<Object> call = List.of(landCover(), "--extents", sheets);
    assertThat(rows(call)).containsExactly("east,urban,1", "east,water,1");
    assertThat(rows(call, "--names")).containsExactly("east,urban", "east,water");
    assertThat(ok(call, "--count", "--format", "csv").out())
        .isEqualTo("extent,count\neast,2\nsea,0\n");
    ok(call, "--count", "-o", folder.resolve("out.csv"));
    assertThat(Files.readAllLines(folder.resolve("out.csv")))
        .containsExactly("extent,count", "east,2", "sea,0");
  }

  @Test
  void writesTheGroundOfEachClass() {
    Path out = folder.resolve("out.gpkg");
    ok(landCover(), STUDY_AREA, "--area", "-o", out);
    Map<String, Object> forest = SmallLayer.read(out, "classes").get(1);
    assertThat(forest).containsEntry("class", "forest").containsEntry("area_m2", 6000.0);
    assertThat(((Geometry) forest.get("geometry")).getArea()).isEqualTo(5000);
    assertThat(refusal(landCover(), "-o", out)).contains("--overwrite");
  }

  @Test
  void countsAFeatureOnBothSidesOfTheAntimeridianOnce() {
    List<String> countries = List.of("classes", "sample-data/countries.shp", "--by");
    assertThat(rows(countries, "name", "--extent", "175,-20,-175,-15")).containsExactly("Fiji,1");
    assertThat(rows(countries, "continent", "--area", "--extent", "-180,-100,180,100"))
        .isEqualTo(rows(countries, "continent", "--area", "--extent", "-180,-90,180,90"));
  }

  @Test
  void spanHoldsItsStartAndNotItsEnd() {
    Path file =
        SmallLayer.metric("holder", "start", "end")
            .add(box(0, 0, 1, 1), "first", "2020-01-01", "2021-01-01")
            .add(box(0, 0, 1, 1), "second", "2021-01-01", null)
            .writeTo(folder.resolve("leases.gpkg"));
    for (String index : List.of("auto", "span", "restricted")) {
      List<Object> call = List.of("classes", file, "--by", "holder", "--index", index, "--span");
      assertThat(rows(call, "start,end=2021-01-01,2021-01-01")).containsExactly("second,1");
      assertThat(rows(call, "start,end=,2020-12-31")).containsExactly("first,1");
      assertThat(rows(call, "start,end=2020,2099")).containsExactly("first,1", "second,1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          span       | --span height=10,11                                   | height BETWEEN 10 AND 11
          rectangle  | --extent 500200,5500200,501000,5500900                | BBOX(geom,500200,5500200,501000,5500900)
          restricted | --extent 500200,5500200,501000,5500900                | BBOX(geom,500200,5500200,501000,5500900)
          persistent | --extent 500200,5500200,501900,5501400 --span height=5,9 | BBOX(geom,500200,5500200,501900,5501400) AND height BETWEEN 5 AND 9
          envelope   | --left-of 500100,0,500100,1                           | BBOX(geom,0,0,500100,6000000)
          envelope   | --halfspace 2*(height-1)>=40                          | height >= 21
          restricted | --left-of 0,5501000,1,5501000 --span height=20,       | BBOX(geom,0,5501000,600000,6000000) AND height >= 20
          tree       | --halfspace height/2+fid<=50                          | height / 2 + fid <= 50
          """)
  void everyStructureGivesWhatAFilterGives(String index, String range, String filter)
      throws IOException {
    Path stats = folder.resolve("stats.json");
    List<Object> call = List.of(TREES, List.of(range.split(" ")), "--index", index);
    List<String> expected = rows(TREES, "--where", filter);
    assertThat(rows(call, "--stats", stats)).isNotEmpty().isEqualTo(expected);
    assertThat(ok(call, "--count").out()).isEqualTo(expected.size() + "\n");
    assertThat(JsonValues.<String>at(JsonValues.parse(Files.readString(stats)), "index"))
        .isEqualTo(index);
  }

  @Test
  void ruleHoldsOnItsEdgeAndLeavesOutEmptyValues() {
    Path file =
        SmallLayer.metric("name", "height", "x", "a \"b\"")
            .add("POINT (500003 5500007)", "edge", 64850.13, 1, 0.3)
            .add("POINT (500000 5500000)", "on", 64850.0, 2, 0.2)
            .add("LINESTRING (500000 5500001, 500001 5500000)", "above", 64850.0, 3, 0.4)
            .add("POINT (0 0)", "unknown", null, 4, 0.1)
            .writeTo(folder.resolve("rule.gpkg"));
    List<Object> call = List.of("classes", file, "--by", "name", "--names", "--halfspace");
    assertThat(rows(call, "0.02*x + 0.01*y - height <= 150"))
        .contains("on")
        .doesNotContain("above");
    assertThat(rows(call, "\"a \"\"b\"\"\" >= 0.3")).containsExactly("above", "edge");
    assertThat(rows(call, "\"a \"\"b\"\"\" <= 0.2")).containsExactly("on", "unknown");
    assertThat(rows(call, "1 ≥ \"x\" / 2")).containsExactly("edge", "on");
    assertThat(rows(call, "X / -3 <= -500001/3")).containsExactly("above", "edge");
    Command missing = ok(call, "height >= 0");
    assertThat(missing.out()).doesNotContain("unknown");
    assertThat(missing.err()).contains("1 feature has no number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2*x + x*y - height <= 1   | the term "x*y" is not linear
          1 + 3/height <= 1         | the term "3/height" is not linear
          y - x^2 >= 0              | the term "x^2" is not linear
          y - sqrt(x + 1) >= 0      | the term "sqrt(x + 1)" is not linear
          x + 2*species <= 1        | "species" is a text field
          planted <= 2020           | "planted" is a date field
          x + width <= 1            | species, height, planted
          x + 0,5*y <= 1            | "0,5*y" is not understood
          2x <= 1                   | "2x" is not understood
          x/(1-1) <= 1              | "x/(1-1)" divides by zero
          x < 1                     | "< 1" must begin with <= or >=
          0 <= x <= 1               | "<= 1" follows the end
          x + y                     | compares nothing
          x - x <= 1                | depends on neither
          (x + y <= 1               | closing bracket
          x <=                      | is missing at the end
          1e999*x <= 1              | too large
          """)
  void wrongRuleNamesItsTerm(String rule, String message) {
    assertThat(refusal(TREES, "--halfspace", rule)).contains("--halfspace", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --names --area                       | only one of
          --left-of 1,2,1,2                    | two different
          --left-of 1,2,3                      | Give X1,Y1,X2,Y2
          --left-of 0,0,1,1 --extent 0,0,1,1   | not with an extent
          --left-of 0,0,1,1 --halfspace x<=1   | not both
          --index witness                      | auto, tree, span, rectangle
          --index envelope                     | give one of: auto, tree, rectangle, restricted.
          --keep height -o out.gpkg            | Leave out --keep
          """)
  void refusesWhatCannotBeAsked(String options, String message) {
    assertThat(refusal(TREES, List.of(options.split(" ")))).contains(message);
  }

  @Test
  void unknownFieldListsTheFields() {
    assertThat(refusal(TREES.subList(0, 5), "genus")).contains("--by", "species, height, planted");
  }

  @Test
  void sixteenTimesThePointsCostNamesLittleMoreAndAHugeStructureIsRefused() throws IOException {
    long[] steps = new long[2];
    Path file = folder.resolve("points.gpkg");
    Path stats = folder.resolve("stats.json");
    for (int size = 0; size < 2; size++) {
      Random random = new Random(1);
      SmallLayer points = SmallLayer.metric("class", "low", "high");
      for (int i = 0; i < 2_000 << (4 * size); i++) {
        Coordinate place = new Coordinate(random.nextDouble(), random.nextDouble());
        points.add(Jts.FACTORY.createPoint(place), random.nextInt(8), i, i + 9);
      }
      List<Object> call = List.of("classes", points.writeTo(file), "--by", "class", "--names");
      assertThat(rows(call, "--extent", "0.2,0.3,0.7,0.8", "--stats", stats)).hasSize(8);
      steps[size] = JsonValues.<Long>at(JsonValues.parse(Files.readString(stats)), "steps");
    }
    assertThat((double) steps[1]).isPositive().isLessThanOrEqualTo(2.5 * steps[0]);
    // Hundreds of gigabytes, so that it fits no test's heap.
    List<String> spans = Collections.nCopies(30, "--span=low,high=0,1");
    assertThat(refusal("classes", file, "--by", "low", "--index", "restricted", spans))
        .containsPattern("--index restricted would take about [\\d,.]+ GB");
  }
}
