package org.lapwing.internal.geom.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.model.Surface;
import org.locationtech.jts.geom.Envelope;

/**
 * Decides whether a circle fits into polygons, in time that does not depend on how long and thin
 * they are. JTS's inscribed circle refines a grid, so its cost grows with length over width.
 *
 * <p>A circle that fits can be pushed until it rests on an edge or on two vertices. So its centre
 * is sought first on each edge's inward offset, less the stretches that are too near to other
 * edges, and then between each two close vertices. Distances are in metres at the local scale.
 */
public final class Width {
  /** A circle that fits exactly does fit, whatever the rounding. */
  private static final double SLACK = 1 - 1e-9;

  /** The factor by which a quick test must pass or fail to be trusted. */
  private static final double MARGIN = 1.25;

  private final ValidGeometry geometry;
  private final double[] xy;
  private final Metric metric;
  private final double radius;

  // Local coordinates are metres from this vertex.
  private int origin;
  private LocalScale scale;

  /** The scales at the four corners of the envelope. */
  private final List<LocalScale> corners;

  private Width(ValidGeometry geometry, Metric metric, double radius) {
    this.geometry = geometry;
    this.xy = geometry.coordinates();
    this.metric = metric;
    this.radius = radius;
    scale = metric.scaleAt(geometry.minX(), geometry.minY());
    corners =
        List.of(
            scale,
            metric.scaleAt(geometry.maxX(), geometry.minY()),
            metric.scaleAt(geometry.minX(), geometry.maxY()),
            metric.scaleAt(geometry.maxX(), geometry.maxY()));
  }

  public static boolean fits(PackedGeometry valid, Metric metric, double diameter) {
    double radius = SLACK * diameter / 2;
    if (diameter == 0 || isSurelyWide(valid, metric, radius)) {
      return true;
    }
    ValidGeometry polygons = ValidGeometry.ofValid(valid);
    Width width = new Width(polygons, metric, radius);
    Envelope box = polygons.envelope();
    return !(width.hasOneScale() && width.isSurelyThin())
        && (polygons.anyEdge(box, width::restsOnEdge)
            || polygons.anyEdge(box, (vertex, next) -> width.restsOnVertex(vertex)));
  }

  /**
   * The points within r of the boundary have at most the area r * perimeter + pi * r * r * rings,
   * so a larger polygon holds a circle. The margin allows for a smaller scale between the corners.
   */
  private static boolean isSurelyWide(PackedGeometry polygons, Metric metric, double radius) {
    double least = leastScale(polygons, metric);
    double[] xy = polygons.coordinates();
    double spare = Metric.PLANAR.area(polygons);
    for (int ring = 0, from = 0; ring < polygons.pathCount(); from = 2 * polygons.end(ring++)) {
      // This is no less than the perimeter, and needs no roots.
      double around = 0;
      for (int at = from + 2, end = 2 * polygons.end(ring); at < end; at += 2) {
        around += Math.abs(xy[at] - xy[at - 2]) + Math.abs(xy[at + 1] - xy[at - 1]);
      }
      double noise = GeometryParts.noise(Math.abs(xy[from]) + Math.abs(xy[from + 1]) + around);
      double r = MARGIN * radius / least + noise;
      spare -= r * (around + Math.PI * r);
    }
    return spare > 0;
  }

  private static double leastScale(PackedGeometry polygons, Metric metric) {
    if (metric.surface() != Surface.ELLIPSOID) {
      return metric.scaleAt(0, 0).least();
    }
    Envelope box = polygons.envelope();
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double x = corner < 2 ? box.getMinX() : box.getMaxX();
      double y = corner % 2 == 0 ? box.getMinY() : box.getMaxY();
      least = Math.min(least, metric.scaleAt(x, y).least());
    }
    return least;
  }

  /** Whether the scale varies by much less than the margin. */
  private boolean hasOneScale() {
    LocalScale middle =
        metric.scaleAt(
            (geometry.minX() + geometry.maxX()) / 2, (geometry.minY() + geometry.maxY()) / 2);
    for (LocalScale corner : corners) {
      double change =
          Math.abs(corner.x() / middle.x() - 1)
              + Math.abs(corner.y() / middle.y() - 1)
              + Math.abs(corner.shear() - middle.shear()) / middle.y();
      if (!(change < 0.05)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether each ring lies in a narrow strip along the line from its first to its farthest vertex.
   */
  private boolean isSurelyThin() {
    for (int ring = 0; ring < geometry.pathCount(); ring++) {
      int start = geometry.start(ring);
      moveTo(start);
      int far = start;
      double farthest = 0;
      for (int vertex = start + 1; vertex < geometry.end(ring); vertex++) {
        double squared = localX(vertex) * localX(vertex) + localY(vertex) * localY(vertex);
        far = squared > farthest ? vertex : far;
        farthest = Math.max(farthest, squared);
      }
      double low = 0;
      double high = 0;
      for (int vertex = start + 1; vertex < geometry.end(ring); vertex++) {
        double across = localX(far) * localY(vertex) - localY(far) * localX(vertex);
        low = Math.min(low, across);
        high = Math.max(high, across);
      }
      if (MARGIN * (high - low) >= 2 * radius * Math.sqrt(farthest)) {
        return false;
      }
    }
    return true;
  }

  private boolean restsOnEdge(int from, int to) {
    moveTo(from);
    double length = Math.sqrt(localX(to) * localX(to) + localY(to) * localY(to));
    if (!(length > 0)) {
      return false;
    }
    double alongX = localX(to) / length;
    double alongY = localY(to) / length;
    // Turned so that the edge runs along the first axis, and the centres lie on that axis.
    List<double[]> blocked = new ArrayList<>();
    near(
        from,
        to,
        (u, v) -> {
          if (u != from) {
            block(
                localX(u) * alongX + localY(u) * alongY,
                localY(u) * alongX - localX(u) * alongY - radius,
                localX(v) * alongX + localY(v) * alongY,
                localY(v) * alongX - localX(v) * alongY - radius,
                blocked);
          }
          return false;
        });
    blocked.add(new double[] {length, Double.POSITIVE_INFINITY});
    blocked.sort(Comparator.comparingDouble(stretch -> stretch[0]));
    double reach = 0;
    for (double[] stretch : blocked) {
      if (stretch[0] > reach) {
        double middle = (reach + stretch[0]) / 2;
        if (isInside(middle * alongX - radius * alongY, middle * alongY + radius * alongX)) {
          return true;
        }
      }
      reach = Math.max(reach, stretch[1]);
    }
    return false;
  }

  /** Adds the stretch of the first axis that is nearer to the segment than the radius, if any. */
  private void block(double x0, double y0, double x1, double y1, List<double[]> blocked) {
    double near = SLACK * radius;
    double[] stretch = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    blockAround(x0, y0, near, stretch);
    blockAround(x1, y1, near, stretch);
    double length = Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
    for (int side = -1; side <= 1; side += 2) {
      // Where the segment's parallel on this side crosses the axis.
      double shiftX = side * near * (y0 - y1) / length;
      double shiftY = side * near * (x1 - x0) / length;
      double t = (y0 + shiftY) / (y0 - y1);
      if (t >= 0 && t <= 1) {
        widen(stretch, x0 + shiftX + t * (x1 - x0));
      }
    }
    if (stretch[0] <= stretch[1]) {
      blocked.add(stretch);
    }
  }

  private static void blockAround(double x, double y, double near, double[] stretch) {
    if (Math.abs(y) < near) {
      double half = Math.sqrt((near - y) * (near + y));
      widen(stretch, x - half);
      widen(stretch, x + half);
    }
  }

  private static void widen(double[] stretch, double x) {
    stretch[0] = Math.min(stretch[0], x);
    stretch[1] = Math.max(stretch[1], x);
  }

  private boolean restsOnVertex(int vertex) {
    if (Segments.side(xy, geometry.before(vertex), vertex, xy, vertex + 1) >= 0) {
      return false;
    }
    moveTo(vertex);
    return near(
        vertex,
        vertex,
        (other, to) -> {
          double x = localX(other);
          double y = localY(other);
          double squared = x * x + y * y;
          if (squared == 0 || squared > 4 * radius * radius) {
            return false;
          }
          // The centre on the other side is tried from the other vertex.
          double rise = Math.sqrt(radius * radius / squared - 0.25);
          return holdsCircle(x / 2 - rise * y, y / 2 + rise * x);
        });
  }

  private boolean holdsCircle(double x, double y) {
    // The vertex's own edges cut nearly every circle that is tried, so they come before the search.
    return !cuts(origin, origin + 1, x, y)
        && !cuts(geometry.before(origin), origin, x, y)
        && !near(origin, origin, (u, v) -> cuts(u, v, x, y))
        && isInside(x, y);
  }

  /** Whether an edge enters the circle with this centre. */
  private boolean cuts(int from, int to, double x, double y) {
    return Segments.squaredDistance(
            localX(from) - x, localY(from) - y, localX(to) - x, localY(to) - y)
        < SLACK * radius * radius;
  }

  private boolean isInside(double x, double y) {
    double dy = y / scale.y();
    double dx = (x - scale.shear() * dy) / scale.x();
    return Location.of(geometry, xy[2 * origin] + dx, xy[2 * origin + 1] + dy) == Location.INSIDE;
  }

  /** Visits at least the edges within a diameter of this one. */
  private boolean near(int from, int to, ValidGeometry.EdgeVisitor visitor) {
    double marginX = scale.reachX(2.01 * radius);
    double marginY = scale.reachY(2.01 * radius);
    return geometry.anyEdge(
        Math.min(xy[2 * from], xy[2 * to]) - marginX,
        Math.min(xy[2 * from + 1], xy[2 * to + 1]) - marginY,
        Math.max(xy[2 * from], xy[2 * to]) + marginX,
        Math.max(xy[2 * from + 1], xy[2 * to + 1]) + marginY,
        visitor);
  }

  private void moveTo(int vertex) {
    origin = vertex;
    scale = metric.scaleAt(xy[2 * vertex], xy[2 * vertex + 1]);
  }

  private double localX(int vertex) {
    return (xy[2 * vertex] - xy[2 * origin]) * scale.x()
        + (xy[2 * vertex + 1] - xy[2 * origin + 1]) * scale.shear();
  }

  private double localY(int vertex) {
    return (xy[2 * vertex + 1] - xy[2 * origin + 1]) * scale.y();
  }
}
