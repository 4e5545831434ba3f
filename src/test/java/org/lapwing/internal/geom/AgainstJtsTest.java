package org.lapwing.internal.geom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.geom.overlay.Remainder;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** Larger figures, lengths and remainders, on input where JTS can be trusted. */
class AgainstJtsTest {

  private final Relator relator = new Relator();

  @Test
  void manyRingsThatTouch() {
    Drawn drawn = new Drawn(1);
    for (int round = 0; round < 100 * Drawn.ROUNDS; round++) {
      checkPair(drawn.tiles(8), Drawn.skewed(drawn.tiles(2 + round % 6), 0, round % 4));
    }
  }

  @Test
  void raggedBlobs() {
    Drawn drawn = new Drawn(2);
    for (int round = 0; round < 300 * Drawn.ROUNDS; round++) {
      checkPair(
          drawn.blob(0, 0, 10, 64), drawn.blob(round % 20, 1, 1 + round % 13, 5 + round % 99));
    }
  }

  @Test
  void linesAndPoints() {
    Drawn drawn = new Drawn(3);
    for (int round = 0; round < 1500 * Drawn.ROUNDS; round++) {
      checkPair(drawn.ofDimension(round % 3), drawn.ofDimension(round % 5 == 0 ? 0 : 1));
    }
  }

  @Test
  void figureMeetsBox() {
    Drawn drawn = new Drawn(5);
    for (int round = 0; round < 3000 * Drawn.ROUNDS; round++) {
      ValidGeometry geometry = drawn.ofDimension(round % 3);
      Envelope box = drawn.box();
      Envelope asked = new Envelope(box);
      if (round % 4 == 0) {
        box.expandToInclude(99, box.getMinY());
        asked.expandToInclude(Double.POSITIVE_INFINITY, box.getMinY());
      }
      assertThat(geometry.meets(asked))
          .as(() -> Drawn.text(geometry) + asked)
          .isEqualTo(
              RelateNG.relate(
                  geometry.toJts(), Jts.FACTORY.toGeometry(box), RelatePredicate.intersects()));
    }
  }

  @Test
  void remaindersCountGroundOnce() {
    Drawn drawn = new Drawn(6);
    for (int round = 0; round < 300 * Drawn.ROUNDS; round++) {
      List<ValidGeometry> partners = new ArrayList<>();
      for (int i = 0; i <= round % 4; i++) {
        partners.add(drawn.ofDimension(2));
      }
      ValidGeometry geometry = drawn.ofDimension(round % 5 == 0 ? 0 : 2);
      checkRemainder(
          geometry,
          partners,
          round % 2 == 0 ? new Envelope(-1, 9, -1, 9) : new Envelope(0.5, 4, 1, 5));
    }
  }

  @Test
  void remaindersWithManyPartnersAreHalved() {
    Drawn drawn = new Drawn(7);
    List<ValidGeometry> partners = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      partners.add(
          drawn.blob(drawn.random.nextDouble(-99, 99), drawn.random.nextDouble(-99, 99), 9, 8));
    }
    ValidGeometry large = drawn.blob(0, 0, 100, 600);
    Envelope box = new Envelope(-70, 200, -200, 200);
    checkRemainder(large, partners, box);
    checkRemainder(Drawn.clean(Jts.packed(large.toJts().getBoundary())), partners, box);
    checkRemainder(
        Drawn.clean(
            Jts.packed(Jts.FACTORY.createMultiPointFromCoords(large.toJts().getCoordinates()))),
        partners,
        box);
  }

  @Test
  void clippedLineIsStillCoveredByItsCopy() {
    ValidGeometry line = Drawn.geometry("LINESTRING(0 0,3 1,0 0)");
    Remainder remainder = Remainder.of(line, GeometryParts.box(new Envelope(1, 2, -5, 5)));
    remainder.subtract(Drawn.geometry("LINESTRING(-3 -1,6 2)"));
    assertThat(remainder.covered(Metric.PLANAR)).isCloseTo(Math.sqrt(10) / 3, within(1e-12));
    assertThat(Amounts.of(line, 1, Metric.PLANAR)).isCloseTo(Math.sqrt(10), within(1e-12));
  }

  private void checkRemainder(ValidGeometry geometry, List<ValidGeometry> partners, Envelope box) {
    Remainder remainder = Remainder.of(geometry, GeometryParts.box(box));
    partners.forEach(remainder::subtract);
    Geometry inside = intersection(geometry.toJts(), Jts.FACTORY.toGeometry(box));
    PackedGeometry own = GeometryParts.ofDimension(Jts.packed(inside), geometry.dimension());
    List<Geometry> covered = new ArrayList<>();
    for (ValidGeometry partner : partners) {
      covered.add(partner.toJts());
    }
    double expected;
    if (geometry.dimension() == 0) {
      expected =
          GeometryParts.filter(
                  own,
                  v -> covered.stream().anyMatch(Jts.geometry(own).getGeometryN(v)::intersects))
              .pathCount();
    } else {
      Geometry shared =
          own.isEmpty()
              ? Jts.geometry(own)
              : intersection(Jts.geometry(own), OverlayNGRobust.union(covered));
      expected = geometry.dimension() == 2 ? shared.getArea() : shared.getLength();
    }
    assertThat(remainder.covered(Metric.PLANAR))
        .as(() -> Drawn.text(geometry) + Drawn.text(partners.toArray(PackedGeometry[]::new)))
        .isCloseTo(expected, within(1e-7));
  }

  private void checkPair(ValidGeometry a, ValidGeometry b) {
    Geometry shared = intersection(a.toJts(), b.toJts());
    String text = Drawn.text(a, b);
    assertThat(relator.intersect(a, b)).as(text).isEqualTo(!shared.isEmpty());
    if (a.isPolygonal() && b.isPolygonal()) {
      assertThat(relator.overlap(a, b))
          .as(text)
          .isEqualTo(RelateNG.relate(a.toJts(), b.toJts(), "T********"));
    }
    // Where a line crosses itself, JTS bends it at the rounded crossing.
    if (shared.isEmpty() || !a.toJts().isSimple() || !b.toJts().isSimple()) {
      return;
    }
    PackedGeometry part = new SharedPart(a, b, true, relator).geometry();
    Geometry expected = Jts.geometry(GeometryParts.highest(Jts.packed(shared)));
    Geometry actual = Jts.geometry(part);
    assertThat(actual.isValid()).as(text).isTrue();
    assertThat(part.dimension()).as(text).isEqualTo(expected.getDimension());
    assertThat(actual.getArea()).as(text).isCloseTo(expected.getArea(), within(1e-9));
    assertThat(actual.getLength()).as(text).isCloseTo(expected.getLength(), within(1e-9));
    if (part.dimension() != 1) {
      assertThat(actual.getNumGeometries()).as(text).isEqualTo(expected.getNumGeometries());
    }
    Envelope box = new Envelope(0.37, 4.11, 1.07, 5.23);
    PackedGeometry clipped =
        GeometryParts.ofDimension(
            new SharedPart(a, b, true, relator).clip(List.of(box)), part.dimension());
    assertThat(Metric.PLANAR.length(clipped))
        .as(text)
        .isCloseTo(intersection(expected, Jts.FACTORY.toGeometry(box)).getLength(), within(1e-9));
    if (part.dimension() == a.dimension()) {
      Remainder remainder = Remainder.of(a, null);
      remainder.subtract(b);
      double amount = Amounts.of(part, a.dimension(), Metric.PLANAR);
      assertThat(remainder.covered(Metric.PLANAR)).as(text).isCloseTo(amount, within(1e-9));
    }
  }

  private static Geometry intersection(Geometry a, Geometry b) {
    return OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION);
  }
}
