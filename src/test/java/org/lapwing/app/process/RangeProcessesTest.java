package org.lapwing.app.process;

import static org.assertj.core.api.Assertions.assertThat;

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

class RangeProcessesTest {
  @Test
  void selectInRangeIsFoundByNameAndAnswers() throws SchemaException {
    Map<String, Object> outputs =
        run("SelectInRange", Map.of("observer", "9,2", "sector", "270,10,4"));
    assertThat(column(outputs.get("selected"), "use")).containsExactly("wood");
  }

  @Test
  void measureCoverageIsFoundByNameAndAnswers() throws SchemaException {
    Map<String, Object> outputs = run("MeasureCoverage", Map.of("id", "use"));
    assertThat(outputs)
        .containsAllEntriesOf(
            Map.of("gross_m2", 32.0, "net_m2", 24.0, "overlapped_m2", 8.0, "max_depth", 2));
    assertThat(column(outputs.get("depth"), "ids"))
        .containsExactlyInAnyOrder("farm", "farm,wood", "wood");
  }

  @Test
  void everyProcessKeepsToTheRangeOfASpan() throws SchemaException {
    List<String> late = List.of("year=2000,");
    assertThat(
            column(run("SelectInRange", Map.of("at", "3,2", "spans", late)).get("selected"), "use"))
        .containsExactly("wood");
    assertThat(run("MeasureCoverage", Map.of("spans", late))).containsEntry("net_m2", 16.0);
    assertThat(
            column(
                run("FindOverlaps", Map.of("spans", List.of("since,year=1980,1985")))
                    .get("overlaps"),
                "area_m2"))
        .containsExactly(8.0);
    assertThat(
            column(
                run("FindOverlaps", Map.of("spans", List.of("since,year=1995"))).get("overlaps"),
                "area_m2"))
        .isEmpty();
  }

  @Test
  void circlesShapesAndDepthsAreInputs() throws SchemaException {
    assertThat(column(run("SelectInRange", Map.of("circle", "7,2,1")).get("selected"), "use"))
        .containsExactly("wood");
    assertThat(
            column(
                run("ClassesInExtent", Map.of("by", "use", "in", "POINT (1 1)")).get("result"),
                "class"))
        .containsExactly("farm");
    Map<String, Object> deep = run("MeasureCoverage", Map.of("minDepth", 2));
    assertThat(column(deep.get("depth"), "area_m2")).containsExactly(8.0);
    assertThat(deep).containsEntry("by_depth", Map.of(1, 16.0, 2, 8.0));
  }

  @Test
  void groupsSharesAndNamesOfClassesAreProcesses() throws SchemaException {
    assertThat(column(run("GroupOverlaps", Map.of("distance", 1)).get("groups"), "size"))
        .containsExactly(2L, 2L);
    assertThat(
            column(run("OverlapPerFeature", Map.of("earlier", "year")).get("per_feature"), "pct"))
        .containsExactly(0.0, 50.0);
    assertThat(column(run("OverlapPerFeature", Map.of("byB", "use")).get("per_feature"), "class"))
        .containsExactly("wood", "farm");
    assertThat(
            column(
                run("OverlapsByClass", Map.of("by", "use", "names", true)).get("result"),
                "class_b"))
        .containsExactly("wood");
    assertThat(column(run("FindOverlaps", Map.of("minPct", 51)).get("overlaps"), "kind")).isEmpty();
  }

  private static Map<String, Object> run(String process, Map<String, Object> options)
      throws SchemaException {
    SimpleFeatureType type =
        DataUtilities.createType("plots", "geom:Polygon,use:String,since:Integer,year:Integer");
    Map<String, Object> inputs = new HashMap<>(options);
    inputs.put(
        "features",
        DataUtilities.collection(
            List.of(
                DataUtilities.createFeature(
                    type, "p.1=POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))|farm|1970|1990"),
                DataUtilities.createFeature(
                    type, "p.2=POLYGON ((2 0, 6 0, 6 4, 2 4, 2 0))|wood|1980|2010"))));
    return Processors.createProcess(new NameImpl("lapwing", process)).execute(inputs, null);
  }

  private static List<Object> column(Object layer, String name) {
    return DataUtilities.list((SimpleFeatureCollection) layer).stream()
        .map(feature -> feature.getAttribute(name))
        .toList();
  }
}
