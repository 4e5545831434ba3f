package org.lapwing.sample;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.GeometryType;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Contours of a river valley between hills, traced through a mesh of triangles. */
final class Contours {
  private static final int CELL = 20;
  private static final int INTERVAL = 2;

  private Contours() {}

  static SampleLayer layer() {
    SampleLayer layer =
        new SampleLayer(
            "contours", GeometryType.LINESTRING, new Field("elevation", FieldType.REAL));
    List<Coordinate[]> triangles = new ArrayList<>();
    for (int x = 0; x < Ground.WIDTH; x += CELL) {
      for (int y = 0; y < Ground.HEIGHT; y += CELL) {
        Coordinate low = node(x, y);
        Coordinate high = node(x + CELL, y + CELL);
        triangles.add(new Coordinate[] {low, node(x + CELL, y), high});
        triangles.add(new Coordinate[] {low, node(x, y + CELL), high});
      }
    }
    for (int level = 100; level < 180; level += INTERVAL) {
      LineMerger merger = new LineMerger();
      for (Coordinate[] triangle : triangles) {
        trace(level, triangle[0], triangle[1], triangle[2], merger);
      }
      for (Object line : merger.getMergedLineStrings()) {
        layer.add((LineString) line, (double) level);
      }
    }
    return layer;
  }

  private static Coordinate node(double x, double y) {
    double fromRiver = (y - 645 - 42 * StrictMath.sin((x - 55) / 312)) / 330;
    double valley = 14 * StrictMath.log1p(fromRiver * fromRiver) - x / 500;
    double hills =
        26 * hill(x - 280, y - 1270, 300)
            + 13 * hill(x - 1500, y - 1230, 240)
            + 15 * hill(x - 420, y - 170, 260);
    double ripples = 1.1 * StrictMath.sin(x / 95 + y / 170) * StrictMath.cos(y / 120 - x / 310);
    return new Coordinate(x, y, 108.3 + valley + hills + ripples);
  }

  private static double hill(double dx, double dy, double radius) {
    return StrictMath.exp(-(dx * dx + dy * dy) / (radius * radius));
  }

  /** Each edge is given from south-west to north-east, so its two triangles cut it alike. */
  private static void trace(
      double level, Coordinate low, Coordinate side, Coordinate high, LineMerger merger) {
    List<Coordinate> cuts = new ArrayList<>();
    cut(level, low, side, cuts);
    cut(level, side, high, cuts);
    cut(level, low, high, cuts);
    if (cuts.size() == 2) {
      merger.add(Jts.FACTORY.createLineString(cuts.toArray(new Coordinate[0])));
    }
  }

  private static void cut(double level, Coordinate from, Coordinate to, List<Coordinate> cuts) {
    if ((from.z < level) != (to.z < level)) {
      double share = (level - from.z) / (to.z - from.z);
      cuts.add(Ground.straight(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)));
    }
  }
}
