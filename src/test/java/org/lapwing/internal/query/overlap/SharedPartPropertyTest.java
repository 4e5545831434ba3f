package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.geom.overlay.Remainder;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.query.overlap.Cells.Amount;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * The measures behind the written columns, against fractions. It needs no files, and so tries far
 * more cases than {@link WrittenColumnsPropertyTest}, with windows of every kind.
 */
class SharedPartPropertyTest {
  private static final int FIRST = Integer.getInteger("lapwing.seed", 0);
  private static final int ROUNDS = 1000 * Integer.getInteger("lapwing.rounds", 1);
  private static final double ROUNDING = 1e-6;

  private static final long A = 1;
  private static final long B = 2;
  private static final long C = 4;
  private static final long WINDOW = 8;

  private final Relator relator = new Relator();

  @Test
  void twoFeaturesInAWindowAndAThirdPartner() {
    for (int seed = FIRST; seed < FIRST + ROUNDS; seed++) {
      Sketch sketch = new Sketch(new Random(seed * 104_729L));
      List<Geometry> features = Stream.generate(sketch::feature).limit(3).toList();
      Geometry window =
          switch (seed % 4) {
            case 0 -> sketch.box();
            case 1 -> sketch.feature();
            default -> sketch.validPolygon();
          };
      double far = seed % 3 == 0 ? 1 : 0;
      AffineTransformation move = AffineTransformation.translationInstance(far * 5e5, far * 5e6);
      List<ValidGeometry> geometries =
          Stream.concat(features.stream(), Stream.of(window))
              .map(
                  each ->
                      new GeometryRepairer().repair(Jts.packed(move.transform(each))).geometry())
              .toList();
      try {
        ExpectedLayers truth = new ExpectedLayers(features, 3, List.of(window));
        checkPair(geometries.get(0), geometries.get(1), geometries.get(3), truth);
        checkCover(geometries, truth);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed %d: %s in %s".formatted(seed, features, window), e);
      }
    }
  }

  private void checkPair(
      ValidGeometry a, ValidGeometry b, ValidGeometry window, ExpectedLayers truth) {
    boolean overlap = truth.cells.interiorsMeet(A, B);
    boolean intersect = !truth.shared(A | B, 0, false).isEmpty();
    assertThat(relator.overlap(a, b)).as("overlap").isEqualTo(overlap);
    assertThat(relator.intersect(a, b)).as("intersect").isEqualTo(intersect);
    for (boolean touches : new boolean[] {false, true}) {
      if (touches ? intersect : overlap) {
        boolean areaOnly = !touches && a.isPolygonal() && b.isPolygonal();
        SharedPart part = new SharedPart(a, b, touches, relator);
        checkShape(part.geometry(), truth.shared(A | B, 0, areaOnly), "whole");
        Amount inside = truth.shared(A | B, WINDOW, areaOnly);
        assertThat(relator.pairMeets(a, b, window, touches))
            .as("in the window")
            .isEqualTo(!inside.isEmpty());
        checkShape(part.clip(window), inside, "clipped");
        if (!inside.isEmpty()) {
          Envelope speck = part.marker(window, relator).envelope();
          speck.expandBy(ROUNDING);
          assertThat(Stream.of(a, b, window)).as("marker").allMatch(each -> each.meets(speck));
        }
      }
    }
  }

  private static void checkCover(List<ValidGeometry> geometries, ExpectedLayers truth) {
    ValidGeometry a = geometries.get(0);
    for (long window : new long[] {0, WINDOW}) {
      Remainder rest = Remainder.of(a, window == 0 ? null : geometries.get(3));
      rest.subtract(geometries.get(1));
      rest.subtract(geometries.get(2));
      assertThat(rest.covered(Metric.PLANAR))
          .as("covered")
          .isCloseTo(truth.covered(0, a.dimension(), B | C, window).size(), within(ROUNDING));
    }
  }

  private static void checkShape(PackedGeometry shape, Amount expected, String what) {
    assertThat(shape.isEmpty()).as(what).isEqualTo(expected.isEmpty());
    if (!shape.isEmpty()) {
      Geometry geometry = Jts.geometry(shape);
      assertThat(geometry.isValid()).as(what).isTrue();
      assertThat(shape.dimension()).as(what).isEqualTo(expected.dimension());
      // Amounts would hide a stretch that the shape holds twice.
      double size =
          shape.dimension() == 1
              ? geometry.getLength()
              : Amounts.of(shape, shape.dimension(), Metric.PLANAR);
      assertThat(size).as(what).isCloseTo(expected.size(), within(ROUNDING));
    }
  }
}
