package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.geometry.Bounds;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.geometry.GeneralBounds;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.InMemory;
import org.lapwing.testing.Lapwing;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.opengis.geometry.DirectPosition;
import org.opengis.metadata.extent.GeographicBoundingBox;

/** The public API, as a GeoTools script uses it. */
class OverlapsTest {
  private static final OverlapOptions PLAIN = OverlapOptions.defaults();

  @TempDir Path folder;

  @Test
  void takesAndReturnsFeatureCollections() throws Exception {
    try (Layer layer = Layer.of(InMemory.threeLots())) {
      Map<String, SimpleFeatureCollection> layers =
          Overlaps.of(layer, PLAIN).toFeatureCollections(WriteOptions.defaults());
      assertThat(layers).containsOnlyKeys("overlaps", "overlapping");
      SimpleFeature pair = DataUtilities.first(layers.get("overlaps"));
      assertThat(pair.getAttribute("id_b")).isEqualTo(2L);
      assertThat(pair.getAttribute("b_use")).isEqualTo("wood");
      assertThat(((Geometry) pair.getDefaultGeometry()).getArea()).isEqualTo(50);
      assertThat(CRS.toSRS(pair.getType().getCoordinateReferenceSystem())).isEqualTo("EPSG:25832");
    }
  }

  @Test
  void takesFeatureSourceAndLeavesItOpen() throws Exception {
    DataStore store =
        DataStoreFinder.getDataStore(Map.of("dbtype", "geopkg", "database", Lapwing.DISTRICT));
    try (Layer fromFile = parcels()) {
      SimpleFeatureSource source = store.getFeatureSource("parcels");
      try (Layer layer = Layer.of(source)) {
        assertThat(layer.name()).isEqualTo("parcels");
        assertThat(layer.fields()).containsExactly("parcel_no", "owner", "land_use");
        assertThat(Overlaps.of(layer, PLAIN).toList())
            .hasSize(21)
            .map(Overlap::toString)
            .isEqualTo(
                Overlaps.of(fromFile, PLAIN).toList().stream().map(Overlap::toString).toList());
      }
      assertThat(DataUtilities.list(source.getFeatures())).hasSize(1305);
    } finally {
      store.dispose();
    }
  }

  @Test
  void takesEveryKindOfEnvelope() throws Exception {
    Envelope west = new Envelope(500_000, 500_008, 5_500_000, 5_500_010);
    ReferencedEnvelope degrees =
        new ReferencedEnvelope(49, 50, 8.9, 9.0001, CRS.decode("EPSG:4258"));
    List<Extent> extents =
        List.of(
            Extent.of(west),
            Extent.of(degrees),
            Extent.of((Envelope) degrees),
            Extent.of((Bounds) new GeneralBounds(degrees)),
            Extent.of(
                fake(
                    GeographicBoundingBox.class,
                    Map.of(
                        "getWestBoundLongitude",
                        8.9,
                        "getEastBoundLongitude",
                        9.0001,
                        "getSouthBoundLatitude",
                        49.0,
                        "getNorthBoundLatitude",
                        50.0))),
            Extent.of(
                fake(
                    org.opengis.geometry.Envelope.class,
                    Map.of(
                        "getLowerCorner",
                        corner(500_000, 5_500_000),
                        "getUpperCorner",
                        corner(500_008, 5_500_010)))));
    try (Layer layer = Layer.of(InMemory.threeLots())) {
      OverlapIndex index = OverlapIndex.of(layer, PLAIN);
      for (Extent extent : extents) {
        assertThat(index.find(extent).toList()).extracting(Overlap::idB).containsExactly(2L);
      }
    }
  }

  @Test
  void aSummaryHasTheAreaOfTheRows() {
    try (Layer parcels = parcels()) {
      Overlaps all = Overlaps.of(parcels, PLAIN);
      assertThat(all.summary().area())
          .isCloseTo(all.toList().stream().mapToDouble(Overlap::area).sum(), within(1e-6));
      assertThat(all.counted().pairs()).isEqualTo(21);
    }
  }

  @Test
  void oneIndexServesManyThreads() {
    try (Layer parcels = parcels()) {
      OverlapIndex index = OverlapIndex.of(parcels, PLAIN.withClip(true));
      List<Extent> views =
          IntStream.range(0, 200)
              .mapToObj(i -> Extent.of(500_000 + 7 * i, 5_500_000, 500_600 + 7 * i, 5_501_500))
              .toList();
      List<String> alone =
          views.stream().map(view -> index.find(view).toList().toString()).toList();
      assertThat(alone.stream().distinct()).hasSizeGreaterThan(10);
      assertThat(views.parallelStream().map(view -> index.find(view).toList().toString()).toList())
          .isEqualTo(alone);
    }
  }

  @Test
  void progressRunsForwardToItsEnd() {
    List<Float> steps = new ArrayList<>();
    DefaultProgressListener listener =
        new DefaultProgressListener() {
          @Override
          public void progress(float percent) {
            steps.add(percent);
          }
        };
    try (Layer parcels = parcels()) {
      assertThat(
              Overlaps.of(parcels, PLAIN)
                  .with(RunOptions.defaults().withProgress(listener))
                  .count())
          .isEqualTo(21);
    }
    assertThat(steps).isSorted().endsWith(100f).anyMatch(percent -> percent > 10 && percent < 90);
    assertThat(listener.isStarted() && listener.isCompleted()).isTrue();
  }

  @Test
  void cancellingAtAnyPointWritesNothing() {
    for (int limit = 0; limit < 90; limit += 12) {
      int stopAt = limit;
      DefaultProgressListener listener =
          new DefaultProgressListener() {
            @Override
            public boolean isCanceled() {
              return getProgress() >= stopAt;
            }
          };
      try (Layer parcels = parcels()) {
        Overlaps overlaps =
            Overlaps.of(parcels, PLAIN).with(RunOptions.defaults().withProgress(listener));
        assertThatThrownBy(() -> overlaps.writeTo(folder.resolve("out.gpkg")))
            .isInstanceOf(CancellationException.class);
      }
      assertThat(folder).isEmptyDirectory();
    }
  }

  private static Layer parcels() {
    return Layer.open(Path.of(Lapwing.DISTRICT), LayerOptions.defaults().withName("parcels"));
  }

  private static DirectPosition corner(double x, double y) {
    return fake(DirectPosition.class, Map.of("getCoordinate", new double[] {x, y}));
  }

  /** GeoAPI is interfaces alone. */
  private static <T> T fake(Class<T> type, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> answers.get(method.getName())));
  }
}
