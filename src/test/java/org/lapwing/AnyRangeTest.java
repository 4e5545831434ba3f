package org.lapwing;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.PolygonArea;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.model.ClassRow;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.SelectSummary;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Circles and shapes as the ranges of selections and classes, against JTS and GeographicLib. */
class AnyRangeTest {
  private static final GeometryFactory JTS = new GeometryFactory();
  private static final int ORIGIN = 1000;
  private static final SelectOptions IDS = SelectOptions.defaults();

  @TempDir Path folder;
  private final Random random = new Random(7);
  private final List<Geometry> features = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"tree", "restricted", "editable"})
  void tiedFeaturesAgreeWithJts(String index) {
    IntStream.range(0, 150).forEach(i -> features.add(tied(4)));
    try (Layer layer = open("EPSG:25832", LayerOptions.defaults().withSpan("year"))) {
      SelectIndex select = SelectIndex.of(layer, IDS);
      Function<Extent, Classes> classes =
          index.equals("editable")
              ? EditableClassIndex.of(layer, "class")::find
              : ClassIndex.of(layer, "class", RunOptions.defaults().withIndex(index))::find;
      for (int round = 0; round < 150; round++) {
        Geometry zone =
            round % 3 == 0
                ? box(-5, -5, 40, 40)
                : round % 3 == 1 ? box(3, 2, 9 + round % 5, 11) : polygon(12);
        int last = random.nextInt(4);
        Extent extent =
            (round % 3 == 0 ? Extent.everything() : Extent.of(zone)).withSpanRange(0, 0, last);
        Point centre = JTS.createPoint(corner(0, 0, 16));
        int radius = random.nextInt(6);
        List<Geometry> parts = List.of(tied(8), tied(3), tied(3)).subList(0, 1 + round % 7 / 3);
        Extent shape = Extent.of(JTS.buildGeometry(parts));
        boolean isCircle = round % 2 == 0;
        Predicate<Geometry> meets =
            inZone ->
                isCircle
                    ? inZone.isWithinDistance(centre, radius + 1e-9)
                    : parts.stream().anyMatch(part -> inZone.isWithinDistance(part, 1e-9));
        List<Object> expected =
            ids(
                i ->
                    i % 4 <= last
                        && features.get(i).intersects(zone)
                        && meets.test(
                            OverlayNGRobust.overlay(
                                features.get(i), zone, OverlayNG.INTERSECTION)));

        Range range =
            (isCircle ? Range.circle(centre.getX(), centre.getY(), radius) : Range.shape(shape))
                .within(extent);
        assertThat(select.find(range).ids()).as("round %d", round).isEqualTo(expected);
        assertThat(select.find(range).any()).isEqualTo(!expected.isEmpty());
        Classes found =
            isCircle
                ? classes.apply(extent).inCircle(centre.getX(), centre.getY(), radius)
                : classes.apply(extent).inShape(shape);
        assertClasses(found, expected);
        if (round < 12) {
          assertThat(Selection.of(layer, IDS).in(range).ids()).isEqualTo(expected);
        }
      }
    }
  }

  @Test
  void areasAreClippedToTheDiskAndTheExtent() {
    features.add(box(-50, -50, 50, 0));
    features.add(box(-50, 0, 50, 50));
    try (Layer layer = open("EPSG:25832", LayerOptions.defaults())) {
      Classes all = Classes.of(layer, "class").withDetail(ClassRow.Detail.AREAS);
      Classes disk = all.inCircle(ORIGIN, ORIGIN, 10);
      assertAreas(disk, 50 * Math.PI, 50);
      assertAreas(disk.in(Extent.of(box(0, -99, 99, 99))), 25 * Math.PI, 50);
      assertAreas(
          all.inShape(Extent.of(box(0, -4, 99, 4))).in(Extent.of(box(-9, -9, 5, 9))), 20, 50);
      Geometry road = JTS.createLineString(new Coordinate[] {corner(0, -9, 1), corner(3, 9, 1)});
      assertThat(all.inShape(Extent.of(road)).in(Extent.of(box(-9, -9, 9, 9))).toList())
          .extracting(ClassRow::area)
          .containsExactly(0.0, 0.0);
      assertThat(all.inCircle(ORIGIN, ORIGIN, 0).toList())
          .extracting(ClassRow::area)
          .containsExactly(0.0, 0.0);
    }
  }

  @Test
  void theRadiusIsInMetresInALayerOfFeet() {
    features.add(JTS.createPoint(new Coordinate(6_000_328, 2_000_000)));
    features.add(JTS.createPoint(new Coordinate(6_000_329, 2_000_000)));
    try (Layer layer = open("EPSG:2227", LayerOptions.defaults())) {
      assertThat(Selection.of(layer, IDS).in(Range.circle(6_000_000, 2_000_000, 100)).ids())
          .containsExactly(1L);
    }
  }

  /** Web Mercator and Winkel's map, which is torn, are measured on the ellipsoid too. */
  @ParameterizedTest
  @CsvSource({"EPSG:4326,89", "EPSG:3857,80", "ESRI:54042,88", "EPSG:3413,89"})
  void disksCrossTheAntimeridianAndThePoles(String crs, int north) {
    Transform toLayer = Transform.between(Crs.WGS84, Crs.parse(crs));
    int south = crs.equals("EPSG:3413") ? 40 : -north;
    List<Coordinate> places = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      double longitude =
          i % 3 == 0
              ? Math.IEEEremainder(177.1 + 6 * random.nextDouble(), 360)
              : 358 * random.nextDouble() - 179;
      places.add(
          new Coordinate(
              longitude,
              i % 4 == 0
                  ? north - 3 * random.nextDouble()
                  : south + (north - south) * random.nextDouble()));
      features.add(toLayer.apply(JTS.createPoint(places.get(i))));
    }
    try (Layer layer = open(crs, LayerOptions.defaults())) {
      SelectIndex index = SelectIndex.of(layer, IDS);
      for (int round = 0; round < 24; round++) {
        Coordinate from = places.get(round);
        double[] metres =
            places.stream()
                .mapToDouble(to -> Geodesic.WGS84.Inverse(from.y, from.x, to.y, to.x).s12)
                .toArray();
        // A feature lies a decimetre from the rim, on either side of it.
        double radius =
            Arrays.stream(metres).sorted().toArray()[1 + round * round]
                + (round % 2 == 0 ? 0.1 : -0.1);
        Coordinate centre = features.get(round).getCoordinate();
        Range circle = Range.circle(centre.x, centre.y, radius);
        List<Object> expected = ids(i -> metres[i] <= radius);
        assertThat(index.find(circle).ids()).as("round %d", round).isEqualTo(expected);
        assertClasses(Classes.of(layer, "class").inCircle(centre.x, centre.y, radius), expected);
      }
    }
  }

  @Test
  void aDiskReachesEdgesInDegreesAndHasItsAreaOnTheGlobe() throws ParseException {
    features.add(new WKTReader().read("POLYGON ((-180 -90, 0 -90, 0 90, -180 90, -180 -90))"));
    features.add(new WKTReader().read("POLYGON ((0 -90, 180 -90, 180 90, 0 90, 0 -90))"));
    try (Layer layer = open("EPSG:4326", LayerOptions.defaults())) {
      Selection halves = Selection.of(layer, IDS);
      double toSeam = Geodesic.WGS84.Inverse(0, 179, 0, 180).s12;
      assertThat(halves.in(Range.circle(179, 0, toSeam - 0.01)).ids()).containsExactly(2L);
      assertThat(halves.in(Range.circle(179, 0, toSeam + 0.01)).ids()).containsExactly(1L, 2L);
      assertThat(halves.in(Range.circle(33, 90, 0)).ids()).containsExactly(1L, 2L);
      for (double[] disk :
          new double[][] {{180, 60, 500}, {0, 90, 1e5}, {180, -89.9, 1e6}, {0, 10, 1.5e7}}) {
        PolygonArea rim = new PolygonArea(Geodesic.WGS84, false);
        for (double bearing = 360; bearing > 0; bearing -= 0.125) {
          GeodesicData at = Geodesic.WGS84.Direct(disk[1], disk[0], bearing, disk[2]);
          rim.AddPoint(at.lat2, at.lon2);
        }
        assertAreas(
            Classes.of(layer, "class")
                .withDetail(ClassRow.Detail.AREAS)
                .inCircle(disk[0], disk[1], disk[2]),
            rim.Compute(false, false).area / 2,
            50);
      }
      assertThatThrownBy(() -> halves.in(Range.circle(10, 95, 5)).ids())
          .hasMessageContaining("no place on the Earth");
    }
  }

  @Test
  void aLayerInAnotherCrsIsOneRange() {
    IntStream.range(0, 100).forEach(i -> features.add(JTS.createPoint(corner(0, 0, 16))));
    List<Geometry> parts =
        List.of(box(0.5, 0.5, 6.5, 6.5), box(4.5, 4.5, 9.5, 9.5), box(12.5, 0.5, 13.5, 15.5));
    SmallLayer zones = new SmallLayer("EPSG:4258").add(null);
    parts.forEach(
        part -> zones.add(Transform.between(Crs.parse("25832"), Crs.parse("4258")).apply(part)));
    try (Layer layer = open("EPSG:25832", LayerOptions.defaults());
        Layer shapes = Layer.open(zones.writeTo(folder.resolve("zones.gpkg")))) {
      List<Object> expected = ids(i -> parts.stream().anyMatch(features.get(i)::intersects));
      assertThat(Selection.of(layer, IDS).in(Range.shape(Extents.union(shapes))).ids())
          .isNotEmpty()
          .isEqualTo(expected);
      assertClasses(Classes.of(layer, "class").inShape(Extents.union(shapes)), expected);
    }
  }

  /** A diagonal's box holds the whole layer, and the disk holds most of it. */
  @Test
  void stepsFollowTheOutlineAndNotTheBox() {
    int side = 128;
    IntStream.range(0, side * side)
        .forEach(i -> features.add(JTS.createPoint(corner(i % side, i / side, 1))));
    Geometry diagonal =
        JTS.createLineString(new Coordinate[] {corner(0, 0, 1), corner(side, side, 1)});
    try (Layer layer = open("EPSG:25832", LayerOptions.defaults())) {
      SelectSummary along = SelectIndex.of(layer, IDS).find(Range.shape(diagonal)).summary();
      assertThat(along.rows()).isEqualTo(side);
      assertThat(along.stats().steps()).isLessThan(side * side / 8);
      Classes all =
          ClassIndex.of(layer, "class", RunOptions.defaults().withIndex("tree"))
              .find(Extent.everything());
      assertThat(all.inCircle(ORIGIN + 64, ORIGIN + 64, 60).summary().stats().steps())
          .isLessThan(side * side / 20);
    }
  }

  @Test
  void badRangesAreRefused() {
    assertThatThrownBy(() -> Range.circle(0, 0, -1)).hasMessageContaining("must not be negative");
    assertThatThrownBy(() -> Range.circle(0, Double.NaN, 1)).hasMessageContaining("needs numbers");
    assertThatThrownBy(() -> Range.shape(JTS.createPolygon())).hasMessageContaining("is empty");
  }

  private static void assertClasses(Classes found, List<Object> ids) {
    Map<Object, Long> expected =
        ids.stream().collect(groupingBy(id -> ((Long) id - 1) % 11, TreeMap::new, counting()));
    assertThat(found.toList().stream().collect(toMap(ClassRow::value, ClassRow::count)))
        .isEqualTo(expected);
    assertThat(found.names()).containsExactlyElementsOf(expected.keySet());
    assertThat(found.count()).isEqualTo(expected.size());
  }

  private static void assertAreas(Classes found, double area, double percent) {
    assertThat(found.toList())
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.netArea()).isCloseTo(area, withinPercentage(1e-3));
              assertThat(row.percent()).isCloseTo(percent, withinPercentage(1e-3));
            });
  }

  private Layer open(String crs, LayerOptions options) {
    SmallLayer layer = new SmallLayer(crs, "class", "year");
    IntStream.range(0, features.size()).forEach(i -> layer.add(features.get(i), i % 11, i % 4));
    return Layer.open(layer.writeTo(folder.resolve("a.gpkg")), options);
  }

  private List<Object> ids(IntPredicate chosen) {
    return IntStream.range(0, features.size())
        .filter(chosen)
        .<Object>mapToObj(i -> i + 1L)
        .toList();
  }

  private Geometry tied(int size) {
    int x = random.nextInt(16 - size);
    int y = random.nextInt(16 - size);
    Coordinate[] corners =
        IntStream.range(0, 1 + random.nextInt(5))
            .mapToObj(i -> corner(x, y, size + 1))
            .toArray(Coordinate[]::new);
    return JTS.createMultiPointFromCoords(corners).convexHull();
  }

  /** A concave polygon. */
  private Geometry polygon(int size) {
    int notch = 2 + random.nextInt(size - 3);
    return box(1, 1, size, size).difference(box(notch, 4, notch + 2, size));
  }

  private Coordinate corner(int x, int y, int size) {
    return new Coordinate(ORIGIN + x + random.nextInt(size), ORIGIN + y + random.nextInt(size));
  }

  private static Geometry box(double left, double bottom, double right, double top) {
    return JTS.toGeometry(
        new Envelope(ORIGIN + left, ORIGIN + right, ORIGIN + bottom, ORIGIN + top));
  }
}
