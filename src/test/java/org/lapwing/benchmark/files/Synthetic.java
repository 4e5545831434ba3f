package org.lapwing.benchmark.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.locationtech.jts.geom.Polygon;

/**
 * Seeded polygon layers of any size, in metres, at a density that does not depend on the size. Each
 * feature is a function of its number alone, so a layer is never held in memory.
 */
public enum Synthetic {
  /** Lots of 16 vertices that share their edges. 1% are moved: about 3.5 pairs in 100 features. */
  PARCELS(30),

  /** The same lots, each moved by 1 to 20 cm, so that no two share an edge. */
  SHIFTED(30),
  /** Turned rectangles that stand apart. 0.5% are copies, and each copy makes one pair. */
  BUILDINGS(25),
  /** Ragged blobs of 64 vertices and many sizes, at random: about 2.8 pairs a feature. */
  FIRES(1000);

  private static final double EAST = 400_000;
  private static final double NORTH = 5_400_000;
  private static final int COPY_EVERY = 200;
  private static final double JITTER = 0.7;

  /** The largest radius of a fire over the smallest. */
  private static final double FIRE_RANGE = 9;

  /** The side of the square of ground that there is for each feature. */
  private final double cell;

  Synthetic(double cell) {
    this.cell = cell;
  }

  /** The square that a layer of this size fills; features reach a little past it. */
  public Envelope bounds(int count) {
    return new Envelope(EAST, EAST + cell * side(count), NORTH, NORTH + cell * side(count));
  }

  /** The features, in shuffled order. */
  public Stream<Polygon> polygons(int count) {
    int[] order = IntStream.range(0, count).toArray();
    Random random = new Random(count);
    for (int i = count - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int number = order[other];
      order[other] = order[i];
      order[i] = number;
    }
    return Arrays.stream(order).mapToObj(number -> polygon(number, side(count)));
  }

  /** Writes a new file with one layer in EPSG:25832, which has the integer field {@code kind}. */
  public void write(Path file, int count) {
    List<Field> fields = List.of(new Field("kind", FieldType.INTEGER));
    Schema schema = new Schema(toString(), GeometryType.POLYGON, Crs.parse("EPSG:25832"), fields);
    Random random = new Random(count);
    Destination destination =
        new Destination(file, List.of(toString()), false, System.err::println);
    try (Output output = Formats.create(destination)) {
      TableWriter writer = output.create(schema);
      polygons(count).forEach(polygon -> writer.write(polygon, new Object[] {random.nextLong(20)}));
      output.commit();
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static int side(int count) {
    return (int) Math.ceil(Math.sqrt(count));
  }

  private Polygon polygon(int number, int side) {
    Coordinate[] ring =
        switch (this) {
          case PARCELS, SHIFTED -> parcel(number, side);
          case BUILDINGS -> building(number, side);
          case FIRES -> fire(number, side);
        };
    ring[ring.length - 1] = ring[0].copy();
    return Jts.FACTORY.createPolygon(ring);
  }

  /** Walks round a cell of a lattice with four steps to a side, whose nodes are jittered. */
  private Coordinate[] parcel(int number, int side) {
    SplittableRandom random = random(number, 0);
    double shift =
        this == SHIFTED
            ? random.nextDouble(0.01, 0.2)
            : random.nextInt(100) == 0 ? random.nextDouble(0.5, 3) : 0;
    double angle = random.nextDouble(2 * Math.PI);
    double dx = shift * StrictMath.cos(angle);
    double dy = shift * StrictMath.sin(angle);
    int column = 4 * (number % side);
    int row = 4 * (number / side);
    Coordinate[] ring = new Coordinate[17];
    for (int i = 0; i < 16; i++) {
      SplittableRandom node = random(column, row + 1);
      double x = EAST + cell * column / 4 + node.nextDouble(-JITTER, JITTER);
      double y = NORTH + cell * row / 4 + node.nextDouble(-JITTER, JITTER);
      ring[i] = new Coordinate(x + dx, y + dy);
      column += i < 4 ? 1 : i >= 8 && i < 12 ? -1 : 0;
      row += i >= 12 ? -1 : i >= 4 && i < 8 ? 1 : 0;
    }
    return ring;
  }

  /** A copy is its predecessor, a little displaced. No other two can reach each other. */
  private Coordinate[] building(int number, int side) {
    boolean copy = number % COPY_EVERY == COPY_EVERY - 1;
    int original = copy ? number - 1 : number;
    int row = original / side;
    SplittableRandom random = random(original, 0);
    double x = EAST + cell * (original % side + 0.5) + random.nextDouble(-1, 1) + (copy ? 0.4 : 0);
    double y = NORTH + cell * (row + 0.5) + random.nextDouble(-1, 1);
    double angle = random.nextDouble(Math.PI);
    double spread = random.nextDouble(0.4, 0.75);
    double radius = random.nextDouble(6, 11);
    Coordinate[] ring = new Coordinate[5];
    for (int i = 0; i < 4; i++) {
      ring[i] =
          polar(x, y, radius, angle + (i < 2 ? 0 : Math.PI) + (i % 2 == 0 ? -spread : spread));
    }
    return ring;
  }

  private Coordinate[] fire(int number, int side) {
    SplittableRandom random = random(number, 0);
    double x = EAST + random.nextDouble(cell * side);
    double y = NORTH + random.nextDouble(cell * side);
    double radius = 150 * StrictMath.pow(FIRE_RANGE, random.nextDouble());
    double twoLobes = random.nextDouble(2 * Math.PI);
    double fiveLobes = random.nextDouble(2 * Math.PI);
    Coordinate[] ring = new Coordinate[65];
    for (int i = 0; i < 64; i++) {
      double angle = i * Math.PI / 32;
      double lobes =
          0.25 * StrictMath.sin(2 * angle + twoLobes)
              + 0.15 * StrictMath.sin(5 * angle + fiveLobes);
      ring[i] = polar(x, y, radius * (1 + lobes + random.nextDouble(-0.12, 0.12)), angle);
    }
    return ring;
  }

  private static Coordinate polar(double x, double y, double radius, double angle) {
    return new Coordinate(x + radius * StrictMath.cos(angle), y + radius * StrictMath.sin(angle));
  }

  private static SplittableRandom random(int a, int b) {
    return new SplittableRandom((long) b << 32 | a);
  }
}
