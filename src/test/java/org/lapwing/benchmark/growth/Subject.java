package org.lapwing.benchmark.growth;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.lapwing.benchmark.files.Synthetic;
import org.lapwing.internal.geom.Jts;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** A layer that grows in one way. A large feature comes with a square that covers half of it. */
enum Subject {
  SHAPEFILE("Parcels in a shapefile", "shp"),
  GEOPACKAGE("Parcels in a GeoPackage", "gpkg"),
  RAGGED("Vertices of a ragged ring", "gpkg"),
  HOLES("Vertices of a polygon's holes, 5 each", "gpkg"),
  INVALID("Vertices of a ring that crosses itself at 1 in 100", "gpkg");

  private static final double EAST = 500_000;
  private static final double NORTH = 5_500_000;
  private static final double RADIUS = 10_000;
  private static final int TWIST_EVERY = 100;

  final String title;
  private final String extension;

  Subject(String title, String extension) {
    this.title = title;
    this.extension = extension;
  }

  Path write(Path folder, int size) {
    Path file = folder.resolve(name() + size + "." + extension);
    if (List.of(SHAPEFILE, GEOPACKAGE).contains(this)) {
      Synthetic.PARCELS.write(file, size);
      return file;
    }
    Polygon large = this == HOLES ? sieve(size / 5) : ragged(size, this == INVALID);
    return SmallLayer.metric()
        .add(large)
        .add(SmallLayer.box(0.3, -2 * RADIUS, 4 * RADIUS, 2 * RADIUS))
        .writeTo(file);
  }

  /** A circle with teeth ten times as long as they are wide, as a coast is at any scale. */
  private static Polygon ragged(int vertices, boolean twisted) {
    SplittableRandom random = new SplittableRandom(vertices);
    double step = 2 * Math.PI / vertices;
    Coordinate[] ring = new Coordinate[vertices + 1];
    for (int i = 0; i < vertices; i++) {
      int place = twisted ? i % TWIST_EVERY : TWIST_EVERY;
      // Four vertices make a loop: forward and out, then back, then forward and in again.
      double angle = step * (place == 1 ? i + 1 : place == 2 ? i - 1 : i);
      double out = place == 1 || place == 2 ? 10 : place < 4 ? 0 : random.nextDouble(10);
      double radius = RADIUS * (1 + step * out);
      ring[i] = new Coordinate(EAST + radius * Math.cos(angle), NORTH + radius * Math.sin(angle));
    }
    ring[vertices] = ring[0];
    return Jts.FACTORY.createPolygon(ring);
  }

  private static Polygon sieve(int count) {
    int side = (int) Math.ceil(Math.sqrt(count));
    double cell = 2 * RADIUS / side;
    LinearRing[] holes = new LinearRing[count];
    for (int i = 0; i < count; i++) {
      int row = i / side;
      holes[i] = diamond(cell * (i % side + 0.5) - RADIUS, cell * (row + 0.5) - RADIUS, cell / 3);
    }
    return Jts.FACTORY.createPolygon(diamond(0, 0, 2.5 * RADIUS), holes);
  }

  private static LinearRing diamond(double x, double y, double radius) {
    Coordinate east = new Coordinate(EAST + x + radius, NORTH + y);
    return Jts.FACTORY.createLinearRing(
        new Coordinate[] {
          east,
          new Coordinate(EAST + x, NORTH + y + radius),
          new Coordinate(EAST + x - radius, NORTH + y),
          new Coordinate(EAST + x, NORTH + y - radius),
          east
        });
  }
}
