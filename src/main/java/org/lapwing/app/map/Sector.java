package org.lapwing.app.map;

import org.locationtech.jts.geom.Coordinate;

/** A field of view from an observer towards a target, so many degrees wide. */
record Sector(Coordinate observer, Coordinate target, double width) {
  static final double USUAL_WIDTH = 40;

  Sector widened(double degrees) {
    return new Sector(observer, target, Math.max(1, Math.min(170, width + degrees)));
  }
}
