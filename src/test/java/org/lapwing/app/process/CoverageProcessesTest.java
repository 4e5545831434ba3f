package org.lapwing.app.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.SmallLayer.box;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.SchemaException;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.lapwing.testing.InMemory;

class CoverageProcessesTest {
  @Test
  void findGapsTakesTheGroundToCover() throws SchemaException {
    SimpleFeatureType type = DataUtilities.createType("county", "geom:Polygon:srid=25832");
    Object county =
        DataUtilities.collection(DataUtilities.createFeature(type, "c.1=" + box(0, 0, 27, 10)));
    assertThat(column(run("FindGaps", Map.of("within", county)).get("gaps"), "area_m2"))
        .containsExactly(20.0);
  }

  @Test
  void checkLayerCountsByTest() throws SchemaException {
    Map<String, Object> result = run("CheckLayer", Map.of("tests", "overlap,gap", "minArea", 5));
    assertThat(result)
        .containsEntry("passed", false)
        .containsEntry("found", Map.of("overlap", 1L, "gap", 0L));
    assertThat(column(result.get("overlaps"), "area_m2")).containsExactly(50.0);
    assertThatThrownBy(() -> run("CheckLayer", Map.of("maxGapWidth", -1)))
        .hasMessageContaining("\"maxGapWidth\"");
  }

  @Test
  void cleanLayerGivesALayerThatPassesTheCheck() throws SchemaException {
    Map<String, Object> result = run("CleanLayer", Map.of("overlapTo", "largest"));
    assertThat(result).containsEntry("complete", true);
    assertThat(column(result.get("cleaned"), "use")).containsExactly("farm", "wood");
    assertThat(column(result.get("removed"), "start")).hasSize(1);
    assertThat(column(result.get("changes"), "area_m2")).containsExactlyInAnyOrder(50.0, 4.0);
    assertThat(run("CheckLayer", Map.of("features", result.get("cleaned"))))
        .containsEntry("passed", true);
  }

  private static Map<String, Object> run(String process, Map<String, Object> options)
      throws SchemaException {
    Map<String, Object> inputs = new HashMap<>(options);
    inputs.putIfAbsent("features", InMemory.threeLots());
    return Processors.createProcess(new NameImpl("lapwing", process)).execute(inputs, null);
  }

  private static List<Object> column(Object layer, String name) {
    return DataUtilities.list((SimpleFeatureCollection) layer).stream()
        .map(feature -> feature.getAttribute(name))
        .toList();
  }
}
