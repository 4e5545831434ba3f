package org.lapwing.internal.geom.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.index.pairs.Disks;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class EnclosingDisksTest {
  private final Random random = new Random(8);

  @Test
  void isAsSmallAsJtsFindsOnRepeatedAndCollinearPoints() {
    for (int round = 0; round < 1000; round++) {
      int grid = 1 + random.nextInt(9);
      Geometry points =
          points(
              1 + random.nextInt(12), i -> new Coordinate(random.nextInt(grid), random.nextInt(4)));
      assertThat(diskAround(points).radius(0))
          .isCloseTo(new MinimumBoundingCircle(points).getRadius(), within(1e-9));
    }
  }

  @Test
  void holdsEveryVertexOfACircleExactlyFarFromTheOrigin() {
    for (int round = 0; round < 100; round++) {
      double radius = Math.pow(10, random.nextInt(8) - 4);
      double x = 5e6 * random.nextDouble();
      Geometry points =
          points(60, i -> new Coordinate(x + radius * Math.cos(i), 4e5 + radius * Math.sin(i)));
      Disks disk = diskAround(points);
      assertThat(disk.radius(0)).isCloseTo(radius, within(1e-8 * (1 + radius)));
      for (Coordinate vertex : points.getCoordinates()) {
        assertThat(square(vertex.x, disk.x(0)).add(square(vertex.y, disk.y(0))))
            .isLessThanOrEqualTo(square(disk.radius(0), 0));
      }
    }
  }

  @Test
  void refusesCoordinatesWhoseSquaresOverflow() {
    Geometry far = points(2, i -> new Coordinate(i * -Double.MAX_VALUE, 7));
    assertThatThrownBy(() -> diskAround(far))
        .isInstanceOf(LapwingException.class)
        .hasMessageContaining("withApproximation(BOX)");
  }

  private static Geometry points(int count, IntFunction<Coordinate> point) {
    return Jts.FACTORY.createMultiPointFromCoords(
        IntStream.range(0, count).mapToObj(point).toArray(Coordinate[]::new));
  }

  private static Disks diskAround(Geometry geometry) {
    PackedGeometry shape = Jts.packed(geometry);
    return EnclosingDisks.of(1, i -> shape);
  }

  private static BigDecimal square(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b)).pow(2);
  }
}
