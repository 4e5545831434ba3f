package org.lapwing.benchmark.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.parquet.GeoParquetStream;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/**
 * Seeded buildings in degrees, in a thousand towns across the globe with nothing between them. The
 * n-th town is an n-th as large as the first. One building in twenty is a displaced copy of
 * another, and no other two overlap.
 */
final class Towns {
  static final int COPY_EVERY = 20;

  private static final int TOWNS = 1000;
  private static final int PART_ROWS = 250_000;

  /**
   * A prime, by which rows step through the buildings, so that every part has some of every town.
   */
  private static final long STRIDE = 2_147_483_647;

  /** About 25 m. */
  private static final double CELL = 0.000225;

  private final int count;

  /** The number after each town's last building. */
  private final int[] ends = new int[TOWNS];

  Towns(int count) {
    this.count = count;
    double[] sums = new double[TOWNS];
    Arrays.setAll(sums, town -> (town == 0 ? 0 : sums[town - 1]) + 1.0 / (town + 1));
    Arrays.setAll(ends, town -> (int) Math.round(count * sums[town] / sums[TOWNS - 1]));
  }

  /** Writes a folder of GeoParquet parts with the fields {@code id} and {@code source}. */
  void write(Path folder) throws IOException {
    List<Field> fields =
        List.of(new Field("id", FieldType.INTEGER), new Field("source", FieldType.TEXT));
    Schema schema = new Schema("buildings", GeometryType.POLYGON, Crs.WGS84, fields);
    Files.createDirectories(folder);
    for (int first = 0; first < count; first += PART_ROWS) {
      Path file =
          folder.resolve(String.format(Locale.ROOT, "part-%05d.parquet", first / PART_ROWS));
      GeoParquetStream part = GeoParquetStream.part(schema, Set.of(), Files.newOutputStream(file));
      for (long row = first; row < Math.min(count, first + PART_ROWS); row++) {
        int number = (int) (row * STRIDE % count);
        boolean copy = number % COPY_EVERY == COPY_EVERY - 1;
        part.write(
            building(copy ? number - 1 : number, copy ? CELL / 50 : 0),
            new Object[] {row, copy ? "imagery" : "survey"});
      }
      part.finish();
    }
  }

  private Polygon building(int number, double shift) {
    int found = Arrays.binarySearch(ends, number + 1);
    int town = found < 0 ? -found - 1 : found;
    int first = town == 0 ? 0 : ends[town - 1];
    int side = (int) Math.ceil(Math.sqrt(ends[town] - first));
    // Each town lies somewhere in a cell of its own, of 9° by 4°.
    SplittableRandom place = new SplittableRandom(-1 - town);
    int cell = town * 377 % TOWNS;
    double x =
        -180
            + 9 * (cell % 40)
            + place.nextDouble(8)
            + CELL * ((number - first) % side + 0.5)
            + shift;
    double y = -45 + 4 * (cell / 40) + place.nextDouble(3) + CELL * ((number - first) / side);
    SplittableRandom random = new SplittableRandom(number);
    double angle = random.nextDouble(Math.PI);
    double spread = random.nextDouble(0.4, 0.75);
    double radius = CELL * random.nextDouble(0.25, 0.45);
    Coordinate[] ring = new Coordinate[5];
    for (int i = 0; i < ring.length; i++) {
      double turn = angle + (i % 4 < 2 ? 0 : Math.PI) + (i % 2 == 0 ? -spread : spread);
      ring[i] = new Coordinate(x + radius * Math.cos(turn), y + radius * Math.sin(turn));
    }
    return Jts.FACTORY.createPolygon(ring);
  }
}
