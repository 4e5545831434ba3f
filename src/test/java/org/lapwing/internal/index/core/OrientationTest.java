package org.lapwing.internal.index.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OrientationTest {
  @Test
  void agreesWithDecimalArithmeticNextToALineAtEveryScale() {
    Random random = new Random(1);
    double[] scales = {1, 0.1, 1e7 / 3, 1e-170, 1e170};
    for (int round = 0; round < 10_000; round++) {
      double scale = scales[round % scales.length];
      double[] xy = new double[6];
      for (int i = 0; i < 6; i += 2) {
        int along = random.nextInt(41) - 20;
        xy[i] = 3 * along * scale;
        xy[i + 1] = (7 * along + 1) * scale;
        xy[i] += (random.nextInt(3) - 1) * Math.ulp(xy[i + 1]);
      }
      BigDecimal[] v = Arrays.stream(xy).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
      BigDecimal left = v[2].subtract(v[0]).multiply(v[5].subtract(v[1]));
      BigDecimal right = v[3].subtract(v[1]).multiply(v[4].subtract(v[0]));
      assertThat(Orientation.of(xy, 0, 1, 2)).isEqualTo(left.compareTo(right));
    }
  }

  @Test
  void aLinearRuleSeesWhatRoundingHides() {
    assertThat(0.1 * 10 - 1).isZero();
    assertThat(Orientation.linear(0.1, 0, -1, 10, 5)).isEqualTo(1);
    assertThat(Orientation.linear(0.5, 2, -15, 10, 5)).isZero();
  }
}
