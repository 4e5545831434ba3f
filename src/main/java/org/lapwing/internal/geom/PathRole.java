package org.lapwing.internal.geom;

/** What a path of a {@link PackedGeometry} stands for. */
public enum PathRole {
  /** A single vertex. */
  POINT,
  LINE,
  /** The outer ring of a polygon. */
  SHELL,
  /** An inner ring of the last shell before it. */
  HOLE;

  /** Whether the path bounds an area. */
  public boolean isRing() {
    return this == SHELL || this == HOLE;
  }

  /** 0 for a point, 1 for a line, 2 for a ring. */
  public int dimension() {
    return this == POINT ? 0 : this == LINE ? 1 : 2;
  }
}
