package org.lapwing.internal.index.range;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RightTrianglesTest {
  @Test
  void agreesWithBruteForceOnTies() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      int side = 4 + random.nextInt(40);
      double[] xy = Grid.points(random, random.nextInt(1 + 80 * round), side);
      RightTriangles index = new RightTriangles(xy);
      for (int query = 0; query < 30; query++) {
        double[] at = Grid.points(random, 1, side);
        double[] corners =
            rectangle(
                at[0], at[1], 1 + random.nextInt(3), random.nextInt(4), 1 + random.nextInt(12));
        assertThat(Grid.check(index, xy, corners)).isTrue();
      }
    }
  }

  @Test
  void aSquareIsAFewCellsAndAThinRectangleAsManyAsItIsLong() {
    for (int rise = 0; rise < 40; rise++) {
      assertThat(RightTriangles.cells(ConvexRange.hull(rectangle(0.1, 0.2, 7, rise, 1))))
          .hasSizeBetween(1, 9);
    }
    assertThat(RightTriangles.cells(ConvexRange.hull(rectangle(0, 0, 3, 2, 100))))
        .hasSizeBetween(100, 800);
    assertThat(RightTriangles.cells(ConvexRange.hull(rectangle(0, 0, 3, 2, 100_000)))).isEmpty();
  }

  @Test
  void anEmptySquareWhoseBoxHoldsEveryPointCostsPolylogarithmicSteps() {
    assertThat(stepsBesideDiagonal(1 << 15)).isLessThan(3 * stepsBesideDiagonal(1 << 11));
  }

  private static long stepsBesideDiagonal(int count) {
    double[] xy = new double[2 * count];
    for (int i = 0; i < count; i++) {
      xy[2 * i] = (double) i / count;
      xy[2 * i + 1] = xy[2 * i] - 1e-9;
    }
    return Grid.stepsToFindNothing(new RightTriangles(xy), rectangle(0.1, 0.1, 0.8, 0.8, 1));
  }

  private static double[] rectangle(double x, double y, double dx, double dy, int length) {
    double farX = x + length * dx;
    double farY = y + length * dy;
    return new double[] {x, y, farX, farY, farX - dy, farY + dx, x - dy, y + dx};
  }
}
