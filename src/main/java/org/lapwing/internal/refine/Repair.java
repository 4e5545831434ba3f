package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geometry.Jts;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.operation.relateng.RelateNG;

/**
 * Makes polygons valid, with every lobe kept. A ring stands for all the ground that it winds round,
 * either way. Holes are cut out of their shell, a hole outside its shell is ground of its own, and
 * parts that overlap are merged.
 */
final class Repair {
  private Repair() {}

  static Geometry polygons(Geometry polygons) {
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < polygons.getNumGeometries(); i++) {
      Polygon polygon = (Polygon) polygons.getGeometryN(i);
      if (polygon.isValid()) {
        parts.add(polygon);
        continue;
      }
      Geometry shell = ground(polygon.getExteriorRing());
      RelateNG onShell = RelateNG.prepare(shell);
      List<Geometry> holes = new ArrayList<>();
      for (int h = 0; h < polygon.getNumInteriorRing(); h++) {
        Geometry hole = ground(polygon.getInteriorRingN(h));
        (onShell.evaluate(hole, "T********") ? holes : parts).add(hole);
      }
      parts.add(OverlayNGRobust.overlay(shell, union(holes), OverlayNG.DIFFERENCE));
    }
    return union(parts);
  }

  private static Geometry ground(LinearRing ring) {
    if (ring.isSimple()) {
      return Jts.FACTORY.createPolygon(ring);
    }
    Polygonizer faces = new Polygonizer();
    faces.add(OverlayNGRobust.union(Jts.FACTORY.createLineString(ring.getCoordinates())));
    List<Geometry> lobes = new ArrayList<>();
    for (Object face : faces.getPolygons()) {
      if (winding(ring.getCoordinates(), ((Geometry) face).getInteriorPoint().getCoordinate())
          != 0) {
        lobes.add((Geometry) face);
      }
    }
    return union(lobes);
  }

  private static int winding(Coordinate[] ring, Coordinate point) {
    int turns = 0;
    for (int i = 1; i < ring.length; i++) {
      if ((ring[i - 1].y > point.y) != (ring[i].y > point.y)) {
        int upward = ring[i].y > point.y ? 1 : -1;
        turns += Orientation.index(ring[i - 1], ring[i], point) == upward ? upward : 0;
      }
    }
    return turns;
  }

  private static Geometry union(List<Geometry> parts) {
    Geometry union = OverlayNGRobust.union(parts, Jts.FACTORY);
    return union.isEmpty() ? Jts.FACTORY.createPolygon() : union;
  }
}
