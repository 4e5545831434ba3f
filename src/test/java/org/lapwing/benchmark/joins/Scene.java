package org.lapwing.benchmark.joins;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The seeded layers that are joined. Each has the integer field {@code kind}, with 20 values. */
enum Scene {
  /** Points at random, which all lie in the counties. */
  POINTS(1_000_000, GeometryType.POINT),
  /** Cells of 256 vertices that share their winding edges. */
  COUNTIES(3000, GeometryType.POLYGON),
  BUILDINGS(1_000_000, GeometryType.POLYGON),
  /**
   * Three ragged bands of 100,000 vertices along one river, which hold 5%, 10% and 20% of the
   * buildings.
   */
  ZONES(3, GeometryType.POLYGON),
  PARCELS(100_000, GeometryType.POLYGON),
  /** The same parcels, moved by 11 m and 7 m, so that each overlaps four of the others. */
  OFFSET(100_000, GeometryType.POLYGON),
  /** Winding lines of 16 vertices and 300 m. */
  LINES(20_000, GeometryType.LINESTRING),
  /** Points that all lie on one spot. */
  SPOT(100_000, GeometryType.POINT);

  private static final int COUNTY_COLUMNS = 60;
  private static final int COUNTY_ROWS = 50;
  private static final int COUNTY_SIDE = 64;
  private static final int BANK = 50_000;

  private final int size;
  private final GeometryType type;

  Scene(int size, GeometryType type) {
    this.size = size;
    this.type = type;
  }

  /** The number of features, when the layers are made so many times smaller. */
  int count(int divisor) {
    return this == COUNTIES || this == ZONES ? size : size / divisor;
  }

  /** The layer's file in a folder. It is written unless it is there. */
  Path in(Path folder, int divisor) {
    String name = name().toLowerCase(Locale.ROOT);
    Path file = folder.resolve(name + "-" + divisor + ".gpkg");
    if (!Files.exists(file)) {
      List<Field> fields = List.of(new Field("kind", FieldType.INTEGER));
      Random random = new Random(ordinal());
      try (Output output =
          Formats.create(new Destination(file, List.of(name), false, System.err::println))) {
        TableWriter writer = output.create(new Schema(name, type, Crs.parse("EPSG:25832"), fields));
        shapes(divisor, random)
            .forEach(shape -> writer.write(shape, new Object[] {random.nextLong(20)}));
        output.commit();
      }
    }
    return file;
  }

  private Stream<? extends Geometry> shapes(int divisor, Random random) {
    int count = count(divisor);
    Envelope town = Synthetic.BUILDINGS.bounds(BUILDINGS.count(divisor));
    Envelope lots = Synthetic.PARCELS.bounds(PARCELS.count(divisor));
    Envelope country = Synthetic.FIRES.bounds(100_000);
    IntStream numbers = IntStream.range(0, count);
    return switch (this) {
      case POINTS -> numbers.mapToObj(i -> Jts.FACTORY.createPoint(anywhere(country, random)));
      case COUNTIES -> numbers.mapToObj(i -> county(i, country));
      case BUILDINGS -> Synthetic.BUILDINGS.polygons(count);
      case ZONES -> numbers.mapToObj(i -> zone(0.05 * (1 << i), town, random));
      case PARCELS -> Synthetic.PARCELS.polygons(count);
      case OFFSET ->
          Synthetic.PARCELS
              .polygons(count)
              .map(AffineTransformation.translationInstance(11, 7)::transform);
      case LINES -> numbers.mapToObj(i -> line(anywhere(lots, random), random));
      case SPOT -> numbers.mapToObj(i -> Jts.FACTORY.createPoint(lots.centre()));
    };
  }

  private static Coordinate anywhere(Envelope box, Random random) {
    return new Coordinate(
        random.nextDouble(box.getMinX(), box.getMaxX()),
        random.nextDouble(box.getMinY(), box.getMaxY()));
  }

  /** Walks round a cell of a lattice, which waves of several lengths have bent. */
  private static Polygon county(int number, Envelope country) {
    int column = COUNTY_SIDE * (number % COUNTY_COLUMNS);
    int row = COUNTY_SIDE * (number / COUNTY_COLUMNS);
    Coordinate[] ring = new Coordinate[4 * COUNTY_SIDE + 1];
    for (int i = 0; i < ring.length; i++) {
      double u = (double) column / COUNTY_SIDE;
      double v = (double) row / COUNTY_SIDE;
      u += waves(v);
      v += waves(u);
      ring[i] =
          new Coordinate(
              country.getMinX() + country.getWidth() * (u - 0.5) / (COUNTY_COLUMNS - 1),
              country.getMinY() + country.getHeight() * (v - 0.5) / (COUNTY_ROWS - 1));
      int side = i / COUNTY_SIDE;
      column += side == 0 ? 1 : side == 2 ? -1 : 0;
      row += side == 1 ? 1 : side == 3 ? -1 : 0;
    }
    return Jts.FACTORY.createPolygon(ring);
  }

  private static double waves(double at) {
    return 0.15 * StrictMath.sin(2.3 * at)
        + 0.04 * StrictMath.sin(11 * at)
        + 0.008 * StrictMath.sin(47 * at);
  }

  /** A band along a river that winds from corner to corner. Its width is a share of the town's. */
  private static Polygon zone(double width, Envelope town, Random random) {
    Coordinate[] ring = new Coordinate[2 * BANK + 1];
    for (int i = 0; i < 2 * BANK; i++) {
      double along = (double) (i < BANK ? i : 2 * BANK - 1 - i) / (BANK - 1);
      double river = 0.2 + 0.6 * along + 0.5 * waves(6 * along);
      double bank = width / 2 + 0.06 * waves(70 * along + 100 * width) + random.nextDouble(4e-5);
      ring[i] =
          new Coordinate(
              town.getMinX() + town.getWidth() * along,
              town.getMinY() + town.getHeight() * (i < BANK ? river - bank : river + bank));
    }
    ring[2 * BANK] = ring[0].copy();
    return Jts.FACTORY.createPolygon(ring);
  }

  private static LineString line(Coordinate start, Random random) {
    Coordinate[] path = new Coordinate[16];
    path[0] = start;
    double heading = random.nextDouble(2 * Math.PI);
    for (int i = 1; i < path.length; i++) {
      heading += random.nextDouble(-0.4, 0.4);
      path[i] =
          new Coordinate(
              path[i - 1].x + 20 * StrictMath.cos(heading),
              path[i - 1].y + 20 * StrictMath.sin(heading));
    }
    return Jts.FACTORY.createLineString(path);
  }
}
