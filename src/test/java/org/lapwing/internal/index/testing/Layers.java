package org.lapwing.internal.index.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.Disks;

/** The layers on which bounds are tested. Those in the plane lie in or about the unit square. */
public final class Layers {
  /** Meets a tenth of a {@link #grid}, and holds no pair. */
  public static final Window GRID_WINDOW = new Window(0.3, 0.3, 0.617, 0.617);

  /** Meets a tenth of {@link #stripsCrossedAtEnds}, and holds no pair. */
  public static final Window STRIPS_WINDOW = new Window(0.4, 0.4, 0.6, 0.6);

  private Layers() {}

  /** Disjoint squares in rows. */
  public static Boxes grid(int count) {
    return squares(count, 0.8);
  }

  /** As {@link #parcels}, but those near {@link #GRID_WINDOW} are too small to meet each other. */
  public static Boxes parcelsRoundAClearing(int count) {
    Boxes large = parcels(count);
    Boxes small = grid(count);
    return of(
        count,
        i -> {
          Window box = (large.meets(i, GRID_WINDOW) ? small : large).get(i);
          return new double[] {box.low(0), box.low(1), box.high(0), box.high(1)};
        });
  }

  /** Squares in rows, each meeting its eight neighbours. */
  public static Boxes parcels(int count) {
    return squares(count, 1.1);
  }

  /** The first half are disjoint horizontal strips; the rest are vertical, and cross them all. */
  public static Boxes crossingStrips(int count) {
    int half = count / 2;
    return of(count, i -> i < half ? row(i, half) : column(i - half, count - half, 0, 1));
  }

  /** As {@link #crossingStrips}, with the vertical strips in the outer tenths only. */
  public static Boxes stripsCrossedAtEnds(int count) {
    int half = count / 2;
    return of(
        count, i -> i < half ? row(i, half) : column(i - half, count - half, i % 2 * 0.9, 0.1));
  }

  /** Jittered copies of the unit square: every two meet. */
  public static Boxes stack(int count) {
    Random random = new Random(count);
    return of(
        count,
        i -> {
          double x = random.nextDouble() / 100;
          double y = random.nextDouble() / 100;
          return new double[] {x, y, x + 1, y + 1};
        });
  }

  /** In 3D: {@link #parcels}, each with successive, disjoint leases, of which the last is open. */
  public static Boxes leases(int parcels, int leasesEach) {
    Boxes ground = parcels(parcels);
    double day = 86_400_000;
    return of(
        parcels * leasesEach,
        i -> {
          Window parcel = ground.get(i % parcels);
          int lease = i / parcels;
          double end = lease == leasesEach - 1 ? Double.POSITIVE_INFINITY : (lease + 1) * day - 1;
          return new double[] {
            parcel.low(0), parcel.low(1), lease * day, parcel.high(0), parcel.high(1), end
          };
        });
  }

  /** Cubes at random in the unit cube, each of which meets about this many others. */
  public static Boxes scattered(int count, int dimensions, double partners) {
    Random random = new Random(count);
    double side = Math.pow(partners / count, 1.0 / dimensions) / 2;
    return of(
        count,
        i -> {
          double[] box = new double[2 * dimensions];
          for (int axis = 0; axis < dimensions; axis++) {
            box[axis] = random.nextDouble();
            box[dimensions + axis] = box[axis] + side;
          }
          return box;
        });
  }

  /**
   * Cubes in a lattice in the unit cube. They overlap before 0.3 on the last axis, and not after.
   */
  public static Boxes latticeCrowdedEarly(int count, int dimensions) {
    int side = (int) Math.ceil(Math.pow(count, 1.0 / dimensions) - 1e-9);
    return of(
        count,
        i -> {
          double[] box = new double[2 * dimensions];
          for (int axis = 0, rest = i; axis < dimensions; axis++, rest /= side) {
            box[axis] = (double) (rest % side) / side;
          }
          double size = box[dimensions - 1] + 1.1 / side < 0.3 ? 1.1 : 0.8;
          for (int axis = 0; axis < dimensions; axis++) {
            box[dimensions + axis] = box[axis] + size / side;
          }
          return box;
        });
  }

  /** Disjoint rods along the last axis, each of which meets one short box, before 0.3. */
  public static Boxes cappedRods(int count, int dimensions) {
    int side = (int) Math.ceil(Math.pow(count / 2.0, 1.0 / (dimensions - 1)) - 1e-9);
    Random random = new Random(count);
    return of(
        count,
        i -> {
          double[] box = new double[2 * dimensions];
          for (int axis = 0, rest = i / 2; axis < dimensions - 1; axis++, rest /= side) {
            box[axis] = (rest % side + random.nextDouble() / 2) / side;
            box[dimensions + axis] = (rest % side + 0.5 + random.nextDouble() / 2) / side;
          }
          box[2 * dimensions - 1] = i % 2 == 0 ? 1 : 0.2;
          return box;
        });
  }

  /** Fills a tenth of a {@link #latticeCrowdedEarly} or {@link #cappedRods}, and holds no pair. */
  public static Window lateWindow(int dimensions) {
    double[] bounds = new double[2 * dimensions];
    Arrays.fill(bounds, 0, dimensions, 0.351);
    Arrays.fill(bounds, dimensions, bounds.length, 0.351 + Math.pow(0.1, 1.0 / dimensions));
    return new Window(bounds);
  }

  /** The disk inscribed in each square. */
  public static Disks inscribed(Boxes squares) {
    double[] disks = new double[3 * squares.size()];
    for (int i = 0; i < squares.size(); i++) {
      double radius = (squares.high(i, 0) - squares.low(i, 0)) / 2;
      disks[3 * i] = squares.low(i, 0) + radius;
      disks[3 * i + 1] = squares.low(i, 1) + radius;
      disks[3 * i + 2] = radius;
    }
    return new Disks(disks);
  }

  /** The mirror image in the diagonal: x and y change places. */
  public static Boxes transposed(Boxes boxes) {
    return of(
        boxes.size(),
        i -> new double[] {boxes.low(i, 1), boxes.low(i, 0), boxes.high(i, 1), boxes.high(i, 0)});
  }

  /** One or more boxes, each given as its low ends and then its high ends. */
  public static Boxes of(int count, IntFunction<double[]> box) {
    double[] first = box.apply(0);
    double[] bounds = new double[first.length * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(i == 0 ? first : box.apply(i), 0, bounds, first.length * i, first.length);
    }
    return new Boxes(first.length / 2, bounds);
  }

  private static Boxes squares(int count, double size) {
    int side = (int) Math.ceil(Math.sqrt(count));
    return of(
        count,
        i -> {
          int row = i / side;
          double x = i % side;
          double y = row;
          return new double[] {x / side, y / side, (x + size) / side, (y + size) / side};
        });
  }

  private static double[] row(int i, int rows) {
    return new double[] {0, (double) i / rows, 1, (i + 0.5) / rows};
  }

  private static double[] column(int i, int columns, double left, double width) {
    return new double[] {left + width * i / columns, 0, left + width * (i + 0.5) / columns, 1};
  }
}
