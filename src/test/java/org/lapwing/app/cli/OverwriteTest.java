package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.SmallLayer;

/** What {@code --overwrite} and {@code --stats} replace, and what they leave. */
class OverwriteTest {
  private static final String OVERWRITE = "--overwrite";
  private static final SmallLayer MINE = SmallLayer.metric("id").add(box(0, 0, 1, 1), "pothole");

  @TempDir Path folder;
  private Path clean;

  /** It has a feature without geometry, so its result has the layer {@code problems}. */
  private Path faulty;

  private static SmallLayer lots(String crs) {
    return new SmallLayer(crs, "n").add(box(0, 0, 10, 10), 1).add(box(8, 0, 18, 10), 2);
  }

  @BeforeEach
  void writeInputs() {
    clean = lots("EPSG:25832").writeTo(at("clean.gpkg"));
    faulty = lots("EPSG:25832").add(null, 3).writeTo(at("faulty.gpkg"));
  }

  private Path at(String name) {
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "geojson", "csv"})
  void anEarlierResultGoesWholeAndIsListed(String format) {
    Path out = at("out." + format);
    ok("overlaps", faulty, "-o", out);
    assertThat(refusal("overlaps", clean, "-o", out)).contains(OVERWRITE);
    assertThat(ok("overlaps", clean, "-o", out, OVERWRITE, "--only", "overlaps").err())
        .containsPattern("Removed .*overlapping.*problems");
    if (format.equals("gpkg")) {
      assertThat(Layer.namesIn(out)).containsExactly("overlaps");
    } else {
      assertThat(folder).isDirectoryNotContaining("glob:**/out_*");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "geojson", "csv"})
  void aUsersOwnSiblingStaysAndIsRefusedOnlyInTheWay(String format) throws IOException {
    Path out = at("out." + format);
    Path mine = MINE.writeTo(at("out_problems." + format));
    byte[] before = Files.readAllBytes(mine);
    ok("overlaps", clean, "-o", out);
    assertThat(ok("overlaps", clean, "-o", out, OVERWRITE).err()).doesNotContain("problems");
    assertThat(refusal("overlaps", faulty, "-o", out, OVERWRITE))
        .contains("out_problems", "no earlier result", "--name");
    assertThat(mine).hasBinaryContent(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"overlaps", "overlapping", "problems", "selected", "depth", "classes"})
  void aUsersOwnLayerIsNeverReplaced(String name) {
    Path out = MINE.writeTo(at("out.gpkg"), name);
    List<String> call =
        switch (name) {
          case "selected" -> List.of("select");
          case "depth" -> List.of("coverage");
          case "classes" -> List.of("classes", "--by", "n");
          default -> List.of("overlaps");
        };
    assertThat(refusal(call, faulty, "-o", out, OVERWRITE)).contains(name, "no earlier result");
    ok(call, faulty, "-o", out, "--name", "new");
    ok(call, faulty, "-o", out, "--name", "new", OVERWRITE);
    assertThat(SmallLayer.read(out, name).get(0)).containsEntry("id", "pothole");
  }

  @Test
  void aResultOfTheReleaseIsRecognised() throws IOException {
    Path out =
        Files.copy(Path.of("src/test/resources/org/lapwing/stored/1/result.gpkg"), at("out.gpkg"));
    ok("overlaps", clean, "-o", out, OVERWRITE, "--only", "overlapping");
    assertThat(Layer.namesIn(out)).containsExactly("overlapping");
  }

  @Test
  void anotherCommandsResultGoesWithItsFileButStaysInAGeoPackage() {
    MINE.writeTo(at("out_selected_lines.shp"));
    for (String out : List.of("out.shp", "out.gpkg")) {
      ok("overlaps", clean, "-o", at(out));
      ok("coverage", clean, "-o", at(out), OVERWRITE);
    }
    assertThat(at("out_overlapping.dbf")).doesNotExist();
    assertThat(at("out_selected_lines.shp")).exists();
    assertThat(Layer.namesIn(at("out.gpkg"))).containsExactly("overlaps", "overlapping", "depth");
  }

  @Test
  void anEarlierLayerThatIsReadStays() throws SQLException {
    Path out = at("out.gpkg");
    ok("overlaps", clean, "-o", out);
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + out);
        Statement sql = database.createStatement()) {
      sql.execute("CREATE VIEW shown AS SELECT * FROM overlapping");
      sql.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('shown', 'features')");
      sql.execute(
          "INSERT INTO gpkg_geometry_columns VALUES ('shown', 'geom', 'GEOMETRY', 25832, 0, 0)");
    }
    for (List<?> reads :
        List.of(
            List.of(out, "--layer", "overlapping"),
            List.of(out, "--layer", "shown"),
            List.of(clean, "--extents", out, "--extents-layer", "overlapping"))) {
      assertThat(refusal("overlaps", reads, "-o", out, OVERWRITE)).contains("the input");
      ok("overlaps", reads, "-o", out, OVERWRITE, "--only", "overlaps");
      assertThat(SmallLayer.read(out, "overlapping")).hasSize(2);
    }
  }

  @Test
  void noFileThatTheCallReadsIsReplacedUnderAnyName() throws IOException {
    Path sheets = Files.writeString(at("sheets.csv"), "name,xmin,ymin,xmax,ymax\na,0,0,9e6,9e6\n");
    Path known = Files.writeString(at("known.csv"), "id_a,id_b\n1,2\n");
    Path queries = Files.writeString(at("queries.csv"), "--at 500001,5500001\n");
    Path prj = Files.writeString(at("grid.prj"), Crs.parse("EPSG:25832").esriWkt());
    Path shp = lots("EPSG:25832").writeTo(at("lots.shp"));
    Files.createSymbolicLink(at("linked.gpkg"), sheets);
    Files.createSymbolicLink(at("out.dbf"), at("lots.dbf"));
    Files.createLink(at("hard.geojson"), clean);
    List<String> before = Samples.names(folder);
    for (List<?> call :
        List.of(
            List.of("overlaps", clean, "--extents", sheets, "-o", sheets),
            List.of("coverage", clean, "--extents", sheets, "-o", at("linked.gpkg")),
            List.of("select", clean, "--queries", queries, "-o", queries),
            List.of("overlaps", clean, "--crs", prj, "-o", at("grid.shp")),
            List.of(
                "select", clean, "--extent", "0,0,1,1", "--extent-crs", prj, "-o", at("grid.csv")),
            List.of("overlaps", clean, "--extents", shp, "-o", at("out.shp")),
            List.of("overlaps", shp, "-o", at("out.shp")),
            List.of("overlaps", clean, "-o", at("hard.geojson")),
            List.of("overlaps", clean, "--accepted", known, "-o", known))) {
      assertThat(refusal(call, OVERWRITE)).contains("would replace the input");
    }
    assertThat(Samples.names(folder)).isEqualTo(before);
  }

  @Test
  void theApiSparesWhatItIsTold() throws IOException {
    Path mine = Files.writeString(at("mine.csv"), "mine");
    WriteOptions options = WriteOptions.defaults().withOverwrite(true).withSpared(mine);
    try (Layer layer = Layer.open(clean)) {
      assertThatThrownBy(() -> Overlaps.of(layer, OverlapOptions.defaults()).writeTo(mine, options))
          .hasMessageContaining("would replace the input");
    }
    assertThat(mine).hasContent("mine");
  }

  @Test
  void theApiSparesTheFileBehindADataStore() throws IOException {
    Path shp = lots("EPSG:25832").writeTo(at("lots.shp"));
    DataStore store = DataStoreFinder.getDataStore(Map.of("url", shp.toUri().toURL()));
    WriteOptions options = WriteOptions.defaults().withOverwrite(true);
    try (Layer layer = Layer.of(store.getFeatureSource("lots"))) {
      assertThatThrownBy(() -> Overlaps.of(layer, OverlapOptions.defaults()).writeTo(shp, options))
          .hasMessageContaining("would replace the input");
    } finally {
      store.dispose();
    }
  }

  @Test
  void aCsvGivesAShapefileNoPrj() throws IOException {
    Path bare = lots(null).writeTo(at("bare.shp"));
    assertThat(refusal("overlaps", bare, "--crs", "EPSG:25832", "-o", at("bare.csv"), OVERWRITE))
        .contains("bare.prj", "bare.shp");
    assertThat(at("bare.prj")).doesNotExist();

    // The same CRS in other words is shared, and a table without geometry has no CRS to lose.
    lots("EPSG:25832").writeTo(at("same.shp"));
    String words = Crs.parse("EPSG:25832").wkt();
    Files.writeString(at("same.prj"), words);
    ok("overlaps", clean, "-o", at("same.csv"));
    ok("overlaps", clean, "-o", at("same.csv"), OVERWRITE);
    assertThat(at("same.prj")).hasContent(words);
    Files.writeString(at("rows.csv"), "id_a,id_b\n");
    ok("overlaps", clean, "-o", at("rows.shp"));
    assertThat(at("rows.prj")).exists();
  }

  @Test
  void otherProgramsIndexesGoWithTheirShapefile() throws IOException {
    ok("overlaps", clean, "-o", at("out.shp"));
    List<String> stale =
        List.of(
            "out.atx",
            "out.kind.atx",
            "out.IXS",
            "out.mxs",
            "out.shp.xml",
            "out_overlapping.id.atx");
    List<String> others = List.of("out.2020.shp", "out.2020.atx", "out.2020.kind.atx", "out.qml");
    for (List<String> names : List.of(stale, others)) {
      for (String name : names) {
        Files.writeString(at(name), "old");
      }
    }
    ok("overlaps", clean, "-o", at("out.shp"), OVERWRITE);
    assertThat(Samples.names(folder)).containsAll(others).doesNotContainAnyElementsOf(stale);
  }

  @Test
  void statsReplaceOnlyStats() throws IOException {
    Path stats = Files.createFile(at("stats.json"));
    ok("select", clean, "--at", "500001,5500001", "--stats", stats);
    ok("overlaps", clean, "--stats", stats);
    ok("coverage", clean, "--stats", stats);
    assertThat(stats).content().containsOnlyOnce("index_bytes");
    Path mine = Files.writeString(at("mine.json"), "{\"index\": \"mine\"}");
    assertThat(refusal("overlaps", clean, "--stats", mine)).contains("mine.json", "--stats");
    assertThat(mine).hasContent("{\"index\": \"mine\"}");
  }
}
