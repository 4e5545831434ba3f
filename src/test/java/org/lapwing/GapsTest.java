package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.CheckOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GapOptions;
import org.lapwing.model.GapSummary;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.DirtyCoverage;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class GapsTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final GapOptions ALL = GapOptions.defaults();

  @TempDir Path folder;

  /**
   * Rectangles on a tiny grid are full of shared edges, T-junctions, copies, islands and corner
   * contacts.
   */
  @Test
  void agreeWithAFloodFillOnAGrid() {
    int gaps = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      int side = 6 + seed % 10;
      List<Envelope> boxes = new ArrayList<>();
      for (int i = random.nextInt(side, side * side / 2); i > 0; i--) {
        int x = random.nextInt(side);
        int y = random.nextInt(side);
        boolean wide = random.nextBoolean();
        boxes.add(
            new Envelope(
                x,
                Math.min(side, x + 1 + random.nextInt(wide ? 5 : 1)),
                y,
                Math.min(side, y + 1 + random.nextInt(wide ? 1 : 5))));
      }
      SmallLayer layer = new SmallLayer(null);
      boxes.forEach(box -> layer.add(FACTORY.toGeometry(box)));
      List<Gap> found = gaps(layer, ALL);
      assertThat(found.stream().map(gap -> Math.round(gap.area()) + " " + gap.neighbours()))
          .as("seed " + seed)
          .containsExactlyInAnyOrderElementsOf(floodFill(boxes, side));
      assertThat(found)
          .allMatch(gap -> gap.geometry().isValid() && gap.geometry().contains(gap.point()));
      gaps += found.size();
    }
    assertThat(gaps).isGreaterThan(200);
  }

  @Test
  void agreeWithJtsOnDirtyParcels() {
    for (int seed = 0; seed < 20; seed++) {
      List<Geometry> parcels =
          new DirtyCoverage(seed, 6).parcels(0.5, 1).stream().map(GeometryFixer::fix).toList();
      SmallLayer layer = new SmallLayer(null);
      parcels.forEach(layer::add);
      Geometry outside =
          FACTORY
              .toGeometry(new Envelope(-99, 199, -99, 199))
              .difference(OverlayNGRobust.union(parcels));
      List<Geometry> expected =
          IntStream.range(0, outside.getNumGeometries())
              .mapToObj(outside::getGeometryN)
              .filter(hole -> hole.getEnvelopeInternal().getMinX() > -99 && hole.getArea() > 1e-6)
              .sorted(Comparator.comparingDouble(Geometry::getArea))
              .toList();
      List<Gap> found =
          gaps(layer, ALL.withMinArea(1e-6)).stream()
              .sorted(Comparator.comparingDouble(Gap::area))
              .toList();
      assertThat(found).as("seed " + seed).hasSameSizeAs(expected);
      for (int i = 0; i < found.size(); i++) {
        assertThat(found.get(i).area()).isCloseTo(expected.get(i).getArea(), within(1e-7));
        assertThat(found.get(i).width())
            .isCloseTo(
                2 * MaximumInscribedCircle.getRadiusLine(expected.get(i), 1e-4).getLength(),
                within(0.02));
      }
    }
  }

  @Test
  void aHoleIsAGapLessItsIslandsAndTheirOwnHolesAreGapsToo() {
    SmallLayer layer =
        new SmallLayer(null).add(frame(0, 100)).add(frame(20, 80)).add(frame(40, 60));
    assertThat(gaps(layer, ALL))
        .extracting(Gap::number, Gap::area, Gap::neighbours)
        .containsExactly(
            tuple(1, 98.0 * 98 - 60 * 60, List.of(1L, 2L)),
            tuple(2, 58.0 * 58 - 20 * 20, List.of(2L, 3L)),
            tuple(3, 18.0 * 18, List.of(3L)));
  }

  @Test
  void theWidthOfALakeIsThatOfItsLargestCircle() {
    Geometry lake = FACTORY.createPoint(new Coordinate(50, 50)).buffer(30, 500);
    assertThat(
            gaps(
                    new SmallLayer(null)
                        .add(FACTORY.toGeometry(new Envelope(0, 100, 0, 100)).difference(lake)),
                    ALL)
                .get(0)
                .width())
        .isCloseTo(60, within(0.001));
  }

  @Test
  void sizesAreInclusiveAndTheSummaryCountsWhatIsLeftOut() {
    SmallLayer layer =
        SmallLayer.metric()
            .add(box(0, -1, 40, 0))
            .add(box(0, 10, 40, 11))
            .add(box(0, 0, 10, 10))
            .add(box(10.0005, 0, 20, 10))
            .add(box(20.2, 0, 30, 10))
            .add(box(35, 0, 40, 10));
    try (Layer open = Layer.open(layer.writeTo(folder.resolve("a.gpkg")))) {
      List<Gap> found = new ArrayList<>();
      GapSummary summary = Gaps.of(open, ALL.withMaxWidth(0.2)).forEach(found::add);
      assertThat(found).extracting(Gap::width).containsExactly(0.2);
      assertThat(List.of(summary.gaps(), summary.hairlines(), summary.ofOtherSizes()))
          .containsExactly(1L, 1L, 1L);
      assertThat(Gaps.of(open, ALL.withMinWidth(0.2)).count()).isEqualTo(2);
      assertThat(Gaps.of(open, ALL.withMinWidth(0)).count()).isEqualTo(3);
      assertThat(Gaps.of(open, ALL.withMaxArea(3)).count()).isEqualTo(1);
      assertThat(
              GapIndex.of(open, ALL)
                  .find(Extent.of(500_031, 5_500_001, 500_032, 5_500_002))
                  .toList())
          .extracting(Gap::area)
          .containsExactly(50.0);
    }
  }

  @Test
  void groundThatShouldBeCoveredCutsGapsAndHasThemAlongItsEdge() {
    SmallLayer layer =
        new SmallLayer(null).add(frame(0, 10)).add("POLYGON ((10 0, 18 0, 18 10, 10 10, 10 0))");
    assertThat(
            gaps(layer, ALL.withWithin(List.of(Extent.of(5, 0, 12, 10), Extent.of(12, 0, 20, 10)))))
        .extracting(Gap::area, Gap::neighbours)
        .containsExactly(tuple(32.0, List.of(1L)), tuple(20.0, List.of(2L)));
  }

  @Test
  void aCheckOfAnExtentThatLiesInAGapFindsItAndOneOfEmptyGroundIsRefused() {
    try (Layer open =
        Layer.open(new SmallLayer(null).add(frame(0, 10)).writeTo(folder.resolve("a.gpkg")))) {
      Gaps check = Gaps.of(open, ALL).with(RunOptions.defaults().withCheck(true));
      assertThat(check.in(Extent.of(4, 4, 5, 5)).count()).isEqualTo(1);
      assertThat(
              Check.of(open, CheckOptions.defaults()).in(Extent.of(4, 4, 5, 5)).summary().passed())
          .isFalse();
      assertThatThrownBy(check.in(Extent.of(40, 4, 50, 5))::count)
          .hasMessageContaining("looked at no feature");
    }
  }

  @Test
  void eachValueOfAFieldIsALayerOfItsOwn() {
    SmallLayer layer =
        new SmallLayer(null, "floor")
            .add(frame(0, 10), 1)
            .add("POLYGON ((1 1, 9 1, 9 9, 1 9, 1 1))", 2);
    assertThat(gaps(layer, ALL)).isEmpty();
    assertThat(gaps(layer, ALL.withSame("floor"))).extracting(Gap::area).containsExactly(64.0);
  }

  @Test
  void aGapAcrossTheAntimeridianIsOneGap() {
    String ring = "POLYGON ((%s 0, %s 0, %2$s 1, %s 1, %3$s 5, %2$s 5, %2$s 6, %1$s 6, %1$s 0))";
    Gap whole =
        gaps(
                new SmallLayer("EPSG:4326")
                    .add(ring.formatted(-2, 0, -1))
                    .add(ring.formatted(2, 0, 1)),
                ALL)
            .get(0);
    SmallLayer cut =
        new SmallLayer("EPSG:4326")
            .add(ring.formatted(178, 180, 179))
            .add(ring.formatted(-178, -180, -179));
    assertThat(gaps(cut, ALL))
        .singleElement()
        .satisfies(
            gap -> {
              assertThat(gap.area()).isCloseTo(whole.area(), within(1.0));
              assertThat(gap.width()).isCloseTo(whole.width(), within(1.0));
              assertThat(gap.neighbours()).containsExactly(1L, 2L);
            });
    SmallLayer open =
        new SmallLayer("EPSG:4326")
            .add(ring.formatted(178, 180, 179))
            .add("POLYGON ((-180 0, -170 0, -170 3, -180 3, -180 0))");
    assertThat(gaps(open, ALL)).isEmpty();
  }

  /** Only the outer boundary is searched, and that grows with the square root of the parcels. */
  @Test
  void stepsInACleanCoverageGrowWithItsOutline() {
    assertThat(steps(new DirtyCoverage(1, 160).parcels(0, 0)))
        .isLessThan(8 * steps(new DirtyCoverage(1, 40).parcels(0, 0)));
  }

  @Test
  void aStackOfCopiesDoesNotCostItsPairs() {
    assertThat(steps(Collections.nCopies(4000, frame(0, 10))))
        .isLessThan(5 * steps(Collections.nCopies(1000, frame(0, 10))));
  }

  private long steps(List<Geometry> polygons) {
    SmallLayer layer = new SmallLayer(null);
    polygons.forEach(layer::add);
    try (Layer open = Layer.open(layer.writeTo(folder.resolve("a.gpkg")))) {
      return Gaps.of(open, ALL).summary().stats().steps();
    }
  }

  private List<Gap> gaps(SmallLayer layer, GapOptions options) {
    try (Layer open = Layer.open(layer.writeTo(folder.resolve("a.gpkg")))) {
      return Gaps.of(open, options).toList();
    }
  }

  /** A square with a wall one unit thick. */
  private static Geometry frame(double low, double high) {
    return FACTORY
        .toGeometry(new Envelope(low, high, low, high))
        .difference(FACTORY.toGeometry(new Envelope(low + 1, high - 1, low + 1, high - 1)));
  }

  /**
   * The area and the neighbours of each set of empty cells from which no way leads off the grid.
   */
  private static List<String> floodFill(List<Envelope> boxes, int side) {
    List<String> gaps = new ArrayList<>();
    Set<List<Integer>> seen = new HashSet<>();
    for (int start = 0; start < side * side; start++) {
      Deque<List<Integer>> open = new ArrayDeque<>(List.of(List.of(start % side, start / side)));
      Set<Long> neighbours = new TreeSet<>();
      int cells = 0;
      boolean enclosed = true;
      while (!open.isEmpty()) {
        int x = open.peek().get(0);
        int y = open.pop().get(1);
        List<Long> owners =
            LongStream.rangeClosed(1, boxes.size())
                .filter(id -> boxes.get((int) id - 1).contains(x + 0.5, y + 0.5))
                .boxed()
                .toList();
        neighbours.addAll(owners);
        enclosed &= x >= 0 && y >= 0 && x < side && y < side;
        if (owners.isEmpty()
            && x >= 0
            && y >= 0
            && x < side
            && y < side
            && seen.add(List.of(x, y))) {
          cells++;
          open.addAll(
              List.of(List.of(x + 1, y), List.of(x - 1, y), List.of(x, y + 1), List.of(x, y - 1)));
        }
      }
      if (cells > 0 && enclosed) {
        gaps.add(cells + " " + neighbours);
      }
    }
    return gaps;
  }
}
