package org.lapwing.internal.io.shapefile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;

/** A ring of a polygon record, closed or not, that can say whether it holds another. */
final class ShpRing {
  /** Indexing the edges costs about as much as this many passes over them. */
  private static final int PASSES_BEFORE_INDEX = 16;

  final int part;
  final Envelope box = new Envelope();

  /** Not finite if a vertex is not. */
  final double area;

  final boolean clockwise;

  private final double[] xy;
  private final int start;
  private final int size;
  private int passes;
  private @Nullable IndexedPointInAreaLocator index;

  ShpRing(int part, double[] xy, int start, int end) {
    this.part = part;
    this.xy = xy;
    this.start = start;
    this.size = end - start;
    double twice = 0;
    for (int i = 0; i < size; i++) {
      box.expandToInclude(x(i), y(i));
      twice += (x(i) - x(0)) * (y(i + 1) - y(0)) - (x(i + 1) - x(0)) * (y(i) - y(0));
    }
    area = Math.abs(twice) / 2;
    clockwise = twice < 0;
  }

  /**
   * Whether the smaller ring is nested in this one. Where the winding says that it is a hole, one
   * vertex inside is enough. Else none may be outside: two shells that cross both stay shells.
   */
  boolean holds(ShpRing inner) {
    boolean declaredHole = clockwise && !inner.clockwise;
    if (!declaredHole && !box.covers(inner.box)) {
      return false;
    }
    boolean inside = false;
    for (int i = 0; i < inner.size; i++) {
      int location = locate(inner.x(i), inner.y(i));
      if (location == (declaredHole ? Location.INTERIOR : Location.EXTERIOR)) {
        return declaredHole;
      }
      inside |= location == Location.INTERIOR;
    }
    // A ring with all its vertices on this one lies inside, fills a bay, or is a copy.
    return inside || (inner.area < area * (1 - 1e-9) && holdsMidpoints(inner));
  }

  private boolean holdsMidpoints(ShpRing inner) {
    int balance = 0;
    for (int i = 0; i < inner.size; i++) {
      int location = locate((inner.x(i) + inner.x(i + 1)) / 2, (inner.y(i) + inner.y(i + 1)) / 2);
      balance += location == Location.INTERIOR ? 1 : location == Location.EXTERIOR ? -1 : 0;
    }
    return balance > 0;
  }

  private int locate(double x, double y) {
    Coordinate point = new Coordinate(x, y);
    if (!box.covers(point)) {
      return Location.EXTERIOR;
    }
    if (index == null && size > PASSES_BEFORE_INDEX && ++passes > PASSES_BEFORE_INDEX) {
      Coordinate[] closed = new Coordinate[size + 1];
      Arrays.setAll(closed, i -> new Coordinate(x(i), y(i)));
      index = new IndexedPointInAreaLocator(Jts.FACTORY.createLinearRing(closed));
    }
    if (index != null) {
      return index.locate(point);
    }
    RayCrossingCounter counter = new RayCrossingCounter(point);
    for (int i = 0; i < size; i++) {
      if (Math.min(y(i), y(i + 1)) <= y && y <= Math.max(y(i), y(i + 1))) {
        counter.countSegment(new Coordinate(x(i), y(i)), new Coordinate(x(i + 1), y(i + 1)));
      }
    }
    return counter.getLocation();
  }

  /** Vertex {@code size} is the first again. */
  private double x(int i) {
    return xy[2 * (i == size ? start : start + i)];
  }

  private double y(int i) {
    return xy[2 * (i == size ? start : start + i) + 1];
  }
}
