package org.lapwing.internal.geom.predicate;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Orientation;
import org.locationtech.jts.geom.Envelope;

/** Tells which directions from an exact point lead into polygons. */
public final class Neighbourhood {
  /**
   * An edge that leads from the point to a vertex.
   *
   * @param opens whether its ring runs that way, so that a valid polygon lies on its left
   */
  record Spoke(double x, double y, boolean opens) {}

  private final ExactPoint point;
  private final ValidGeometry rings;
  private final List<Spoke> spokes = new ArrayList<>();

  /** The polygons, if repair has bent an edge here, so that their original rings must decide. */
  private final @Nullable RoundedGeometry rounded;

  public Neighbourhood(ExactPoint point, ValidGeometry polygons) {
    this.point = point;
    Envelope box = point.box();
    rounded =
        polygons instanceof RoundedGeometry geometry && geometry.isBentIn(box) ? geometry : null;
    rings = rounded == null ? polygons : RoundedGeometry.drawn(rounded);
    rings.anyEdge(
        box,
        (from, to) -> {
          if (point.isOn(rings, from, to)) {
            addSpoke(to, true);
            addSpoke(from, false);
          }
          return false;
        });
  }

  /** Whether all the polygons share some area next to the point. */
  public static boolean shareArea(List<Neighbourhood> all) {
    for (Neighbourhood one : all) {
      for (Spoke spoke : one.spokes) {
        if (all.stream().allMatch(each -> each.holds(spoke.x, spoke.y, true))) {
          return true;
        }
      }
    }
    return all.stream().allMatch(each -> each.spokes.isEmpty() && each.place() == Location.INSIDE);
  }

  public Location place() {
    if (spokes.isEmpty()) {
      return holds(0, Double.MAX_VALUE, true) ? Location.INSIDE : Location.OUTSIDE;
    }
    long held = spokes.stream().filter(spoke -> holds(spoke.x, spoke.y, true)).count();
    return held == 0
        ? Location.OUTSIDE
        : held == spokes.size() ? Location.INSIDE : Location.ON_EDGE;
  }

  /** Whether the segment towards another point starts in the interior, and not along an edge. */
  boolean holdsBothSides(double toX, double toY) {
    return holds(toX, toY, true) && holds(toX, toY, false);
  }

  /** Whether the segment towards another point starts with the interior on its left, or right. */
  public boolean holds(double toX, double toY, boolean left) {
    if (rounded != null) {
      return rounded.isCovered(windings(toX, toY, left).navigableKeySet());
    }
    if (spokes.isEmpty()) {
      return point.isClearOf(rings)
          ? Location.of(rings, point.x, point.y) == Location.INSIDE
          : windings(toX, toY, left).size() % 2 == 1;
    }
    Spoke way = new Spoke(toX, toY, true);
    Spoke behind = null;
    Spoke last = spokes.get(0);
    for (Spoke spoke : spokes) {
      last = compare(spoke, last) > 0 ? spoke : last;
      if (compare(spoke, way) < (left ? 1 : 0) && (behind == null || compare(spoke, behind) > 0)) {
        behind = spoke;
      }
    }
    return (behind == null ? last : behind).opens;
  }

  private void addSpoke(int vertex, boolean opens) {
    if (point.compare(0, rings.x(vertex)) != 0 || point.compare(1, rings.y(vertex)) != 0) {
      spokes.add(new Spoke(rings.x(vertex), rings.y(vertex), opens));
    }
  }

  /** By angle, anticlockwise from the east. */
  private int compare(Spoke one, Spoke other) {
    if (one.x == other.x && one.y == other.y) {
      return 0;
    }
    int halves = Boolean.compare(!isUpward(one.x, one.y, true), !isUpward(other.x, other.y, true));
    return halves != 0 ? halves : point.side(other.x, other.y, one.x, one.y);
  }

  /** Whether a tiny step towards a point, and a far smaller one to the side, leads north. */
  private boolean isUpward(double toX, double toY, boolean left) {
    int order = point.compare(1, toY);
    return order != 0 ? order < 0 : (point.compare(0, toX) < 0) == left;
  }

  /** Each ring's winding number, if not 0, at the place that those two steps lead to. */
  private NavigableMap<Integer, Integer> windings(double toX, double toY, boolean left) {
    int onLevel = isUpward(toX, toY, left) ? 0 : 1;
    NavigableMap<Integer, Integer> windings = new TreeMap<>();
    Envelope ray = point.box();
    ray.expandToInclude(rings.maxX(), point.y);
    rings.anyEdge(
        ray,
        (from, to) -> {
          boolean rises = point.compare(1, rings.y(from)) >= onLevel;
          if (rises != (point.compare(1, rings.y(to)) >= onLevel)
              && isWestOf(rises ? from : to, rises ? to : from, toX, toY, left)) {
            windings.merge(rings.pathOf(from), rises ? 1 : -1, Integer::sum);
          }
          return false;
        });
    windings.values().removeIf(count -> count == 0);
    return windings;
  }

  private boolean isWestOf(int low, int high, double toX, double toY, boolean left) {
    int side = point.side(rings.x(low), rings.y(low), rings.x(high), rings.y(high));
    if (side == 0) {
      side = Orientation.of(rings.x(low), rings.y(low), rings.x(high), rings.y(high), toX, toY);
    }
    return side != 0 ? side > 0 : (point.compare(1, toY) < 0) == left;
  }
}
