package org.lapwing.internal.geom.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Fraction;
import org.lapwing.internal.geom.predicate.Relator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Pairs of the kinds that trip floating-point overlays. */
class HardPairsTest {
  private final Relator relator = new Relator();

  @Test
  void trianglesThatMeetAtAPointShareThatPoint() {
    ValidGeometry a = Drawn.geometry("POLYGON((12 19,63 -1,32 70,12 19))");
    ValidGeometry b = Drawn.geometry("POLYGON((12 19,-8 -32,63 -1.0000000000000004,12 19))");
    assertThat(relator.overlap(a, b)).isFalse();
    assertThat(new SharedPart(a, b, true, relator).geometry())
        .isEqualTo(Drawn.read("POINT(12 19)"));
  }

  @Test
  void vertexRoundedIntoItsNeighbourIsAHairline() {
    ValidGeometry a =
        Drawn.geometry("POLYGON((500000 5500000,500030 5500010,500000 5500040,500000 5500000))");
    ValidGeometry b =
        Drawn.geometry(
            "POLYGON((500000 5500000,500030 5499980,500030 5500010,500020 5500006.666666667,"
                + "500000 5500000))");
    assertThat(relator.overlap(a, b)).isTrue();
    SharedPart part = new SharedPart(a, b, false, relator);
    assertThat(Metric.PLANAR.area(part.geometry()))
        .isCloseTo(4.6566128730773926e-9, withinPercentage(0.01));
    assertThat(part.fits(Metric.PLANAR, 0.001)).isFalse();
  }

  @Test
  void widthTellsALongSliverFromASmallEncroachment() {
    ValidGeometry lot = Drawn.geometry("POLYGON((0 0,1000 0,1000 50,0 50,0 0))");
    ValidGeometry north =
        Drawn.geometry("POLYGON((0 49.9921875,1000 49.9921875,1000 100,0 100,0 49.9921875))");
    ValidGeometry corner = Drawn.geometry("POLYGON((999 -9,1009 -9,1009 1,999 1,999 -9))");
    SharedPart sliver = new SharedPart(lot, north, false, relator);
    SharedPart real = new SharedPart(lot, corner, false, relator);
    assertThat(Metric.PLANAR.area(sliver.geometry())).isEqualTo(7.8125);
    assertThat(Metric.PLANAR.area(real.geometry())).isEqualTo(1);
    assertThat(sliver.fits(Metric.PLANAR, 0.001)).isTrue();
    assertThat(sliver.fits(Metric.PLANAR, 0.05)).isFalse();
    assertThat(real.fits(Metric.PLANAR, 0.05)).isTrue();
  }

  @Test
  void overlayOfNearCopiesIsValidAndAsLargeAsEither() {
    Drawn drawn = new Drawn(1);
    for (int round = 0; round < 400 * Drawn.ROUNDS; round++) {
      ValidGeometry tied = drawn.ofDimension(2);
      double angle = drawn.random.nextDouble();
      double offset = round % 2 * 5e6;
      ValidGeometry a = Drawn.skewed(tied, angle, offset);
      ValidGeometry b = Drawn.skewed(tied, angle + Math.ulp(6 + offset) * (round % 7) / 4, offset);
      SharedPart part = new SharedPart(a, b, false, relator);
      Remainder remainder = Remainder.of(a, GeometryParts.box(a.envelope()));
      remainder.subtract(b);
      double area = Metric.PLANAR.area(tied);
      String text = Drawn.text(a, b);
      assertThat(Metric.PLANAR.area(part.geometry()))
          .as(text)
          .isCloseTo(area, withinPercentage(0.001));
      assertThat(remainder.covered(Metric.PLANAR))
          .as(text)
          .isCloseTo(area, withinPercentage(0.001));
      assertThat(Jts.geometry(part.geometry()).isValid()).as(text).isTrue();
    }
  }

  @Test
  void unionOfNearCopiesSettlesAndIsAsLargeAsEach() {
    Drawn drawn = new Drawn(2);
    for (int round = 0; round < 40 * Drawn.ROUNDS; round++) {
      ValidGeometry tied = drawn.tiles(3);
      double angle = drawn.random.nextDouble();
      List<PackedGeometry> copies = new ArrayList<>();
      for (int copy = 0; copy < 4; copy++) {
        copies.add(Drawn.skewed(tied, angle + copy * Math.ulp(1.0), 0));
      }
      PackedGeometry union = Overlay.unionAtOnce(copies, relator.edges());
      assertThat(Jts.geometry(union).isValid()).isTrue();
      assertThat(Metric.PLANAR.area(union))
          .isCloseTo(Metric.PLANAR.area(tied), withinPercentage(1e-7));
    }
  }

  @Test
  void largePolygonLosesManySmallPartnersInBatches() {
    Drawn drawn = new Drawn(4);
    ValidGeometry large = drawn.blob(50, 50, 60, 600);
    Remainder remainder = Remainder.of(large, null);
    List<Geometry> partners = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      ValidGeometry partner =
          drawn.blob(100 * drawn.random.nextDouble(), 100 * drawn.random.nextDouble(), 4, 8);
      remainder.subtract(partner);
      partners.add(partner.toJts());
    }
    Geometry covered = OverlayNGRobust.union(partners).intersection(large.toJts());
    assertThat(remainder.covered(Metric.PLANAR))
        .isCloseTo(covered.getArea(), withinPercentage(1e-9));
  }

  @Test
  void outlineOfARepairedPolygonIsCoveredAlongEveryEdgeAsItWasDrawn() {
    Drawn drawn = new Drawn(3);
    for (int round = 0; round < 200 * Drawn.ROUNDS; round++) {
      PackedGeometry parts =
          GeometryParts.join(List.of(drawn.blob(0, 0, 3, 7), drawn.blob(1, 2, 3, 7)));
      PackedGeometry rings = Drawn.moved(parts, drawn.random.nextDouble(), round % 2 * 5e6);
      ValidGeometry merged = Drawn.clean(rings);
      ValidGeometry outline = Drawn.clean(Jts.packed(Jts.geometry(rings).getBoundary()));
      assertThat(Metric.PLANAR.length(new SharedPart(outline, merged, true, relator).geometry()))
          .as(() -> Drawn.text(rings))
          .isCloseTo(Metric.PLANAR.length(outline), withinPercentage(1e-9));
    }
  }

  @Test
  void overlayThatContradictsTheTracedOutlineIsRefused() {
    PackedGeometry traced = Drawn.read("POLYGON((0 0,4 0,4 1,0 0))");
    for (String wrong :
        List.of("POLYGON EMPTY", "POLYGON((0 0,4 0,4 4,0 0))", "POLYGON((0 0,2 0,4 1,0 0))")) {
      assertThatThrownBy(() -> AreaOverlay.check(Drawn.read(wrong), traced, 1e-9, relator.edges()))
          .isInstanceOf(TopologyException.class);
    }
    assertThatCode(() -> AreaOverlay.check(traced, traced, 1e-9, relator.edges()))
        .doesNotThrowAnyException();
  }

  @Test
  void clippingToBoxesThatShareASideLeavesOnePolygon() {
    ValidGeometry square = Drawn.geometry("POLYGON((0 0,4 0,4 4,0 4,0 0))");
    List<Envelope> boxes = List.of(new Envelope(-9, 2, 1, 9), new Envelope(2, 9, 1, 9));
    PackedGeometry clipped = new SharedPart(square, square, false, relator).clip(boxes);
    assertThat(clipped.pathCount()).isEqualTo(1);
    assertThat(Metric.PLANAR.area(clipped)).isEqualTo(12);
  }

  @Test
  void overlayThatCannotWorkComesBackAsFailed() {
    ValidGeometry unrepaired = new ValidGeometry(Drawn.read("POLYGON((0 0,4 4,4 0,0 4,0 0))"));
    ValidGeometry strip = Drawn.geometry("POLYGON((-1 1,5 1,5 1.5,-1 1.5,-1 1))");
    SharedPart part = new SharedPart(unrepaired, strip, false, relator);
    assertThat(part.failed()).isTrue();
    assertThat(part.cover(relator)).hasSize(1);
    Remainder remainder = Remainder.of(strip, null);
    remainder.subtract(unrepaired);
    assertThat(remainder.covered(Metric.PLANAR)).isNaN();
  }

  @Test
  void pointOnItsOwnCollectionsEdgeIsNotInterior() {
    ValidGeometry mixed =
        Drawn.geometry("GEOMETRYCOLLECTION(POLYGON((0 0,4 0,0 4,0 0)),POINT(2 0),POINT(9 9))");
    assertThat(relator.overlap(mixed, Drawn.geometry("POINT(2 0)"))).isFalse();
    assertThat(relator.overlap(mixed, Drawn.geometry("POINT(9 9)"))).isTrue();
  }

  @Test
  void crossingOnItsOwnCollectionsEdgeIsNotInterior() {
    ValidGeometry mixed =
        Drawn.geometry("GEOMETRYCOLLECTION(LINESTRING(4 1,1 3),POLYGON((4 0,5 3,3 3,4 0)))");
    assertThat(relator.overlap(mixed, Drawn.geometry("LINESTRING(4 0,3 3)"))).isFalse();
  }

  @Test
  void sideIsExactAtEveryScale() {
    Random random = new Random(1);
    for (int round = 0; round < 20_000 * Drawn.ROUNDS; round++) {
      double scale = Math.scalb(1.0, new int[] {0, 0, 90, -520}[round % 4]);
      double offset = round % 3 == 0 ? 0 : 5e6;
      double[] xy = new double[6];
      double t = random.nextInt(-4, 9) / 4.0;
      for (int axis = 0; axis < 2; axis++) {
        xy[axis] = (offset + random.nextInt(-9, 9) / 10.0) * scale;
        xy[2 + axis] = (offset + random.nextInt(-9, 9) / 10.0) * scale;
        xy[4 + axis] = xy[axis] + t * (xy[2 + axis] - xy[axis]);
      }
      Fraction left = run(xy, 2, 0).times(run(xy, 5, 1));
      assertThat(Segments.side(xy, 0, 1, xy, 2))
          .isEqualTo(left.compareTo(run(xy, 3, 1).times(run(xy, 4, 0))));
    }
  }

  private static Fraction run(double[] xy, int to, int from) {
    return Fraction.of(xy[to]).minus(Fraction.of(xy[from]));
  }
}
