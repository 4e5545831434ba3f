package org.lapwing.benchmark.select;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.model.Range;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Seeded layers spread evenly over a square of 100 km, and the ranges that are asked of them. */
enum Scene {
  /** None lies between the bearings 40 and 50 from the observer, as if a lake were there. */
  POINTS(GeometryType.POINT),
  /** Up to 200 m long in x and in y. */
  SEGMENTS(GeometryType.LINESTRING),
  /** Up to 500 m a side. */
  BOXES(GeometryType.POLYGON);

  private static final double SIDE = 100_000;
  private static final double OBSERVER = 20_000;

  private final GeometryType type;

  /**
   * One kind of question.
   *
   * @param target how many times as fast as JTS the default must be
   */
  record Question(String label, boolean any, double target, Function<Random, Range> range) {
    List<Range> ranges(int count) {
      Random random = new Random(label.hashCode());
      return Stream.generate(() -> range.apply(random)).limit(count).toList();
    }
  }

  static final Question SECTOR =
      ordinary("Sector of 60°, 3 km", r -> sector(r.nextDouble(360), 60, 3000));
  static final Question THIN_SECTOR =
      new Question(
          "Thin diagonal sector", false, 20, r -> sector(r.nextDouble(35, 39), 0.01, SIDE));
  static final Question EMPTY_SECTOR =
      new Question("Empty sector, `--any`", true, 20, r -> sector(r.nextDouble(43, 47), 5, SIDE));
  static final Question TRIANGLE = ordinary("Triangle of 1 km", r -> triangle(r, 1000, 1000));
  static final Question THIN_TRIANGLE =
      ordinary("Long thin triangle", r -> triangle(r, 50_000, 10));
  static final Question LARGE_TRIANGLE =
      new Question(
          "Any triangle, `--any`",
          true,
          1 / 1.5,
          r -> Range.triangle(any(r), any(r), any(r), any(r), any(r), any(r)));
  static final Question VIEW = ordinary("Rotated view of 4 km", r -> rotated(r, 4000, 3000));
  static final Question STRIP = ordinary("Long thin rotated strip", r -> rotated(r, 50_000, 10));
  static final Question TRANSECT =
      ordinary("Transect", r -> Range.transect(any(r), any(r), any(r)));
  static final Question POINT = ordinary("Point", r -> Range.at(any(r), any(r)));

  /** From outside the square, so that few of the lines are met. */
  static final Question RAY =
      ordinary("Ray among lines, `--as-lines`", r -> Range.rayAmongLines(-1e9, any(r), 270));

  Scene(GeometryType type) {
    this.type = type;
  }

  Geometry[] geometries(int count) {
    Random random = new Random(count);
    return Stream.generate(() -> geometry(random)).limit(count).toArray(Geometry[]::new);
  }

  /** Writes a shapefile, whose ids are the positions in the array. */
  Path write(Geometry[] geometries, Path folder) {
    String name = name() + geometries.length;
    Path file = folder.resolve(name + ".shp");
    try (Output output = Formats.create(new Destination(file, List.of(name), true, text -> {}))) {
      TableWriter writer =
          output.create(new Schema(name, type, Crs.parse("EPSG:25832"), List.of()));
      for (Geometry geometry : geometries) {
        writer.write(geometry, new Object[0]);
      }
      output.commit();
    }
    return file;
  }

  private Geometry geometry(Random random) {
    double x = any(random);
    double y = any(random);
    return switch (this) {
      case POINTS ->
          Math.abs(Math.toDegrees(Math.atan2(x - OBSERVER, y - OBSERVER)) - 45) < 5
              ? geometry(random)
              : Jts.FACTORY.createPoint(new Coordinate(x, y));
      case SEGMENTS -> {
        Coordinate end =
            new Coordinate(x + random.nextDouble(200), y + random.nextDouble(-200, 200));
        yield Jts.FACTORY.createLineString(new Coordinate[] {new Coordinate(x, y), end});
      }
      case BOXES ->
          Jts.FACTORY.toGeometry(
              new Envelope(x, x + random.nextDouble(1, 500), y, y + random.nextDouble(1, 500)));
    };
  }

  private static Question ordinary(String label, Function<Random, Range> range) {
    return new Question(label, false, 1 / 1.5, range);
  }

  private static Range sector(double bearing, double width, double length) {
    return Range.sector(OBSERVER, OBSERVER, bearing, width, length);
  }

  private static Range triangle(Random random, double length, double width) {
    double x = any(random);
    double y = any(random);
    double dx = Math.copySign(length, SIDE / 2 - x);
    double dy = Math.copySign(length, SIDE / 2 - y) * random.nextDouble(0.5, 1);
    return Range.triangle(x, y, x + dx, y + dy, x + dx, y + dy - width);
  }

  private static Range rotated(Random random, double width, double height) {
    return Range.rotated(any(random), any(random), width, height, random.nextDouble(180));
  }

  private static double any(Random random) {
    return random.nextDouble(SIDE);
  }
}
