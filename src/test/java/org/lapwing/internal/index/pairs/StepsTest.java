package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Pair;
import org.lapwing.internal.index.testing.PairChecks;

/** The bounds on queries, counted in steps. */
class StepsTest {
  private static final Pairing ONE = new Pairing.Within();

  @ParameterizedTest
  @EnumSource(names = {"TRIMMED", "WITNESS", "STRETCH"})
  void inThePlaneSixteenTimesTheBoxesCostAtMostThreeTimesTheSteps(PairStructure structure) {
    PairChecks.assertStepsBarelyGrow(
        n -> structure.build(Layers.parcelsRoundAClearing(n), ONE), Layers.GRID_WINDOW);
    PairChecks.assertStepsBarelyGrow(
        n -> structure.build(Layers.stripsCrossedAtEnds(n), ONE), Layers.STRIPS_WINDOW);
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIMMED", "WITNESS", "STRETCH"})
  void soTheyDoWithTwoLayersOfUprightStrips(PairStructure structure) {
    PairChecks.assertStepsBarelyGrow(
        n ->
            structure.build(
                Layers.transposed(Layers.stripsCrossedAtEnds(n)), new Pairing.Between(n / 2)),
        Layers.STRIPS_WINDOW);
  }

  @Test
  void inMoreDimensionsStepsGrowWithinTheBounds() {
    IntFunction<Boxes> lattice = n -> Layers.latticeCrowdedEarly(2 * n, 3);
    assertThat(growth(PairStructure.CUBES, lattice)).isLessThan(3.75);
    // The powers of n, and a margin for the logarithms.
    assertThat(growth(PairStructure.SLABS, lattice)).isLessThan(1.25 * Math.sqrt(16));
    assertThat(growth(PairStructure.GRID, n -> Layers.cappedRods(2 * n, 3)))
        .isLessThan(2 * Math.pow(16, 2.0 / 3));
    assertThat(growth(PairStructure.GRID, n -> Layers.latticeCrowdedEarly(n, 4)))
        .isLessThan(1.5 * Math.pow(16, 3.0 / 4));
  }

  @Test
  void aGreaterDeltaBuysFewerStepsWithMoreSpace() {
    Boxes boxes = Layers.latticeCrowdedEarly(4096, 3);
    PairIndex lean = new GridIndex(boxes, ONE, GridIndex.leanestDelta(3));
    PairIndex quick = new GridIndex(boxes, ONE, 0.6);
    assertThat(PairChecks.stepsToFindNothing(quick, Layers.lateWindow(3)))
        .isLessThan(PairChecks.stepsToFindNothing(lean, Layers.lateWindow(3)) / 2);
    assertThat(quick.bytes()).isGreaterThan(lean.bytes());
  }

  @ParameterizedTest
  @EnumSource
  void pairsInsideOneLayerAreNotPaidFor(PairStructure structure) {
    int dimensions = structure.serves(2) ? 2 : 3;
    int stacked = 1500;
    PairIndex index =
        structure.build(
            Layers.scattered(stacked + 1, dimensions, 1e9), new Pairing.Between(stacked));
    Window window = Window.everything(dimensions).with(0, 2, 3);
    Steps steps = new Steps();
    assertThat(Pair.sorted(sink -> index.pairs(window, sink, steps))).hasSize(stacked);
    assertThat(steps.count()).isLessThan(40L * stacked);
  }

  @Test
  void successiveLeasesOnOneParcelDoNotCostTheirSquare() {
    Boxes leases = Layers.leases(1, 10_000);
    PairIndex index = PairStructure.choose(leases, ONE, 1, 2L << 30).build(leases, ONE);
    assertThat(PairChecks.stepsToFindNothing(index, Window.everything(3))).isLessThan(40 * 10_000);
  }

  private static double growth(PairStructure structure, IntFunction<Boxes> layer) {
    return (double) steps(structure, layer.apply(1 << 14)) / steps(structure, layer.apply(1 << 10));
  }

  private static long steps(PairStructure structure, Boxes boxes) {
    PairIndex index = structure.build(boxes, ONE);
    return PairChecks.stepsToFindNothing(index, Layers.lateWindow(boxes.dimensions()));
  }
}
