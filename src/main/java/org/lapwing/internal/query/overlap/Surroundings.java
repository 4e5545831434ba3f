package org.lapwing.internal.query.overlap;

import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.distance.GroundSpace;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Grows boxes, disks and windows by half of a distance. Two features that lie within the distance
 * both reach the middle of a path between them, so the indexes of overlaps find them. Immutable.
 *
 * <p>A box that passes the antimeridian grows round the world. No box grows past the bounds of all
 * features, which keeps it finite, and parts no two boxes.
 */
final class Surroundings {
  private static final int CHUNK = 1 << 13;

  private final GroundSpace ground;
  private final double half;
  private final Envelope bounds;

  /** A disk that grows by this much holds all features, and the ground between them. */
  private final double widest;

  Surroundings(Proximity proximity, Envelope bounds, LongitudeRange range) {
    ground = proximity.ground();
    half = proximity.metres() / 2;
    this.bounds = bounds;
    widest = 4 * (bounds.getDiameter() + range.circle());
  }

  /** The box round all boxes. */
  static Envelope around(Boxes boxes) {
    Envelope bounds = new Envelope();
    for (int box = 0; box < boxes.size(); box++) {
      bounds.expandToInclude(boxes.low(box, 0), boxes.low(box, 1));
      bounds.expandToInclude(boxes.high(box, 0), boxes.high(box, 1));
    }
    return bounds;
  }

  /** Grows boxes in their own array, so nothing else may hold them yet. */
  void grow(Boxes boxes, Work work) {
    double[] ends = boxes.bounds();
    int axes = boxes.dimensions();
    work.inChunks(
        boxes.size(),
        CHUNK,
        (from, to) -> {
          for (int at = 2 * axes * from; at < 2 * axes * to; at += 2 * axes) {
            grow(ends, at, axes);
          }
          return ends;
        },
        done -> {});
  }

  /** Grows one box in an array of bounds. */
  void grow(double[] ends, int at, int axes) {
    Envelope own = new Envelope(ends[at], ends[at + axes], ends[at + 1], ends[at + axes + 1]);
    Envelope grown = ground.reach(own, half);
    ends[at] = Math.max(bounds.getMinX(), grown.getMinX()) + 0.0;
    ends[at + 1] = Math.max(bounds.getMinY(), grown.getMinY()) + 0.0;
    ends[at + axes] = Math.min(bounds.getMaxX(), grown.getMaxX()) + 0.0;
    ends[at + axes + 1] = Math.min(bounds.getMaxY(), grown.getMaxY()) + 0.0;
  }

  Window grow(Window window) {
    Envelope grown = ground.reach(Region.box(window), half);
    return window
        .with(0, grown.getMinX(), grown.getMaxX())
        .with(1, grown.getMinY(), grown.getMaxY());
  }

  /** What to add to the radius of a disk that holds a geometry. */
  double margin(ValidGeometry geometry) {
    Envelope grown = ground.reach(geometry.envelope(), half);
    double across = Math.max(geometry.minX() - grown.getMinX(), grown.getMaxX() - geometry.maxX());
    double up = Math.max(geometry.minY() - grown.getMinY(), grown.getMaxY() - geometry.maxY());
    return Math.min(widest, Math.max(across, up));
  }
}
