package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.model.ClassRow;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Range;
import org.lapwing.model.SelectOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** An extent is its true shape in every question, and never the box round it. */
class ExtentShapeTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  @TempDir Path folder;

  @Test
  void everyQuestionAgreesWithJtsInAZone() {
    Random random = new Random(12);
    List<Geometry> shapes = Stream.generate(() -> triangle(random, 6)).limit(60).toList();
    SmallLayer small = SmallLayer.metric("use");
    IntStream.range(0, shapes.size()).forEach(i -> small.add(shapes.get(i), i % 7));
    try (Layer layer = Layer.open(small.writeTo(folder.resolve("lots.gpkg")))) {
      OverlapOptions exact = OverlapOptions.defaults().withMinWidth(0).withClip(true);
      OverlapIndex index = OverlapIndex.of(layer, exact);
      for (int round = 0; round < 8; round++) {
        Geometry zone = triangle(random, 25).symDifference(triangle(random, 25));
        Extent extent = Extent.of(zone);
        List<Geometry> inside = shapes.stream().map(zone::intersection).toList();
        List<Integer> met =
            IntStream.range(0, shapes.size())
                .filter(i -> !inside.get(i).isEmpty())
                .boxed()
                .toList();

        Map<String, Double> pairs = sharedAreas(inside);
        for (Overlaps question :
            List.of(Overlaps.of(layer, exact).in(extent), index.find(extent))) {
          List<Overlap> found = question.toList();
          assertThat(found)
              .map(pair -> pair.idA() + "," + pair.idB())
              .containsExactlyElementsOf(pairs.keySet());
          found.forEach(
              pair ->
                  assertThat(pair.area())
                      .isCloseTo(pairs.get(pair.idA() + "," + pair.idB()), within(1e-6)));
          assertThat(question.count()).isEqualTo(pairs.size());
        }

        double net = OverlayNGRobust.union(inside).getArea();
        CoverageSummary.Totals totals =
            Coverage.of(layer, CoverageOptions.defaults()).in(extent).summary().totals().get(0);
        assertThat(totals.netArea()).isCloseTo(net, within(1e-6));
        assertThat(totals.grossArea())
            .isCloseTo(inside.stream().mapToDouble(Geometry::getArea).sum(), within(1e-6));

        Classes classes = Classes.of(layer, "use").in(extent);
        assertThat(classes.count()).isEqualTo(met.stream().map(i -> i % 7).distinct().count());
        for (ClassRow row : classes.withDetail(ClassRow.Detail.AREAS).toList()) {
          List<Geometry> own =
              met.stream().filter(i -> row.value().equals(i % 7L)).map(inside::get).toList();
          assertThat(row.count()).isEqualTo(own.size());
          assertThat(row.percent())
              .isCloseTo(100 * OverlayNGRobust.union(own).getArea() / zone.getArea(), within(1e-6));
        }

        Coordinate[] c = triangle(random, 25).getCoordinates();
        Geometry view = FACTORY.createPolygon(c);
        assertThat(
                ids(
                    layer,
                    Range.triangle(c[0].x, c[0].y, c[1].x, c[1].y, c[2].x, c[2].y).within(extent)))
            .isEqualTo(
                met.stream().filter(i -> inside.get(i).intersects(view)).map(i -> i + 1L).toList());
        double x = zone.getInteriorPoint().getX();
        Geometry transect = FACTORY.toGeometry(new Envelope(x, x, 5_499_900, 5_500_100));
        assertThat(Set.copyOf(ids(layer, Range.transect(x, 5_499_900, 5_500_100).within(extent))))
            .isEqualTo(
                met.stream()
                    .filter(i -> inside.get(i).intersects(transect))
                    .map(i -> i + 1L)
                    .collect(Collectors.toSet()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-180,-90,180,90|EPSG:4326|21", "-400,-200,400,200|EPSG:4326|21",
            "170,-80,20,80|EPSG:4326|21",
        "95,-5,105,5|EPSG:4326|0", "-171.5,-60,-170.5,60|EPSG:4326|0",
            "9.01,-80,180,80|EPSG:4326|15",
        "-6e7,-6e7,6e7,6e7|EPSG:3857|21", "-3e7,-3e7,3e7,3e7|EPSG:25833|21"
      })
  void anExtentMayReachBeyondWhatTheLayersProjectionMaps(String extent, String crs, String pairs) {
    assertThat(
            Lapwing.ok(
                    "overlaps",
                    "sample-data/shapefiles/parcels.shp",
                    "--extent=" + extent,
                    "--extent-crs",
                    crs,
                    "--count")
                .out())
        .isEqualTo(pairs + "\n");
  }

  /** GDAL finds the same area in this zone. Other zones of the layer have collapsed to lines. */
  @Test
  void aZoneInHelsinkiHasItsOwnBuiltArea() {
    Object city = Needs.shared("real/osm_helsinki.gpkg");
    List<String> rows =
        Lapwing.rows(
            "coverage", city, "--layer=buildings", "--extents", city, "--extents-layer=landuse");
    assertThat(rows).hasSize(358);
    assertThat(rows.get(126)).startsWith("127,");
    assertThat(Double.parseDouble(rows.get(126).split(",", -1)[2])).isCloseTo(19_858, within(0.5));
  }

  @Test
  void aZoneWithoutAreaIsItsLineOrItsPoint() {
    Path lots =
        new SmallLayer("EPSG:25832")
            .add("POLYGON ((0 0, 9 0, 9 9, 0 0))")
            .add("POINT (20 0)")
            .writeTo(folder.resolve("lots.gpkg"));
    Path zones =
        new SmallLayer("EPSG:25832")
            .add("POLYGON ((5 1, 20 20, 20 20, 5 1))")
            .add("POLYGON ((20 0, 20 0, 20 0, 20 0))")
            .writeTo(folder.resolve("zones.gpkg"));
    assertThat(Lapwing.rows("select", lots, "--extents", zones)).containsExactly("1,1", "2,2");
  }

  @Test
  void aZoneMayCrossTheAntimeridian() {
    Path points =
        new SmallLayer("EPSG:4326")
            .add("POINT (179 1)")
            .add("POINT (-179 1)")
            .add("POINT (-171 9)")
            .add("POINT (0 1)")
            .writeTo(folder.resolve("points.gpkg"));
    Path zones =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((170 0, 190 0, 170 10, 170 0))")
            .writeTo(folder.resolve("zones.gpkg"));
    assertThat(Lapwing.rows("select", points, "--extents", zones)).containsExactly("1,1", "1,2");
  }

  @Test
  void anExtentFindsAFeatureThatWasAddedFarFromTheLayer() {
    Path file =
        SmallLayer.metric("use")
            .add(SmallLayer.box(0, 0, 1, 1), "farm")
            .writeTo(folder.resolve("one.gpkg"));
    try (Layer layer = Layer.open(file)) {
      EditableClassIndex index = EditableClassIndex.of(layer, "use");
      index.add(2, "mill", FACTORY.createPoint(new Coordinate(500_000, 6_000_000)));
      assertThat(index.find(Extent.of(8, 54, 10, 55).withCrs("EPSG:4258")).toList())
          .map(ClassRow::value)
          .containsExactly("mill");
    }
  }

  private static Map<String, Double> sharedAreas(List<Geometry> shapes) {
    Map<String, Double> areas = new LinkedHashMap<>();
    for (int a = 0; a < shapes.size(); a++) {
      for (int b = a + 1; b < shapes.size(); b++) {
        double area =
            OverlayNGRobust.overlay(shapes.get(a), shapes.get(b), OverlayNG.INTERSECTION).getArea();
        if (area > 1e-7) {
          areas.put((a + 1) + "," + (b + 1), area);
        }
      }
    }
    return areas;
  }

  private static List<Object> ids(Layer layer, Range range) {
    return Selection.of(layer, SelectOptions.defaults()).in(List.of(range)).toList().get(0).ids();
  }

  private static Geometry triangle(Random random, double size) {
    double x = 500_000 + (30 - size) * random.nextDouble();
    double y = 5_500_000 + (30 - size) * random.nextDouble();
    Coordinate[] corners = new Coordinate[4];
    Arrays.setAll(
        corners,
        i ->
            i == 3
                ? corners[0]
                : new Coordinate(
                    x + 2 * size * random.nextDouble(), y + 2 * size * random.nextDouble()));
    return FACTORY.createPolygon(corners);
  }
}
