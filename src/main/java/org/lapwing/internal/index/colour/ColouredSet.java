package org.lapwing.internal.index.colour;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Boxes;

/**
 * The items of a colour index, together with the kind of range that will be asked. The first axes
 * of an item's box are its <em>place</em>, which a window or a half-space cuts, and the other axes
 * are spans. Immutable. It takes ownership of its arrays.
 */
public final class ColouredSet extends Items {
  private final int placeAxes;
  private final boolean[] flat;
  private final @Nullable IntFunction<double[]> vertices;

  private ColouredSet(
      int dimensions,
      double[] bounds,
      int[] colours,
      int placeAxes,
      @Nullable IntFunction<double[]> vertices) {
    super(dimensions, bounds, colours);
    this.placeAxes = placeAxes;
    this.vertices = vertices;
    flat = new boolean[dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      int id = 0;
      while (id < colours.length && isFlat(id, axis)) {
        id++;
      }
      flat[axis] = id == colours.length;
    }
  }

  /**
   * Creates items for queries by windows.
   *
   * @param bounds as for {@link Boxes}
   * @param colours numbers from 0
   * @param placeAxes 2 for x and y, or 0 if there are only spans
   */
  public static ColouredSet forWindows(
      int dimensions, double[] bounds, int[] colours, int placeAxes) {
    return new ColouredSet(dimensions, bounds, colours, placeAxes, null);
  }

  /**
   * Creates items for queries by half-spaces.
   *
   * @param placeAxes the number of axes that the half-spaces have, two or more
   * @param vertices gives an item's finite vertices on those axes, one after another
   */
  public static ColouredSet forHalfSpaces(
      int dimensions,
      double[] bounds,
      int[] colours,
      int placeAxes,
      IntFunction<double[]> vertices) {
    return new ColouredSet(dimensions, bounds, colours, placeAxes, vertices);
  }

  int size() {
    return colours.length;
  }

  /** Whether every item's place is one point, so that a range needs no exact test. */
  public boolean placesArePoints() {
    return IntStream.range(0, placeAxes).allMatch(this::isFlat);
  }

  int placeAxes() {
    return placeAxes;
  }

  int[] ids() {
    return boxes().ids();
  }

  int colourCount() {
    BitSet seen = new BitSet();
    Arrays.stream(colours).forEach(seen::set);
    return seen.cardinality();
  }

  boolean isForHalfSpaces() {
    return vertices != null;
  }

  /** The vertices of the items, one after another. */
  double[] vertices(int[] ids) {
    IntFunction<double[]> source = requireNonNull(vertices, "The items are for windows");
    double[] all = new double[placeAxes * ids.length];
    int length = 0;
    for (int id : ids) {
      double[] own = source.apply(id);
      if (length + own.length > all.length) {
        all = Arrays.copyOf(all, Math.max(length + own.length, length + length / 2));
      }
      System.arraycopy(own, 0, all, length, own.length);
      length += own.length;
    }
    return Arrays.copyOf(all, length);
  }

  /** Whether every item is a single finite value on the axis. */
  boolean isFlat(int axis) {
    return flat[axis];
  }

  ColouredSet withoutLastAxis() {
    int kept = dimensions - 1;
    double[] fewer = boxes().project(IntStream.range(0, kept).toArray()).bounds();
    return new ColouredSet(kept, fewer, colours, Math.min(placeAxes, kept), vertices);
  }
}
