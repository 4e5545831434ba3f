package org.lapwing.internal.crs.transform;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.grid.ShiftGrid;
import org.locationtech.jts.geom.Envelope;

/**
 * One grid, used in one direction. Its file is opened when a point first lies in its area of use.
 * Thread-safe.
 */
final class GridStep {
  final Path file;

  /** In metres; NaN if none is stated. */
  final double accuracy;

  private final boolean forward;

  /** In degrees. Null if it is used wherever it has nodes. */
  private final @Nullable Envelope area;

  private volatile @Nullable ShiftGrid grid;

  GridStep(Path file, boolean forward, double accuracy, @Nullable Envelope area) {
    this.file = file;
    this.forward = forward;
    this.accuracy = accuracy;
    this.area = area;
  }

  /** Whether its area of use holds a point in radians. */
  boolean mayHold(double[] point) {
    if (area == null) {
      return true;
    }
    double east = Math.toDegrees(point[0]) - area.getMinX();
    return area.covers(
        area.getMinX() + east - 360 * Math.floor(east / 360), Math.toDegrees(point[1]));
  }

  boolean meets(Envelope degrees) {
    return (area == null || area.intersects(degrees)) && grid().meets(degrees);
  }

  /** Shifts a point in radians. Returns false, and leaves it as it is, outside the grid. */
  boolean apply(double[] point) {
    return mayHold(point) && grid().apply(point, forward);
  }

  private ShiftGrid grid() {
    ShiftGrid known = grid;
    if (known == null) {
      known = ShiftGrid.open(file);
      grid = known;
    }
    return known;
  }
}
