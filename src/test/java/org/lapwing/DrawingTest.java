package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.PixelGrid;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class DrawingTest {
  private static final RunOptions RUN = RunOptions.defaults();
  private static final int BLUE = 0xFF0000FF;

  @TempDir Path folder;

  @Test
  void depthIsTheNumberOfPolygonsOverEachPixelCentre() {
    Random random = new Random(1);
    SmallLayer shapes = SmallLayer.metric();
    List<Geometry> all = new ArrayList<>();
    GeometryFactory factory = new GeometryFactory();
    for (int i = 0; i < 40; i++) {
      Geometry centre =
          factory.createPoint(new Coordinate(random.nextDouble(-9, 70), random.nextDouble(-9, 50)));
      double radius = random.nextDouble(0.2, 25);
      Geometry ring = centre.buffer(radius, 2).difference(centre.buffer(radius / 3, 1));
      all.add(ring);
      shapes.add(ring.toText());
    }
    Drawing drawing = drawing(shapes);
    for (int threads : List.of(1, 3)) {
      BufferedImage image =
          drawing.paintDepth(
              grid(Extent.of(0, 0, 60, 40), 60, 40),
              depth -> 0xFF000000 | depth,
              RUN.withThreads(threads));
      for (int at = 0; at < 60 * 40; at++) {
        Coordinate centre = new Coordinate(at % 60 + 0.5, 40 - Math.floorDiv(at, 60) - 0.5);
        long depth = all.stream().filter(factory.createPoint(centre)::intersects).count();
        assertThat(image.getRGB(at % 60, at / 60) & 0xFF).as("%s", centre).isEqualTo(depth);
      }
    }
  }

  @Test
  void neighboursShareNoPixelAndLeaveNoGapThoughTheirEdgesPassThroughCentres() {
    SmallLayer tiles = SmallLayer.metric();
    for (int x = 0; x < 36; x += 6) {
      for (int y = 0; y < 36; y += 6) {
        String triangle = "POLYGON ((%1$d %2$d, %3$d %4$d, %5$d %6$d, %1$d %2$d))";
        tiles.add(triangle.formatted(x, y, x + 6, y + 6, x + 6, y));
        tiles.add(triangle.formatted(x, y, x + 6, y + 6, x, y + 6));
      }
    }
    BufferedImage image =
        drawing(tiles)
            .paintDepth(
                grid(Extent.of(2.5, 2.5, 32.5, 32.5), 30, 30), depth -> 0xFF000000 | depth, RUN);
    assertThat(pixels(image)).containsOnly(0xFF000001);
  }

  @Test
  void anEdgeStaysInPlaceAtAnyZoom() {
    Drawing drawing = drawing(SmallLayer.metric().add(box(400_000, 5e6, 500_000, 6e6)));
    for (double half : new double[] {1e3, 1, 1e-5}) {
      BufferedImage image =
          drawing.paint(
              0,
              grid(Extent.of(5e5 - half, 55e5 - half, 5e5 + half, 55e5 + half), 20, 20),
              c -> BLUE,
              RUN);
      assertThat(List.of(image.getRGB(8, 10), image.getRGB(11, 10))).containsExactly(BLUE, 0);
      assertThat(image.getRGB(10, 10)).as("the outline").isNotZero();
    }
  }

  @Test
  void pointsLinesAndSpecksAreAllVisibleAndThreadsChangeNothing() {
    Drawing drawing =
        drawing(
            SmallLayer.metric()
                .add("POINT (10 50)")
                .add("LINESTRING (30 -900, 30 900)")
                .add(box(50, 50, 50.001, 50.001)));
    Extent view = Extent.of(0, 0, 100, 100);
    BufferedImage image = drawing.paint(0, grid(view, 100, 100), c -> BLUE, RUN.withThreads(1));
    assertThat(List.of(image.getRGB(10, 50), image.getRGB(30, 50), image.getRGB(50, 50)))
        .doesNotContain(0);
    assertThat(image.getRGB(70, 50)).isZero();
    assertThat(pixels(drawing.paint(0, grid(view, 100, 100), c -> BLUE, RUN.withThreads(4))))
        .isEqualTo(pixels(image));
  }

  @Test
  void aCrowdOfSmallFeaturesLeavesNoHoles() {
    SmallLayer lots = SmallLayer.metric();
    for (int lot = 0; lot < 50 * 50; lot++) {
      int x = lot % 50;
      int y = lot / 50;
      lots.add(box(x, y, x + 1, y + 1));
    }
    Drawing drawing = drawing(lots);
    for (int size : List.of(7, 50, 83, 170, 400)) {
      BufferedImage image =
          drawing.paint(0, grid(Extent.of(0, 0, 50, 50), size, size), c -> BLUE, RUN);
      assertThat(IntStream.of(pixels(image)).map(pixel -> pixel >>> 24).min()).hasValue(255);
    }
  }

  @Test
  void usableFeaturesHaveClassesAndSpansHideThem() {
    SmallLayer lots =
        SmallLayer.metric("use", "low", "high")
            .add(box(0, 0, 10, 10), "park", 0.0, 5.0)
            .add("POLYGON EMPTY", "lost", 0.0, 1.0)
            .add(box(10, 0, 20, 10), "", 5.0, 9.0)
            .add(box(20, 0, 30, 10), null, 2.0, null);
    try (Layer layer =
        Layer.open(
            lots.writeTo(folder.resolve("a.gpkg")),
            LayerOptions.defaults().withSpan("low", "high"))) {
      Drawing drawing = Drawing.of(List.of(layer), RUN);
      assertThat(drawing.classes("use", RUN)).containsExactly("park", null, null);
      Extent view = Extent.of(0, 0, 30, 10);
      assertThat(centres(drawing, view)).containsExactly(0xFF000001, 0xFF000002, 0xFF000003);
      assertThat(centres(drawing, view.withSpanRange(0, 5, 5)))
          .containsExactly(0, 0xFF000002, 0xFF000003);
      assertThat(drawing.spanLimits(0, Extent.everything())).containsExactly(0.0, 9.0);
      assertThat(drawing.spanLimits(0, view.withSpanRange(0, 3, 99))).containsExactly(3.0, 9.0);
    }
  }

  @Test
  void aPairsFeaturesAreItsOwnThoughIdsRepeat() {
    SmallLayer lots =
        SmallLayer.metric("lot", "owner")
            .add(box(50, 0, 60, 10), "7", "far")
            .add(box(0, 0, 10, 10), "7", "Ann")
            .add(box(5, 0, 15, 10), "7", "Bo");
    try (Layer layer =
        Layer.open(
            lots.writeTo(folder.resolve("a.gpkg")), LayerOptions.defaults().withIdField("lot"))) {
      Drawing drawing = Drawing.of(List.of(layer), RUN);
      Overlap pair =
          OverlapIndex.of(layer, OverlapOptions.defaults())
              .find(Extent.everything())
              .toList()
              .get(0);
      assertThat(drawing.features(pair))
          .extracting(f -> f.attributes().get("owner"))
          .containsExactly("Ann", "Bo");
      assertThat(drawing.featureAt(0, Extent.of(7, 5, 7, 5)).orElseThrow().attributes())
          .containsEntry("owner", "Bo");
      assertThat(drawing.featureAt(0, Extent.of(30, 5, 31, 6))).isEmpty();

      Overlap partial =
          Overlaps.of(layer, OverlapOptions.defaults()).in(Extent.of(6, 1, 7, 2)).toList().get(0);
      assertThat(drawing.features(partial))
          .extracting(f -> f.attributes().get("owner"))
          .containsExactly("Ann", "Bo");
      assertThat(Drawing.keyOf(partial)).isEqualTo(Drawing.keyOf(pair));
      try (Layer other = Layer.open(lots.writeTo(folder.resolve("b.gpkg")))) {
        assertThatThrownBy(() -> Drawing.of(List.of(other), RUN).features(pair))
            .hasMessageContaining("not found in the layers of this drawing");
      }
    }
  }

  @Test
  void aSecondLayerIsInTheFirstOnesCrs() {
    Path a =
        SmallLayer.metric().add(box(499_000, -9, 501_000, 1000)).writeTo(folder.resolve("a.gpkg"));
    Path b = new SmallLayer("EPSG:4326").add("POINT (9 0)").writeTo(folder.resolve("b.gpkg"));
    try (Layer first = Layer.open(a);
        Layer second = Layer.open(b)) {
      Drawing drawing = Drawing.of(List.of(first, second), RUN);

      assertThat(drawing.featureAt(1, Extent.of(499_999, -1, 500_001, 1))).isPresent();
      assertThat(drawing.featureAt(1, Extent.of(499_900, -1, 499_999, 1))).isEmpty();
      assertThat(Drawing.of(List.of(second), RUN).metresPerUnit(60)).isCloseTo(55_800, within(1.0));
      assertThatThrownBy(() -> drawing.paint(0, grid(Extent.of(0, 0, 0, 9), 9, 9), c -> BLUE, RUN))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("Cannot paint");
    }
  }

  @Test
  void aSectorReachesItsTargetAndHasNoLengthBeyondAPole() {
    Drawing drawing = drawing(new SmallLayer("EPSG:4326").add("POINT (9 0)"));
    Coordinate observer = new Coordinate(9, 0);

    Range east = drawing.sector(observer, new Coordinate(10, 0), 60);

    assertThat(east.bearing()).isCloseTo(90, within(1e-9));
    assertThat(east.length()).as("a degree of the equator").isCloseTo(111_319.5, within(0.1));
    assertThat(drawing.outline(east).getEnvelopeInternal().getHeight()).isCloseTo(1, within(0.01));
    assertThat(drawing.sector(observer, new Coordinate(9, 95), 60).length()).isZero();
  }

  private static PixelGrid grid(Extent view, int width, int height) {
    Envelope edges = new Envelope(view.minX(), view.maxX(), view.minY(), view.maxY());
    return new PixelGrid(edges, view, width, height, 1);
  }

  private static Geometry box(double left, double bottom, double right, double top) {
    return new GeometryFactory().toGeometry(new Envelope(left, right, bottom, top));
  }

  private Drawing drawing(SmallLayer features) {
    try (Layer layer = Layer.open(features.writeTo(folder.resolve("a.gpkg")))) {
      return Drawing.of(List.of(layer), RUN);
    }
  }

  private static List<Integer> centres(Drawing drawing, Extent view) {
    BufferedImage image =
        drawing.paint(0, grid(view, 30, 10), feature -> 0xFF000001 + feature, RUN);
    return List.of(image.getRGB(5, 5), image.getRGB(15, 5), image.getRGB(25, 5));
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
