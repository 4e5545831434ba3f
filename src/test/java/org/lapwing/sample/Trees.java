package org.lapwing.sample;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.GeometryType;
import org.locationtech.jts.geom.Coordinate;

/** Rows of one species along the streets, and mixed stands in the parks and woods. */
final class Trees {
  private record Species(@Nullable String name, double grownHeight) {}

  private static final List<Species> STREET =
      List.of(
          new Species("lime", 24),
          new Species("plane", 28),
          new Species("maple", 20),
          new Species("cherry", 10));
  private static final List<Species> WOOD =
      List.of(
          new Species("oak", 32),
          new Species("beech", 35),
          new Species("birch", 22),
          new Species("pine", 30));
  private static final Species UNRECORDED = new Species(null, 18);
  private static final int SURVEY_YEAR = 2025;

  private Trees() {}

  static SampleLayer layer(List<Block> blocks, Random random) {
    SampleLayer layer =
        new SampleLayer(
            "trees",
            GeometryType.POINT,
            new Field("species", FieldType.TEXT),
            new Field("height", FieldType.REAL),
            new Field("planted", FieldType.DATE));
    for (Block block : blocks) {
      if (block.isBuiltUp() && random.nextInt(3) > 0) {
        Species species = Ground.pick(random, STREET);
        int year = 1950 + random.nextInt(65);
        for (double u = block.left() + 5; u < block.right(); u += Ground.between(random, 11, 15)) {
          plant(layer, Ground.bent(u, block.bottom() - 2), species, year, random);
        }
      } else if (block.use().equals("park") || block.use().equals("woodland")) {
        for (int i = block.use().equals("park") ? 45 : 100; i > 0; i--) {
          Coordinate place =
              block.at(Ground.between(random, 0.03, 0.97), Ground.between(random, 0.03, 0.97));
          Species species = random.nextInt(50) == 0 ? UNRECORDED : Ground.pick(random, WOOD);
          plant(layer, place, species, 1905 + random.nextInt(115), random);
        }
      }
    }
    return layer;
  }

  private static void plant(
      SampleLayer layer, Coordinate place, Species species, int year, Random random) {
    double grown = 1 - StrictMath.exp((year - SURVEY_YEAR) / 35.0);
    double height = species.grownHeight() * grown * Ground.between(random, 0.85, 1.1);
    LocalDate planted = LocalDate.of(year, random.nextBoolean() ? 3 : 11, 1 + random.nextInt(28));
    layer.add(Jts.FACTORY.createPoint(place), species.name(), Math.rint(height * 10) / 10, planted);
  }
}
