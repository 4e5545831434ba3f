package org.lapwing.internal.io.shapefile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Geometry;

class RingNestingTest {
  @TempDir Path folder;

  private Geometry read(double[]... rings) throws IOException {
    return (Geometry) Samples.read(RawFiles.shp(folder, RawFiles.polygon(rings))).get(0).get(0);
  }

  /** Squares in squares, shuffled and wound in turn, cover what lies in an odd number of them. */
  @Test
  void ringsMayBeInAnyOrderAndAllReversed() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<double[]> rings = new ArrayList<>();
      double area = nest(rings, random, 0, 0, 256, 1 + trial % 5, random.nextBoolean());
      Collections.shuffle(rings, random);
      Geometry polygon = read(rings.toArray(double[][]::new));
      assertThat(polygon.getArea()).isEqualTo(area);
      assertThat(polygon.isValid()).isTrue();
      assertThat(polygon.getNumPoints()).isEqualTo(5 * rings.size());
    }
  }

  private static double nest(
      List<double[]> rings, Random random, int x, int y, int side, int depth, boolean clockwise) {
    rings.add(RawFiles.square(x, y, side, clockwise));
    double area = side * side;
    int half = side / 2;
    for (int quarter = 0; quarter < 4 && depth > 1; quarter++) {
      if (random.nextInt(4) > 0) {
        area -=
            nest(
                rings,
                random,
                x + quarter % 2 * half + 1,
                y + quarter / 2 * half + 1,
                half - 2,
                depth - 1,
                !clockwise);
      }
    }
    return area;
  }

  /** GDAL reads them so. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRingInsideOneOfTheSameWindingIsAnotherPart(boolean clockwise) throws IOException {
    Geometry parts =
        read(
            RawFiles.square(0, 0, 9, clockwise),
            RawFiles.square(1, 1, 7, clockwise),
            RawFiles.square(2, 2, 5, !clockwise));
    assertThat(List.of(parts.getGeometryN(0).getArea(), parts.getGeometryN(1).getArea()))
        .containsExactly(81.0, 24.0);
  }

  @Test
  void aHoleMayTouchItsShellAtEveryVertex() throws IOException {
    double[] diamond = {2, 0, 4, 2, 2, 4, 0, 2};
    assertThat(read(diamond, RawFiles.square(0, 0, 4, true)).getArea()).isEqualTo(8);
  }

  @Test
  void anIslandInABayIsNoHole() throws IOException {
    double[] bay = {0, 0, 0, 9, 9, 9, 9, 8, 1, 8, 1, 1, 9, 1, 9, 0};
    assertThat(read(bay, RawFiles.square(3, 3, 2, false)).getNumGeometries()).isEqualTo(2);
  }

  @Test
  void copiesAndCrossingShellsStayShells() throws IOException {
    double[] shell = RawFiles.square(0, 0, 4, true);
    assertThat(read(shell, shell).getNumGeometries()).isEqualTo(2);
    assertThat(read(shell, RawFiles.square(3, 3, 2, true)).getNumGeometries()).isEqualTo(2);
  }

  @Test
  void aDeclaredHoleThatSticksOutStaysAHole() throws IOException {
    Geometry polygon = read(RawFiles.square(0, 0, 4, true), RawFiles.square(-1, 1, 2, false));
    assertThat(polygon.getNumGeometries()).isEqualTo(1);
  }

  @Test
  void saysWhenAClockwiseRingIsReadAsAHole() throws IOException {
    byte[] record =
        RawFiles.polygon(RawFiles.square(0, 0, 4, false), RawFiles.square(1, 1, 1, true));
    try (Table table = Samples.open(RawFiles.shp(folder, record))) {
      Samples.read(table);
      assertThat(table.warnings())
          .anyMatch(warning -> warning.toString().contains("wrong way, as in record 0"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"concentric", "holes", "islands"})
  void stepsGrowAboutLinearly(String layout) {
    assertThat(steps(layout, 20_000)).isLessThan(16 * steps(layout, 2_000));
  }

  private static long steps(String layout, int count) {
    double[] xy = new double[8 * count];
    int columns = (int) Math.sqrt(count);
    for (int i = 0; i < count; i++) {
      int x = 2 * (i % columns);
      int y = 2 * (i / columns);
      double[] ring =
          layout.equals("concentric")
              ? RawFiles.square(-i, -i, 2 * i + 1, true)
              : layout.equals("holes") && i == 0
                  ? RawFiles.square(-1, -1, count, true)
                  : RawFiles.square(x, y, 1, false);
      System.arraycopy(ring, 0, xy, 8 * i, 8);
    }
    int[] starts = IntStream.rangeClosed(0, count).map(i -> 4 * i).toArray();
    return new RingNesting(xy, starts, count).steps();
  }
}
