package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.geom.Jts;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.Extent;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class CoverageTest {
  private static final CoverageOptions DEFAULTS = CoverageOptions.defaults();

  @TempDir Path folder;

  @Test
  void piecesAgreeWithJtsOnTiedPolygonsWithHoles() {
    Random random = new Random(1);
    for (int round = 0; round < 12; round++) {
      List<Geometry> polygons = new ArrayList<>();
      while (polygons.size() < 3 + 3 * round) {
        Geometry polygon = hull(random, 4, 9);
        polygon = random.nextInt(3) == 0 ? polygon.difference(rectangle(3, 3, 5, 5)) : polygon;
        if (polygon.getArea() > 0) {
          polygons.add(polygon);
        }
      }
      check(polygons, new Envelope(-1, 10, -1, 10), 1);
      check(polygons, new Envelope(2, 6.5, 1, 5), 1);
    }
  }

  @Test
  void aTangledStackIsCutIntoTilesThatStillAgree() {
    Random random = new Random(2);
    List<Geometry> polygons = new ArrayList<>(List.of(rectangle(-5, -5, 1005, 1005)));
    while (polygons.size() < 380) {
      polygons.add(hull(random, 3, 1000));
    }
    check(polygons, new Envelope(100, 900, 50, 990), 499);
  }

  @Test
  void aStackWhoseEdgesRunAlongEachOtherIsCutIntoTilesToo() {
    List<Geometry> polygons = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      polygons.add(rectangle(i, 0, i + 1000, 100));
    }
    check(polygons, new Envelope(-1, 1600, -1, 101), 97);
  }

  @Test
  void outlinesThatDifferByRoundingStillAddUp() {
    Random random = new Random(3);
    for (int round = 0; round < 10; round++) {
      Geometry outline = hull(random, 12, 1000);
      SmallLayer copies = SmallLayer.metric();
      for (int copy = 0; copy < 30; copy++) {
        double turn = copy * Math.pow(10, -16 + round / 2.0);
        Geometry finer = Densifier.densify(outline, 100 + 37 * copy);
        copies.add(AffineTransformation.rotationInstance(turn, 500, 500).transform(finer));
      }
      Totals totals = measure(copies, DEFAULTS);
      assertThat(totals.grossArea()).isCloseTo(30 * outline.getArea(), withinPercentage(1e-6));
      assertThat(totals.overlappedArea()).isCloseTo(outline.getArea(), withinPercentage(1e-6));
      assertThat(totals.maxDepth()).isEqualTo(30);
    }
  }

  @Test
  void kleesMeasureAgreesWithThePiecesAlsoOnTheEllipsoid() {
    Random random = new Random(3);
    for (String crs : List.of("EPSG:25832", "EPSG:4326")) {
      SmallLayer boxes = new SmallLayer(crs);
      for (int i = 0; i < 60; i++) {
        int x = random.nextInt(12);
        int y = 50 + random.nextInt(12);
        boxes.add(rectangle(x, y, x + 1 + random.nextInt(4), y + 1 + random.nextInt(4)));
      }
      try (Layer layer = open(boxes)) {
        Coverage question = Coverage.of(layer, DEFAULTS).in(Extent.of(1.5, 51, 13, 60.25));
        CoverageSummary swept = question.summary();
        CoverageSummary stacked = question.forEach(piece -> {});
        assertThat(List.of(swept.stats().index(), stacked.stats().index()))
            .containsExactly("klee", "groups");
        Totals a = swept.totals().get(0);
        Totals b = stacked.totals().get(0);
        assertThat(a.grossArea()).isCloseTo(b.grossArea(), withinPercentage(1e-7));
        assertThat(a.netArea()).isCloseTo(b.netArea(), withinPercentage(1e-7));
        assertThat(a.overlappedArea()).isCloseTo(b.overlappedArea(), withinPercentage(1e-7));
        assertThat(a.maxDepth()).isEqualTo(b.maxDepth()).isGreaterThan(3);
      }
    }
  }

  @Test
  void aHairlineAddsNoDepthAndIsCoveredOnce() {
    SmallLayer lots = SmallLayer.metric().add(box(0, 0, 10.0005, 10)).add(box(10, 0, 20, 10));
    Totals totals = measure(lots, DEFAULTS);
    assertThat(totals.grossArea()).isCloseTo(200.005, within(1e-6));
    assertThat(totals.netArea()).isCloseTo(200, within(1e-6));
    assertThat(totals.overlappedArea()).isZero();
    assertThat(totals.maxDepth()).isEqualTo(1);
    assertThat(measure(lots, DEFAULTS.withMinWidth(0)).maxDepth()).isEqualTo(2);
    assertThat(measure(lots.add(box(5, 0, 15, 10)), DEFAULTS).maxDepth()).isEqualTo(2);
  }

  @Test
  void aNegligibleHairlineAmongRectanglesStillAddsNoDepth() {
    SmallLayer tiles = SmallLayer.metric().add(box(0, 0, 1000.00001, 900));
    tiles.add(box(1000, 0, 2000, 900)).add(box(0, 0, 2000, 900));
    try (Layer layer = open(tiles)) {
      CoverageSummary summary = Coverage.of(layer, DEFAULTS).summary();
      assertThat(summary.stats().index()).isEqualTo("klee");
      assertThat(summary.totals().get(0).maxDepth()).isEqualTo(2);
    }
  }

  @Test
  void writesThePiecesThatItMeasures() {
    Path out = folder.resolve("depth.gpkg");
    try (Layer layer = open(SmallLayer.metric().add(box(0, 0, 4, 1)).add(box(3, 0, 6, 1)))) {
      assertThat(Coverage.of(layer, DEFAULTS).writeTo(out).totals().get(0).netArea()).isEqualTo(6);
    }
    assertThat(SmallLayer.read(out, "depth"))
        .extracting("ids")
        .containsExactlyInAnyOrder("1", "1,2", "2");
  }

  @Test
  void theThinTailOfARealOverlapKeepsItsDepth() {
    SmallLayer layer =
        new SmallLayer("EPSG:25832")
            .add("POLYGON ((0 0, 100 0, 100 10.0005, 5 10.0005, 5 15, 0 15, 0 0))")
            .add("POLYGON ((0 10, 100 10, 100 20, 0 20, 0 10))")
            .add("POLYGON ((50 -5, 60 -5, 60 5, 50 5, 50 -5))");
    assertThat(measure(layer, DEFAULTS).overlappedArea())
        .isCloseTo(25 + 95 * 0.0005 + 50, within(1e-9));
  }

  @Test
  void aSliverThatThreeTrueOverlapsShareIsNoDeeperStack() {
    SmallLayer layer =
        new SmallLayer("EPSG:25832")
            .add("POLYGON ((0 0, 10 0, 10 5, 0 5, 0 0))")
            .add("POLYGON ((0 0, 5 0, 5 10, 0 10, 0 0))")
            .add("POLYGON ((9.9999 0, 12 12, 0 9.9999, 9.9999 0))");
    assertThat(measure(layer, DEFAULTS).maxDepth()).isEqualTo(2);
    assertThat(measure(layer, DEFAULTS.withMinWidth(0)).maxDepth()).isEqualTo(3);
  }

  @Test
  void theTreeRangesOfYellowstoneStack28Deep() {
    Path file = Needs.shared("real/yellowstone_tree_ranges/yellowstone_tree_ranges.shp");
    try (Layer layer = Layer.open(file)) {
      double[] squareDegrees = new double[2];
      CoverageSummary summary =
          Coverage.of(layer, DEFAULTS)
              .forEach(
                  piece -> {
                    squareDegrees[0] += piece.geometry().getArea();
                    squareDegrees[1] += piece.geometry().getArea() * piece.depth();
                  });
      // The union and the sum of the areas, as GEOS gives them.
      assertThat(squareDegrees[0]).isCloseTo(20, within(1e-9));
      assertThat(squareDegrees[1]).isCloseTo(254.6711224370679, within(1e-8));
      assertThat(summary.totals().get(0).maxDepth()).isEqualTo(28);
    }
  }

  /** The totals against JTS's overlays, and every so many pieces against a point of theirs. */
  private void check(List<Geometry> polygons, Envelope extent, int every) {
    SmallLayer written = SmallLayer.metric();
    polygons.forEach(written::add);
    Geometry window = Jts.FACTORY.toGeometry(extent);
    List<DepthPiece> pieces = new ArrayList<>();
    Totals totals;
    try (Layer layer = open(written)) {
      CoverageIndex index = CoverageIndex.of(layer, DEFAULTS.withMinWidth(0));
      totals = index.find(Extent.of(extent)).forEach(pieces::add).totals().get(0);
    }
    double gross = polygons.stream().mapToDouble(p -> p.intersection(window).getArea()).sum();
    double net = OverlayNGRobust.union(polygons).intersection(window).getArea();
    assertThat(totals.grossArea()).isCloseTo(gross, withinPercentage(1e-7));
    assertThat(totals.netArea()).isCloseTo(net, withinPercentage(1e-7));
    assertThat(pieces.stream().filter(p -> p.depth() > 1).mapToDouble(DepthPiece::area).sum())
        .isCloseTo(totals.overlappedArea(), within(1e-6));
    assertThat(pieces.stream().mapToInt(DepthPiece::depth).max()).hasValue(totals.maxDepth());
    for (int i = 0; i < pieces.size(); i += every) {
      Geometry inner = pieces.get(i).geometry().getInteriorPoint();
      List<Object> holders =
          LongStream.rangeClosed(1, polygons.size())
              .filter(id -> polygons.get((int) id - 1).intersects(inner))
              .<Object>mapToObj(id -> id)
              .toList();
      assertThat(pieces.get(i).ids()).isEqualTo(holders);
    }
  }

  private Totals measure(SmallLayer written, CoverageOptions options) {
    try (Layer layer = open(written)) {
      return Coverage.of(layer, options).summary().totals().get(0);
    }
  }

  private Layer open(SmallLayer layer) {
    return Layer.open(layer.writeTo(folder.resolve("layer.gpkg")));
  }

  private static Geometry rectangle(double left, double bottom, double right, double top) {
    return Jts.FACTORY.toGeometry(new Envelope(left, right, bottom, top));
  }

  private static Geometry hull(Random random, int points, int side) {
    Coordinate[] corners = new Coordinate[points];
    for (int i = 0; i < points; i++) {
      corners[i] = new Coordinate(random.nextInt(side), random.nextInt(side));
    }
    return Jts.FACTORY.createMultiPointFromCoords(corners).convexHull();
  }
}
