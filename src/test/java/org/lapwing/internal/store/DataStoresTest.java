package org.lapwing.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.FeatureEvent;
import org.geotools.api.data.FileDataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.text.ecql.ECQL;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.Samples;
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
    return Stores.find(folder.resolve("lots." + kind));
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
  void twoAppendingWritersBothAdd(String kind) throws Exception {
    DataStore store = (DataStore) threeLots(kind).getDataStore();
    try (var writer = store.getFeatureWriterAppend("lots", Transaction.AUTO_COMMIT)) {
      writer.next().setAttributes(lot(5).getAttributes());
      writer.write();
      Stores.layer(store).addFeatures(DataUtilities.collection(lot(4)));
    }
    assertThat(owners(kind, "n > 2")).containsExactly("owner 4", "owner 5");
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

  @ParameterizedTest
  @CsvSource({"shp,gpkg", "gpkg,shp"})
  void takesTheFeaturesOfTheOtherFormatAndItsOwn(String from, String to) throws Exception {
    SimpleFeatureStore source = threeLots(from);
    SimpleFeatureStore target = threeLots(to);
    source.removeFeatures(ECQL.toFilter("n = 0"));
    target.setFeatures(DataUtilities.reader(source.getFeatures()));
    assertThat(owners(to, "BBOX(GEOM, 0, 0, 99, 9)")).containsExactly("owner 1", "owner 2");
    DataStore own = (DataStore) target.getDataStore();
    Stores.layer(own)
        .setFeatures(
            own.getFeatureReader(
                new Query("lots", ECQL.toFilter("n = 2")), Transaction.AUTO_COMMIT));
    assertThat(owners(to, "BBOX(GEOM, 0, 0, 99, 9)")).containsExactly("owner 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void refusesWhatWouldBeLost(String kind) throws Exception {
    SimpleFeatureStore lots = threeLots(kind);
    List<SimpleFeature> before = Stores.features(lots);
    String geometry = lots.getSchema().getGeometryDescriptor().getLocalName();
    var other =
        Stores.one(DataUtilities.createType("other", "at:Polygon,tax:Double"), "POLYGON EMPTY", 2);
    assertThatThrownBy(() -> lots.setFeatures(DataUtilities.reader(other)))
        .hasMessageContaining("no field for the features' tax");
    assertThatThrownBy(() -> lots.modifyFeatures("n", 2.5, Filter.INCLUDE))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("the integer field n cannot hold \"2.5\"");
    assertThatThrownBy(() -> lots.modifyFeatures("day", "soon", Filter.INCLUDE))
        .hasMessageContaining("cannot hold");
    assertThatThrownBy(
            () ->
                lots.modifyFeatures(geometry, Samples.wkt("LINESTRING (0 0, 1 1)"), Filter.INCLUDE))
        .hasMessageContaining("cannot hold this LineString");
    assertThat(Stores.features(lots)).isEqualTo(before);
    lots.modifyFeatures(
        new String[] {"n", "day"}, new Object[] {"7", "2021-02-03"}, Filter.INCLUDE);
    assertThat(owners(kind, "n = 7 AND day = '2021-02-03'")).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void aCommitNeverReachesAFeatureThatChangedMeanwhile(String kind) throws Exception {
    SimpleFeatureStore lots = threeLots(kind);
    SimpleFeatureStore other = Stores.layer(find(kind));
    try (Transaction transaction = new DefaultTransaction()) {
      lots.setTransaction(transaction);
      lots.modifyFeatures("n", 9, ECQL.toFilter("n = 0"));
      other.addFeatures(DataUtilities.collection(lot(3)));
      transaction.commit();
      lots.removeFeatures(ECQL.toFilter("n = 1"));
      other.removeFeatures(ECQL.toFilter("n = 1"));
      assertThatThrownBy(transaction::commit).hasStackTraceContaining("another edit has changed");
    }
    assertThat(Stores.column(other, "n")).containsExactly(9L, 2L, 3L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void featuresCanBeEditedWhileTheyAreRead(String kind) throws Exception {
    SimpleFeatureStore lots = threeLots(kind);
    try (var features = lots.getFeatures().features()) {
      while (features.hasNext()) {
        SimpleFeature lot = features.next();
        lots.modifyFeatures("n", 10 + (Long) lot.getAttribute("n"), byId(lot));
      }
    }
    assertThat(Stores.column(lots, "n")).containsExactly(10L, 11L, 12L);
  }

  @Test
  void aLayerOfSinglePolygonsTakesNoneOfSeveralParts() throws Exception {
    SimpleFeatureStore lots = threeLots("gpkg");
    Geometry two = Samples.wkt("MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((5 0, 6 0, 6 1, 5 0)))");
    assertThatThrownBy(() -> lots.modifyFeatures("geom", two, Filter.INCLUDE))
        .hasMessageContaining("Create a layer of the type MULTIPOLYGON");
  }

  @Test
  void aRemovalEndsAReadingWhoseIdsItShifts() throws Exception {
    SimpleFeatureStore lots = threeLots("shp");
    try (var features = lots.getFeatures().features()) {
      lots.removeFeatures(byId(features.next()));
      assertThatThrownBy(features::hasNext).hasMessageContaining("renumbered");
    }
    var store = FileDataStoreFinder.getDataStore(folder.resolve("lots.shp").toFile());
    assertThat(Stores.column(store.getFeatureSource(), "n")).containsExactly(1L, 2L);
  }

  private static Filter byId(SimpleFeature feature) {
    return CommonFactoryFinder.getFilterFactory().id(feature.getIdentifier());
  }

  @Test
  void tellsListenersAndGivesNewFeaturesTheirIdsOnCommit() throws Exception {
    SimpleFeatureStore lots = threeLots("gpkg");
    List<FeatureEvent.Type> events = new ArrayList<>();
    List<FeatureEvent.Type> outside = new ArrayList<>();
    lots.addFeatureListener(event -> outside.add(event.getType()));
    try (Transaction transaction = new DefaultTransaction()) {
      lots.setTransaction(transaction);
      lots.addFeatureListener(event -> events.add(event.getType()));
      var ids = lots.addFeatures(DataUtilities.collection(lot(3)));
      lots.modifyFeatures("n", 9, ECQL.toFilter("n = 0"));
      lots.removeFeatures(ECQL.toFilter("n = 1"));
      transaction.commit();
      assertThat(ids).singleElement().hasToString("lots.4");
    }
    assertThat(events).hasToString("[ADDED, CHANGED, REMOVED]");
    assertThat(outside).containsExactly(FeatureEvent.Type.COMMIT);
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
