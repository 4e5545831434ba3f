package org.lapwing.internal.geom.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.valid.Validity;

/** Whatever the clipper does not decline must be just what the checked overlay gives. */
class RingClipperTest {
  private final Drawn drawn = new Drawn(18);
  private final EdgePairs edges = new EdgePairs();
  private int clipped;
  private int declined;

  @Test
  void raggedRingsAreClippedUnlessTheResultHasAHole() {
    for (int round = 0; round < 2000 * Drawn.ROUNDS; round++) {
      double offset = round % 2 * 5e6;
      compare(
          drawn.blob(offset, offset, 3, 3 + drawn.random.nextInt(60)),
          drawn.blob(
              offset + drawn.random.nextDouble(-6, 6),
              offset + drawn.random.nextDouble(-3, 3),
              drawn.random.nextDouble(1, 5),
              3 + drawn.random.nextInt(60)));
    }
    assertThat(clipped).isGreaterThan(30 * declined);
  }

  /** On the grid the rings touch. Turned, they miss or cross by about as much as rounding moves. */
  @Test
  void ringsThatTouchOrNearlyTouchAreClippedRightOrDeclined() {
    for (int round = 0; round < 5000 * Drawn.ROUNDS; round++) {
      ValidGeometry a = ring();
      ValidGeometry b = round % 5 == 0 ? a : ring();
      compare(a, b);
      double offset = round % 2 * 5e6;
      double angle = round % 3 == 0 ? 0 : drawn.random.nextDouble();
      double turn = Math.scalb(Math.ulp(6 + offset), drawn.random.nextInt(-4, 14));
      compare(Drawn.skewed(a, angle, offset), Drawn.skewed(b, angle + turn, offset));
    }
    assertThat(Math.min(clipped, declined)).isGreaterThan(2500);
  }

  @Test
  void nearCopiesAreClippedUpToTheLimitsOfVerticesAndCrossings() {
    for (int corners = 20; corners < 300; corners++) {
      compare(drawn.blob(0, 0, 3, corners), drawn.blob(corners % 3, 0, 3, corners));
    }
    assertThat(Math.min(clipped, declined)).isGreaterThan(100);
  }

  @Test
  void hugeAndTinyRingsAreClippedRightOrDeclined() {
    for (int power = -400; power <= 400; power += 10) {
      compare(scaled(drawn.blob(0, 0, 1, 9), power), scaled(drawn.blob(1, 0, 1, 9), power));
    }
    assertThat(Math.min(clipped, declined)).isPositive();
  }

  private static ValidGeometry scaled(ValidGeometry ring, int power) {
    double[] xy = Arrays.stream(ring.coordinates()).map(at -> Math.scalb(at, power)).toArray();
    return new ValidGeometry(ring.withCoordinates(xy));
  }

  private ValidGeometry ring() {
    GeometryBuilder builder = new GeometryBuilder().begin(PathRole.SHELL);
    for (int corners = drawn.random.nextInt(3, 7); corners > 0; corners--) {
      builder.add(drawn.random.nextInt(7), drawn.random.nextInt(7));
    }
    ValidGeometry ring = Drawn.clean(builder.build());
    return ring != null && ring.isPolygonal() && ring.pathCount() == 1 ? ring : ring();
  }

  private void compare(ValidGeometry a, ValidGeometry b) {
    for (boolean subtracts : List.of(false, true)) {
      PackedGeometry quick = RingClipper.clip(a, b, subtracts);
      if (quick == null) {
        declined++;
        continue;
      }
      clipped++;
      assertThat(quick)
          .as(() -> Drawn.text(a, b))
          .isEqualTo(AreaOverlay.traced(a, b, subtracts, edges).polygons());
      assertThat(quick.isEmpty() || Validity.isValid(new ValidGeometry(quick), edges)).isTrue();
    }
  }
}
