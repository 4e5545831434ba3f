package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Pair;
import org.lapwing.internal.index.testing.PairChecks;
import org.lapwing.internal.index.testing.Tied;

class PairStructureTest {
  private static final long HEAP = 2L << 30;

  @ParameterizedTest
  @EnumSource
  void findsWhatBruteForceFindsOnTies(PairStructure structure) {
    for (int dimensions = 1; dimensions <= 5; dimensions++) {
      if (structure.serves(dimensions)) {
        PairChecks.assertRightOnTies(structure::build, dimensions, dimensions > 3 ? 60 : 600, 14);
        PairChecks.assertRightOnTies(structure::build, dimensions, dimensions > 3 ? 6 : 20, 200);
      }
    }
  }

  /** Layers this large have deep trees, long lists, and boxes with too many partners to list. */
  @ParameterizedTest
  @EnumSource(names = {"WITNESS", "STRETCH"})
  void findsWhatBruteForceFindsInLargerLayers(PairStructure structure) {
    Random random = new Random(7);
    for (int round = 0; round < 6; round++) {
      int grid = 20 << round;
      Boxes boxes = Tied.boxes(random, 2100, 2, grid);
      Pairing pairing = round % 2 == 0 ? new Pairing.Within() : new Pairing.Between(700);
      PairIndex index = structure.build(boxes, pairing);
      for (int query = 0; query < 6; query++) {
        int x = random.nextInt(grid);
        int y = random.nextInt(grid);
        Window window =
            new Window(x, y, x + random.nextInt(grid / 8), y + random.nextInt(grid / 8));
        PairChecks.assertRight(index, boxes, pairing, window);
      }
    }
  }

  /** With few boxes no other seed hides a missing one. Each window cuts through some pair. */
  @ParameterizedTest
  @EnumSource(names = {"WITNESS", "STRETCH", "CUBES"})
  void findsPairsThatOnlyOneKindOfWitnessReveals(PairStructure structure) {
    Random random = new Random(9);
    int dimensions = structure.serves(2) ? 2 : 3;
    for (int round = 0; round < 1200; round++) {
      Boxes boxes = Layers.of(2 + round % 5, i -> around(random, dimensions, null));
      Pairing pairing = round % 2 == 0 ? new Pairing.Between(1) : new Pairing.Within();
      PairIndex index = structure.build(boxes, pairing);
      for (int other = 1; other < boxes.size(); other++) {
        for (int query = 0; query < 40 && boxes.meet(0, other); query++) {
          Window window = new Window(around(random, dimensions, boxes.clip(0, boxes.get(other))));
          PairChecks.assertRight(index, boxes, pairing, window);
        }
      }
    }
  }

  /** The bounds of a box about a random point of a place, or of the unit cube. */
  private static double[] around(Random random, int dimensions, @Nullable Window place) {
    double[] bounds = new double[2 * dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      double at =
          place == null
              ? random.nextDouble()
              : random.nextDouble(place.low(axis), place.high(axis));
      bounds[axis] = at - Math.pow(random.nextDouble(), 2);
      bounds[dimensions + axis] = at + Math.pow(random.nextDouble(), 2);
    }
    return bounds;
  }

  @Test
  void theGridIsRightWithFineSlabsToo() {
    for (int dimensions = 3; dimensions <= 5; dimensions++) {
      PairChecks.assertRightOnTies(
          (b, pairing) -> new GridIndex(b, pairing, 0.8), dimensions, 24, 50);
    }
  }

  @Test
  void theGuardFindsBothMembersOfEveryPairAmongFewSeeds() {
    Random random = new Random(3);
    for (int round = 0; round < 1500; round++) {
      int grid = 1 + random.nextInt(30);
      Boxes boxes = Tied.boxes(random, random.nextInt(round % 10 == 0 ? 80 : 14), 2, grid);
      Pairing pairing =
          round % 3 == 0 ? new Pairing.Between(boxes.size() / 2) : new Pairing.Within();
      Trimming.Result trimmed = Trimming.of(boxes, pairing);
      CrossingGuard guard = new CrossingGuard(trimmed, BoxTree.of(trimmed.boxes()));
      for (int query = 0; query < 10; query++) {
        Window window = Tied.window(random, 2, grid);
        List<Pair> pairs = BruteForce.pairs(boxes, pairing, window);
        int[] seeds = guard.seeds(window, new Steps());
        List<Integer> ids = Arrays.stream(seeds).mapToObj(seed -> trimmed.ids()[seed]).toList();
        assertThat(pairs).allMatch(pair -> ids.contains(pair.a()) && ids.contains(pair.b()));
        if (pairing.layers() == 1) {
          assertThat(seeds.length).isLessThanOrEqualTo(2 * pairs.size() + 5);
        }
      }
    }
  }

  @Test
  void theGuardTakesOverInBothDirectionsAndLayers() {
    Boxes strips = Layers.stripsCrossedAtEnds(2000);
    Window window = new Window(0.0995, 0.1, 0.6, 0.9);
    Window transposed = window.project(1, 0);
    for (Pairing pairing : new Pairing[] {new Pairing.Within(), new Pairing.Between(1000)}) {
      PairChecks.assertRight(new TrimmedIndex(strips, pairing), strips, pairing, window);
      Boxes turned = Layers.transposed(strips);
      PairChecks.assertRight(new TrimmedIndex(turned, pairing), turned, pairing, transposed);
    }
  }

  @Test
  void witnessesGiveAtMostTwoSeedsAPairAndOneMore() {
    Random random = new Random(4);
    for (int round = 0; round < 1500; round++) {
      int grid = 1 + random.nextInt(40);
      Boxes boxes = Tied.boxes(random, random.nextInt(20), 2, grid);
      Pairing pairing =
          round % 2 == 0 ? new Pairing.Between(boxes.size() / 2) : new Pairing.Within();
      WitnessIndex index = new WitnessIndex(boxes, pairing);
      for (int query = 0; query < 10; query++) {
        Window window = Tied.window(random, 2, grid);
        assertThat(index.seeds(index.range(window, new Steps()), new Steps()).size())
            .isLessThanOrEqualTo(2 * BruteForce.pairs(boxes, pairing, window).size() + 1);
      }
    }
  }

  /** The upright bars' sides are first and last covered far from the window, by the two rails. */
  @Test
  void aSideThatCrossesARectangleIsItsWitness() {
    Window window = new Window(2, 9, 7, 11);
    for (int right : new int[] {6, 30}) {
      double[][] barsRailsAndBeam = {
        {4, 0, 5, 20}, {20, 0, 21, 20}, {0, 0, 40, 1}, {0, 19, 40, 20}, {3, 8, right, 12}
      };
      Boxes boxes = Layers.of(5, i -> barsRailsAndBeam[i]);
      Boxes turned = Layers.transposed(boxes);
      for (Pairing pairing : new Pairing[] {new Pairing.Within(), new Pairing.Between(2)}) {
        PairChecks.assertRight(new WitnessIndex(boxes, pairing), boxes, pairing, window);
        PairChecks.assertRight(
            new WitnessIndex(turned, pairing), turned, pairing, window.project(1, 0));
      }
    }
  }

  @Test
  void witnessesServeAxisAlignedSegments() {
    Random random = new Random(5);
    for (int round = 0; round < 200; round++) {
      Boxes boxes = Tied.boxes(random, 40, 2, 12);
      Boxes segments =
          Layers.of(
              40,
              i -> {
                Window side = boxes.get(i).side(i % 2, false);
                return new double[] {side.low(0), side.low(1), side.high(0), side.high(1)};
              });
      PairIndex index = new WitnessIndex(segments, new Pairing.Within());
      PairChecks.assertRight(index, segments, new Pairing.Within(), Tied.window(random, 2, 12));
    }
  }

  @ParameterizedTest
  @EnumSource
  void pairsStreamSoASinkCanAbandonAQuery(PairStructure structure) {
    int dimensions = structure.serves(2) ? 2 : 3;
    PairIndex index = structure.build(Layers.scattered(400, dimensions, 1e6), new Pairing.Within());
    Steps steps = new Steps();
    PairSink abandon =
        (a, b) -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> index.pairs(Window.everything(dimensions), abandon, steps))
        .isInstanceOf(CancellationException.class);
    assertThat(steps.count()).isLessThan(400 * 399 / 2 / 4);
  }

  @ParameterizedTest
  @EnumSource
  void isFoundByItsLabel(PairStructure structure) {
    assertThat(PairStructure.named(structure.label())).contains(structure);
    assertThat(PairStructure.named(structure.name())).isEmpty();
  }

  @Test
  void refusesADimensionThatItDoesNotServe() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PairStructure.WITNESS.build(Layers.leases(4, 2), new Pairing.Within()))
        .withMessage("witness does not serve 3D");
  }

  @Test
  void autoBuildsWhatTheLayerTheQueriesAndTheHeapAllow() {
    Boxes strips = Layers.crossingStrips(2000);
    Boxes leases = Layers.leases(100, 20);
    assertThat(PairStructure.choose(strips, new Pairing.Within(), 1000, HEAP))
        .isEqualTo(PairStructure.TRIMMED);
    assertThat(
            List.of(
                PairStructure.choose(leases, new Pairing.Within(), 1000, HEAP),
                PairStructure.choose(Layers.grid(2000), new Pairing.Within(), 50, HEAP),
                PairStructure.choose(strips, new Pairing.Between(1), 1000, HEAP)))
        .containsOnly(PairStructure.LISTED);
    assertThat(
            List.of(
                PairStructure.choose(leases, new Pairing.Within(), 1, HEAP),
                PairStructure.choose(leases, new Pairing.Within(), 1000, 1 << 19),
                PairStructure.choose(strips, new Pairing.Within(), 50, HEAP),
                PairStructure.choose(strips, new Pairing.Within(), 1000, 1 << 19),
                PairStructure.choose(Layers.grid(20), new Pairing.Within(), 1000, HEAP),
                PairStructure.choose(
                    Layers.scattered(2000, 3, 100), new Pairing.Within(), 1000, HEAP)))
        .containsOnly(PairStructure.TREE);
  }

  @Test
  void theEstimateOfPairsSeesAFewGiantsAmongManyBoxes() {
    Boxes grid = Layers.grid(100_000);
    Boxes boxes =
        Layers.of(100_010, i -> i < 10 ? new double[] {0, 0, 1, 1} : grid.get(i - 10).bounds(2));
    assertThat(ListedIndex.estimatePairs(boxes, new Pairing.Within())).isBetween(0.9e6, 1.1e6);
  }
}
