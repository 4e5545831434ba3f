package org.lapwing.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.filter.text.ecql.ECQL.toFilter;
import static org.lapwing.internal.io.spi.Samples.wkt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.testing.Gdal;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;

/** An edit of a shapefile keeps all that it does not set. */
class ShapefileEditsTest {
  private static final String WRITE =
      """
      import sys
      from osgeo import ogr, osr
      file = ogr.GetDriverByName('ESRI Shapefile').CreateDataSource(sys.argv[1])
      crs = osr.SpatialReference()
      crs.ImportFromEPSG(25832)
      roads = file.CreateLayer('roads', crs, ogr.wkbLineStringZM, ['ENCODING=CP1251'])
      for name, kind, width, decimals in (
              ('name', ogr.OFTString, 6, 0), ('lanes', ogr.OFTInteger, 2, 0), ('km', ogr.OFTReal, 7, 2)):
          field = ogr.FieldDefn(name, kind)
          field.SetWidth(width)
          field.SetPrecision(decimals)
          roads.CreateField(field)
      for n in 1, 2, 3:
          road = ogr.Feature(roads.GetLayerDefn())
          road['name'], road['lanes'], road['km'] = '\\u041c\\u0438\\u0440', n, n / 2
          road.SetGeometry(ogr.CreateGeometryFromWkt('LINESTRING ZM (%d 0 5 6, %d 1 7 8)' % (n, n)))
          roads.CreateFeature(road)
      file.ExecuteSQL('CREATE SPATIAL INDEX ON roads')
      file = None
      """;
  private static final String READ =
      """
      import sys
      from osgeo import ogr
      file = ogr.Open(sys.argv[1])
      roads = file.GetLayer(0)
      print(*('%s(%d.%d)' % (f.GetTypeName(), f.GetWidth(), f.GetPrecision()) for f in roads.schema))
      roads.SetSpatialFilterRect(-99, -99, 99, 99)
      for road in roads:
          print(*road.items().values(), road.geometry().ExportToIsoWkt())
      """;

  @TempDir Path folder;
  private Path file;
  private SimpleFeatureType named;

  @BeforeEach
  void name() throws Exception {
    file = folder.resolve("roads.shp");
    named = DataUtilities.createType("any", "at:Point,name:String");
  }

  private byte[] bytes(String extension) throws IOException {
    return Files.readAllBytes(folder.resolve("roads." + extension));
  }

  @Test
  void keepsWidthsEncodingHeightsMeasuresAndSidecars() throws Exception {
    Gdal.python(WRITE, file);
    List<byte[]> before = List.of(bytes("shp"), bytes("qix"), bytes("prj"), bytes("cpg"));
    byte[] dbf = bytes("dbf");
    SimpleFeatureStore roads = Stores.layer(file);
    roads.modifyFeatures("lanes", 4, toFilter("lanes = 3"));
    assertThat(List.of(bytes("shp"), bytes("qix"), bytes("prj"), bytes("cpg")))
        .usingRecursiveComparison()
        .isEqualTo(before);
    dbf[dbf.length - 9] = '4';
    assertThat(bytes("dbf")).endsWith(Arrays.copyOfRange(dbf, 4, dbf.length));

    roads.removeFeatures(toFilter("lanes = 1"));
    roads.addFeatures(Stores.one(roads.getSchema(), "LINESTRING (9 0, 9 1)", "Проспект", 1, 0.125));
    assertThat(Gdal.python(READ, file).lines())
        .containsExactly(
            "String(8.0) Integer(2.0) Real(7.2)",
            "Мир 2 1.0 LINESTRING ZM (2 0 5 6,2 1 7 8)",
            "Мир 4 1.5 LINESTRING ZM (3 0 5 6,3 1 7 8)",
            "Проспект 1 0.125 LINESTRING ZM (9 0 0 0,9 1 0 0)");
    assertThat(bytes("prj")).isEqualTo(before.get(2));
    assertThat(Samples.names(folder))
        .containsExactly("roads.cpg", "roads.dbf", "roads.prj", "roads.shp", "roads.shx");
  }

  @Test
  void writesTextInTheGivenCharset() throws Exception {
    var type = DataUtilities.createType("any", "at:Point,имя:String");
    Stores.create(Stores.find(file, "windows-1251"), type)
        .addFeatures(Stores.one(type, "POINT (1 2)", "Мир"));
    assertThat(Stores.column(Stores.layer(file), "имя")).containsExactly("Мир");
    Files.delete(folder.resolve("roads.cpg"));
    SimpleFeatureStore roads = Stores.layer(Stores.find(file, "windows-1251"));
    roads.addFeatures(Stores.one(type, "POINT (3 4)", "Труд"));
    assertThatThrownBy(() -> roads.modifyFeatures("имя", "地", Filter.INCLUDE))
        .hasMessageContaining("windows-1251, cannot hold");
    assertThat(Stores.column(roads, "имя")).containsExactly("Мир", "Труд");
    assertThat(Gdal.python(READ, file)).contains("Мир POINT (1 2)", "Труд POINT (3 4)");
  }

  @Test
  void neverMixesEncodings() throws Exception {
    Stores.create(Stores.find(file, "1252"), named)
        .addFeatures(Stores.one(named, "POINT (1 2)", "Café"));
    Files.delete(folder.resolve("roads.cpg"));
    SimpleFeatureStore guessed = Stores.layer(file);
    guessed.addFeatures(Stores.one(named, "POINT (3 4)", "Plain"));
    assertThatThrownBy(() -> guessed.addFeatures(Stores.one(named, "POINT (3 4)", "Müller")))
        .hasMessageContaining("Name it in the parameter charset");
    assertThat(Stores.column(Stores.layer(Stores.find(file, "1252")), "name"))
        .containsExactly("Café", "Plain");

    Path unicode = folder.resolve("unicode.shp");
    Stores.create(Stores.find(unicode), named)
        .addFeatures(Stores.one(named, "POINT (1 2)", "Café"));
    SimpleFeatureStore misread = Stores.layer(Stores.find(unicode, "1252"));
    assertThatThrownBy(() -> misread.addFeatures(Stores.one(named, "POINT (3 4)", "Müller")))
        .hasMessageContaining("its text is UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "Point, POINT Z(1 2 3), POINT (4 5), POINT Z(4 5 0)",
    "Point, POINT M(1 2 3), POINT (4 5), POINT (4 5)",
    "Point, POINT ZM(1 2 3 4), POINT M(4 5 6), POINT ZM(4 5 0 6)",
    "Geometry, 'MULTILINESTRING M((1 2 3, 4 5 6))', 'LINESTRING (0 0, 1 1)', 'MULTILINESTRING ((0 0, 1 1))'"
  })
  void theFirstGeometrySetsTheType(String kind, String first, String second, String stored)
      throws Exception {
    var type = DataUtilities.createType("any", "at:" + kind);
    SimpleFeatureStore roads = Stores.create(Stores.find(file), type);
    roads.addFeatures(Stores.one(type, first));
    roads.addFeatures(Stores.one(type, second));
    assertThat(
            Stores.column(roads, "the_geom").stream()
                .map(g -> new WKTWriter(4).write((Geometry) g)))
        .containsExactly(first, stored);
  }

  @Test
  void refusesWhatItCannotHoldAndStaysAsItWas() throws Exception {
    SimpleFeatureStore roads = Stores.create(Stores.find(file), named);
    roads.addFeatures(Stores.one(named, "POINT (1 2)", "one"));
    List<String> files = Samples.names(folder);
    assertThatThrownBy(() -> roads.addFeatures(Stores.one(named, "POINT Z (1 2 3)", "two")))
        .hasMessageContaining("a geometry with Z");
    assertThatThrownBy(() -> roads.addFeatures(Stores.one(named, "POINT (3 4)", "é".repeat(128))))
        .hasMessageContaining("the field name cannot hold a value of 256 bytes");
    assertThat(Stores.column(roads, "the_geom")).containsExactly(wkt("POINT (1 2)"));
    assertThat(Samples.names(folder)).isEqualTo(files);
  }
}
