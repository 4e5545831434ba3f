package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/** A shared layer is read once, and gives the answers of a plain one. */
class SharedLayerTest {
  private static final Extent VIEW = Extent.of(500_000, 5_500_000, 501_000, 5_500_800);

  @Test
  void everyQuestionHasThePlainLayersAnswer() {
    try (Layer parcels = open("parcels");
        Layer zones = Layer.open(Path.of("sample-data/shapefiles/zones.shp"))) {
      Layer shared = parcels.shared();
      Layer sharedZones = zones.shared();
      OverlapOptions differing = OverlapOptions.defaults().withDifferent("owner");
      List<BiFunction<Layer, Layer, List<?>>> questions =
          List.of(
              (a, b) ->
                  Overlaps.of(a, differing).in(VIEW).toList().stream()
                      .map(Object::toString)
                      .toList(),
              (a, b) ->
                  OverlapIndex.of(a, b, OverlapOptions.defaults()).find(VIEW).toList().stream()
                      .map(Object::toString)
                      .toList(),
              (a, b) ->
                  OverlapIndex.of(b, a, OverlapOptions.defaults()).find(VIEW).toList().stream()
                      .map(Object::toString)
                      .toList(),
              (a, b) -> ClassIndex.of(a, "owner").find(VIEW).toList(),
              (a, b) -> Classes.of(a, "owner").inHalfSpace("fid <= 40").toList(),
              (a, b) -> Selection.of(a, SelectOptions.defaults()).in(VIEW).ids(),
              (a, b) -> Coverage.of(a, CoverageOptions.defaults()).in(VIEW).summary().totals());
      for (var question : questions) {
        assertThat(question.apply(shared, sharedZones))
            .isNotEmpty()
            .isEqualTo(question.apply(parcels, zones));
      }
    }
  }

  @Test
  void allQuestionsGetTheSameGeometries() {
    try (Layer shared = open("parcels").shared();
        Layer leases = open("leases").shared()) {
      FeatureSet alone = read(List.of(shared), FeatureNeeds.of());
      assertThat(read(List.of(shared), FeatureNeeds.of(ClassField.by("owner"))).geometry(7))
          .isSameAs(alone.geometry(7));
      assertThat(read(List.of(shared, leases), FeatureNeeds.of()).geometry(7))
          .isSameAs(alone.geometry(7));
    }
  }

  @Test
  void itWarnsEachTimeAndRefusesToReadFieldsThatHaveChanged(@TempDir Path folder) throws Exception {
    SmallLayer twins = SmallLayer.metric("name").add("POINT (0 0)", "x").add("POINT (0 0)", "x");
    Path file = twins.writeTo(folder.resolve("twins.gpkg"));
    try (Layer shared = Layer.open(file, LayerOptions.defaults().withIdField("name")).shared()) {
      for (int call = 0; call < 2; call++) {
        assertThat(Overlaps.of(shared, OverlapOptions.defaults()).summary().warnings())
            .anyMatch(warning -> warning.contains("repeated"));
      }
      OverlapIndex index = OverlapIndex.of(shared, OverlapOptions.defaults());
      try (var connection = DriverManager.getConnection("jdbc:sqlite:" + file);
          var statement = connection.createStatement()) {
        statement.execute("DELETE FROM " + shared.name() + " WHERE rowid = 2");
      }
      assertThat(index.find(Extent.of(-1, -1, 1, 1)).count()).isEqualTo(1);
      assertThatThrownBy(() -> ClassIndex.of(shared, "name")).hasMessageContaining("changed");
    }
  }

  private static FeatureSet read(List<Layer> layers, FeatureNeeds needs) {
    return KeptIndex.of(layers, RunOptions.defaults(), planner -> planner.read(needs)).engine();
  }

  private static Layer open(String name) {
    return Layer.open(Path.of(Lapwing.DISTRICT), LayerOptions.defaults().withName(name));
  }
}
