package org.lapwing.internal.crs.antimeridian;

import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;

/**
 * The latitudes at which a geometry meets the seam of a {@link LongitudeRange}. In the plane the
 * seam is a boundary. On the globe, a polygon that lies on both sides of it has interior points
 * there, and so has a line that continues across it. Immutable.
 */
public final class SeamTrace {
  private final Stretches all = new Stretches();
  private final Stretches westRings = new Stretches();
  private final Stretches eastRings = new Stretches();
  private final Stretches lines = new Stretches();

  /** The latitudes of the vertices on the seam. */
  private final NavigableSet<Double> stops = new TreeSet<>();

  /** The latitudes at which an odd number of lines end. */
  private final Set<Double> lineEnds = new HashSet<>();

  private final Set<Double> holeCorners = new HashSet<>();

  /** The geometry must reach at least one of the two edges. */
  public SeamTrace(ValidGeometry whole, double west, double east) {
    for (int path = 0; path < whole.pathCount(); path++) {
      for (int vertex = whole.start(path); vertex < whole.end(path); vertex++) {
        boolean onWest = whole.x(vertex) <= west;
        if (onWest || whole.x(vertex) >= east) {
          int before = Math.max(whole.start(path), vertex - 1);
          boolean along = onWest ? whole.x(before) <= west : whole.x(before) >= east;
          add(whole, path, along ? before : vertex, vertex, onWest ? westRings : eastRings);
        }
      }
    }
  }

  /** Whether the interiors of the two geometries share a point of the seam. */
  public boolean overlaps(SeamTrace other) {
    NavigableSet<Double> both = new TreeSet<>(stops);
    both.addAll(other.stops);
    double before = both.first();
    for (double stop : both) {
      double between = (before + stop) / 2;
      if ((isInterior(stop) && other.isInterior(stop))
          || (isInterior(between) && other.isInterior(between))) {
        return true;
      }
      before = stop;
    }
    return false;
  }

  /** Adds an edge that runs along the seam, or a vertex as an edge to itself. */
  private void add(ValidGeometry whole, int path, int from, int to, Stretches rings) {
    double y = whole.y(to) + 0.0;
    double low = Math.min(y, whole.y(from) + 0.0);
    double high = Math.max(y, whole.y(from) + 0.0);
    PathRole role = whole.role(path);
    stops.add(y);
    all.add(low, high);
    if (role.isRing()) {
      rings.add(low, high);
      if (role == PathRole.HOLE) {
        holeCorners.add(y);
      }
    } else if (role == PathRole.LINE) {
      lines.add(low, high);
      if ((to == whole.start(path) || to == whole.end(path) - 1) && !lineEnds.remove(y)) {
        lineEnds.add(y);
      }
    }
  }

  /** As for a collection, the part of the highest dimension that holds the point decides. */
  private boolean isInterior(double y) {
    if (westRings.hold(y) || eastRings.hold(y)) {
      return westRings.surround(y) && eastRings.surround(y) && !holeCorners.contains(y);
    }
    return lines.hold(y) ? !lineEnds.contains(y) : all.hold(y);
  }

  /** Closed ranges of latitude, merged where they meet. */
  private static final class Stretches {
    private final NavigableMap<Double, Double> highByLow = new TreeMap<>();

    void add(double low, double high) {
      double from = low;
      double to = high;
      Map.Entry<Double, Double> met = highByLow.floorEntry(high);
      while (met != null && met.getValue() >= low) {
        from = Math.min(from, met.getKey());
        to = Math.max(to, met.getValue());
        highByLow.remove(met.getKey());
        met = highByLow.floorEntry(high);
      }
      highByLow.put(from, to);
    }

    boolean hold(double y) {
      Map.Entry<Double, Double> below = highByLow.floorEntry(y);
      return below != null && y <= below.getValue();
    }

    boolean surround(double y) {
      Map.Entry<Double, Double> below = highByLow.lowerEntry(y);
      return below != null && y < below.getValue();
    }
  }
}
