package org.lapwing.internal.index.colour;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Silhouette;
import org.lapwing.internal.index.core.Window;

/**
 * A closed query range: a union of windows, which a half-space or an outline on the first axes may
 * cut. Immutable.
 *
 * <p>An item may be a geometry that does not fill its box, but it must touch every side of the box.
 * Where the box does not show whether such an item is in the range, an exact test decides.
 */
public final class ColourRange {
  /** No item in the box is in the range. */
  static final int NONE = 0;

  /** The box does not show whether any item is in the range. */
  static final int DOUBT = 1;

  /**
   * Every item in the box is in the range. The value 2 means that at least one item is, because a
   * whole side of the box lies in the range and some item touches that side.
   */
  static final int ALL = 3;

  private final List<Window> windows;
  private final @Nullable HalfSpace half;
  private final @Nullable Silhouette outline;
  private final @Nullable IntPredicate exact;
  private final int dimensions;
  private final double[] ends;

  /** Whether it is one finite window in the plane, which has a faster test. */
  private final boolean isRectangle;

  /** The offsets in a box's bounds of its deepest and its shallowest corner in the half-space. */
  private final int[] deepest;

  private final int[] shallowest;

  private ColourRange(
      List<Window> windows,
      @Nullable HalfSpace half,
      @Nullable Silhouette outline,
      @Nullable IntPredicate exact) {
    this.outline = outline;
    this.windows = windows;
    this.half = half;
    this.exact = exact;
    dimensions = windows.get(0).dimensions();
    ends = new double[2 * dimensions * windows.size()];
    for (int i = 0; i < windows.size(); i++) {
      double[] bounds = windows.get(i).bounds(dimensions);
      System.arraycopy(bounds, 0, ends, bounds.length * i, bounds.length);
    }
    isRectangle =
        dimensions == 2
            && ends.length == 4
            && isWindows()
            && Double.isFinite(ends[0] + ends[1] + ends[2] + ends[3]);
    deepest = new int[half == null ? 0 : half.dimensions()];
    shallowest = deepest.clone();
    for (int axis = 0; half != null && axis < deepest.length; axis++) {
      deepest[axis] = half.normal(axis) > 0 ? dimensions + axis : axis;
      shallowest[axis] = half.normal(axis) > 0 ? axis : dimensions + axis;
    }
  }

  /**
   * One or more windows, which may overlap.
   *
   * @param exact whether an item's shape on the first two axes meets a window; null if every item
   *     fills its box
   */
  public static ColourRange of(List<Window> windows, @Nullable IntPredicate exact) {
    return new ColourRange(List.copyOf(windows), null, null, exact);
  }

  /**
   * The part of some windows that lies in an outline. Only the colour tree takes such a range.
   *
   * @param exact whether an item's shape on the first two axes meets that part
   */
  public static ColourRange of(List<Window> windows, Silhouette outline, IntPredicate exact) {
    return new ColourRange(List.copyOf(windows), null, outline, exact);
  }

  /**
   * A half-space, and a window that is unbounded on its axes.
   *
   * @param exact whether an item's shape meets the half-space; null if every item fills its box
   */
  public static ColourRange of(HalfSpace half, Window window, @Nullable IntPredicate exact) {
    return new ColourRange(List.of(window), half, null, exact);
  }

  /** The same range, for items that have been renumbered. */
  ColourRange renumbered(IntUnaryOperator originalId) {
    IntPredicate test = exact;
    return test == null
        ? this
        : new ColourRange(windows, half, outline, id -> test.test(originalId.applyAsInt(id)));
  }

  /** A range for each window. */
  List<ColourRange> parts() {
    return windows.size() == 1
        ? List.of(this)
        : windows.stream()
            .map(window -> new ColourRange(List.of(window), half, outline, exact))
            .toList();
  }

  /** The first window without its last axis. */
  ColourRange withoutLastAxis() {
    double[] kept = new double[2 * dimensions - 2];
    Arrays.setAll(kept, i -> ends[i < dimensions - 1 ? i : i + 1]);
    return new ColourRange(List.of(new Window(kept)), half, outline, exact);
  }

  /** The low end of the first window. */
  double low(int axis) {
    return ends[axis];
  }

  /** The high end of the first window. */
  double high(int axis) {
    return ends[dimensions + axis];
  }

  /** The first window's lower bound on sign × coordinate, where the sign is 1 or -1. */
  double floor(int axis, int sign) {
    return (sign > 0 ? low(axis) : -high(axis)) + 0.0;
  }

  /** Whether nothing cuts the windows. */
  boolean isWindows() {
    return half == null && outline == null;
  }

  boolean hasOutline() {
    return outline != null;
  }

  /** The windows alone, which hold every item of the range and perhaps others. */
  ColourRange withoutOutline() {
    return of(windows, null);
  }

  boolean hasHalfSpace() {
    return half != null;
  }

  /** Whether it is one window, without bounds on the axis. */
  boolean isUnbounded(int axis) {
    return isWindows()
        && windows.size() == 1
        && low(axis) == Double.NEGATIVE_INFINITY
        && high(axis) == Double.POSITIVE_INFINITY;
  }

  HalfSpace half() {
    return requireNonNull(half, "The range has no half-space");
  }

  /** Whether the item with this id and box is in the range. */
  boolean meets(double[] bounds, int at, int id) {
    int state = classify(bounds, at);
    return state > DOUBT || (state == DOUBT && settles(bounds, at, id));
  }

  /** Classifies the bounding box of some items, from NONE to ALL. A box of NaN holds no item. */
  int classify(double[] bounds, int at) {
    if (isRectangle) {
      return classifyInPlane(bounds, at);
    }
    int state = NONE;
    for (int from = 0; from < ends.length; from += 2 * dimensions) {
      state = Math.max(state, classify(bounds, at, from, dimensions));
    }
    if (outline != null && state != NONE) {
      return switch (outline.locate(bounds, at, dimensions)) {
        case OUTSIDE -> NONE;
        case UNKNOWN -> DOUBT;
        case INSIDE -> state;
      };
    }
    if (half == null || state == NONE) {
      return state;
    }
    if (!half.contains(bounds, at, deepest)) {
      return NONE;
    }
    return half.contains(bounds, at, shallowest) ? state : DOUBT;
  }

  /** Classifies consecutive boxes into two bits each, with the first box in the lowest bits. */
  int classifyRun(double[] bounds, int at, int count) {
    int states = 0;
    if (isRectangle) {
      for (int i = 0; i < count; i++) {
        states |= classifyInPlane(bounds, at + 4 * i) << (2 * i);
      }
    } else {
      for (int i = 0; i < count; i++) {
        states |= classify(bounds, at + 2 * dimensions * i) << (2 * i);
      }
    }
    return states;
  }

  /** Decides for one item whose box is in doubt. A single item fills its box on the span axes. */
  private boolean settles(double[] bounds, int at, int id) {
    if (exact == null) {
      return true;
    }
    if (half != null) {
      return half.contains(bounds, at, shallowest) || exact.test(id);
    }
    for (int from = 0;
        outline == null && dimensions > 2 && from < ends.length;
        from += 2 * dimensions) {
      if (classify(bounds, at, from, 2) > DOUBT) {
        return true;
      }
    }
    return exact.test(id);
  }

  /** Classifies against one window, counting only the sides that stick out on the first axes. */
  private int classify(double[] bounds, int at, int from, int firstAxes) {
    int sidesOut = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double low = bounds[at + axis];
      double high = bounds[at + dimensions + axis];
      double least = ends[from + axis];
      double most = ends[from + dimensions + axis];
      if (!(low <= most && high >= least)) {
        return NONE;
      }
      if (axis < firstAxes) {
        sidesOut += (low < least ? 1 : 0) + (high > most ? 1 : 0);
      }
    }
    return Math.max(DOUBT, ALL - sidesOut);
  }

  /** Avoids branches, because near a window's edge the processor cannot predict them. */
  private int classifyInPlane(double[] bounds, int at) {
    double left = bounds[at];
    double bottom = bounds[at + 1];
    double right = bounds[at + 2];
    double top = bounds[at + 3];
    if (Double.isNaN(left)) {
      return NONE;
    }
    int misses =
        below(ends[2], left) | below(ends[3], bottom) | below(right, ends[0]) | below(top, ends[1]);
    int sidesOut =
        below(left, ends[0]) + below(bottom, ends[1]) + below(ends[2], right) + below(ends[3], top);
    return (1 - misses) * Math.max(DOUBT, ALL - sidesOut);
  }

  /** 1 if a is less than b, else 0. One must be finite, and neither negative zero. */
  private static int below(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }
}
