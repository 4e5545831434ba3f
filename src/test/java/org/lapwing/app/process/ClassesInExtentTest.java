package org.lapwing.app.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.SchemaException;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;

class ClassesInExtentTest {
  @Test
  void isFoundByNameAndAnswers() throws SchemaException {
    SimpleFeatureType type =
        DataUtilities.createType("plots", "geom:Polygon,use:String,year:Integer");
    SimpleFeatureCollection plots =
        DataUtilities.collection(
            List.of(
                DataUtilities.createFeature(
                    type, "p.1=POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))|farm|1990"),
                DataUtilities.createFeature(
                    type, "p.2=POLYGON ((2 0, 6 0, 6 4, 2 4, 2 0))|farm|2010"),
                DataUtilities.createFeature(type, "p.3=POLYGON ((4 9, 9 9, 9 4, 4 9))|wood|2010")));
    ReferencedEnvelope extent = new ReferencedEnvelope(0, 5, 0, 5, null);
    List<SimpleFeature> areas =
        run(Map.of("features", plots, "by", "use", "extent", extent, "area", true));
    assertThat(areas).hasSize(1);
    assertThat(List.of("class", "count", "area_m2", "net_area_m2", "pct"))
        .map(areas.get(0)::getAttribute)
        .containsExactly("farm", 2L, 28.0, 20.0, 80.0);
    assertThat(
            run(
                Map.of(
                    "features",
                    plots,
                    "by",
                    "use",
                    "spans",
                    List.of("year=2000,"),
                    "halfspace",
                    "x + y <= 13")))
        .map(row -> row.getAttribute("class") + "," + row.getAttribute("count"))
        .containsExactly("farm,1", "wood,1");
  }

  private static List<SimpleFeature> run(Map<String, Object> inputs) {
    Map<String, Object> outputs =
        Processors.createProcess(new NameImpl("lapwing", "ClassesInExtent")).execute(inputs, null);
    return DataUtilities.list((SimpleFeatureCollection) outputs.get("result"));
  }
}
