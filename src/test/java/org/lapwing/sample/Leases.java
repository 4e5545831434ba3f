package org.lapwing.sample;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.locationtech.jts.geom.Polygon;

/** Leases of whole lots, one after another. A few begin before the last one has ended. */
final class Leases {
  private static final Set<String> LEASED = Set.of("farmland", "commercial", "industrial");
  private static final int CONFLICT_EVERY = 16;
  private static final List<String> FARMERS =
      List.of("Hof Lindenau", "Gut Erlenbach", "Biohof Sommer", "Schäferei Roth", "Gärtnerei Blum");
  private static final List<String> FIRMS =
      List.of(
          "Café Morgenrot",
          "Radhaus Süd",
          "Druckerei Falk",
          "Möbel Eck",
          "Solarwerk Au",
          "Bäckerei Korn");

  private Leases() {}

  static SampleLayer layer(List<Parcels.Lot> lots, Random random) {
    SampleLayer layer =
        new SampleLayer(
            "leases",
            GeometryType.POLYGON,
            new Field("holder", FieldType.TEXT),
            new Field("start", FieldType.DATE),
            new Field("end", FieldType.DATE));
    int handovers = 0;
    for (Parcels.Lot lot : lots) {
      if (!LEASED.contains(lot.use()) || random.nextInt(3) > 0) {
        continue;
      }
      Polygon ground = Ground.polygon(lot.corners());
      List<String> holders = new ArrayList<>(lot.use().equals("farmland") ? FARMERS : FIRMS);
      Collections.shuffle(holders, random);
      LocalDate start = LocalDate.of(2004 + random.nextInt(12), 1 + 3 * random.nextInt(4), 1);
      int count = 1 + random.nextInt(3);
      for (int i = 0; i < count; i++) {
        if (i > 0 && ++handovers % CONFLICT_EVERY == 0) {
          start = start.minusMonths(3 + random.nextInt(18));
        }
        LocalDate end = start.plusYears(3 + random.nextInt(7));
        layer.add(
            ground, holders.get(i), start, i == count - 1 && random.nextBoolean() ? null : end);
        start = end;
      }
    }
    return layer;
  }
}
