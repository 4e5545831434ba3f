package org.lapwing.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.internal.io.spi.Samples.wkt;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.geometry.jts.ReferencedEnvelope3D;
import org.geotools.process.Processors;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.geotools.Axes;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Collections, envelopes and filters whose CRS has northing first, or three axes. */
class AxisOrderTest {
  private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

  @TempDir Path folder;

  /** A grid of units from an origin, in a CRS's own order of axes. */
  private record Grid(
      CoordinateReferenceSystem crs, boolean yFirst, double x, double y, double unit) {
    ReferencedEnvelope box(double left, double right) {
      Envelope box = new Envelope(x + left * unit, x + right * unit, y, y + unit);
      return ReferencedEnvelope.envelope((yFirst ? Axes.Y_FIRST : Axes.X_FIRST).convert(box), crs);
    }

    /** Lots 0 and 1 overlap in the west, and 2 and 3 in the east. */
    SimpleFeatureCollection lots() throws Exception {
      SimpleFeatureType type = type("at:Polygon,n:java.lang.Long", crs);
      double[] lefts = {0, 1, 10, 11};
      return DataUtilities.collection(
          List.of(0, 1, 2, 3).stream()
              .map(
                  n -> {
                    Geometry lot = Jts.FACTORY.toGeometry(box(lefts[n], lefts[n] + 2));
                    return SimpleFeatureBuilder.build(type, new Object[] {lot, n}, "lots." + n);
                  })
              .toList());
    }
  }

  /** The longitudes and latitudes are PROJ's, of the point 1.5 units east and 0.5 north. */
  @ParameterizedTest
  @CsvSource({
    "4326, true, 9, 50, 0.01, 9.015, 50.005",
    "4979, true, 9, 50, 0.01, 9.015, 50.005",
    "5498, true, -100, 40, 0.01, -99.985, 40.005",
    "7415, false, 155000, 463000, 1000, 5.40912, 52.15966",
    "2193, true, 1750000, 5430000, 1000, 174.80856, -41.26273",
    "31467, true, 3500000, 5540000, 1000, 9.01988, 50.00083",
    "32661, true, 2300000, 1500000, 1000, 31.11533, 84.74844",
    "5514, false, -740000, -1040000, 1000, 14.47426, 50.12403"
  })
  void processesAndStoresFindTheWesternLots(
      int code, boolean yFirst, double x, double y, double unit, double longitude, double latitude)
      throws Exception {
    Grid grid = new Grid(CRS.decode("EPSG:" + code), yFirst, x, y, unit);
    SimpleFeatureCollection lots = grid.lots();
    ReferencedEnvelope inDegrees =
        new ReferencedEnvelope(
            latitude, latitude + 1e-5, longitude, longitude + 1e-5, CRS.decode("EPSG:4326"));
    SimpleFeatureStore stored =
        Stores.create(Stores.find(folder.resolve("lots.gpkg")), lots.getSchema());
    stored.addFeatures(lots);
    assertThat(stored.getBounds().getMinX()).isEqualTo(x);
    for (ReferencedEnvelope west : List.of(grid.box(1.2, 1.8), inDegrees)) {
      Map<String, Object> inputs = Map.of("features", lots, "extent", west, "by", "n");
      assertThat(run("FindOverlaps", inputs, "overlaps", "id_b")).containsExactly(1L);
      assertThat(run("OverlapsByClass", inputs, "result", "class_b")).containsExactly(1L);
      assertThat(run("ClassesInExtent", inputs, "result", "class")).containsExactly(0L, 1L);
      assertThat(run("MeasureCoverage", inputs, "depth", "depth")).containsExactly(2L);
      assertThat(numbers(stored, FILTERS.bbox(FILTERS.property(""), west))).containsExactly(0L, 1L);
    }
    String transect = "%s,%s,%s".formatted(x + 12.5 * unit, y - unit, y + unit);
    assertThat(
            run("SelectInRange", Map.of("features", lots, "transect", transect), "selected", "n"))
        .containsExactly(3L);
    Map<String, Object> both = Map.of("features", lots, "featuresB", stored.getFeatures());
    assertThat(run("FindOverlaps", both, "overlaps", "kind"))
        .filteredOn("duplicate"::equals)
        .hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"shp", "gpkg"})
  void aStoreTakesFeaturesAndFiltersInAnyCrs(String kind) throws Exception {
    CoordinateReferenceSystem degrees = CRS.decode("EPSG:4326");
    SimpleFeatureStore trees =
        Stores.create(
            Stores.find(folder.resolve("trees." + kind)),
            type("at:Point,n:java.lang.Long", CRS.decode("EPSG:32632")));
    trees.addFeatures(Stores.one(type("at:Point,n:java.lang.Long", degrees), "POINT (50 9)", 7));
    Point tree = (Point) Stores.features(trees).get(0).getDefaultGeometry();
    assertThat(tree.distance(wkt("POINT (500000 5538630.703)"))).isLessThan(0.001);

    var geometry = FILTERS.property(trees.getSchema().getGeometryDescriptor().getLocalName());
    Filter world = FILTERS.bbox(geometry, new ReferencedEnvelope(-90, 90, -180, 180, degrees));
    assertThat(numbers(trees, world)).containsExactly(7L);
    String longitudeFirst = "BBOX(" + geometry + ", 8, 49, 10, 51, 'CRS:84')";
    assertThat(numbers(trees, ECQL.toFilter(longitudeFirst))).containsExactly(7L);
    // The parallel sags between the corners, so that a box round them would hold the tree.
    Filter south = FILTERS.bbox(geometry, new ReferencedEnvelope(49, 49.999, 6, 12, degrees));
    assertThat(numbers(trees, south)).isEmpty();
    Geometry triangle = wkt("POLYGON ((49 8, 49 10, 51 9, 49 8))");
    triangle.setUserData(degrees);
    assertThat(numbers(trees, FILTERS.within(geometry, FILTERS.literal(triangle))))
        .containsExactly(7L);

    Query reprojected = new Query(Query.ALL);
    reprojected.setCoordinateSystemReproject(degrees);
    assertThat(trees.getBounds(reprojected).getMinX()).isCloseTo(50, within(1e-6));
  }

  @Test
  void aBoxWithHeightsPassesFeaturesWithinThemOrWithout() throws Exception {
    CoordinateReferenceSystem solid = CRS.decode("EPSG:4979");
    SimpleFeatureType type = type("at:Point,n:java.lang.Long", solid);
    SimpleFeatureStore trees = Stores.create(Stores.find(folder.resolve("trees.gpkg")), type);
    trees.addFeatures(Stores.one(type, "POINT Z (50 9 5)", 1));
    trees.addFeatures(Stores.one(type, "POINT Z (50 9 500)", 2));
    trees.addFeatures(Stores.one(type, "POINT (50 9)", 3));
    var box = new ReferencedEnvelope3D(49, 51, 8, 10, 0, 10, solid);
    assertThat(numbers(trees, FILTERS.bbox(FILTERS.property("geom"), box))).containsExactly(1L, 3L);
  }

  private static SimpleFeatureType type(String fields, CoordinateReferenceSystem crs)
      throws Exception {
    return SimpleFeatureTypeBuilder.retype(DataUtilities.createType("lots", fields), crs);
  }

  private static List<Object> numbers(SimpleFeatureStore layer, Filter filter) throws IOException {
    return Stores.column(DataUtilities.source(layer.getFeatures(filter)), "n");
  }

  private static List<Object> run(
      String process, Map<String, Object> inputs, String result, String field) throws IOException {
    Object layer =
        Processors.createProcess(new NameImpl("lapwing", process))
            .execute(inputs, null)
            .get(result);
    return Stores.column(DataUtilities.source((SimpleFeatureCollection) layer), field);
  }
}
