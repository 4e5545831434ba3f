package org.lapwing.internal.io.wkb;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Parses one blob of any standard type into JTS, with its Z and M. Curves become lines. JTS cannot
 * hold open rings or paths that are too short, so those are closed and padded.
 */
public final class GeometryDecoder {
  private final Wkb wkb;
  private final List<Arc> arcs = new ArrayList<>();
  private @Nullable ArcNodes nodes;

  public GeometryDecoder(Wkb wkb) {
    this.wkb = wkb;
  }

  /** The geometry of the stored vertices, in which an arc is its three points. */
  public Geometry decode() throws Wkb.Malformed {
    Geometry geometry = geometry(wkb.type(0), 0);
    wkb.requireEnd();
    return geometry;
  }

  /** The arcs that {@link #decode} found. */
  public List<Arc> arcs() {
    return arcs;
  }

  /** After {@link #decode}: the same geometry, with its arcs as short segments. */
  public Geometry withArcs(ArcNodes layer) throws Wkb.Malformed {
    // A small blob of arcs can stand for a huge geometry.
    for (Arc arc : arcs) {
      wkb.addVertices(layer.steps(arc));
    }
    nodes = layer;
    wkb.rewind();
    return geometry(wkb.type(0), 0);
  }

  private Geometry geometry(int type, int depth) throws Wkb.Malformed {
    return switch (type) {
      case Wkb.POINT -> point();
      case Wkb.LINESTRING, Wkb.CIRCULARSTRING, Wkb.COMPOUNDCURVE ->
          Jts.FACTORY.createLineString(padded(curve(type, depth), 2));
      case Wkb.POLYGON, Wkb.TRIANGLE, Wkb.CURVEPOLYGON -> polygon(type == Wkb.CURVEPOLYGON, depth);
      case Wkb.MULTIPOINT -> collection(type, depth, Point.class);
      case Wkb.MULTILINESTRING, Wkb.MULTICURVE -> collection(type, depth, LineString.class);
      case Wkb.MULTIPOLYGON, Wkb.MULTISURFACE, Wkb.POLYHEDRALSURFACE, Wkb.TIN ->
          collection(type, depth, Polygon.class);
      case Wkb.COLLECTION -> collection(type, depth, Geometry.class);
      default -> throw Wkb.unknownType();
    };
  }

  /** A multi-geometry that holds members of another type becomes a plain collection. */
  private Geometry collection(int type, int depth, Class<?> memberType) throws Wkb.Malformed {
    List<Geometry> members = new ArrayList<>();
    boolean uniform = true;
    for (int left = wkb.partCount(); left > 0; left--) {
      int code = wkb.type(depth + 1);
      if (type < Wkb.COLLECTION && code >= Wkb.CIRCULARSTRING && code <= Wkb.MULTISURFACE) {
        throw new Wkb.Malformed(
            "has a curve in a MultiLineString or MultiPolygon, which the standard forbids", true);
      }
      Geometry member = geometry(code, depth + 1);
      uniform &= memberType.isInstance(member);
      members.add(member);
    }
    if (uniform && memberType == Point.class) {
      return Jts.FACTORY.createMultiPoint(members.toArray(new Point[0]));
    } else if (uniform && memberType == LineString.class) {
      return Jts.FACTORY.createMultiLineString(members.toArray(new LineString[0]));
    } else if (uniform && memberType == Polygon.class) {
      return Jts.FACTORY.createMultiPolygon(members.toArray(new Polygon[0]));
    }
    return Jts.FACTORY.createGeometryCollection(members.toArray(new Geometry[0]));
  }

  private Point point() throws Wkb.Malformed {
    wkb.requirePoint();
    Coordinate vertex = vertex();
    boolean empty = Double.isNaN(vertex.x) && Double.isNaN(vertex.y);
    return empty ? Jts.FACTORY.createPoint() : Jts.FACTORY.createPoint(vertex);
  }

  private Polygon polygon(boolean curved, int depth) throws Wkb.Malformed {
    List<LinearRing> rings = new ArrayList<>();
    for (int left = wkb.partCount(); left > 0; left--) {
      List<Coordinate> ring = curve(curved ? wkb.type(depth) : Wkb.LINESTRING, depth);
      if (!ring.isEmpty()) {
        rings.add(closed(ring));
      }
    }
    if (rings.isEmpty()) {
      return Jts.FACTORY.createPolygon();
    }
    return Jts.FACTORY.createPolygon(
        rings.get(0), rings.subList(1, rings.size()).toArray(new LinearRing[0]));
  }

  private static LinearRing closed(List<Coordinate> ring) {
    // NaN equals nothing, so a ring that starts with one could never close: start it elsewhere.
    int start = 0;
    while (start < ring.size() && !ring.get(start).equals2D(ring.get(start))) {
      start++;
    }
    if (start == ring.size()) {
      return Jts.FACTORY.createLinearRing();
    }
    Collections.rotate(ring, -start);
    if (!ring.get(0).equals2D(ring.get(ring.size() - 1))) {
      ring.add(ring.get(0).copy());
    }
    return Jts.FACTORY.createLinearRing(padded(ring, 4));
  }

  private static Coordinate[] padded(List<Coordinate> path, int least) {
    while (!path.isEmpty() && path.size() < least) {
      path.add(path.get(0).copy());
    }
    return path.toArray(new Coordinate[0]);
  }

  private List<Coordinate> curve(int type, int depth) throws Wkb.Malformed {
    List<Coordinate> path = new ArrayList<>();
    if (type != Wkb.COMPOUNDCURVE) {
      appendSimpleCurve(type, path);
      return path;
    }
    for (int left = wkb.partCount(); left > 0; left--) {
      int joint = path.size();
      appendSimpleCurve(wkb.type(depth), path);
      if (joint > 0 && joint < path.size() && path.get(joint - 1).equals2D(path.get(joint))) {
        path.remove(joint);
      }
    }
    return path;
  }

  private void appendSimpleCurve(int type, List<Coordinate> path) throws Wkb.Malformed {
    if (type != Wkb.LINESTRING && type != Wkb.CIRCULARSTRING) {
      throw Wkb.unknownType();
    }
    int count = wkb.vertexCount();
    if (type == Wkb.LINESTRING || count == 0) {
      for (int i = 0; i < count; i++) {
        path.add(vertex());
      }
      return;
    }
    if (count % 2 == 0) {
      throw Wkb.Malformed.damage("has an arc without its three points");
    }
    Coordinate start = vertex();
    path.add(start);
    for (int i = 1; i < count; i += 2) {
      Coordinate middle = vertex();
      Coordinate end = vertex();
      Arc arc = Arc.through(start, middle, end);
      if (arc != null && nodes != null) {
        path.addAll(nodes.between(arc));
      } else {
        path.add(middle);
      }
      if (arc != null && nodes == null) {
        arcs.add(arc);
      }
      path.add(end);
      start = end;
    }
  }

  private Coordinate vertex() {
    double x = wkb.nextDouble();
    double y = wkb.nextDouble();
    if (!wkb.hasM()) {
      return wkb.hasZ() ? new Coordinate(x, y, wkb.nextDouble()) : new Coordinate(x, y);
    }
    return wkb.hasZ()
        ? new CoordinateXYZM(x, y, wkb.nextDouble(), wkb.nextDouble())
        : new CoordinateXYM(x, y, wkb.nextDouble());
  }
}
