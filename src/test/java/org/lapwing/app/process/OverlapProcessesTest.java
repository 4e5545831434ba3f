package org.lapwing.app.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.feature.NameImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.lapwing.testing.InMemory;

class OverlapProcessesTest {
  @Test
  void findOverlapsIsFoundAndRunsWithDefaults() throws Exception {
    DefaultProgressListener listener = new DefaultProgressListener();
    Map<String, Object> result =
        Processors.createProcess(new NameImpl("lapwing", "FindOverlaps"))
            .execute(Map.of("features", InMemory.threeLots()), listener);
    assertThat(column(result.get("overlaps"), "area_m2")).containsExactly(50.0, 4.0);
    assertThat(column(result.get("overlapping"), "partners")).containsExactly(1L, 2L, 1L);
    assertThat(listener.isCompleted()).isTrue();
  }

  @Test
  void findOverlapsTakesItsOptions() throws Exception {
    ReferencedEnvelope extent =
        new ReferencedEnvelope(500_008, 500_030, 5_500_000, 5_500_010, null);
    Map<String, Object> inputs =
        Map.of(
            "features",
            InMemory.threeLots(),
            "extent",
            extent,
            "clip",
            true,
            "spans",
            List.of("start,end"));
    assertThat(column(run("FindOverlaps", inputs).get("overlaps"), "area_m2"))
        .containsExactly(20.0);
  }

  @Test
  void overlapsByClassSumsThePairs() throws Exception {
    Object result =
        run("OverlapsByClass", Map.of("features", InMemory.threeLots(), "by", "use")).get("result");
    assertThat(DataUtilities.list((SimpleFeatureCollection) result))
        .extracting(SimpleFeature::getAttributes)
        .containsExactly(List.of("farm", "wood", 2L, 54.0));
  }

  private static Map<String, Object> run(String name, Map<String, Object> inputs) {
    return Processors.createProcess(new NameImpl("lapwing", name)).execute(inputs, null);
  }

  private static List<Object> column(Object features, String name) {
    return DataUtilities.list((SimpleFeatureCollection) features).stream()
        .map(f -> f.getAttribute(name))
        .toList();
  }
}
