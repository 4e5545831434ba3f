package org.lapwing.internal.crs.grid;

/**
 * One rectangle of evenly spaced nodes, each with the shift at its place. Thread-safe.
 *
 * @param west with south, the first node, in degrees east and north
 * @param stepX with stepY, the degrees between nodes
 * @param biquadratic whether to interpolate among nine nodes, as NADCON 5 asks, and not four
 */
record Subgrid(
    double west,
    double south,
    double stepX,
    double stepY,
    int columns,
    int rows,
    boolean biquadratic,
    Nodes nodes) {
  /** A place this many steps outside is on the edge. */
  private static final double MARGIN = 1e-5;

  /** The shifts, by column from the west and row from the south. */
  interface Nodes {
    /** Degrees east on axis 0, and north on axis 1; NaN where there is no value. */
    double shift(int axis, int column, int row);
  }

  Subgrid {
    int least = biquadratic ? 3 : 2;
    if (columns < least
        || rows < least
        || !(stepX > 0
            && stepY > 0
            && Math.abs(west) <= 720
            && stepX * (columns - 1) <= 361
            && south >= -91
            && south + stepY * (rows - 1) <= 91)) {
      throw new IllegalArgumentException(
          "its nodes do not span a rectangle of longitudes and latitudes");
    }
  }

  boolean holds(double longitude, double latitude) {
    double row = (latitude - south) / stepY;
    return row >= -MARGIN && row <= rows - 1 + MARGIN && column(longitude) <= columns - 1 + MARGIN;
  }

  /** The shift on one axis, at a place that it holds. */
  double shift(int axis, double longitude, double latitude) {
    double x = column(longitude);
    double y = (latitude - south) / stepY;
    int size = biquadratic ? 3 : 2;
    int left = first(x, size, columns);
    int bottom = first(y, size, rows);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        sum +=
            weight(x - left, i, size)
                * weight(y - bottom, j, size)
                * nodes.shift(axis, left + i, bottom + j);
      }
    }
    return sum;
  }

  /** The first of the nodes that lie nearest to a position. */
  private static int first(double position, int size, int count) {
    return Math.max(0, Math.min(count - size, (int) Math.ceil(position - size / 2.0)));
  }

  /** Lagrange's weight of one of the nodes at 0, 1 and perhaps 2. */
  private static double weight(double position, int node, int size) {
    double weight = 1;
    for (int other = 0; other < size; other++) {
      weight *= other == node ? 1 : (position - other) / (node - other);
    }
    return weight;
  }

  private double column(double longitude) {
    double east = longitude - west;
    return (east - 360 * Math.floor((east + MARGIN * stepX) / 360)) / stepX;
  }
}
