package org.lapwing.benchmark.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.Layers;

/** The layers that are measured, each in or about the unit square or cube. */
enum Scene {
  /** One pair for each fifty squares. */
  SPARSE(count -> Layers.scattered(count, 2, 0.04)),
  /** Strips that cross only outside the windows. */
  STRIPS(Layers::stripsCrossedAtEnds),
  /** Squares that each meet eight. */
  TOUCHING(Layers::parcels),
  /** Stacks of fifty jittered copies. */
  STACKS(count -> stacks(count, 50)),
  /** Cubes that overlap only outside the windows. */
  LATTICE_3D(count -> Layers.latticeCrowdedEarly(count, 3)),
  /** Cubes that each meet about one. */
  SCATTERED_3D(count -> Layers.scattered(count, 3, 1)),
  /** As {@link #LATTICE_3D}, with two spans. */
  LATTICE_4D(count -> Layers.latticeCrowdedEarly(count, 4)),
  /** Rods that cross the windows, and each have a partner outside them: far from fat. */
  RODS_3D(count -> Layers.cappedRods(count, 3)),
  /** As {@link #RODS_3D}, with two spans. */
  RODS_4D(count -> Layers.cappedRods(count, 4)),
  /** Stacks of five hundred jittered copies. */
  DEEP_STACKS(count -> stacks(count, 500)),
  /** Squares at random that each meet about eighty. */
  CROWDED(count -> Layers.scattered(count, 2, 80));

  private static final double MARGIN = 0.351;

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final IntFunction<Boxes> boxes;

  Scene(IntFunction<Boxes> boxes) {
    this.boxes = boxes;
  }

  Boxes boxes(int count) {
    return boxes.apply(count);
  }

  /** Whether the windows hold few pairs or none. */
  boolean hasFewPairs() {
    return this == SPARSE || this == STRIPS;
  }

  /** Windows that each meet about a share of the boxes. Small ones are many, to even out chance. */
  List<Window> windows(int dimensions, double share) {
    double side = this == STRIPS ? 2 * share : Math.pow(share, 1.0 / dimensions);
    Random random = new Random(0);
    List<Window> windows = new ArrayList<>();
    do {
      double[] bounds = new double[2 * dimensions];
      for (int axis = 0; axis < dimensions; axis++) {
        bounds[axis] = MARGIN + (windows.isEmpty() ? 0 : random.nextDouble() / 5);
        bounds[dimensions + axis] = bounds[axis] + side;
      }
      windows.add(new Window(bounds));
    } while (windows.size() < Math.min(64, 0.03 / share));
    return windows;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static Boxes stacks(int count, int depth) {
    Boxes places = Layers.grid(Math.max(1, count / depth));
    double jitter = (places.high(0, 0) - places.low(0, 0)) / 10;
    Random random = new Random(count);
    return Layers.of(
        count,
        i -> {
          Window place = places.get(i % places.size());
          double x = jitter * random.nextDouble();
          double y = jitter * random.nextDouble();
          return new double[] {
            place.low(0) + x, place.low(1) + y, place.high(0) + x, place.high(1) + y
          };
        });
  }
}
