package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Many small features in a large polygon, against JTS. */
class LargePolygonTest {
  private static final int SIDE = 120;

  @TempDir Path folder;

  @Test
  void findsThePartnersAndCountsTheirGroundOnce() {
    Geometry zone = Densifier.densify(box(10, 10, 100).difference(box(40, 40, 30)), 0.25);
    assertThat(zone.getNumPoints()).isGreaterThan(BlockPlaces.LARGE);
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(zone);
    for (int round = 0; round < 4; round++) {
      Random random = new Random(round);
      List<Geometry> small = new ArrayList<>();
      while (small.size() < 1500) {
        // In the last round they are too crowded for a sum.
        Geometry next =
            box(
                random.nextInt(SIDE),
                random.nextInt(SIDE),
                1 + random.nextInt(round == 3 ? 12 : round + 1));
        small.add(random.nextInt(8) == 0 ? next.getCentroid() : next);
      }
      List<Geometry> partners =
          small.stream()
              .filter(
                  one ->
                      prepared.intersects(one)
                          && (prepared.containsProperly(one) || zone.relate(one, "T********")))
              .toList();
      Geometry covered =
          OverlayNGRobust.union(partners.stream().filter(one -> one.getDimension() == 2).toList());
      Map<String, Object> row = rowOf(zone, small, round);
      assertThat(row).containsEntry("partners", (long) partners.size());
      assertThat((Double) row.get("area_m2"))
          .isCloseTo(covered.intersection(zone).getArea(), within(1e-8));
    }
  }

  @Test
  void aPolygonThatItsPartnersTileIsCoveredExactly() {
    List<Geometry> tiles = IntStream.range(0, 400).mapToObj(i -> box(i % 20, i / 20, 1)).toList();
    assertThat(tiles).hasSizeGreaterThan(2 * ScatteredCover.LEAST_PARTNERS);
    assertThat(rowOf(box(10, 10, 0).getCentroid().buffer(7.7), tiles, 0))
        .containsEntry("pct", 100.0);
  }

  /** The zone's row in the layer {@code overlapping}. */
  private Map<String, Object> rowOf(Geometry zone, List<Geometry> others, int round) {
    SmallLayer layer = new SmallLayer(null);
    others.forEach(layer::add);
    Path out = folder.resolve(round + "out.gpkg");
    Lapwing.ok(
        "overlaps",
        layer.writeTo(folder.resolve(round + "a.gpkg")),
        new SmallLayer(null).add(zone).writeTo(folder.resolve(round + "b.gpkg")),
        "--only",
        "overlapping",
        "-o",
        out);
    return SmallLayer.read(out, "overlapping").stream()
        .filter(row -> row.get("source").equals("b"))
        .findFirst()
        .orElseThrow();
  }

  private static Geometry box(int x, int y, int side) {
    return TiedLayer.FACTORY.toGeometry(new Envelope(x, x + side, y, y + side));
  }
}
