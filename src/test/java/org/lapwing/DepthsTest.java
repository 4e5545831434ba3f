package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.Extent;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** The area at each depth, the deepest places, and the values that are listed for a piece. */
class DepthsTest {
  private static final int SIDE = 12;

  @TempDir Path folder;

  @Test
  void tiedTrianglesAgreeWithTheFacesThatJtsFinds() {
    Random random = new Random(3);
    GeometryFactory jts = new GeometryFactory();
    List<Geometry> polygons =
        Stream.generate(
                () ->
                    jts.createMultiPointFromCoords(
                            Stream.generate(
                                    () ->
                                        new Coordinate(
                                            1000 + random.nextInt(5), 1000 + random.nextInt(5)))
                                .limit(3)
                                .toArray(Coordinate[]::new))
                        .convexHull())
            .filter(hull -> hull.getDimension() == 2)
            .limit(16)
            .toList();
    Polygonizer faces = new Polygonizer();
    faces.add(OverlayNGRobust.union(polygons.stream().map(Geometry::getBoundary).toList()));
    Map<List<Object>, Double> places = new HashMap<>();
    for (Object each : faces.getPolygons()) {
      Geometry face = (Geometry) each;
      List<Object> ids =
          IntStream.range(0, polygons.size())
              .filter(i -> polygons.get(i).contains(face.getInteriorPoint()))
              .<Object>mapToObj(i -> i + 1L)
              .toList();
      if (!ids.isEmpty() && face.getArea() > 1e-9) {
        places.merge(ids, face.getArea(), Double::sum);
      }
    }
    SmallLayer small = SmallLayer.metric();
    polygons.forEach(small::add);
    try (Layer layer = Layer.open(small.writeTo(folder.resolve("a.gpkg")))) {
      Coverage coverage = Coverage.of(layer, CoverageOptions.defaults().withMinWidth(0));
      Map<Integer, Double> expected = new TreeMap<>();
      places.forEach((ids, area) -> expected.merge(ids.size(), area, Double::sum));
      Map<Integer, Double> found = coverage.byDepth().summary().totals().get(0).areaByDepth();
      assertThat(found.keySet()).containsExactlyElementsOf(expected.keySet());
      expected.forEach((depth, area) -> assertThat(found.get(depth)).isCloseTo(area, within(1e-9)));

      List<DepthPiece> all = coverage.deepest(Integer.MAX_VALUE);
      assertThat(all)
          .extracting(DepthPiece::ids)
          .containsExactlyInAnyOrderElementsOf(places.keySet());
      assertThat(all)
          .isSortedAccordingTo(
              Comparator.comparing((DepthPiece place) -> -place.depth())
                  .thenComparing(place -> -place.area()));
      all.forEach(
          place ->
              assertThat(place.geometry().getArea())
                  .isCloseTo(places.get(place.ids()), within(1e-9)));
      for (int limit : new int[] {1, 2, 7, 30}) {
        assertThat(coverage.deepest(limit))
            .extracting(DepthPiece::ids)
            .isEqualTo(all.stream().limit(limit).map(DepthPiece::ids).toList());
      }
    }
  }

  @Test
  void rectanglesHaveTheirDepthsInAnExtent() {
    Random random = new Random(4);
    SmallLayer small = SmallLayer.metric();
    int[] cells = new int[SIDE * SIDE];
    for (int i = 0; i < 40; i++) {
      int x = random.nextInt(SIDE - 4);
      int y = random.nextInt(SIDE - 4);
      int size = 1 + random.nextInt(4);
      small.add(SmallLayer.box(x, y, x + size, y + size));
      IntStream.range(0, size * size)
          .forEach(cell -> cells[(y + cell / size) * SIDE + x + cell % size]++);
    }
    Map<Integer, Double> expected = new TreeMap<>();
    Arrays.stream(cells, 0, 5 * SIDE)
        .filter(depth -> depth > 0)
        .forEach(depth -> expected.merge(depth, 1.0, Double::sum));
    try (Layer layer = Layer.open(small.writeTo(folder.resolve("a.gpkg")))) {
      Coverage south =
          Coverage.of(layer, CoverageOptions.defaults())
              .in(Extent.of(500_000, 5_500_000, 500_099, 5_500_005))
              .byDepth();
      assertThat(south.summary().totals().get(0).areaByDepth()).isEqualTo(expected);
      assertThatThrownBy(() -> south.with(RunOptions.defaults().withIndex("klee")).summary())
          .hasMessageContaining("no area for each depth");
      assertThatThrownBy(() -> south.withMinDepth(0)).hasMessageContaining("1 or more");
    }
  }

  @Test
  void deepPiecesAreWrittenWithTheValuesOfTheirFeatures() {
    Path file =
        SmallLayer.metric("owner", "depth")
            .add("POINT (500001 5500001)", "well", 0)
            .add(SmallLayer.box(0, 0, 10, 10), "Ash, Ltd", 1)
            .add(SmallLayer.box(5, 0, 15, 10), null, 2)
            .add(SmallLayer.box(14.9995, 0, 20, 10), "Cy", 3)
            .writeTo(folder.resolve("a.gpkg"));
    Path out = folder.resolve("out.gpkg");
    try (Layer layer = Layer.open(file)) {
      CoverageSummary.Totals totals =
          Coverage.of(layer, CoverageOptions.defaults())
              .byDepth()
              .withMinDepth(2)
              .writeTo(out, WriteOptions.defaults().withKeep(List.of("owner", "depth")))
              .totals()
              .get(0);
      // The hairline between the last two adds no depth.
      assertThat(totals.areaByDepth()).containsOnlyKeys(1, 2).containsEntry(2, 50.0);
      assertThat(totals.areaByDepth().get(1)).isCloseTo(150, within(1e-6));
    }
    assertThat(SmallLayer.read(out, "depth"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("depth", 2L)
                    .containsEntry("ids", "2,3")
                    .containsEntry("owner", "\"Ash, Ltd\",")
                    .containsEntry("a_depth", "1,2"));
  }
}
