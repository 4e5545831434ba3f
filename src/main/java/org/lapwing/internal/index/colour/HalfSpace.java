package org.lapwing.internal.index.colour;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.HalfPlane;

/** A closed half-space in any dimension, with exact tests of finite points. Immutable. */
public final class HalfSpace {
  private static final double ROUNDING = 0x1p-52;
  private static final double TINY = 0x1p-900;

  private final double[] normal;
  private final double constant;
  private final @Nullable HalfPlane plane;
  private final int[] consecutive;

  private HalfSpace(double[] normal, double constant, @Nullable HalfPlane plane) {
    this.normal = normal;
    this.constant = constant;
    this.plane = plane;
    consecutive = IntStream.range(0, normal.length).toArray();
  }

  /** The half-plane on and to the left of the line from a to b, which must differ. */
  public static HalfSpace leftOf(double ax, double ay, double bx, double by) {
    return new HalfSpace(new double[] {ay - by, bx - ax}, 0, new HalfPlane.LeftOf(ax, ay, bx, by));
  }

  /** The points p where normal · p + constant ≥ 0. The normal must not be zero. */
  public static HalfSpace of(double[] normal, double constant) {
    return new HalfSpace(
        normal.clone(),
        constant,
        normal.length == 2 ? new HalfPlane.Linear(normal[0], normal[1], constant) : null);
  }

  int dimensions() {
    return normal.length;
  }

  /** Whether it holds one of the points, which follow each other in the array. */
  public boolean containsAny(double[] points) {
    for (int at = 0; at < points.length; at += normal.length) {
      if (contains(points, at, consecutive)) {
        return true;
      }
    }
    return false;
  }

  /** The inward normal. Its sign is exact. */
  double normal(int axis) {
    return normal[axis];
  }

  HalfPlane plane() {
    return requireNonNull(plane, "The half-space is no half-plane");
  }

  /** Whether it holds the point whose coordinates lie at these offsets from a position. */
  boolean contains(double[] values, int at, int[] offsets) {
    if (plane != null) {
      return plane.contains(values[at + offsets[0]], values[at + offsets[1]]);
    }
    double sum = constant;
    double magnitude = Math.abs(constant);
    for (int axis = 0; axis < normal.length; axis++) {
      double term = normal[axis] * values[at + offsets[axis]];
      sum += term;
      magnitude += Math.abs(term);
    }
    if (Math.abs(sum) > (normal.length + 1) * ROUNDING * magnitude + TINY) {
      return sum > 0;
    }
    BigDecimal exact = new BigDecimal(constant);
    for (int axis = 0; axis < normal.length; axis++) {
      BigDecimal value = new BigDecimal(values[at + offsets[axis]]);
      exact = exact.add(value.multiply(new BigDecimal(normal[axis])));
    }
    return exact.signum() >= 0;
  }
}
