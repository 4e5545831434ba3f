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
import org.lapwing.internal.geom.valid.Validity;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.TopologyException;

/**
 * Turns shapes as files hold them into valid figures, and says what was wrong. Holds scratch space:
 * one for each thread.
 */
public final class GeometryRepairer {
  /** Beyond this a coordinate is a no-data value, and products of coordinates would overflow. */
  private static final double LARGEST = 1e30;

  /**
   * The outcome for one shape.
   *
   * @param figure null if nothing usable is left
   * @param fault null if the shape was valid
   * @param place where the fault lies, if anywhere
   * @param unreadable whether it has a place, but what it covers there is unknown
   */
  public record Cleaned(
      @Nullable ValidGeometry figure,
      @Nullable String fault,
      @Nullable Coordinate place,
      boolean unreadable) {
    /** Of a shape that could be read. */
    public Cleaned(
        @Nullable ValidGeometry figure, @Nullable String fault, @Nullable Coordinate place) {
      this(figure, fault, place, false);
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
    Cleaned outcome = new GeometryRepairer().clean(geometry);
    if (outcome.unreadable()) {
      throw new TopologyException(outcome.fault(), outcome.place());
    }
    return outcome.figure() == null ? PackedGeometry.EMPTY : outcome.figure();
  }

  public Cleaned clean(@Nullable PackedGeometry raw) {
    if (raw == null || raw.isEmpty()) {
      return new Cleaned(null, raw == null ? "no geometry" : "empty geometry", null);
    }
    fault = null;
    place = null;
    boolean tidy = isTidy(raw);
    Cleaned unusable = tidy ? null : unusable(raw);
    if (unusable != null) {
      return unusable;
    }
    PackedGeometry shape = tidy ? raw : tidy(raw);
    if (!shape.isEmpty()) {
      try {
        shape = repaired(ValidGeometry.ofValid(shape));
      } catch (RuntimeException e) {
        note("repair failed", null);
        return new Cleaned(null, fault, place, true);
      }
    }
    if (shape.isEmpty()) {
      return new Cleaned(null, fault + "; nothing is left after repair", place);
    }
    return new Cleaned(ValidGeometry.ofValid(shape), fault, place);
  }

  /**
   * The outcome for a shape with a coordinate that is NaN, infinite or a no-data value, and null
   * for any other. Formats write an empty point as two such coordinates, so that is no fault.
   */
  private static @Nullable Cleaned unusable(PackedGeometry shape) {
    int good = -1;
    int bad = -1;
    boolean located = false;
    for (int v = 0; v < shape.vertexCount(); v++) {
      boolean partly = isUsable(shape.x(v), 0) || isUsable(0, shape.y(v));
      located |= partly;
      if (isUsable(shape.x(v), shape.y(v))) {
        good = bad < 0 || good < 0 ? v : good;
      } else if (bad < 0 && (partly || shape.role(shape.pathOf(v)) != PathRole.POINT)) {
        bad = v;
      }
    }
    if (!located) {
      return new Cleaned(null, "no coordinate is a usable number", null);
    }
    if (bad < 0) {
      return null;
    }
    String fault = "vertex (%s %s) is no usable place".formatted(shape.x(bad), shape.y(bad));
    Coordinate place = good < 0 ? null : new Coordinate(shape.x(good), shape.y(good));
    return new Cleaned(null, fault, place, true);
  }

  private PackedGeometry repaired(ValidGeometry figure) {
    if (!figure.isMixed()) {
      Validity.Fault found =
          figure.isPolygonal() ? Validity.fault(figure, true, relator.edges()) : null;
      if (found == null) {
        return figure;
      }
      note(found.reason(), found.place());
      return PolygonRepair.polygons(figure, relator);
    }
    List<ValidGeometry> parts = new ArrayList<>();
    for (ValidGeometry part : figure.parts()) {
      if (repaired(part) instanceof ValidGeometry left) {
        parts.add(left);
      }
    }
    return MixedGeometry.of(parts);
  }

  /** Whether {@link #tidy} would change nothing. */
  private static boolean isTidy(PackedGeometry shape) {
    double[] xy = shape.coordinates();
    for (int path = 0; path < shape.pathCount(); path++) {
      int start = shape.start(path);
      int last = shape.end(path) - 1;
      PathRole role = shape.role(path);
      if (last - start < leastEdges(role)
          || (role == PathRole.HOLE && (path == 0 || !shape.role(path - 1).isRing()))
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
  private PackedGeometry tidy(PackedGeometry shape) {
    Set<Coordinate> points = new HashSet<>();
    boolean hasShell = false;
    for (int path = 0; path < shape.pathCount(); path++) {
      PathRole role = shape.role(path);
      List<Coordinate> vertices = distinctVertices(shape, path);
      boolean collapsed = vertices.size() <= leastEdges(role);
      hasShell = role == PathRole.SHELL ? !collapsed : hasShell;
      if (collapsed && role != PathRole.POINT) {
        String what = role.isRing() ? "ring of fewer than three corners" : "line of zero length";
        note(what, vertices.get(0));
      } else if (!collapsed && (role != PathRole.POINT || points.add(vertices.get(0)))) {
        // A hole whose shell has collapsed is all the ground that the polygon has.
        builder.begin(role == PathRole.HOLE && !hasShell ? PathRole.SHELL : role);
        vertices.forEach(vertex -> builder.add(vertex.x, vertex.y));
      }
    }
    return builder.build();
  }

  private List<Coordinate> distinctVertices(PackedGeometry shape, int path) {
    CoordinateList vertices = new CoordinateList();
    for (int v = shape.start(path); v < shape.end(path); v++) {
      if (isUsable(shape.x(v), shape.y(v))) {
        vertices.add(new Coordinate(shape.x(v) + 0.0, shape.y(v) + 0.0), false);
      }
    }
    int last = vertices.size() - 1;
    if (shape.role(path).isRing() && last > 0 && !vertices.get(last).equals2D(vertices.get(0))) {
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
