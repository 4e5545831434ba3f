package org.lapwing.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.testing.JsonValues.at;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Command;
import org.lapwing.testing.JsonValues;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/** The small inputs of cases.json, each modelled on a public bug report. */
class CasesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyRunGivesItsPairs() throws IOException {
    return cases().stream().map(one -> DynamicTest.dynamicTest(at(one, "name"), () -> check(one)));
  }

  @Test
  void repairedAndSkippedFeaturesAreListed() throws IOException {
    assertThat(written("bowtie", "problems"))
        .extracting("id", "action")
        .containsExactly(tuple(1L, "repaired"));
    assertThat(written("null_and_empty", "problems"))
        .extracting("id", "action")
        .containsExactly(tuple(2L, "skipped"), tuple(3L, "skipped"));
  }

  @Test
  void aCopiedFidDoesNotClashWithTheKey() throws IOException {
    assertThat(written("fid_clash", "overlaps"))
        .extracting("a_fid", "b_fid")
        .containsExactly(tuple(1L, 2L), tuple(1L, 3L));
  }

  @Test
  void longFieldNamesKeepTheirValuesInAShapefile() throws IOException {
    Path out = folder.resolve("out.shp");
    Command command = Lapwing.ok("overlaps", layer(named("field_name_truncation")), "-o", out);
    assertThat(SmallLayer.read(out, "out").get(0).values())
        .contains("Åsen AS", "A-1", "Łąka", "B-2");
    assertThat(command.err()).contains("a_lease_holder_name", "b_lease_holder_code");
  }

  @Test
  void writesIntoItsInputUnlessThatIsLocked() throws Exception {
    Path file = layer(named("locked_geopackage"));
    Lapwing.ok("overlaps", file, "-o", file);
    assertThat(SmallLayer.read(file, "overlaps")).extracting("area_m2").containsExactly(20.0);
    byte[] before = Files.readAllBytes(file);
    try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = other.createStatement()) {
      statement.execute("BEGIN IMMEDIATE");
      assertThat(
              Lapwing.refusal("overlaps", file, "--layer", "layer", "-o", file, "--name", "again"))
          .contains("locked");
    }
    assertThat(file).hasBinaryContent(before);
  }

  private void check(Object one) {
    Path file = layer(one);
    for (Object run : JsonValues.<List<?>>at(one, "runs")) {
      List<List<Number>> expected = at(run, "pairs");
      List<String> options = at(run, "options");
      List<String> rows = Lapwing.rows("overlaps", file, options);
      assertThat(rows).hasSameSizeAs(expected);
      for (int i = 0; i < rows.size(); i++) {
        String[] cells = rows.get(i).split(",");
        assertThat(rows.get(i))
            .startsWith(expected.get(i).get(0) + "," + expected.get(i).get(1) + ",");
        assertThat(Double.parseDouble(cells[3]))
            .isCloseTo(expected.get(i).get(2).doubleValue(), withinPercentage(1e-6));
      }
      assertThat(Lapwing.ok("overlaps", file, options, "--count").out())
          .isEqualTo(rows.size() + "\n");
    }
  }

  private List<Map<String, Object>> written(String name, String layer) throws IOException {
    Path out = folder.resolve(name + "-out.gpkg");
    Lapwing.ok("overlaps", layer(named(name)), "-o", out);
    return SmallLayer.read(out, layer);
  }

  /** A case's ids count from 1, as a GeoPackage's do. */
  private Path layer(Object one) {
    List<Map<String, Object>> features = at(one, "layers", "a");
    List<String> fields = features.get(0).keySet().stream().skip(2).toList();
    SmallLayer layer = new SmallLayer(at(one, "crs"), fields.toArray(String[]::new));
    features.forEach(f -> layer.add(f.get("wkt"), fields.stream().map(f::get).toArray()));
    return layer.writeTo(folder.resolve(at(one, "name") + ".gpkg"));
  }

  private static Object named(String name) throws IOException {
    return cases().stream().filter(one -> name.equals(at(one, "name"))).findFirst().orElseThrow();
  }

  private static List<Object> cases() throws IOException {
    try (InputStream in = CasesTest.class.getResourceAsStream("cases.json")) {
      return at(JsonValues.parse(new String(in.readAllBytes(), UTF_8)));
    }
  }
}
