package org.lapwing.internal.query.clean;

import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;

/** Decides whether an outline has moved by more than a distance. */
final class Movement {
  /** An edge is followed in pieces as short as it is after this many halvings. */
  private static final int HALVINGS = 20;

  private final ValidGeometry outline;
  private final Metric metric;
  private final double metres;

  // The distance in the units of x and y, at the edge that is being followed.
  private double reachX;
  private double reachY;

  private Movement(ValidGeometry outline, Metric metric, double metres) {
    this.outline = outline;
    this.metric = metric;
    this.metres = metres;
  }

  /** Whether a point of either outline lies further than this from the other outline. */
  static boolean exceeds(ValidGeometry before, PackedGeometry after, Metric metric, double metres) {
    return after.isEmpty()
        || !new Movement(ValidGeometry.ofValid(after), metric, metres).isNear(before)
        || !new Movement(before, metric, metres).isNear(after);
  }

  private boolean isNear(PackedGeometry rings) {
    for (int ring = 0; ring < rings.pathCount(); ring++) {
      for (int v = rings.start(ring) + 1; v < rings.end(ring); v++) {
        LocalScale scale = metric.scaleAt(rings.x(v), rings.y(v));
        reachX = scale.reachX(metres) + outline.noise();
        reachY = scale.reachY(metres) + outline.noise();
        if (!isNear(rings.x(v - 1), rings.y(v - 1), rings.x(v), rings.y(v), HALVINGS)) {
          return false;
        }
      }
    }
    return true;
  }

  /** A segment whose ends are both near one edge is near it all along. Any other is halved. */
  private boolean isNear(double x0, double y0, double x1, double y1, int halvings) {

    if (halvings == 0) {
      return !Location.isClear(outline, x0, y0, reachX, reachY);
    }
    double x = (x0 + x1) / 2;
    double y = (y0 + y1) / 2;
    return outline.anyEdge(
            x0 - reachX,
            y0 - reachY,
            x0 + reachX,
            y0 + reachY,
            (from, to) -> reaches(from, x0, y0) && reaches(from, x1, y1))
        || (isNear(x0, y0, x, y, halvings - 1) && isNear(x, y, x1, y1, halvings - 1));
  }

  private boolean reaches(int edge, double x, double y) {
    return Segments.squaredDistance(
            (outline.x(edge) - x) / reachX,
            (outline.y(edge) - y) / reachY,
            (outline.x(edge + 1) - x) / reachX,
            (outline.y(edge + 1) - y) / reachY)
        <= 1;
  }
}
