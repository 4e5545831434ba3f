package org.lapwing.internal.refine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * A point with rational coordinates (x / w, y / w), such as the crossing of two edges, and what
 * figures look like right around it. Slow and exact: for the ties that floating point cannot call.
 */
final class ExactPoint {
  private final BigDecimal x;
  private final BigDecimal y;
  private final BigDecimal w;

  /** A small box that surely holds the point. */
  private final Envelope around;

  private ExactPoint(BigDecimal x, BigDecimal y, BigDecimal w) {
    boolean flip = w.signum() < 0;
    this.x = flip ? x.negate() : x;
    this.y = flip ? y.negate() : y;
    this.w = w.abs();
    double nearX = x.divide(w, MathContext.DECIMAL128).doubleValue();
    double nearY = y.divide(w, MathContext.DECIMAL128).doubleValue();
    around = new Envelope(nearX, nearX, nearY, nearY);
    around.expandBy(Shapes.noise(around));
  }

  static ExactPoint at(double x, double y) {
    return new ExactPoint(new BigDecimal(x), new BigDecimal(y), BigDecimal.ONE);
  }

  /** Where the lines through two edges cross. They must not be parallel. */
  static ExactPoint crossing(double[] a, int a0, int a1, double[] b, int b0, int b1) {
    Vector start = Vector.to(a, a0);
    Vector along = Vector.to(a, a1).minus(start);
    Vector other = Vector.to(b, b1).minus(Vector.to(b, b0));
    BigDecimal w = along.cross(other);
    BigDecimal t = Vector.to(b, b0).minus(start).cross(other);
    return new ExactPoint(
        start.x.multiply(w).add(along.x.multiply(t)),
        start.y.multiply(w).add(along.y.multiply(t)),
        w);
  }

  boolean isIn(Envelope box) {
    return compare(x, box.getMinX()) >= 0
        && compare(x, box.getMaxX()) <= 0
        && compare(y, box.getMinY()) >= 0
        && compare(y, box.getMaxY()) <= 0;
  }

  /** Whether both closed figures hold the point. */
  boolean isInBoth(Figure a, Figure b) {
    return (!spokes(a).isEmpty() || isInside(a)) && (!spokes(b).isEmpty() || isInside(b));
  }

  /** Whether the interiors of two polygonal figures meet in every neighbourhood of the point. */
  boolean bordersSharedArea(Figure a, Figure b) {
    List<Spoke> ofA = spokes(a);
    List<Spoke> ofB = spokes(b);
    if (ofA.isEmpty() || ofB.isEmpty()) {
      return (!ofA.isEmpty() || isInside(a)) && (!ofB.isEmpty() || isInside(b));
    }
    return opensInto(ofA, ofB) || opensInto(ofB, ofA);
  }

  /** Whether a sector of the one interior starts within a sector of the other. */
  private static boolean opensInto(List<Spoke> spokes, List<Spoke> others) {
    for (Spoke spoke : spokes) {
      Spoke behind = others.get(0);
      for (Spoke other : others) {
        behind = spoke.direction.meetsFirst(other.direction, behind.direction) ? other : behind;
      }
      if (spoke.leaves && behind.leaves) {
        return true;
      }
    }
    return false;
  }

  /** The edges that run from or to the point. */
  private List<Spoke> spokes(Figure figure) {
    List<Spoke> spokes = new ArrayList<>();
    figure.anyEdge(
        around.getMinX(),
        around.getMinY(),
        around.getMaxX(),
        around.getMaxY(),
        (from, to) -> {
          Vector back = toward(figure.xy, from);
          Vector ahead = toward(figure.xy, to);
          if (back.cross(ahead).signum() == 0 && back.dot(ahead).signum() <= 0) {
            if (!back.isZero()) {
              spokes.add(new Spoke(back, false));
            }
            if (!ahead.isZero() || from == to) {
              spokes.add(new Spoke(ahead, true));
            }
          }
          return false;
        });
    return spokes;
  }

  /** For a point on none of the figure's edges. */
  private boolean isInside(Figure figure) {
    boolean[] odd = {false};
    if (figure.isPolygonal()) {
      figure.anyEdge(
          around.getMinX(),
          around.getMinY(),
          figure.maxX,
          around.getMaxY(),
          (from, to) -> {
            Vector back = toward(figure.xy, from);
            Vector ahead = toward(figure.xy, to);
            boolean rises = ahead.y.signum() > 0;
            odd[0] ^= (back.y.signum() > 0) != rises && (back.cross(ahead).signum() > 0) == rises;
            return false;
          });
    }
    return odd[0];
  }

  /** The direction from this point to a vertex. */
  private Vector toward(double[] xy, int vertex) {
    Vector end = Vector.to(xy, vertex);
    return new Vector(end.x.multiply(w).subtract(x), end.y.multiply(w).subtract(y));
  }

  private int compare(BigDecimal numerator, double value) {
    return numerator.compareTo(new BigDecimal(value).multiply(w));
  }

  /** An edge seen from the point. The interior lies anticlockwise of an edge that leaves. */
  private record Spoke(Vector direction, boolean leaves) {}

  private record Vector(BigDecimal x, BigDecimal y) {
    static Vector to(double[] xy, int vertex) {
      return new Vector(new BigDecimal(xy[2 * vertex]), new BigDecimal(xy[2 * vertex + 1]));
    }

    Vector minus(Vector other) {
      return new Vector(x.subtract(other.x), y.subtract(other.y));
    }

    BigDecimal cross(Vector other) {
      return x.multiply(other.y).subtract(y.multiply(other.x));
    }

    BigDecimal dot(Vector other) {
      return x.multiply(other.x).add(y.multiply(other.y));
    }

    boolean isZero() {
      return x.signum() == 0 && y.signum() == 0;
    }

    /** Whether turning clockwise from here reaches the one direction before the other. */
    boolean meetsFirst(Vector one, Vector other) {
      boolean near = isWithinHalfTurn(one);
      return near == isWithinHalfTurn(other) ? one.cross(other).signum() < 0 : near;
    }

    private boolean isWithinHalfTurn(Vector other) {
      int side = cross(other).signum();
      return side < 0 || (side == 0 && dot(other).signum() > 0);
    }
  }
}
