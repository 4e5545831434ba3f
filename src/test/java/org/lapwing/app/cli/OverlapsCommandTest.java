package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.JsonValues.at;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.rows;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Command;
import org.lapwing.testing.JsonValues;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/** What {@code overlaps} prints under each option. */
class OverlapsCommandTest {
  @TempDir Path folder;
  private Path lots;

  @BeforeEach
  void writeLots() {
    lots =
        SmallLayer.metric("name", "use")
            .add(box(0, 0, 10, 10), "A", "farm")
            .add(box(5, 0, 25, 10), "B", "wood")
            .add(box(20, 2, 22, 4), "=C", "farm")
            .add(box(25, 0, 30, 10), "D", null)
            .add(box(25, 0, 30, 10), "E", "")
            .writeTo(folder.resolve("lots.gpkg"));
  }

  @Test
  void extentsOfOneNameAreCountedApart() throws IOException {
    String header = "name,xmin,ymin,xmax,ymax\n";
    String sheets = "A,500000,5500000,501000,5501000\nA,0,0,1,1\nA,500000,5500000,503000,5503000\n";
    Path file = Files.writeString(folder.resolve("sheets.csv"), header + sheets);
    List<String> call = List.of("overlaps", Lapwing.DISTRICT, "--layer=parcels", "--by=land_use");
    assertThat(Lapwing.rows(call, "--extents", file, "--count"))
        .containsExactly(
            "A," + Lapwing.rows(call, "--extent=500000,5500000,501000,5501000").size(),
            "A,0",
            "A," + Lapwing.rows(call).size());
  }

  @Test
  void printsEveryColumnOfEveryKind() {
    assertThat(ok("overlaps", lots, "--format", "csv", "--relation", "intersect").out())
        .isEqualTo(
            """
            id_a,id_b,kind,area_m2,length_m,pct_a,pct_b,repaired,x,y
            1,2,partial,50.0,,50.0,25.0,,500007.5,5500005.0
            2,3,contains,4.0,,2.0,100.0,,500021.0,5500003.0
            2,4,touch,0.0,10.0,0.0,0.0,,500025.0,5500000.0
            2,5,touch,0.0,10.0,0.0,0.0,,500025.0,5500000.0
            4,5,duplicate,50.0,,100.0,100.0,,500027.5,5500005.0
            """);
  }

  @Test
  void aTableShowsTheWorstFirstAndIsCutToAScreen() {
    Command command = ok("overlaps", DISTRICT, "--layer", "parcels");
    assertThat(command.out().lines()).hasSize(22).last().asString().contains("1 more");
    assertThat(command.out().lines().toList().get(1)).contains("duplicate", "1,321.78");
    assertThat(command.err())
        .contains("21 overlapping pairs", "6 hairlines", "measured whole", "Repaired 1");
  }

  @Test
  void jsonIsOneObjectOfRowsAndSummary() {
    Object json = JsonValues.parse(ok("overlaps", lots, "--format", "json", "--id", "NAME").out());
    assertThat(JsonValues.<Map<String, Object>>at(json, "rows", 1))
        .containsEntry("id_b", "=C")
        .containsEntry("length_m", null)
        .containsEntry("area_m2", 4.0);
    assertThat((Long) at(json, "summary", "pairs")).isEqualTo(3);
    Object none =
        JsonValues.parse(ok("overlaps", lots, "--format", "json", "--min-area", "99").out());
    assertThat(JsonValues.<List<Object>>at(none, "rows")).isEmpty();
    assertThat((Long) at(none, "summary", "below_min_area")).isEqualTo(3);
  }

  @Test
  void textThatASpreadsheetWouldRunStaysText() {
    assertThat(pairs("overlaps", lots, "--id", "name")).containsExactly("A,B", "B,'=C", "D,E");
  }

  @Test
  void anExtentMayComeInQgisOrderOrAnotherSystem() {
    assertThat(pairs("overlaps", lots, "--extent", "500010,5500010,500011,5500011"))
        .containsExactly("1,2");
    assertThat(pairs("overlaps", lots, "--extent", "500019,500021,5500000,5500003 [EPSG:25832]"))
        .containsExactly("2,3");
    assertThat(
            pairs("overlaps", lots, "--extent", "9.00036,49,9.1,50", "--extent-crs", "EPSG:4258"))
        .containsExactly("4,5");
  }

  @Test
  void anExtentThatMissesSaysWhereTheLayerLies() {
    assertThat(ok("overlaps", lots, "--extent", "9,49,10,50").err())
        .contains("misses", "500000,5500000,500030,5500010", "--extent-crs");
  }

  @Test
  void manyExtentsComeFromAFileOrALayer() throws IOException {
    Path csv =
        Files.writeString(
            folder.resolve("sheets.csv"),
            "Name;XMin;YMin;XMax;YMax\nwest;500000;5500000;500020,5;5500010\nfar;0;0;1;1\n");
    assertThat(ok("overlaps", lots, "--extents", csv, "--count", "--format", "csv").out())
        .isEqualTo("extent,count\nwest,2\nfar,0\n");
    SmallLayer sheets = SmallLayer.metric("name");
    for (int x = 0; x < 30; x++) {
      sheets.add(box(x + 0.25, 0, x + 0.75, 1), "s" + x);
    }
    Path layer = sheets.writeTo(folder.resolve("sheets.shp"));
    assertThat(rows("overlaps", lots, "--extents", layer, "--clip"))
        .hasSize(10)
        .startsWith("s5,1,2,partial,0.5,,0.5,0.25,,500005.5,5500000.5");
  }

  @Test
  void sumsByClassAndFiltersByClass() {
    assertThat(ok("overlaps", lots, "--by", "use", "--format", "csv").out())
        .isEqualTo("class_a,class_b,pairs,area_m2\n,,1,50.0\nfarm,wood,2,54.0\n");
    assertThat(pairs("overlaps", lots, "--same", "use")).containsExactly("4,5");
    assertThat(pairs("overlaps", lots, "--different", "use")).containsExactly("1,2", "2,3");
    assertThat(pairs("overlaps", lots, "--same", "use", "--same", "name")).isEmpty();
    assertThat(pairs("overlaps", lots, "--where", "USE <> 'farm' OR fid = 3")).startsWith("2,3");
  }

  @Test
  void aSecondLayerOfLinesAndPointsIsMeasuredByLengthAndPoints() {
    Path things =
        SmallLayer.metric()
            .add("LINESTRING (499990 5500005, 500002 5500005, 500002 5500013)")
            .add("MULTIPOINT ((500001 5500001), (400000 5500000))")
            .writeTo(folder.resolve("things.gpkg"));
    assertThat(rows("overlaps", lots, things))
        .containsExactly(
            "1,1,partial,0.0,7.0,0.0,35.0,,500002.0,5500005.0",
            "1,2,partial,0.0,,0.0,50.0,,500001.0,5500001.0");
    assertThat(ok("overlaps", lots, things).err())
        .contains("Measured whole and in the plane: 2 partial.");
  }

  @Test
  void unrefinedPairsAreThoseOfBoxesOrDisks() {
    Command boxes = ok("overlaps", lots, "--unrefined", "--format", "csv");
    assertThat(boxes.out()).isEqualTo("id_a,id_b\n1,2\n2,3\n2,4\n2,5\n4,5\n");
    assertThat(boxes.err()).contains("approximate");
    Path apart =
        SmallLayer.metric()
            .add(box(0, 0, 10, 10))
            .add(box(11, 0, 21, 10))
            .writeTo(folder.resolve("apart.gpkg"));
    assertThat(pairs("overlaps", apart, "--unrefined")).isEmpty();
    assertThat(
            pairs(
                "overlaps",
                apart,
                "--unrefined",
                "--approx",
                "fat",
                "--extent",
                "500010.4,5500005,500010.6,5500005"))
        .containsExactly("1,2");
  }

  @Test
  void spansHoldTheirStartAndNotTheirEnd() {
    Path leases =
        SmallLayer.metric("start", "end")
            .add(box(0, 0, 9, 9), "1.1.2010", "31.12.2019")
            .add(box(0, 0, 9, 9), "31.12.2019", null)
            .add(box(0, 0, 9, 9), "1.6.2019", "2.6.2019")
            .add(box(0, 0, 9, 9), "1.1.2030", "1.1.2020")
            .add(box(0, 0, 9, 9), "soon", null)
            .writeTo(folder.resolve("leases.gpkg"));
    assertThat(Lapwing.refusal("overlaps", leases, "--span", "start,end"))
        .contains("feature 4", "2030-01-01", "--skip-unreadable");
    List<Object> skipping = List.of(leases, "--skip-unreadable");
    assertThat(pairs("overlaps", skipping, "--span", "start,end")).containsExactly("1,3");
    assertThat(pairs("overlaps", skipping, "--span", "start,end=2019-06-02,")).isEmpty();
    assertThat(pairs("overlaps", skipping, "--span", "start,end=,2019-06-01"))
        .containsExactly("1,3");
    assertThat(rows("overlaps", skipping, "--span", "start,end", "--relation", "intersect").get(0))
        .startsWith("1,2,touch,81.0");
    Path out = folder.resolve("out.gpkg");
    ok("overlaps", skipping, "--span", "start,end", "-o", out);
    assertThat(SmallLayer.read(out, "overlaps").get(0))
        .containsEntry("span_from", LocalDate.of(2019, 6, 1))
        .containsEntry("span_to", LocalDate.of(2019, 6, 2));
    assertThat(SmallLayer.read(out, "problems"))
        .extracting("reason")
        .containsExactly(
            "end (2020-01-01) is before start (2030-01-01)", "start is \"soon\", which is no date");
  }

  @Test
  void datesInAFilterMeanTheSameInEveryTimeZone() {
    Path visits =
        SmallLayer.metric("day", "at")
            .add(box(0, 0, 9, 9), LocalDate.of(2020, 1, 2), Instant.parse("2020-01-02T03:04:05Z"))
            .add(box(0, 0, 9, 9), LocalDate.of(2020, 1, 2), Instant.parse("2020-01-02T03:04:05Z"))
            .writeTo(folder.resolve("visits.gpkg"));
    TimeZone usual = TimeZone.getDefault();
    try {
      for (String zone : List.of("Pacific/Auckland", "America/Denver")) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        for (String filter :
            List.of(
                "day = '2020-01-02'",
                "day = 2020-01-02",
                "day BETWEEN '2020-01-02' AND '2020-01-02'",
                "at = '2020-01-02T03:04:05Z'",
                "at = 2020-01-02T03:04:05Z",
                "at > '2020-01-02' AND at < '2020-01-02 04:00'")) {
          assertThat(pairs("overlaps", visits, "--where", filter))
              .as(zone + ": " + filter)
              .hasSize(1);
        }
      }
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  @Test
  void anExtentAndARingMayCrossTheAntimeridian() {
    Path islands =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((179 0, -179 0, -179 1, 179 1, 179 0))")
            .add("POLYGON ((179.5 0, 180.5 0, 180.5 1, 179.5 1, 179.5 0))")
            .add("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))")
            .writeTo(folder.resolve("islands.gpkg"));
    assertThat(ok("overlaps", islands).err()).contains("antimeridian");
    for (String extent : List.of("179.9,0,-179.9,1", "-179.7,0,-179.6,1", "180.3,0,180.4,1")) {
      assertThat(rows("overlaps", islands, "--extent", extent))
          .singleElement()
          .asString()
          .startsWith("1,2,contains");
      assertThat(pairs("overlaps", islands, "--extent", extent, "--index", "tree"))
          .containsExactly("1,2");
    }
    assertThat(pairs("overlaps", islands, "--extent", "-179,0,179,1")).isEmpty();
  }

  @Test
  void failsIfFoundAndWritesStats() throws IOException {
    Path stats = folder.resolve("stats.json");
    assertThat(
            Lapwing.run("overlaps", lots, "--fail-if-found", "--index", "witness", "--stats", stats)
                .exit())
        .isEqualTo(1);
    assertThat(Lapwing.run("overlaps", lots, "--fail-if-found", "--min-area", "99").exit())
        .isZero();
    Map<String, Object> json = at(JsonValues.parse(Files.readString(stats)));
    assertThat(json).containsEntry("index", "witness").containsEntry("features", 5L);
    assertThat(JsonValues.<Map<String, Object>>at(json, "seconds"))
        .containsOnlyKeys("read", "index", "query", "write");
    assertThat((Long) json.get("steps")).isPositive();
    assertThat((Long) json.get("index_bytes")).isPositive();
  }

  @Test
  void infoMeasuresBeforeAnyRepair() {
    Path odd =
        SmallLayer.metric()
            .add("POLYGON ((0 0, 4 3, 4 0, 0 3, 0 0))")
            .add("POLYGON EMPTY")
            .add(null)
            .add("LINESTRING (0 0, 0 7)")
            .writeTo(folder.resolve("odd.gpkg"));
    assertThat(ok("info", odd, "--format", "csv").out())
        .isEqualTo(
            """
            layer,geometry,features,with_geometry,crs,planar_area,planar_length
            layer,Geometry,4,2,EPSG:25832,0.0,23.0
            """);
    assertThat(ok("info", DISTRICT).out()).contains("parcels: ", "1,305 features", "owner (text)");
  }
}
