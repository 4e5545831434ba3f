package org.lapwing.internal.index.range;

/** The ways to index a run of points for half-planes. All give the same points. */
public enum RunStructure {
  /** {@link LayerTree}. */
  LAYERS,
  /** {@link BreakpointLayers}. */
  BREAKPOINTS,
  /** {@link HullCascade}. */
  CASCADE;

  /** Estimates its size on scattered points, including their coordinates and ids. */
  public long estimatedBytes(int points) {
    long perPoint =
        switch (this) {
          case LAYERS -> 24 + 5L * RunIndex.levels(points);
          case BREAKPOINTS -> 24 + 5L * BreakpointLayers.copies(points);
          case CASCADE -> 44;
        };
    return (20 + perPoint) * points;
  }

  /** Indexes points given as x, y, x, y. It keeps the array. */
  RunIndex build(double[] xy) {
    return switch (this) {
      case LAYERS -> new LayerTree(xy);
      case BREAKPOINTS -> new BreakpointLayers(xy);
      case CASCADE -> new HullCascade(xy);
    };
  }
}
