package org.lapwing.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotools.filter.text.ecql.ECQL.toFilter;
import static org.lapwing.internal.io.spi.Samples.wkt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.filter.text.ecql.ECQL;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Problem;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.SmallLayer;

/** An edit of a GeoPackage that GDAL wrote changes its rows, and nothing else. */
class GeoPackageEditsTest {
  private static final String SCRIPT =
      """
      import sys
      from osgeo import gdal, ogr, osr
      ogr.UseExceptions()
      file = gdal.GetDriverByName('GPKG').Create(sys.argv[1], 0, 0, 0, gdal.GDT_Unknown)
      file.AddFieldDomain(ogr.CreateCodedFieldDomain('uses', '', ogr.OFTString, 0, {'a': 'Farm'}))
      crs = osr.SpatialReference()
      crs.ImportFromEPSG(25832)
      lots = file.CreateLayer('my "lots"', crs, ogr.wkbCurvePolygon,
          ['FID=OBJECT ID', 'GEOMETRY_NAME=Shape', 'DESCRIPTION=The register'])
      lots.SetMetadataItem('SOURCE', 'Survey')
      use = ogr.FieldDefn('use', ogr.OFTString)
      use.SetWidth(12)
      use.SetDomainName('uses')
      use.SetNullable(False)
      use.SetDefault("'a'")
      code = ogr.FieldDefn('code', ogr.OFTInteger)
      code.SetUnique(True)
      lots.CreateFields([use, code, ogr.FieldDefn('seen', ogr.OFTDateTime)])
      for key in 5, 20, 70:
          lot = ogr.Feature(lots.GetLayerDefn())
          lot.SetFID(key)
          lot['code'] = key
          lot['seen'] = '2020/01/02 03:04:05'
          lot.SetGeometry(ogr.CreateGeometryFromWkt(
              'CURVEPOLYGON (CIRCULARSTRING (%d 0, %d 0, %d 0))' % (key, key + 2, key)))
          lots.CreateFeature(lot)
      notes = file.CreateLayer('notes', None, ogr.wkbNone)
      notes.CreateField(ogr.FieldDefn('text'))
      notes.CreateFeature(ogr.Feature(notes.GetLayerDefn()))
      file = None
      """;
  private static final String LOTS = "my \"lots\"";
  private static final String TABLE = "\"my \"\"lots\"\"\"";

  @TempDir static Path originals;
  private Path file;
  private DataStore store;
  private SimpleFeatureStore lots;

  @BeforeAll
  static void writeWithGdal() {
    Gdal.python(SCRIPT, originals.resolve("lots.gpkg"));
  }

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    file = Files.copy(originals.resolve("lots.gpkg"), folder.resolve("lots.gpkg"));
    store = Stores.find(file);
    lots = (SimpleFeatureStore) store.getFeatureSource(LOTS);
  }

  private List<String> sql(String query) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (var database = DriverManager.getConnection("jdbc:sqlite:" + file);
        var statement = database.createStatement()) {
      for (var rows = statement.execute(query) ? statement.getResultSet() : null;
          rows != null && rows.next(); ) {
        List<String> cells = new ArrayList<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          cells.add(rows.getString(i));
        }
        lines.add(String.join("|", cells));
      }
    }
    return lines;
  }

  private List<List<String>> descriptions() throws SQLException {
    return List.of(
        sql("SELECT sql FROM sqlite_master"),
        sql("SELECT * FROM gpkg_data_columns"),
        sql("SELECT * FROM gpkg_data_column_constraints"),
        sql("SELECT * FROM gpkg_metadata, gpkg_metadata_reference"),
        sql("SELECT identifier, description, srs_id FROM gpkg_contents"),
        sql("SELECT hex(Shape), seen FROM " + TABLE + " WHERE \"OBJECT ID\" = 20"));
  }

  @Test
  void aLargeEditLeavesTheRtreeWholeAndItsTriggersInPlace() throws Exception {
    String schema = "SELECT sql FROM sqlite_master ORDER BY name";
    List<String> before = sql(schema);
    try (var writer = store.getFeatureWriterAppend(LOTS, Transaction.AUTO_COMMIT)) {
      for (int x = 100; x < 3100; x++) {
        var lot = writer.next();
        lot.setDefaultGeometry(x % 1000 == 0 ? null : Samples.wkt(SmallLayer.box(x, 0, x + 1, 1)));
        lot.setAttribute("code", x);
        writer.write();
      }
    }
    lots.removeFeatures(ECQL.toFilter("code = 20"));
    String tree = "\"rtree_my \"\"lots\"\"_Shape\"";
    assertThat(sql(schema)).isEqualTo(before);
    assertThat(sql("SELECT rtreecheck('rtree_" + LOTS + "_Shape')")).containsExactly("ok");
    assertThat(
            sql(
                "SELECT count(*), sum(minx % 500000 = code), sum(\"OBJECT ID\" = code - 29) FROM "
                    + TABLE
                    + " JOIN "
                    + tree
                    + " ON id = \"OBJECT ID\""))
        .containsExactly("2999|2999|2997");
  }

  @Test
  void keepsKeysCurvesDomainsAndMetadata() throws Exception {
    List<List<String>> before = descriptions();
    lots.modifyFeatures("code", 21, toFilter("code = 20"));
    lots.removeFeatures(toFilter("code = 5 OR code = 70"));
    var type = DataUtilities.createType("new", "at:Polygon,CODE:Integer");
    assertThat(lots.addFeatures(Stores.one(type, "POLYGON ((30 0, 31 0, 31 9, 30 0))", 8)))
        .singleElement()
        .hasToString(LOTS + ".71");
    assertThat(descriptions()).isEqualTo(before);
    assertThat(sql("SELECT \"OBJECT ID\", use, code FROM " + TABLE))
        .containsExactly("20|a|21", "71|a|8");
    assertThat(sql("SELECT id FROM \"rtree_my \"\"lots\"\"_Shape\" ORDER BY 1"))
        .containsExactly("20", "71");
    assertThat(sql("SELECT round(min_x, 2), max_x, max_y FROM gpkg_contents WHERE srs_id > 0"))
        .containsExactly("20.0|31.0|9.0");
    assertThat(sql("SELECT feature_count FROM gpkg_ogr_contents ORDER BY table_name"))
        .containsExactly("2", "1");
    Gdal.validate(file);
  }

  @Test
  void aCopiedTimeKeepsItsZoneOrItsLackOfOne() throws Exception {
    List<String> stored = sql("SELECT DISTINCT seen FROM " + TABLE);
    var copy = DataUtilities.list(lots.getFeatures(toFilter("code = 5")));
    copy.get(0).setAttribute("code", 6);
    lots.addFeatures(DataUtilities.collection(copy));
    lots.modifyFeatures(
        "seen", OffsetDateTime.parse("2021-01-02T03:04:05+02:00"), toFilter("code = 70"));
    assertThat(sql("SELECT seen FROM " + TABLE + " WHERE code IN (6, 70) ORDER BY code"))
        .containsExactly(stored.get(0), "2021-01-02T03:04:05.000+02:00");
  }

  @Test
  void aDamagedGeometryIsRefusedOrListedUntilItIsMended() throws Exception {
    for (String trigger : sql("SELECT name FROM sqlite_master WHERE name LIKE 'rtree%update_'")) {
      sql("DROP TRIGGER '" + trigger + "'");
    }
    sql("UPDATE " + TABLE + " SET Shape = substr(Shape, 1, 60) WHERE code = 20");
    assertThat(Stores.column(lots, "code")).containsExactly(5L, 20L, 70L);
    assertThatThrownBy(lots::getBounds).hasMessageContaining("cut short");
    assertThatThrownBy(() -> lots.getFeatures(toFilter("BBOX(Shape, 0, 0, 99, 9)")).size())
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> summary(LayerOptions.defaults()))
        .hasMessageContaining("withSkipUnreadable");
    assertThat(summary(LayerOptions.defaults().withSkipUnreadable(true)).problems())
        .extracting(Problem::id)
        .containsExactly(20L);
    lots.modifyFeatures("Shape", wkt("POLYGON ((5 0, 9 0, 9 1, 5 0))"), toFilter("code = 20"));
    assertThat(summary(LayerOptions.defaults()).pairs()).isEqualTo(1);
  }

  private OverlapSummary summary(LayerOptions options) throws IOException {
    try (Layer layer = Layer.of(lots.getFeatures(), options)) {
      return Overlaps.of(layer, OverlapOptions.defaults()).summary();
    }
  }

  @Test
  void declaresNewHeights() throws Exception {
    lots.modifyFeatures(
        "Shape", wkt("POLYGON Z ((0 0 1, 1 0 2, 1 1 3, 0 0 1))"), toFilter("code = 5"));
    assertThat(sql("SELECT z, m FROM gpkg_geometry_columns")).containsExactly("2|0");
    Gdal.validate(file);
  }

  @Test
  void aCommitOfTwoLayersIsWholeOrNothing() throws Exception {
    byte[] before = Files.readAllBytes(file);
    SimpleFeatureStore notes = (SimpleFeatureStore) store.getFeatureSource("notes");
    try (Transaction transaction = new DefaultTransaction()) {
      lots.setTransaction(transaction);
      notes.setTransaction(transaction);
      notes.modifyFeatures("text", "merged", Filter.INCLUDE);
      lots.modifyFeatures("code", 1, Filter.INCLUDE);
      assertThatThrownBy(transaction::commit).hasStackTraceContaining("UNIQUE");
      assertThat(file).hasBinaryContent(before);
      lots.removeFeatures(toFilter("IN ('my \"lots\".5', 'my \"lots\".70')"));
      transaction.commit();
    }
    assertThat(sql("SELECT code, text FROM notes, " + TABLE)).containsExactly("1|merged");
  }

  @Test
  void refusesAnIntegerThatOthersWouldMisread() {
    assertThatThrownBy(() -> lots.modifyFeatures("code", 1L << 31, toFilter("code = 5")))
        .hasMessageContaining("too large for the MEDIUMINT field code");
  }

  @Test
  void editsATableWithoutAKeyInWriteAheadMode() throws Exception {
    sql("PRAGMA journal_mode = WAL");
    sql("CREATE TABLE plain (n INT, twice INT AS (2 * n))");
    sql("INSERT INTO plain (rowid, n) VALUES (4, 1), (6, 2), (9, 3)");
    sql("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('plain', 'attributes')");
    SimpleFeatureStore plain = (SimpleFeatureStore) store.getFeatureSource("plain");
    plain.removeFeatures(toFilter("n = 1"));
    plain.modifyFeatures("n", 7, toFilter("n = 3"));
    assertThat(plain.addFeatures(plain.getFeatures(toFilter("n = 2"))))
        .singleElement()
        .hasToString("plain.2");
    assertThat(sql("SELECT * FROM plain")).containsExactly("2|4", "7|14", "2|4");
  }
}
