package org.lapwing.internal.query.gap;

import org.lapwing.internal.geom.ValidGeometry;

/** The ground of one gap, and the polygons along its edge. Immutable. */
public final class GapShape {
  private final ValidGeometry geometry;
  private final ValidGeometry uncut;
  private final int[] neighbours;

  GapShape(ValidGeometry geometry, ValidGeometry uncut, int[] neighbours) {
    this.geometry = geometry;
    this.uncut = uncut;
    this.neighbours = neighbours;
  }

  /** One polygon, or several where the antimeridian cuts it. */
  public ValidGeometry geometry() {
    return geometry;
  }

  /** The same ground with its pieces joined, so that its width can be measured. */
  public ValidGeometry uncut() {
    return uncut;
  }

  /** Their numbers in the mosaic, ascending. Do not change the array. */
  public int[] neighbours() {
    return neighbours;
  }
}
