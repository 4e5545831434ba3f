package org.lapwing.internal.geom;

import java.util.Arrays;
import org.lapwing.internal.index.core.IntList;

/** Collects paths into a {@link PackedGeometry}. A builder can be reused, on one thread. */
public final class GeometryBuilder {
  /** Most features are one short path. They share these arrays, and so need none of their own. */
  private static final int[][] SINGLE_PATHS = new int[1024][];

  static {
    Arrays.setAll(SINGLE_PATHS, path -> new int[] {path});
  }

  private double[] xy = new double[64];
  private final IntList paths = new IntList();
  private int coordinateCount;
  private int pathStart;
  private PathRole role = PathRole.POINT;

  /** Starts a path. A path that gets no vertex is left out. */
  public GeometryBuilder begin(PathRole pathRole) {
    endPath();
    role = pathRole;
    return this;
  }

  /** Adds a vertex to the current path. */
  public GeometryBuilder add(double x, double y) {
    if (coordinateCount == xy.length) {
      xy = Arrays.copyOf(xy, 2 * xy.length);
    }
    xy[coordinateCount++] = x;
    xy[coordinateCount++] = y;
    return this;
  }

  /** Adds a vertex to the current path, unless the path ends there already. */
  public GeometryBuilder addIfNew(double x, double y) {
    boolean repeats =
        coordinateCount > pathStart && xy[coordinateCount - 2] == x && xy[coordinateCount - 1] == y;
    return repeats ? this : add(x, y);
  }

  /** Adds a path of another geometry. */
  public GeometryBuilder addPath(PackedGeometry geometry, int path) {
    return addPath(geometry, path, geometry.role(path));
  }

  /** Adds a path of another geometry in a new role. */
  public GeometryBuilder addPath(PackedGeometry geometry, int path, PathRole newRole) {
    begin(newRole);
    for (int vertex = geometry.start(path); vertex < geometry.end(path); vertex++) {
      add(geometry.x(vertex), geometry.y(vertex));
    }
    return this;
  }

  /** Returns the geometry, and leaves the builder empty. */
  public PackedGeometry build() {
    endPath();
    if (paths.isEmpty()) {
      return PackedGeometry.EMPTY;
    }

    PackedGeometry geometry =
        new PackedGeometry(
            Arrays.copyOf(xy, coordinateCount),
            paths.size() == 1 ? singlePath(paths.get(0)) : paths.toArray());
    clear();
    return geometry;
  }

  /** Drops what was added since the last geometry. */
  public void clear() {
    coordinateCount = 0;
    paths.clear();
    pathStart = 0;
  }

  /** A geometry of one path, which owns the array. */
  public static PackedGeometry path(PathRole role, double[] xy) {
    return new PackedGeometry(xy, singlePath(PackedGeometry.pathEntry(xy.length / 2, role)));
  }

  static int[] singlePath(int entry) {
    return entry < SINGLE_PATHS.length ? SINGLE_PATHS[entry] : new int[] {entry};
  }

  private void endPath() {
    if (coordinateCount > pathStart) {
      paths.add(PackedGeometry.pathEntry(coordinateCount / 2, role));
      pathStart = coordinateCount;
    }
  }
}
