package org.lapwing.internal.crs.distance;

import java.util.List;
import org.locationtech.jts.math.Vector3D;

/**
 * A piece of an edge, as a straight segment in space. On the ellipsoid the edge bends away from it.
 *
 * @param from where the piece starts on its geometry: a vertex, plus a share of the edge after it
 * @param to where it ends
 * @param bend no point of the piece lies farther than this from its place on the segment
 */
record Chord(double from, double to, Vector3D start, Vector3D end, double bend) {
  /** The point at a share of the segment. */
  Vector3D at(double share) {
    return share == 1 ? end : share == 0 ? start : start.add(times(along(), share));
  }

  /** The position on the geometry of the point at a share of the segment. */
  double position(double share) {
    return share == 1 ? to : from + share * (to - from);
  }

  /** The share at which the segment is nearest to a point. */
  double foot(Vector3D point) {
    Vector3D along = along();
    double share = point.subtract(start).dot(along) / along.dot(along);
    return share > 0 ? Math.min(1, share) : 0;
  }

  double distance(Vector3D point) {
    return at(foot(point)).subtract(point).length();
  }

  /** The share at which this segment is nearest to another. */
  double nearestTo(Chord other) {
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    // The least distance is at an end of one of the two, or where their lines are nearest.
    for (double share : new double[] {0, 1, foot(other.start), foot(other.end), crossing(other)}) {
      double distance = other.distance(at(share));
      if (distance < least) {
        least = distance;
        best = share;
      }
    }
    return best;
  }

  private double crossing(Chord other) {
    Vector3D slant = across(along(), other.along());
    double share = other.start.subtract(start).dot(slant) / slant.dot(slant);
    return share > 0 && share < 1 ? share : 0;
  }

  /**
   * The first and the last share of this segment that lie within a radius of another. The first is
   * the greater if there are none. The places within the radius are a cylinder and two balls.
   *
   * @param slack is added to the cylinder, so that rounding loses no parallel at just that radius,
   *     and is taken from the balls, so that it makes no stretch out of a tangent
   */
  double[] within(Chord other, double radius, double slack) {
    Vector3D axis = other.along();
    Vector3D offset = start.subtract(other.start);
    double[] stretch = inBall(across(offset, axis), across(along(), axis), radius + slack);
    double before = offset.dot(axis);
    double rate = along().dot(axis);
    if (rate != 0) {
      double enters = -before / rate;
      double leaves = (axis.dot(axis) - before) / rate;
      stretch[0] = Math.max(stretch[0], Math.min(enters, leaves));
      stretch[1] = Math.min(stretch[1], Math.max(enters, leaves));
    }
    if (stretch[0] > stretch[1] || (rate == 0 && !(before > 0 && before < axis.dot(axis)))) {
      stretch = new double[] {1, 0};
    }
    for (Vector3D centre : List.of(other.start, other.end)) {
      double[] cap = inBall(start.subtract(centre), along(), radius - slack);
      if (cap[0] <= cap[1]) {
        stretch =
            stretch[0] > stretch[1]
                ? cap
                : new double[] {Math.min(stretch[0], cap[0]), Math.max(stretch[1], cap[1])};
      }
    }
    return stretch;
  }

  /** The shares, from 0 to 1, of a step from a point that lie within a radius of the origin. */
  private static double[] inBall(Vector3D point, Vector3D step, double radius) {
    if (point.length() <= radius && point.add(step).length() <= radius) {
      return new double[] {0, 1};
    }
    double middle = -point.dot(step) / step.dot(step);
    double miss = point.add(times(step, middle)).length();
    if (!(miss <= radius)) {
      return new double[] {1, 0};
    }
    double half = Math.sqrt((radius - miss) * (radius + miss) / step.dot(step));
    return new double[] {Math.max(0, middle - half), Math.min(1, middle + half)};
  }

  Vector3D along() {
    return end.subtract(start);
  }

  /** The part of a vector that is at right angles to an axis. */
  private static Vector3D across(Vector3D vector, Vector3D axis) {
    double square = axis.dot(axis);
    return square == 0 ? vector : vector.subtract(times(axis, vector.dot(axis) / square));
  }

  private static Vector3D times(Vector3D vector, double factor) {
    return new Vector3D(vector.getX() * factor, vector.getY() * factor, vector.getZ() * factor);
  }
}
