package org.lapwing.internal.geom.valid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PathRole;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;

class StarShapeTest {
  @Test
  void passesOnlyValidRingsWithoutRepeatsAndKnowsTheirWay() {
    Random random = new Random(3);
    int passed = 0;
    for (int round = 0; round < 100_000; round++) {
      double unit = round % 3 == 0 ? 1 : 0.1;
      double origin = round % 3 == 2 ? 5_400_000 : -0.0;
      double[] xy = new double[8 + 2 * random.nextInt(4)];
      Arrays.setAll(
          xy,
          at ->
              at >= xy.length - 2
                  ? xy[at % 2]
                  : origin + Math.copySign(unit * random.nextInt(3), random.nextDouble(-1, 1)));
      int winding = StarShape.winding(xy);
      if (winding != 0) {
        Geometry polygon = Jts.geometry(GeometryBuilder.path(PathRole.SHELL, xy));
        assertThat(polygon.isValid()).as(polygon::toText).isTrue();
        assertThat(CoordinateArrays.hasRepeatedPoints(polygon.getCoordinates())).isFalse();
        assertThat(Orientation.isCCW(polygon.getCoordinates())).isEqualTo(winding > 0);
        passed++;
      }
    }
    assertThat(passed).isGreaterThan(10_000);
  }

  @Test
  void passesNoPentagramAndNoRingThatIsOpenOrUnusable() {
    assertThat(StarShape.winding(new double[] {0, 10, -6, -8, 9, 3, -9, 3, 6, -8, 0, 10})).isZero();
    assertThat(StarShape.winding(new double[] {0, 0, 4, 0, 4, 4, 0, 4, 0, 1})).isZero();
    for (double unusable : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e30, 3.4e38}) {
      assertThat(StarShape.winding(new double[] {0, 0, unusable, 0, 0, unusable, 0, 0})).isZero();
    }
  }
}
