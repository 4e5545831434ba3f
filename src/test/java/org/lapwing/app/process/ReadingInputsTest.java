package org.lapwing.app.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.SchemaException;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.model.LayerOptions;

/** A process refuses and lists what the command line does, and takes the same remedies. */
class ReadingInputsTest {
  private static final String SQUARE = "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FindOverlaps",
        "OverlapsByClass",
        "ClassesInExtent",
        "MeasureCoverage",
        "SelectInRange"
      })
  void anUnreadableFeatureIsRefusedOrListed(String process) throws Exception {
    var lots = lots("", SQUARE + "|1|5", SQUARE + "|2|6", SQUARE + "|9|3");
    Map<String, Object> inputs =
        new HashMap<>(
            Map.of("features", lots, "spans", List.of("low,high=3,3"), "by", "low", "at", "1,1"));
    assertThatThrownBy(() -> run(process, inputs)).hasMessageContaining("\"skipUnreadable\"");
    inputs.put("skipUnreadable", true);
    Map<String, Object> results = run(process, inputs);
    assertThat(column(results.get("problems"), "action")).containsExactly("skipped");
    assertThat(results.get("warnings")).isInstanceOf(List.class);
  }

  @Test
  void longEdgesGoAsTheInputSays() throws Exception {
    // GeoTools gives this CRS latitude first.
    var lots =
        lots(":srid=4326", "POLYGON ((0 -170, 0 170, 2 170, 2 -170, 0 -170))|1|2", SQUARE + "|1|2");
    assertThatThrownBy(() -> run("FindOverlaps", Map.of("features", lots)))
        .hasMessageContainingAll("\"longEdges\" = drawn", "\"longEdges\" = short");
    assertThat(pairs(Map.of("features", lots, "longEdges", LayerOptions.LongEdges.DRAWN)))
        .containsExactly("contains");
    assertThat(pairs(Map.of("features", lots, "longEdges", "short"))).isEmpty();
  }

  @Test
  void aCrsThatCannotBeTrueIsReplaced() throws Exception {
    String metres =
        "POLYGON ((500000 5500000, 500010 5500000, 500010 5500010, 500000 5500000))|1|2";
    var lots = lots(":srid=4326", metres);
    Map<String, Object> inputs = new HashMap<>(Map.of("features", lots, "featuresB", lots));
    assertThatThrownBy(() -> run("FindOverlaps", inputs)).hasMessageContaining("\"crs\"");
    inputs.put("crs", "EPSG:25832");
    assertThatThrownBy(() -> run("FindOverlaps", inputs)).hasMessageContaining("\"crsB\"");
    inputs.put("crsB", "EPSG:25832");
    assertThat(column(run("FindOverlaps", inputs).get("overlaps"), "area_m2"))
        .containsExactly(50.0);
  }

  @Test
  void warningsNameInputs() throws Exception {
    Map<String, Object> inputs = Map.of("features", lots("", SQUARE + "|1|2"));
    assertThat(run("FindOverlaps", inputs).get("warnings").toString())
        .contains("\"crs\" = EPSG:4326");
  }

  @Test
  void anOptionThatIsNoInputIsNamedInPlainWords() throws Exception {
    var lots = lots(":srid=25832", SQUARE + "|1|2");
    var metres = new ReferencedEnvelope(5e5, 6e5, 55e5, 56e5, DefaultGeographicCRS.WGS84);
    assertThatThrownBy(() -> run("FindOverlaps", Map.of("features", lots, "extent", metres)))
        .hasMessageContaining("the extent's CRS");
  }

  @Test
  void aMissingOrMistypedInputIsNamed() throws Exception {
    var lots = lots("", SQUARE + "|1|2");
    assertThatThrownBy(() -> run("ClassesInExtent", Map.of("features", lots)))
        .hasMessage("ClassesInExtent needs the input \"by\".");
    assertThatThrownBy(() -> run("FindOverlaps", Map.of("features", lots, "minWidth", "thin")))
        .hasMessage("\"minWidth\" takes a Double, not thin.");
  }

  @Test
  void hairlinesAreCounted() throws Exception {
    var lots = lots("", SQUARE + "|1|2", "POLYGON ((1.9 0, 4 0, 4 2, 1.9 2, 1.9 0))|1|2");
    assertThat(run("FindOverlaps", Map.of("features", lots, "minWidth", 0.5)))
        .containsEntry("hairlines", 1L);
  }

  private static SimpleFeatureCollection lots(String crs, String... rows) throws SchemaException {
    var type = DataUtilities.createType("lots", "geom:Polygon" + crs + ",low:Integer,high:Integer");
    return DataUtilities.collection(
        IntStream.range(0, rows.length)
            .mapToObj(n -> DataUtilities.createFeature(type, "lots." + n + "=" + rows[n]))
            .toList());
  }

  private static List<Object> pairs(Map<String, Object> inputs) {
    return column(run("FindOverlaps", inputs).get("overlaps"), "kind");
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
