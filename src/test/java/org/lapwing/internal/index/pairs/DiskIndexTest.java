package org.lapwing.internal.index.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Pair;
import org.lapwing.internal.index.testing.PairChecks;
import org.lapwing.internal.index.testing.Tied;

class DiskIndexTest {
  private static final double TOLERANCE = 1e-9;

  @Test
  void findsWhatBruteForceFindsOnTies() {
    Random random = new Random(6);
    for (int round = 0; round < 700; round++) {
      int count = random.nextInt(round % 20 == 0 ? 100 : 14);
      int grid = 1 + random.nextInt(6 + count / 2);
      int largest = 1 + random.nextInt(grid + 2);
      boolean inOneRow = round % 7 == 0;
      double[] values = new double[3 * count];
      for (int at = 0; at < values.length; at += 3) {
        values[at] = random.nextInt(grid + 1);
        values[at + 1] = inOneRow ? 1 : random.nextInt(grid + 1);
        values[at + 2] = random.nextInt(1 + random.nextInt(largest + 1)) / 2.0;
      }
      Disks disks = new Disks(values);
      Pairing pairing =
          round % 2 == 0 ? new Pairing.Within() : new Pairing.Between(random.nextInt(count + 1));
      DiskIndex index = new DiskIndex(disks, pairing);
      for (int query = 0; query < 10; query++) {
        Window window = Tied.window(random, 2, grid);
        assertThat(Pair.sorted(sink -> index.pairs(window, sink, new Steps())))
            .as(() -> window + " " + pairing + " " + Arrays.toString(values))
            .isEqualTo(bruteForce(disks, pairing, window));
      }
    }
  }

  @Test
  void losesNoPairAmongDisksThatBarelyHoldOnePoint() {
    Random random = new Random(7);
    for (int round = 0; round < 400; round++) {
      double scale = Math.pow(10, random.nextInt(13) - 6) * (round % 9 == 0 ? 1e-160 : 1);
      double x = round % 2 == 0 ? 0 : 6e6 * random.nextDouble();
      double y = round % 2 == 0 ? 0 : -4e5 * random.nextDouble();
      double spread = Math.pow(10, 1 - random.nextInt(16));
      double[] values = new double[3 * 12];
      for (int at = 0; at < values.length; at += 3) {
        double angle = spread * random.nextDouble() + random.nextInt(4) * Math.PI / 2;
        double distance = scale * (1 + spread * random.nextDouble());
        values[at] = x + distance * Math.cos(angle);
        values[at + 1] = y + distance * Math.sin(angle);
        values[at + 2] = Math.hypot(values[at] - x, values[at + 1] - y) * (1 + 0x1p-51);
      }
      DiskIndex index = new DiskIndex(new Disks(values), new Pairing.Within());
      for (int sides = 0; sides < 16; sides++) {
        Window window =
            new Window(
                x - 9 * scale * (sides & 1),
                y - 9 * scale * (sides >> 1 & 1),
                x + 9 * scale * (sides >> 2 & 1),
                y + 9 * scale * (sides >> 3));
        assertThat(Pair.sorted(sink -> index.pairs(window, sink, new Steps())))
            .hasSize(12 * 11 / 2);
      }
    }
  }

  @Test
  void stepsBarelyGrowWhereDisksOverlapAllRoundTheWindow() {
    // Every other row is shifted, so that all the disks' squares overlap, and trimming drops none.
    IntFunction<PairIndex> rows =
        count -> {
          int side = (int) Math.ceil(Math.sqrt(count));
          double[] values = new double[3 * count];
          for (int i = 0; i < count; i++) {
            int row = i / side;
            double x = (i % side + row % 2 / 2.0) / side;
            double y = 0.88 * row / side;
            boolean near = Math.max(Math.abs(x - 0.46), Math.abs(y - 0.46)) < 0.16 + 1.0 / side;
            values[3 * i] = x;
            values[3 * i + 1] = y;
            values[3 * i + 2] = (near ? 0.48 : 0.6) / side;
          }
          return of(new Disks(values));
        };
    PairChecks.assertStepsBarelyGrow(rows, Layers.GRID_WINDOW);
  }

  @Test
  void stepsBarelyGrowWhereDisksOverlapOnlyOutsideAThinWindow() {
    // Each large disk crosses the window, and is contested just above it and just below it.
    IntFunction<PairIndex> row =
        count -> {
          double[] values = new double[3 * count];
          for (int i = 0; i < count; i++) {
            values[3 * i] = 3.0 * (i - i % 3) / count;
            values[3 * i + 1] = (i % 3 - 1.0) / count;
            values[3 * i + 2] = (i % 3 == 1 ? 1.0 : 0.5) / count;
          }
          return of(new Disks(values));
        };
    PairChecks.assertStepsBarelyGrow(row, new Window(0.3, -1e-9, 2.5, 1e-9));
  }

  @Test
  void aWindowInTheCornerOfAStacksSquaresDoesNotPayForTheStack() {
    PairIndex index = of(Layers.inscribed(Layers.stack(5000)));
    assertThat(PairChecks.stepsToFindNothing(index, new Window(0.87, 0.87, 2, 2))).isLessThan(200);
  }

  @Test
  void pairsInsideOneLayerAreNotPaidFor() {
    Disks stack = Layers.inscribed(Layers.stack(3001));
    Steps steps = new Steps();
    DiskIndex index = new DiskIndex(stack, new Pairing.Between(3000));
    assertThat(Pair.sorted(sink -> index.pairs(Window.everything(2), sink, steps))).hasSize(3000);
    assertThat(steps.count()).isLessThan(20 * 3000);
  }

  private static PairIndex of(Disks disks) {
    return new DiskIndex(disks, new Pairing.Within());
  }

  private static List<Pair> bruteForce(Disks disks, Pairing pairing, Window window) {
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < disks.size(); a++) {
      for (int b = a + 1; b < disks.size(); b++) {
        if (BruteForce.mayPair(pairing, a, b) && sharePoint(disks, a, b, window)) {
          pairs.add(new Pair(a, b));
        }
      }
    }
    return pairs;
  }

  /** The point of the window with the least greater power is nearest a centre, or equal in both. */
  private static boolean sharePoint(Disks disks, int a, int b, Window window) {
    double dx = disks.x(b) - disks.x(a);
    double dy = disks.y(b) - disks.y(a);
    // The powers are equal where dx x + dy y = level.
    double level = (power(disks, b, 0, 0) - power(disks, a, 0, 0)) / 2;
    double t = (level - dx * disks.x(a) - dy * disks.y(a)) / (dx * dx + dy * dy);
    double[][] candidates = {
      {disks.x(a), disks.y(a)},
      {disks.x(b), disks.y(b)},
      {disks.x(a) + t * dx, disks.y(a) + t * dy},
      {window.low(0), (level - dx * window.low(0)) / dy},
      {window.high(0), (level - dx * window.high(0)) / dy},
      {(level - dy * window.low(1)) / dx, window.low(1)},
      {(level - dy * window.high(1)) / dx, window.high(1)}
    };
    for (double[] point : candidates) {
      double x = Math.max(window.low(0), Math.min(window.high(0), point[0]));
      double y = Math.max(window.low(1), Math.min(window.high(1), point[1]));
      if (power(disks, a, x, y) <= TOLERANCE && power(disks, b, x, y) <= TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  private static double power(Disks disks, int disk, double x, double y) {
    double dx = x - disks.x(disk);
    double dy = y - disks.y(disk);
    return dx * dx + dy * dy - disks.radius(disk) * disks.radius(disk);
  }
}
