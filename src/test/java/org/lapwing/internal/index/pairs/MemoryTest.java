package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.Heap;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.PairChecks;

/** The tests run in a heap of 2 GB. */
class MemoryTest {
  private static final Pairing ONE = new Pairing.Within();
  private static final long HEAP = 2L << 30;

  @Test
  void autoIndexesAMillionCrossingStrips() {
    Boxes strips = Layers.crossingStrips(1_000_000);
    PairIndex index = PairStructure.choose(strips, ONE, 10_000, HEAP).build(strips, ONE);
    Window betweenTwoColumns = new Window(0.5000012, 0.1, 0.5000018, 0.9);
    assertThat(PairChecks.stepsToFindNothing(index, betweenTwoColumns)).isLessThan(10_000);
    assertThat(count(index, new Window(0.2500001, 0.2500001, 0.2500199, 0.2500199))).isEqualTo(100);
    assertThat(index.bytes()).isLessThan(300L * strips.size());
  }

  @Test
  void autoIndexesAStackOfFiveThousand() {
    Boxes stack = Layers.stack(5000);
    PairIndex index = PairStructure.choose(stack, ONE, 10_000, HEAP).build(stack, ONE);
    assertThat(count(index, new Window(0.5, 0.5, 0.6, 0.6))).isEqualTo(5000 * 4999 / 2);
    assertThat(index.bytes()).isLessThan(400L * stack.size());
  }

  @Test
  void autoIndexesAMillionLeases() {
    Boxes leases = Layers.leases(1000, 1000);
    PairIndex index = PairStructure.choose(leases, ONE, 10, HEAP).build(leases, ONE);
    Window oneParcel = Window.everything(3).with(0, 0.51, 0.52).with(1, 0.51, 0.52);
    assertThat(PairChecks.stepsToFindNothing(index, oneParcel)).isLessThan(100_000);
  }

  @ParameterizedTest
  @EnumSource(names = {"TREE", "WITNESS", "STRETCH", "SLABS", "CUBES", "GRID"})
  void anEstimateIsWithinTwiceOfWhatTheIndexKeeps(PairStructure structure) {
    List<Boxes> layers =
        List.of(
            Layers.parcels(3000),
            Layers.crossingStrips(3000),
            Layers.stack(1500),
            Layers.leases(100, 10),
            Layers.scattered(1000, 3, 100),
            Layers.scattered(300, 4, 1e4));
    for (Boxes boxes : layers) {
      if (structure.serves(boxes.dimensions())) {
        long kept = structure.build(boxes, ONE).bytes();
        assertThat(structure.estimatedBytes(boxes, ONE)).isBetween(kept * 2 / 3, 2 * kept);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIMMED", "WITNESS", "STRETCH", "SLABS", "CUBES", "GRID"})
  void anEstimateIsWithinTwiceOfThePeakInTheHeap(PairStructure structure) {
    Boxes boxes =
        structure.serves(2) ? Layers.crossingStrips(20_000) : Layers.scattered(5000, 3, 40);
    long peak = boxes.bytes() + Heap.peakOf(() -> structure.build(boxes, ONE));
    assertThat(structure.estimatedBytes(boxes, ONE)).isBetween(peak / 2, 2 * peak);
  }

  @Test
  void soIsThatForListedPairs() {
    Boxes boxes = Layers.scattered(50_000, 2, 8);
    long peak = boxes.bytes() + Heap.peakOf(() -> PairStructure.LISTED.build(boxes, ONE));
    assertThat(PairStructure.LISTED.estimatedBytes(boxes, ONE)).isBetween(peak / 2, 2 * peak);
  }

  @Test
  void soIsThatForDisks() {
    for (Boxes squares : List.of(Layers.scattered(20_000, 2, 4), Layers.parcels(5000))) {
      Disks disks = Layers.inscribed(squares);
      long peak = disks.bytes() + Heap.peakOf(() -> new DiskIndex(disks, ONE));
      assertThat(DiskIndex.estimatedBytes(disks, ONE)).isBetween(peak / 2, 2 * peak);
    }
  }

  private static long count(PairIndex index, Window window) {
    long[] pairs = {0};
    index.pairs(window, (a, b) -> pairs[0]++, new Steps());
    return pairs[0];
  }
}
