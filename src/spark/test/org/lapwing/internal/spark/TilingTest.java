package org.lapwing.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class TilingTest {
  private static Tiling tiling(List<Envelope> boxes, int tileWeight) {
    List<double[]> sample = new ArrayList<>();
    boxes.forEach(
        box ->
            sample.add(
                new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), 1}));
    return Tiling.of(sample, tileWeight);
  }

  private static Set<Integer> tiles(Tiling tiling, Envelope box) {
    Set<Integer> tiles = new HashSet<>();
    tiling.meeting(box, tiles);
    return tiles;
  }

  @Test
  void boxesThatMeetHaveOneOwnerThatHoldsBoth() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      List<Envelope> boxes = new ArrayList<>(List.of(WorkingCrs.plane()));
      while (boxes.size() < 200) {
        int x = random.nextInt(30);
        int y = random.nextInt(30);
        boxes.add(new Envelope(x, x + random.nextInt(3), y, y + random.nextInt(3)));
      }
      Tiling tiling = tiling(boxes, 8);
      assertThat(tiling.count()).isGreaterThan(10);
      for (Envelope one : boxes) {
        for (Envelope other : boxes.stream().filter(one::intersects).toList()) {
          int owner = tiling.owner(List.of(one), List.of(other));
          assertThat(tiling.owner(List.of(other), List.of(one))).isEqualTo(owner);
          assertThat(owner).isIn(tiles(tiling, one)).isIn(tiles(tiling, other));
        }
      }
    }
  }

  @Test
  void aCityAndAnOceanCostAlike() {
    Random random = new Random(1);
    List<Envelope> points =
        IntStream.range(0, 10_000)
            .map(n -> n % 10 == 0 ? 1_000_000 : 1)
            .mapToObj(
                reach ->
                    new Envelope(
                        new Coordinate(
                            reach * random.nextGaussian(), reach * random.nextGaussian())))
            .toList();
    Tiling tiling = tiling(points, 400);
    int[] counts = new int[tiling.count()];
    points.forEach(point -> tiles(tiling, point).forEach(tile -> counts[tile]++));
    assertThat(IntStream.of(counts)).hasSize(25).allMatch(count -> count > 380 && count < 420);
  }

  @Test
  void aStackIsOneTile() {
    assertThat(tiling(Collections.nCopies(100, new Envelope(1, 1, 2, 2)), 2).count()).isOne();
    assertThat(
            tiling(
                    IntStream.range(0, 100)
                        .mapToObj(n -> new Envelope(n, n + 500, n, n + 500))
                        .toList(),
                    2)
                .count())
        .isOne();
  }
}
