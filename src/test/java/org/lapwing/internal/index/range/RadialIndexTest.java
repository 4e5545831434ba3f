package org.lapwing.internal.index.range;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Steps;

class RadialIndexTest {
  @ParameterizedTest
  @EnumSource
  void agreesWithBruteForceOnTies(RunStructure structure) {
    Random random = new Random(1);
    int served = 0;
    for (int round = 0; round < 80; round++) {
      int side = 2 + random.nextInt(round % 2 == 0 ? 8 : 60);
      double[] xy = Grid.points(random, round == 1 ? 9000 : random.nextInt(1 + 6 * round), side);
      double[] origin = Grid.points(random, 1, side);
      RadialIndex index = new RadialIndex(xy, origin[0], origin[1], structure);
      for (int query = 0; query < 25; query++) {
        double[] corners = Grid.points(random, 3 + random.nextInt(4), side + 1);
        System.arraycopy(origin, 0, corners, 0, 2);
        served += Grid.check(index, xy, corners) ? 1 : 0;
      }
    }
    assertThat(served).isGreaterThan(1800);
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyWedgeThroughManyPointsCostsPolylogarithmicSteps(RunStructure structure) {
    double[] triangle = {0, 0, 0.9, 0.1, -0.8, 0.3};
    long few = Grid.stepsToFindNothing(onCircle(1 << 9, structure), triangle);
    long many = Grid.stepsToFindNothing(onCircle(1 << 14, structure), triangle);
    assertThat(many).isLessThan(3 * few);
  }

  @Test
  void theCascadeSpendsAConstantOnEachLevel() {
    int levels = 15;
    RunIndex cascade = new HullCascade(Grid.circle(1 << levels));
    Steps steps = new Steps();
    assertThat(cascade.search(33, 32_000, new HalfPlane.Linear(1, 0, -0.99999), i -> false, steps))
        .isTrue();
    assertThat(steps.count()).isLessThan(3 * levels + RunIndex.LEAF);
  }

  @Test
  void breakpointsAskFewerLayersThanTheTree() {
    double[] xy = Grid.circle(1 << 14);
    HalfPlane beyond = new HalfPlane.Linear(1, 1, -2);
    Steps tree = new Steps();
    Steps breakpoints = new Steps();
    new LayerTree(xy).search(32, (1 << 14) - 32, beyond, i -> false, tree);
    new BreakpointLayers(xy).search(32, (1 << 14) - 32, beyond, i -> false, breakpoints);
    assertThat(breakpoints.count()).isLessThan(tree.count());
  }

  @ParameterizedTest
  @EnumSource
  void theSizeEstimateHoldsWithinAFactorOfTwo(RunStructure structure) {
    double[] xy = new Random(3).doubles(20_000).toArray();
    long bytes = new RadialIndex(xy, 0.5, 0.5, structure).bytes();
    assertThat(structure.estimatedBytes(10_000)).isBetween(bytes, 2 * bytes);
  }

  @Test
  void deepOriginsServeMostRandomTrianglesAndAgreeWithBruteForce() {
    Random random = new Random(2);
    double[] xy = Grid.points(random, 2000, 30);
    DeepOrigins index = new DeepOrigins(xy, List.of());
    int served = 0;
    for (int query = 0; query < 300; query++) {
      served += Grid.check(index, xy, Grid.points(random, 3, 30)) ? 1 : 0;
    }
    assertThat(served).isBetween(150, 299);
  }

  @Test
  void deepOriginsGoWhereTheExpectedTrianglesAre() {
    double[] corners = {0.1, 0.5, 0.7, 0.6, -0.6, 0.7};
    List<ConvexRange> expected = List.of(ConvexRange.hull(corners));
    long few = Grid.stepsToFindNothing(new DeepOrigins(Grid.circle(1 << 9), expected), corners);
    long many = Grid.stepsToFindNothing(new DeepOrigins(Grid.circle(1 << 15), expected), corners);
    assertThat(many).isLessThan(2 * few);
  }

  private static RadialIndex onCircle(int count, RunStructure structure) {
    return new RadialIndex(Grid.circle(count), 0, 0, structure);
  }
}
