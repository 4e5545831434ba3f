package org.lapwing.app.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

class SelectCommandTest {
  @TempDir static Path folder;
  private static List<Object> masts;
  private static List<Object> lines;

  @BeforeAll
  static void writeLayers() {
    SmallLayer points =
        SmallLayer.metric("kind", "id", "year")
            .add("POINT (500000 5500000)", "mast", "a", 1990)
            .add("POINT (500007 5500007)", "tree", "b", 2000)
            .add("POINT (499993 5500007)", "tree", "c", 2010)
            .add("POINT (500009 5500000)", null, "d", 2010);
    masts = List.of("select", points.writeTo(folder.resolve("masts.gpkg")));
    SmallLayer contours =
        SmallLayer.metric()
            .add("LINESTRING (0 9, 5 8, 9 7, 9 2, 0 2)")
            .add("LINESTRING (0 0, 10 10)")
            .add("LINESTRING (0 3, 5 3, 5 4, 5 4.5, 9 4.5)")
            .add("POLYGON ((-9 -9, 20 -9, 20 20, -9 20, -9 -9))")
            .add("LINESTRING (20 5, 21 5)");
    lines = List.of("select", contours.writeTo(folder.resolve("lines.gpkg")));
  }

  @Test
  void aSectorHoldsItsObserverAndThePointsOnItsEdges() {
    List<String> view = List.of("--observer", "500000,5500000", "--sector", "0,90,100");
    assertThat(rows(masts, view)).containsExactly("1", "2", "3");
    assertThat(rows(masts, view, "--by", "kind")).containsExactly("mast,1", "tree,2");
    assertThat(rows(masts, view, "--span", "year=2000,2005", "--id", "id")).containsExactly("b");
    assertThat(rows(masts, view, "--where", "kind = 'mast'")).containsExactly("1");
    assertThat(ok(masts, view, "--count").out()).isEqualTo("3\n");
    assertThat(ok(masts, view, "--any").out()).isEqualTo("true\n");
    assertThat(ok(masts, "--at", "500001,5500001", "--any").out()).isEqualTo("false\n");
    assertThat(Lapwing.run(masts, view, "--fail-if-found").exit()).isEqualTo(1);
  }

  @Test
  void aRectangleTurnsAnticlockwise() {
    assertThat(rows(masts, "--rotated", "500000,5500000,30,1,45")).containsExactly("1", "2");
  }

  @ParameterizedTest
  @CsvSource({"auto", "slabs"})
  void aTransectHasARowForEachCrossingFromSouthToNorth(String index) {
    assertThat(rows(lines, "--transect", "5,10,0", "--index", index))
        .containsExactly("1,2.0", "3,3.0", "2,5.0", "1,8.0", "4,");
  }

  @Test
  void aTwoPointLineStandsForItsWholeLine() {
    assertThat(rows(lines, "--ray", "15,0,0")).containsExactly("4");
    assertThat(rows(lines, "--ray", "15,0,0", "--as-lines")).containsExactly("2", "4", "5");
  }

  @Test
  void longitudesAWholeTurnApartAreOnePlace() {
    SmallLayer islands = new SmallLayer("EPSG:4326").add("POINT (179 0)").add("POINT (-179 0)");
    Path file = islands.writeTo(folder.resolve("islands.gpkg"));
    assertThat(rows("select", file, "--observer", "178,0", "--sector", "90,20,500000"))
        .containsExactly("1", "2");
    assertThat(rows("select", file, "--at", "181,0")).containsExactly("2");
  }

  @Test
  void aRayCrossesTheAntimeridianButDoesNotComeUpFromBehind() {
    Path file =
        new SmallLayer("EPSG:4326")
            .add("POINT (177 0)")
            .add("POINT (179 0)")
            .add("POINT (-179 0)")
            .add("POINT (-177 0)")
            .add("POINT (-179 3)")
            .add("POINT (0 50)")
            .writeTo(folder.resolve("pacific.gpkg"));
    assertThat(rows("select", file, "--ray", "178,0,90")).containsExactly("2", "3", "4");
    assertThat(rows("select", file, "--ray", "-178,0,270")).containsExactly("1", "2", "3");
    assertThat(rows("select", file, "--ray", "181,0,0")).containsExactly("3", "5");
    assertThat(rows("select", file, "--ray", "178,0,90", "--extent", "179.5,-1,-178,1"))
        .containsExactly("3");
  }

  @Test
  void theSummaryCallsOnlyCrossingsCrossings() throws IOException {
    Path file = Files.writeString(folder.resolve("both.txt"), "--transect 5,0,4\n--at 20,5");
    assertThat(ok(lines, "--queries", file).err()).startsWith("5 rows in 2 of 2 ranges");
    assertThat(ok(lines, "--transect", "5,0,4").err()).startsWith("3 crossings");
  }

  @Test
  void queriesAreReadAsPeopleTypeThem() throws IOException {
    Path file = folder.resolve("queries.txt");
    Files.writeString(
        file,
        String.join(
            "\r\n",
            "# from the mast",
            "--sector=90,10,50",
            "",
            "  —at\t500007, 5500007   # a tree",
            "--polygon “POLYGON ((500000 5500000, 500000 5500009, 499980 5500009, 500000 5500000))”",
            "--AT 1;1",
            "--span year=2010"),
        UTF_16);
    List<Object> call = List.of(masts, "--queries", file, "--observer", "500000,5500000");
    assertThat(ok(call, "--format", "csv").out().lines())
        .containsExactly("query,id", "2,1", "2,4", "4,2", "5,1", "5,3", "7,3", "7,4");
    assertThat(rows(call, "--any"))
        .containsExactly("2,true", "4,true", "5,true", "6,false", "7,true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--at 1,5,2,5|Give X,Y, as numbers with decimal points",
        "--at 1,5 2,5|Give X,Y, as numbers with decimal points",
        "at 1,2|is no option",
        "--at 1,2 --at 3,4|given twice",
        "--at 1,2 --format csv|--format is no option of a range"
      })
  void aWrongQueryIsNamedByItsLine(String line, String reason) throws IOException {
    Path file = Files.writeString(folder.resolve("wrong.txt"), "--at 1,2\n" + line);
    assertThat(refusal(masts, "--queries", file)).contains("wrong.txt, line 2", reason);
  }

  @Test
  void manyExtentsGetARowEach() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sheets.csv"),
            "name,xmin,ymin,xmax,ymax\nwest,0,0,499999,6e6\nsea,0,0,1,1");
    assertThat(ok(masts, "--extents", file, "--count", "--format", "csv").out().lines())
        .containsExactly("extent,count", "west,1", "sea,0");
  }

  @Test
  void writesTheFeaturesWithTheirAttributesAndTheCrossings() {
    Path out = folder.resolve("out.gpkg");
    ok(masts, "--at", "500007,5500007", "-o", out);
    assertThat(SmallLayer.read(out, "selected"))
        .extracting("id", "kind", "a_id")
        .containsExactly(tuple(2L, "tree", "b"));
    ok(lines, "--transect", "5,0,4", "-o", out, "--name", "t");
    assertThat(SmallLayer.read(out, "t_selected_lines")).extracting("id").containsExactly(1L, 3L);
    assertThat(SmallLayer.read(out, "t_crossings"))
        .extracting("id", "y")
        .containsExactly(tuple(1L, 2.0), tuple(3L, 3.0));
  }

  @Test
  void statsGiveTheShareOfTrianglesThatNeededTheFallback() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("two.txt"), "--triangle 0,0,9,0,0,9\n--triangle 0,0,1,1,2,2");
    Path stats = folder.resolve("stats.json");
    ok(masts, "--queries", file, "--index", "origins", "--stats", stats);
    assertThat(stats).content().contains("\"index\":\"origins\"", "\"fallback_share\":0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--observer=0,0~--sector=0,180,5|width must be below 180",
        "--observer=1,1~--polygon=POLYGON ((0 0, 9 0, 3 3, 0 9, 0 0))|turns inward at 3,3",
        "--observer=9,9~--polygon=POLYGON ((0 0, 9 0, 0 9, 0 0))|does not hold the observer 9,9",
        "--observer=1,1~--polygon=POLYGON ((0 0, 9 9, 9 0, 0 9, 0 0))|crosses itself",
        "--observer=1,1~--polygon=POLYGON ((0 0, 9 0, 0 9))|end a polygon on its first corner",
        "--observer=1,1~--polygon=POLYGON ((0 0, 9 0, 0 9, 0 0)) POINT (1 1)|text follows",
        "--sector=0,10,5|needs --observer",
        "--at=1,1~--ray=1,1,0|Give one range",
        "--at=1,1e99|between -1e30 and 1e30",
        "--at=1,1~--any~--count|cannot go with",
        "--at=1,1~--index=layers|answers only --observer",
        "--transect=1,1,2~--index=slabs|holds lines, and there are none",
        "--at=1,1~--index=rtree|one of: auto, scan, boxes"
      })
  void aWrongCallSaysWhatToChange(String words, String reason) {
    assertThat(refusal(masts, List.of(words.split("~")))).contains(reason);
  }

  @Test
  void warnsOfARangeThatMissesTheLayer() {
    assertThat(ok(masts, "--at", "9,50").err()).contains("misses", "layer's own coordinates");
  }
}
