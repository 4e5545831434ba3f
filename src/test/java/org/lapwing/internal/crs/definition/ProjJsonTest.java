package org.lapwing.internal.crs.definition;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.parquet.ParquetFixtures;
import org.lapwing.testing.Proj;
import org.lapwing.text.JsonTree;

class ProjJsonTest {
  /** One code for each method and each order of axes that needs care. */
  private static final List<Integer> CODES =
      List.of(
          4326, 4807, 25832, 31467, 2263, 2053, 3857, 3000, 3388, 27572, 2154, 6201, 31300, 10258,
          5070, 32661, 32761, 3031, 3413, 28992, 26731, 2056, 8441, 5513, 5514, 30200, 5880, 3035,
          3408, 6933, 4087, 8857, 6247, 27200, 54009, 54024, 102003);

  @TempDir Path folder;

  private static Crs read(String json) {
    return Crs.ofProjJson(JsonTree.parse(json));
  }

  private static String withoutIds(String json) {
    return json.replaceAll(",\"id\":\\{[^}]*}", "");
  }

  @Test
  void readsWhatProjWritesWithOrWithoutIds() throws IOException {
    JsonTree systems = ParquetFixtures.json("systems");
    for (String name : systems.names()) {
      String json = JsonTree.text(systems.get(name).value());
      if (name.startsWith("+proj")) {
        assertThat(read(json).definition().toWgs84)
            .containsExactly(598.0, 73.0, 418.0, 0.2, 0.04, -2.4, 6.7);
        assertThat(read(json).definition().parameter(Definition.EASTING)).isEqualTo(70);
      } else {
        assertThat(read(json)).as(name).isEqualTo(Crs.parse(name));
        assertThat(read(withoutIds(json))).as(name + " without ids").isEqualTo(Crs.parse(name));
      }
    }
  }

  @Test
  void contentWinsOverACodeWhichServesAlone() {
    String json = JsonTree.text(Crs.parse("EPSG:25832").projJson().value());
    assertThat(read(json.replace("500000", "32500000")).isSameAs(Crs.parse("EPSG:25832")))
        .isFalse();
    assertThat(read("{\"id\": {\"authority\": \"EPSG\", \"code\": \"25832\"}}").name())
        .isEqualTo("EPSG:25832");
    assertThat(read("{\"type\": \"VerticalCRS\"}").fault()).contains("not a map's CRS");
  }

  @Test
  void readsBackWhatItWrites() {
    Stream<Crs> custom =
        Stream.of(
                "LOCAL_CS[\"site\",UNIT[\"foot\",0.3048]]",
                Crs.parse("EPSG:31467")
                    .definition()
                    .wkt
                    .withShift(List.of(1.0, 2.0, 3.0, 0.4, 0.5, 0.6, 7.0))
                    .toString()
                    .replace("3500000", "70"))
            .map(Crs::ofWkt);
    Stream.concat(CODES.stream().map(code -> Crs.parse("" + code)), custom)
        .forEach(
            crs -> {
              Crs back = read(JsonTree.text(crs.projJson().value()));
              assertThat(back.isSameAs(crs)).as(crs.name()).isTrue();
              assertThat(back.name()).isEqualTo(crs.name());
              assertThat(back.definition().toWgs84).isEqualTo(crs.definition().toWgs84);
            });
  }

  /** The id is removed, so that PROJ goes by the content. */
  @Test
  void projPutsAPlaceWhereTheCodeDoes() throws IOException {
    Path file =
        Files.write(
            folder.resolve("systems"),
            CODES.stream()
                .map(code -> JsonTree.text(Crs.parse("" + code).projJson().value()))
                .toList());
    String script =
        """
        import json, math, sys, pyproj
        def place(crs, area):
            to = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
            return to.transform(area.west + 0.1, (area.south + area.north) / 2)
        for line in open(sys.argv[1]):
            tree = json.loads(line)
            code = "{authority}:{code}".format(**tree.pop("id"))
            ours = pyproj.CRS.from_json_dict(tree)
            theirs = pyproj.CRS(code)
            same = math.dist(place(ours, theirs.area_of_use), place(theirs, theirs.area_of_use)) < 1e-3
            print(code, same and ours.ellipsoid == theirs.ellipsoid, ours == theirs, sep="\\t")
        """;
    List<String[]> rows = Proj.rows(script, file);
    assertThat(rows).hasSameSizeAs(CODES);
    assertThat(rows.stream().filter(row -> !row[1].equals("True")).map(row -> row[0])).isEmpty();
    assertThat(rows.stream().filter(row -> row[2].equals("True")).map(row -> row[0]))
        .contains("EPSG:4326", "EPSG:25832", "EPSG:3857", "EPSG:2263", "EPSG:3035");
  }
}
