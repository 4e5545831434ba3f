package org.lapwing.text.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.spi.Samples.row;
import static org.lapwing.internal.io.spi.Samples.wkt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.csv.WktWriter;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.model.LapwingException;

class TextFormatsTest {
  @TempDir Path folder;

  @Test
  void formulasStayTextAndNumbersStayNumbers() {
    assertThat(CsvCells.row(List.of("=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "a;=1")))
        .isEqualTo("'=1+1,'+A1,'-2+3,'@SUM(A1),\"'\t=1\",' =1,\"a;=1\"");
    assertThat(CsvCells.row(List.of(-5L, -1.5, "-5", "-1.5e3", "-", -1e-9, 25e6)))
        .isEqualTo("-5,-1.5,-5,-1.5e3,-,-0.000000001,25000000");
  }

  @Test
  void quotesOnlyWhereItMust() {
    assertThat(CsvCells.row(Arrays.asList("a b", "a,b", "a\"b", "a\nb", null)))
        .isEqualTo("a b,\"a,b\",\"a\"\"b\",\"a\nb\",");
    assertThat(CsvCells.row(Collections.singletonList(null))).isEqualTo("\"\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POINT (0.00000000012345678901234568 0.30000000000000004)",
        "MULTIPOINT Z ((1.0 2.0 3.0),(4.0 5.0 6.0))",
        "GEOMETRYCOLLECTION (POINT EMPTY,MULTILINESTRING ((0.0 0.0,1.0 1.0)))",
        "POLYGON EMPTY"
      })
  void wktLosesNothing(String text) {
    assertThat(WktWriter.of(wkt(text))).isEqualTo(text);
  }

  @Test
  void aFieldCalledWktGivesWayToTheGeometry() {
    Path file = folder.resolve("out.csv");
    Schema schema = Samples.schema(GeometryType.POINT, Crs.NONE, "wkt:TEXT");
    assertThat(Samples.write(file, schema, List.of(row("POINT (1 2)", "a")))).hasSize(1);
    assertThat(file).hasContent("wkt_,WKT\na,POINT (1.0 2.0)\n");
  }

  @Test
  void geoJsonIsInWgs84() throws IOException {
    assertThat(geoJson(Crs.parse("32632"), "POINT Z (500000 0 12)"))
        .containsPattern("\\[(9\\.0|9\\.0000000000\\d+|8\\.9999999999\\d+),0\\.0,12\\.0]");
  }

  @Test
  void geoJsonIsCutAtTheAntimeridian() throws IOException {
    assertThat(geoJson(Crs.WGS84, "LINESTRING (170 0, 190 0)"))
        .contains("MultiLineString", "[[170.0,0.0],[180.0,0.0]]", "[[-180.0,0.0],[-170.0,0.0]]");
  }

  @Test
  void geoJsonRefusesMetresWithoutACrs() throws IOException {
    assertThatThrownBy(() -> geoJson(Crs.NONE, "POINT (500000 0)"))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll("out.geojson", "withCrs");
    assertThat(Samples.names(folder)).isEmpty();
  }

  private String geoJson(Crs crs, String geometry) throws IOException {
    Path file = folder.resolve("out.geojson");
    Samples.write(file, Samples.schema(GeometryType.GEOMETRY, crs), List.of(row(geometry)));
    return Files.readString(file);
  }
}
