package org.lapwing.internal.query.clean;

import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.query.gap.Mosaic;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the overlaps across the antimeridian. A polygon that passes it by a few centimetres is read
 * as it is drawn, so in the plane it does not meet the polygons on the other side.
 */
final class Overshoots {
  private Overshoots() {}

  /** Cuts each such polygon at the antimeridian if it would then overlap another. */
  static Edit cut(Mosaic mosaic, CleanRules rules) {
    Edit edit = new Edit();
    LongitudeRange range = rules.longitudes;
    if (!range.hasSeam()) {
      return edit;
    }
    Relator relator = new Relator();
    for (double beyond : new double[] {Math.nextDown(range.west()), Math.nextUp(range.east())}) {
      double across = beyond < range.west() ? range.east() : range.west();
      for (int polygon :
          mosaic.near(new Envelope(beyond, beyond, -Double.MAX_VALUE, Double.MAX_VALUE))) {
        ValidGeometry drawn = mosaic.get(polygon);
        PackedGeometry cut = range.cut(drawn);
        Envelope reach = new Envelope(across, across, drawn.minY(), drawn.maxY());
        reach.expandBy(Math.max(range.west() - drawn.minX(), drawn.maxX() - range.east()), 0);
        for (int other : cut.isEmpty() ? new int[0] : mosaic.near(reach)) {
          if (other != polygon
              && !rules.leaves(polygon, other)
              && relator.overlap(ValidGeometry.ofValid(cut), mosaic.get(other))) {
            edit.replace(polygon, drawn, cut);
            edit.bonds().add(new int[] {polygon, other});
          }
        }
      }
    }
    return edit;
  }
}
