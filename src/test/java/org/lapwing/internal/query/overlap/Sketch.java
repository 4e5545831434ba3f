package org.lapwing.internal.query.overlap;

import static org.lapwing.internal.query.overlap.TiedLayer.FACTORY;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Random geometries with whole coordinates and edges of any slope, so that most crossings are
 * rounded. Many are drawn along all or half of an earlier edge.
 */
final class Sketch {
  private static final int SIDE = 6;

  private final Random random;
  private final List<LineSegment> drawn = new ArrayList<>();

  Sketch(Random random) {
    this.random = random;
  }

  /** Collections, lines that retrace themselves and invalid polygons are among them. */
  Geometry feature() {
    if (random.nextInt(5) >= 2) {
      return simple();
    }
    Geometry[] parts = new Geometry[2 + random.nextInt(2)];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = simple();
    }
    return FACTORY.createGeometryCollection(parts);
  }

  /** A quarter are lines or points. */
  Geometry box() {
    Coordinate corner = corner();
    double width = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(SIDE);
    double height = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(SIDE);
    return FACTORY.toGeometry(
        new Envelope(corner.x - width, corner.x + width, corner.y, corner.y + height));
  }

  Polygon validPolygon() {
    Polygon polygon = polygon();
    return polygon.isValid() ? polygon : validPolygon();
  }

  private Geometry simple() {
    return switch (random.nextInt(7)) {
      case 0 -> FACTORY.createMultiPointFromCoords(path(1 + random.nextInt(3), false));
      case 1, 2, 3 -> FACTORY.createLineString(path(2 + random.nextInt(3), false));
      default -> polygon();
    };
  }

  /** It has some area, and a hole takes some of that. */
  private Polygon polygon() {
    Polygon shell = FACTORY.createPolygon(path(3 + random.nextInt(4) / 2, true));
    Polygon hole = random.nextInt(5) == 0 ? FACTORY.createPolygon(path(3, true)) : null;
    Cells cells = new Cells(hole == null ? List.of(shell) : List.of(shell, hole));
    if (cells.area(side -> side == 1).isEmpty()) {
      return polygon();
    }
    return cells.area(side -> side == 3).isEmpty()
        ? shell
        : FACTORY.createPolygon(shell.getExteriorRing(), new LinearRing[] {hole.getExteriorRing()});
  }

  private Coordinate[] path(int corners, boolean closed) {
    List<Coordinate> path = new ArrayList<>();
    while (path.size() < corners) {
      List<Coordinate> next = List.of(corner());
      if (!drawn.isEmpty() && random.nextInt(3) == 0) {
        LineSegment edge = drawn.get(random.nextInt(drawn.size()));
        Coordinate middle = edge.midPoint();
        boolean halves = middle.x % 1 == 0 && middle.y % 1 == 0 && random.nextBoolean();
        next = List.of(halves ? middle : edge.p1, edge.p0);
      }
      for (Coordinate vertex : next) {
        if (path.size() < corners
            && (path.isEmpty() || !vertex.equals(path.get(path.size() - 1)))) {
          path.add(vertex.copy());
        }
      }
    }
    if (closed) {
      path.add(path.get(0).copy());
    }
    for (int i = 1; i < path.size(); i++) {
      drawn.add(new LineSegment(path.get(i - 1), path.get(i)));
    }
    return path.toArray(Coordinate[]::new);
  }

  private Coordinate corner() {
    return new Coordinate(2 * random.nextInt(SIDE + 1), 2 * random.nextInt(SIDE + 1));
  }
}
