package org.lapwing.benchmark.areas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.lapwing.benchmark.files.Synthetic;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The layers and extents on which areas are hard to measure, in metres. */
final class Scenes {
  private static final double EAST = 400_000;
  private static final double NORTH = 5_400_000;
  private static final double ZONE_RADIUS = 5000;

  private Scenes() {}

  /** Copies of one fire, as if each had been digitised again: every vertex is up to 0.5 m off. */
  static Path stack(Path file, int count) {
    Polygon fire = Synthetic.FIRES.polygons(1).findFirst().orElseThrow();
    Random random = new Random(count);
    IntFunction<Coordinate> vertex =
        v -> {
          Coordinate at = fire.getExteriorRing().getCoordinateN(v);
          return new Coordinate(
              at.x + random.nextDouble(-0.5, 0.5), at.y + random.nextDouble(-0.5, 0.5));
        };
    return write(file, count, copy -> polygon(fire.getNumPoints() - 1, vertex), copy -> 0);
  }

  /** Squares of two classes, in which those of a class touch only at their corners. */
  static Path checkerboard(Path file, int count) {
    int side = (int) Math.ceil(Math.sqrt(count));
    IntFunction<Geometry> square =
        cell -> {
          int row = cell / side;
          double x = EAST + 10 * (cell % side);
          double y = NORTH + 10 * row;
          return Jts.FACTORY.toGeometry(new Envelope(x, x + 10, y, y + 10));
        };
    return write(file, count, square, cell -> (cell % side + cell / side) % 2);
  }

  /** Three flood zones with wavy outlines that cross each other. */
  static Path zones(Path file, int vertices) {
    return write(
        file,
        3,
        zone -> polygon(vertices, v -> shore(zone, 2 * Math.PI * v / vertices)),
        zone -> 0);
  }

  /** Squares of 15 m. Every other one is on the first zone's outline, and the rest are inside. */
  static Path extents(Path file, int count) throws IOException {
    Random random = new Random(count);
    List<String> lines = new ArrayList<>(List.of("name,xmin,ymin,xmax,ymax"));
    for (int i = 0; i < count; i++) {
      Coordinate at = shore(0, random.nextDouble(2 * Math.PI));
      double share = i % 2 == 0 ? 1 : random.nextDouble();
      double x = EAST + share * (at.x - EAST);
      double y = NORTH + share * (at.y - NORTH);
      lines.add(i + "," + (x - 7.5) + "," + (y - 7.5) + "," + (x + 7.5) + "," + (y + 7.5));
    }
    return Files.write(file, lines);
  }

  private static Coordinate shore(int zone, double angle) {
    double radius =
        ZONE_RADIUS
            + 400 * StrictMath.sin(7 * angle + zone)
            + 20 * StrictMath.sin(900 * angle + zone);
    return new Coordinate(
        EAST + 300 * zone + radius * StrictMath.cos(angle), NORTH + radius * StrictMath.sin(angle));
  }

  private static Polygon polygon(int corners, IntFunction<Coordinate> corner) {
    Coordinate[] ring = new Coordinate[corners + 1];
    Arrays.setAll(ring, v -> v < corners ? corner.apply(v) : ring[0]);
    return Jts.FACTORY.createPolygon(ring);
  }

  private static Path write(
      Path file, int count, IntFunction<Geometry> shape, IntToLongFunction kind) {
    List<Field> fields = List.of(new Field("kind", FieldType.INTEGER));
    Schema schema = new Schema("scene", GeometryType.POLYGON, Crs.parse("EPSG:25832"), fields);
    try (Output output =
        Formats.create(new Destination(file, List.of("scene"), false, System.err::println))) {
      TableWriter writer = output.create(schema);
      for (int i = 0; i < count; i++) {
        writer.write(shape.apply(i), new Object[] {kind.applyAsLong(i)});
      }
      output.commit();
    }
    return file;
  }
}
