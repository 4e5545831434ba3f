package org.lapwing.internal.io.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.spi.Samples.row;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.testing.Gdal;

/** What we write, as GDAL reads it. */
class GdalReadsOutputTest {
  private static final String DUMP =
      """
      import sys
      from osgeo import ogr
      source = ogr.Open(sys.argv[1])
      layer = source.GetLayer(0)
      crs = layer.GetSpatialRef()
      print(crs.GetAuthorityCode(None) or crs.FindMatches()[0][0].GetAuthorityCode(None))
      for feature in layer:
          names = [name for name in feature.keys() if name != 'WKT']
          print('|'.join(str(feature.GetField(name)) for name in names))
          shape = feature.GetGeometryRef()
          print(shape and ogr.ForceToMultiPolygon(shape).ExportToIsoWkt())
      """;

  private static final String[] FIELDS = {
    "name:TEXT", "count:INTEGER", "long:INTEGER", "area:REAL", "day:DATE"
  };
  private static final String WITH_HOLE = "((0 0,0 9,9 9,9 0,0 0),(1 1,2 1,2 2,1 1))";
  private static final List<List<Object>> ROWS =
      List.of(
          row(
              "POLYGON " + WITH_HOLE,
              "Łódź, \"東京\"",
              -42L,
              1234567890123456789L,
              1.2345678901234567e-19,
              LocalDate.of(2024, 2, 29)),
          row(null, "x", null, null, 123456789012.34567, null));
  private static final String FIRST =
      "Łódź, \"東京\"|-42|1234567890123456789|1.2345678901234568e-19|2024/02/29";
  private static final String SECOND = "x|None|None|123456789012.34567|None";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"out.shp", "out.csv"})
  void keepsRowsAndCrs(String name) {
    Path file = folder.resolve(name);
    Samples.write(
        file, Samples.schema(GeometryType.MULTIPOLYGON, Crs.parse("27700"), FIELDS), ROWS);
    assertThat(Gdal.python(DUMP, file).lines())
        .containsExactly("27700", FIRST, "MULTIPOLYGON (" + WITH_HOLE + ")", SECOND, "None");
  }

  @Test
  void geoJsonKeepsRowsAndWindsShellsAnticlockwise() {
    Path file = folder.resolve("out.geojson");
    Samples.write(file, Samples.schema(GeometryType.MULTIPOLYGON, Crs.WGS84, FIELDS), ROWS);
    String rewound = "MULTIPOLYGON (((0 0,9 0,9 9,0 9,0 0),(1 1,2 2,2 1,1 1)))";
    assertThat(Gdal.python(DUMP, file).lines())
        .containsExactly("4326", FIRST, rewound, SECOND, "None");
  }

  @Test
  void aShapefileInventsNoZ() {
    Path file = folder.resolve("out.shp");
    Schema schema = Samples.schema(GeometryType.POLYGON, Crs.WGS84, "n:INTEGER");
    List<Object> flat = row("POLYGON ((0 0,0 1,1 1,0 0))", 1L);
    List<Object> raised = row("POLYGON Z ((0 0 5,1 1 7,0 1 6,0 0 5))", 2L);
    Samples.write(file, schema, List.of(raised));
    for (List<List<Object>> rows : List.of(List.of(flat, raised), List.of(raised, flat))) {
      assertThatThrownBy(() -> Samples.write(file, schema, rows))
          .hasMessageContainingAll("out.shp", "with Z", ".gpkg");
    }
    assertThat(Gdal.python(DUMP, file).lines())
        .containsExactly("4326", "2", "MULTIPOLYGON Z (((0 0 5,0 1 6,1 1 7,0 0 5)))");
  }
}
