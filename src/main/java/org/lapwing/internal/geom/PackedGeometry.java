package org.lapwing.internal.geom;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * A plane geometry in two flat arrays: its vertices, and the paths that they form. Nested
 * collections are flattened into one sequence of paths. Immutable.
 *
 * <p>It holds what the file held, so it may be invalid, and its rings may be open or wound either
 * way. Vertices are numbered through all paths. A closed ring repeats its first vertex.
 */
public class PackedGeometry {
  /** The geometry without paths. */
  public static final PackedGeometry EMPTY = new PackedGeometry(new double[0], new int[0]);

  private static final PathRole[] ROLES = PathRole.values();

  private final double[] xy;

  /** For each path, its end vertex shifted left by two bits, and its role in those bits. */
  private final int[] paths;

  PackedGeometry(double[] xy, int[] paths) {
    this.xy = xy;
    this.paths = paths;
  }

  /** Shares the arrays of another geometry, for a subclass that adds knowledge about them. */
  protected PackedGeometry(PackedGeometry geometry) {
    this(geometry.xy, geometry.paths);
  }

  @SuppressWarnings("EnumOrdinal") // The entries are never stored.
  static int pathEntry(int end, PathRole role) {
    return end << 2 | role.ordinal();
  }

  public final boolean isEmpty() {
    return xy.length == 0;
  }

  public final int vertexCount() {
    return xy.length >> 1;
  }

  public final double x(int vertex) {
    return xy[2 * vertex];
  }

  public final double y(int vertex) {
    return xy[2 * vertex + 1];
  }

  /** The vertices as x, y, x, y. This is not a copy, for speed, so never change it. */
  public final double[] coordinates() {
    return xy;
  }

  public final int pathCount() {
    return paths.length;
  }

  /** Whether it is one path that is too short to need a tree of its edges. */
  public final boolean isShortPath() {
    return paths.length == 1 && vertexCount() <= ValidGeometry.MAX_LEAF + 1;
  }

  public final PathRole role(int path) {
    return ROLES[paths[path] & 3];
  }

  /** The first vertex of a path. */
  public final int start(int path) {
    return path == 0 ? 0 : paths[path - 1] >>> 2;
  }

  /** The vertex after the last one of a path. */
  public final int end(int path) {
    return paths[path] >>> 2;
  }

  /** The path that a vertex belongs to. */
  public final int pathOf(int vertex) {
    int found = paths.length == 1 ? 0 : Arrays.binarySearch(paths, (vertex + 1) << 2);
    return found >= 0 ? found : -found - 1;
  }

  /** The highest dimension among the paths, or -1 for the empty geometry. */
  public int dimension() {
    int dimension = -1;
    for (int path = 0; path < paths.length && dimension < 2; path++) {
      dimension = Math.max(dimension, role(path).dimension());
    }
    return dimension;
  }

  /** The bounding box of the finite vertices. */
  public Envelope envelope() {
    Envelope box = new Envelope();
    expand(box);
    return box;
  }

  /** Makes a box hold the finite vertices. */
  public final void expand(Envelope box) {
    for (int i = 0; i < xy.length; i += 2) {
      if (!box.covers(xy[i], xy[i + 1]) && Double.isFinite(xy[i]) && Double.isFinite(xy[i + 1])) {
        box.expandToInclude(xy[i], xy[i + 1]);
      }
    }
  }

  /** The same paths with other coordinates. The new geometry owns the array. */
  public final PackedGeometry withCoordinates(double[] moved) {
    if (moved.length != xy.length) {
      throw new IllegalArgumentException(moved.length + " coordinates for " + xy.length);
    }
    return new PackedGeometry(moved, paths);
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof PackedGeometry geometry
        && Arrays.equals(xy, geometry.xy)
        && Arrays.equals(paths, geometry.paths);
  }

  @Override
  public final int hashCode() {
    return 31 * Arrays.hashCode(xy) + Arrays.hashCode(paths);
  }
}
