package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Random valid features on a small grid. Edges run along the axes and the diagonals, so every
 * crossing is a multiple of a half, and JTS's overlay is exact.
 */
public record TiedLayer(List<TiedLayer.Feature> features) {
  static final GeometryFactory FACTORY = new GeometryFactory();

  record Feature(Geometry geometry, Long start, Long end, String use) {}

  /** Each layer draws its own mix: sparse or stacked, polygons alone or with lines and points. */
  public static TiedLayer random(Random random, int count, int grid) {
    int largest = 1 + random.nextInt(grid);
    int kinds = random.nextBoolean() ? 5 : 8;
    int uses = 1 + random.nextInt(3);
    double copies = random.nextDouble() * 0.4;
    List<Feature> features = new ArrayList<>();
    while (features.size() < count) {
      boolean copy = !features.isEmpty() && random.nextDouble() < copies;
      Feature model = copy ? features.get(random.nextInt(features.size())) : null;
      long start = random.nextInt(5);
      features.add(
          copy && random.nextBoolean()
              ? model
              : new Feature(
                  copy ? model.geometry : geometry(random, random.nextInt(kinds), grid, largest),
                  random.nextInt(8) == 0 ? null : start,
                  random.nextInt(8) == 0 ? null : start + 1 + random.nextInt(3),
                  random.nextInt(12) == 0 ? null : "use " + random.nextInt(uses)));
    }
    return new TiedLayer(features);
  }

  public SmallLayer toLayer() {
    SmallLayer layer = new SmallLayer(null, "start", "end", "use");
    features.forEach(f -> layer.add(f.geometry, f.start, f.end, f.use));
    return layer;
  }

  private static Geometry geometry(Random random, int kind, int grid, int largest) {
    int x = random.nextInt(grid);
    int y = random.nextInt(grid);
    int size = 1 + random.nextInt(largest);
    Geometry box = box(x, y, size, 1 + random.nextInt(largest));
    return switch (kind) {
      case 0, 1 -> box;
      case 2 -> {
        int leg = random.nextBoolean() ? size : -size;
        yield FACTORY.createPolygon(path(x, y, x + size, y, x, y + leg, x, y));
      }
      case 3 -> box(x, y, size + 2, size + 2).difference(box(x + 1, y + 1, size, size));
      case 4 -> box.union(box(random.nextInt(grid), random.nextInt(grid), 1, size));
      case 5 -> FACTORY.createLineString(path(x, y, x + size, y, x + 2 * size, y + size));
      case 6 -> FACTORY.createLineString(path(x, y, x, y + size));
      default -> FACTORY.createMultiPointFromCoords(path(x, y, x + size, y + random.nextInt(2)));
    };
  }

  private static Geometry box(int x, int y, int width, int height) {
    return FACTORY.toGeometry(new Envelope(x, x + width, y, y + height));
  }

  private static Coordinate[] path(int... xy) {
    Coordinate[] path = new Coordinate[xy.length / 2];
    for (int i = 0; i < path.length; i++) {
      path[i] = new Coordinate(xy[2 * i], xy[2 * i + 1]);
    }
    return path;
  }
}
