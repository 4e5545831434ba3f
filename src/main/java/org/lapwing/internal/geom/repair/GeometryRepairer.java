package org.lapwing.internal.geom.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.MixedGeometry;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.valid.StarShape;
import org.lapwing.internal.geom.valid.Validity;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.TopologyException;

/**
 * Turns geometries as files hold them into valid ones, and says what was wrong. An instance holds
 * scratch space, and serves one thread.
 */
public final class GeometryRepairer {
  /** Beyond this a coordinate is a no-data value, and products of coordinates would overflow. */
  private static final double LARGEST = 1e30;

  /**
   * The outcome for one geometry.
   *
   * @param geometry null if nothing usable is left
   * @param fault null if the geometry was valid
   * @param place where the fault lies, if anywhere
   * @param unreadable whether it has a place, but what it covers there is unknown
   */
  public record Repaired(
      @Nullable ValidGeometry geometry,
      @Nullable String fault,
      @Nullable Coordinate place,
      boolean unreadable) {
    /** The outcome for a geometry that could be read. */
    public Repaired(
        @Nullable ValidGeometry geometry, @Nullable String fault, @Nullable Coordinate place) {
      this(geometry, fault, place, false);
    }
  }

  private final Relator relator = new Relator();
  private final GeometryBuilder builder = new GeometryBuilder();
  private @Nullable String fault;
  private @Nullable Coordinate place;

  /**
   * The geometry made valid, with every lobe kept, or the empty geometry if it collapses.
   *
   * @throws TopologyException if only some coordinates are usable numbers, or the repair fails
   */
  public static PackedGeometry makeValid(PackedGeometry geometry) {
    Repaired outcome = new GeometryRepairer().repair(geometry);
    if (outcome.unreadable()) {
      throw new TopologyException(outcome.fault(), outcome.place());
    }
    return outcome.geometry() == null ? PackedGeometry.EMPTY : outcome.geometry();
  }

  public Repaired repair(@Nullable PackedGeometry raw) {
    if (raw == null || raw.isEmpty()) {
      return new Repaired(null, raw == null ? "no geometry" : "empty geometry", null);
    }
    int winding =
        raw.pathCount() == 1 && raw.role(0) == PathRole.SHELL
            ? StarShape.winding(raw.coordinates())
            : 0;
    if (winding != 0) {
      return new Repaired(
          winding > 0 && !(raw instanceof ValidGeometry)
              ? new ValidGeometry(raw)
              : ValidGeometry.ofValid(raw),
          null,
          null);
    }
    return repairFully(raw);
  }

  private Repaired repairFully(PackedGeometry raw) {
    fault = null;
    place = null;
    boolean tidy = isTidy(raw);
    Repaired unusable = tidy ? null : unusable(raw);
    if (unusable != null) {
      return unusable;
    }
    PackedGeometry geometry = tidy ? raw : tidy(raw);
    if (!geometry.isEmpty()) {
      try {
        geometry = fixTopology(ValidGeometry.ofValid(geometry));
      } catch (RuntimeException e) {
        note("repair failed", null);
        return new Repaired(null, fault, place, true);
      }
    }
    if (geometry.isEmpty()) {
      return new Repaired(null, fault + "; nothing is left after repair", place);
    }
    return new Repaired(ValidGeometry.ofValid(geometry), fault, place);
  }

  /**
   * The outcome for a geometry with a coordinate that is NaN, infinite or a no-data value, and null
   * for any other. Formats write an empty point as two such coordinates, so that is no fault.
   */
  private static @Nullable Repaired unusable(PackedGeometry geometry) {
    int good = -1;
    int bad = -1;
    boolean located = false;
    for (int v = 0; v < geometry.vertexCount(); v++) {
      boolean partly = isUsable(geometry.x(v), 0) || isUsable(0, geometry.y(v));
      located |= partly;
      if (isUsable(geometry.x(v), geometry.y(v))) {
        good = bad < 0 || good < 0 ? v : good;
      } else if (bad < 0 && (partly || geometry.role(geometry.pathOf(v)) != PathRole.POINT)) {
        bad = v;
      }
    }
    if (!located) {
      return new Repaired(null, "no coordinate is a usable number", null);
    }
    if (bad < 0) {
      return null;
    }
    String fault = "vertex (%s %s) is no usable place".formatted(geometry.x(bad), geometry.y(bad));
    Coordinate place = good < 0 ? null : new Coordinate(geometry.x(good), geometry.y(good));
    return new Repaired(null, fault, place, true);
  }

  private PackedGeometry fixTopology(ValidGeometry geometry) {
    if (!geometry.isMixed()) {
      Validity.Fault found =
          geometry.isPolygonal() ? Validity.fault(geometry, true, relator.edges()) : null;
      if (found == null) {
        return geometry;
      }
      note(found.reason(), found.place());
      return PolygonRepair.polygons(geometry, relator);
    }
    List<ValidGeometry> parts = new ArrayList<>();
    for (ValidGeometry part : geometry.parts()) {
      if (fixTopology(part) instanceof ValidGeometry left) {
        parts.add(left);
      }
    }
    return MixedGeometry.of(parts);
  }

  /** Whether {@link #tidy} would change nothing. */
  private static boolean isTidy(PackedGeometry geometry) {
    double[] xy = geometry.coordinates();
    for (int path = 0; path < geometry.pathCount(); path++) {
      int start = geometry.start(path);
      int last = geometry.end(path) - 1;
      PathRole role = geometry.role(path);
      if (last - start < leastEdges(role)
          || (role == PathRole.HOLE && (path == 0 || !geometry.role(path - 1).isRing()))
          || (role.isRing() && !Segments.same(xy, start, xy, last))
          || (role == PathRole.POINT && path > 0)) {
        return false;
      }
      for (int v = start; v <= last; v++) {
        if (!isUsable(xy[2 * v], xy[2 * v + 1]) || (v > start && Segments.same(xy, v, xy, v - 1))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Drops repeated vertices, empty points and collapsed paths, and closes rings. */
  private PackedGeometry tidy(PackedGeometry geometry) {
    Set<Coordinate> points = new HashSet<>();
    boolean hasShell = false;
    for (int path = 0; path < geometry.pathCount(); path++) {
      PathRole role = geometry.role(path);
      List<Coordinate> vertices = distinctVertices(geometry, path);
      boolean collapsed = vertices.size() <= leastEdges(role);
      hasShell = role == PathRole.SHELL ? !collapsed : hasShell;
      if (collapsed && role != PathRole.POINT) {
        String what = role.isRing() ? "ring of fewer than three corners" : "line of zero length";
        note(what, vertices.get(0));
      } else if (!collapsed && (role != PathRole.POINT || points.add(vertices.get(0)))) {
        // A hole whose shell has collapsed becomes a shell, since it is the only area left.
        builder.begin(role == PathRole.HOLE && !hasShell ? PathRole.SHELL : role);
        vertices.forEach(vertex -> builder.add(vertex.x, vertex.y));
      }
    }
    return builder.build();
  }

  private List<Coordinate> distinctVertices(PackedGeometry geometry, int path) {
    CoordinateList vertices = new CoordinateList();
    for (int v = geometry.start(path); v < geometry.end(path); v++) {
      if (isUsable(geometry.x(v), geometry.y(v))) {
        vertices.add(new Coordinate(geometry.x(v) + 0.0, geometry.y(v) + 0.0), false);
      }
    }
    int last = vertices.size() - 1;
    if (geometry.role(path).isRing() && last > 0 && !vertices.get(last).equals2D(vertices.get(0))) {
      note("ring not closed", vertices.get(last));
      vertices.closeRing();
    }
    return vertices;
  }

  private void note(String reason, @Nullable Coordinate at) {
    fault = fault == null ? reason : fault.contains(reason) ? fault : fault + "; " + reason;
    place = place == null ? at : place;
  }

  private static int leastEdges(PathRole role) {
    return role.isRing() ? 3 : role.dimension();
  }

  private static boolean isUsable(double x, double y) {
    return Math.abs(x) < LARGEST && Math.abs(y) < LARGEST;
  }
}
