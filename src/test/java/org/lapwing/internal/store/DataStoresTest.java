package org.lapwing.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.FileDataStoreFinder;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.text.ecql.ECQL;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geometry.Jts;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Both data stores, as a script uses them. */
class DataStoresTest {
  @TempDir Path folder;
  private SimpleFeatureType type;

  @BeforeEach
  void describeLots() throws Exception {
    type =
        DataUtilities.createType(
            "lots", "shape:Polygon,owner_surname:String,n:Integer,day:java.sql.Date");
  }

  private DataStore find(String kind) throws IOException {
    Path file = folder.resolve("lots." + kind);
    return DataStoreFinder.getDataStore(
        kind.equals("shp")
            ? Map.of("url", file.toUri().toURL())
            : Map.of("dbtype", "geopkg", "database", file.toFile()));
  }

  private SimpleFeature lot(int n) {
    Geometry square = Jts.FACTORY.toGeometry(new Envelope(10 * n, 10 * n + 5, 0, 5));
    Object[] values = {
      square, "owner " + n, n, java.sql.Date.valueOf(LocalDate.of(2020, 1, 1 + n))
    };
    return SimpleFeatureBuilder.build(type, values, "lot." + n);
  }

  private SimpleFeatureStore threeLots(String kind) throws IOException {
    DataStore store = find(kind);
    store.createSchema(type);
    SimpleFeatureStore lots = (SimpleFeatureStore) store.getFeatureSource("lots");
    lots.addFeatures(DataUtilities.collection(List.of(lot(0), lot(1), lot(2))));
    return lots;
  }

  private List<Object> owners(String kind, String filter) throws Exception {
    SimpleFeatureSource lots = find(kind).getFeatureSource("lots");
    String ecql = filter.replace("GEOM", lots.getSchema().getGeometryDescriptor().getLocalName());
    return DataUtilities.list(lots.getFeatures(ECQL.toFilter(ecql))).stream()
        .map(feature -> feature.getAttribute(1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void createsAppendsAndFilters(String kind) throws Exception {
    SimpleFeatureStore lots = threeLots(kind);
    var ids = lots.addFeatures(DataUtilities.collection(lot(3)));
    assertThat(ids).singleElement().hasToString(kind.equals("shp") ? "lots.3" : "lots.4");
    assertThat(lots.getFeatures().size()).isEqualTo(4);
    assertThat(lots.getFeatures(ECQL.toFilter("n > 1")).size()).isEqualTo(2);
    assertThat(new Envelope(lots.getBounds())).isEqualTo(new Envelope(0, 35, 0, 5));
    assertThat(owners(kind, "BBOX(GEOM, 15, 5, 21, 9)")).containsExactly("owner 1", "owner 2");
    assertThat(owners(kind, "BBOX(GEOM, 0, 0, 1, 1) AND BBOX(GEOM, 4, 4, 6, 6)"))
        .containsExactly("owner 0");
    assertThat(owners(kind, "DWITHIN(GEOM, POINT(40 0), 6, meters)")).containsExactly("owner 3");
    assertThat(owners(kind, "day = '2020-01-02'")).containsExactly("owner 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void modifiesAndRemoves(String kind) throws Exception {
    SimpleFeatureStore lots = threeLots(kind);
    lots.modifyFeatures(
        lots.getSchema().getDescriptor(1).getName(), "a longer name", ECQL.toFilter("n = 1"));
    lots.removeFeatures(ECQL.toFilter("n = 2"));
    assertThat(owners(kind, "INCLUDE")).containsExactly("owner 0", "a longer name");
    lots.setFeatures(DataUtilities.reader(List.of(lot(7))));
    assertThat(owners(kind, "n = 7")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void aTransactionShowsOnlyOnCommit(String kind) throws Exception {
    SimpleFeatureStore lots = threeLots(kind);
    try (Transaction transaction = new DefaultTransaction()) {
      lots.setTransaction(transaction);
      lots.addFeatures(DataUtilities.collection(lot(3)));
      transaction.rollback();
      lots.addFeatures(DataUtilities.collection(lot(4)));
      assertThat(owners(kind, "n > 2")).isEmpty();
      transaction.commit();
    }
    assertThat(owners(kind, "n > 2")).containsExactly("owner 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void anAppendingWriterAddsRowsAndExcludesASecond(String kind) throws Exception {
    DataStore store = (DataStore) threeLots(kind).getDataStore();
    try (var writer = store.getFeatureWriterAppend("lots", Transaction.AUTO_COMMIT)) {
      writer.next().setAttributes(lot(5).getAttributes());
      writer.write();
      assertThatThrownBy(() -> store.getFeatureWriterAppend("lots", Transaction.AUTO_COMMIT))
          .hasMessageContaining("open writer");
    }
    assertThat(owners(kind, "BBOX(GEOM, 50, 0, 51, 1)")).containsExactly("owner 5");
    assertThatThrownBy(() -> store.createSchema(type)).hasMessageContaining("already has");
    assertThatThrownBy(() -> store.removeSchema("lots"))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void keepsTheCrs(String kind) throws Exception {
    type = SimpleFeatureTypeBuilder.retype(type, Crs.parse("25832").toGeoTools());
    threeLots(kind);
    var crs = find(kind).getSchema("lots").getCoordinateReferenceSystem();
    assertThat(Crs.of(crs).epsg()).hasValue(25832);
  }

  @Test
  void neverRenumbersAGeoPackage() throws Exception {
    SimpleFeatureStore lots = threeLots("gpkg");
    assertThatThrownBy(() -> lots.removeFeatures(ECQL.toFilter("n = 0")))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("feature 2 would get the id 1");
    assertThat(owners("gpkg", "INCLUDE")).hasSize(3);
  }

  @Test
  void neverMakesAGuessPermanent() throws Exception {
    SimpleFeatureStore lots = threeLots("shp");
    Files.writeString(folder.resolve("lots.cpg"), "unheard of");
    assertThatThrownBy(() -> lots.addFeatures(DataUtilities.collection(lot(3))))
        .hasMessageContaining("names no known encoding");
    Files.delete(folder.resolve("lots.cpg"));
    Files.writeString(folder.resolve("lots.prj"), "Projection UTM");
    assertThatThrownBy(() -> lots.addFeatures(DataUtilities.collection(lot(3))))
        .hasMessageContaining(".prj cannot be read");
    assertThat(
            FileDataStoreFinder.getDataStore(folder.resolve("lots.shp").toFile())
                .getFeatureSource()
                .getFeatures()
                .size())
        .isEqualTo(3);
  }

  @Test
  void standsBackForTheOfficialModule() throws IOException {
    Path factory = folder.resolve("org/geotools/data/shapefile/ShapefileDataStoreFactory.class");
    Files.createDirectories(factory.getParent());
    Files.createFile(factory);
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader both = new URLClassLoader(new URL[] {folder.toUri().toURL()}, own)) {
      Thread.currentThread().setContextClassLoader(both);
      assertThat(new ShapefileStoreFactory().isAvailable()).isFalse();
      assertThat(new GeoPackageStoreFactory().isAvailable()).isTrue();
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }
  }
}
