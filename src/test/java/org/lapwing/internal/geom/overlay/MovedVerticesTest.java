package org.lapwing.internal.geom.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

class MovedVerticesTest {
  /**
   * Two rings on a tiny grid, so that a moved vertex often lands on an edge or in line with one.
   */
  @Test
  void itPassesOnlyRingsThatTheFullCheckPasses() {
    Random random = new Random(18);
    int passed = 0;
    int spoilt = 0;
    for (int round = 0; round < 30_000; round++) {
      Coordinate[][] rings = {ring(random, 0), ring(random, 5)};
      if (!isSimpleAndApart(rings)) {
        continue;
      }
      List<Coordinate> moved = new ArrayList<>();
      for (int move = random.nextInt(2); move < 2; move++) {
        Coordinate[] ring = rings[random.nextInt(2)];
        Coordinate vertex = ring[random.nextInt(ring.length)];
        vertex.x += random.nextInt(-2, 3);
        vertex.y += random.nextInt(-2, 3);
        moved.add(vertex);
      }
      if (!CoordinateArrays.hasRepeatedPoints(rings[0])
          && !CoordinateArrays.hasRepeatedPoints(rings[1])) {
        boolean harmless =
            MovedVertices.areHarmless(new ValidGeometry(Jts.packed(polygons(rings))), moved);
        boolean sound = isSimpleAndApart(rings);
        assertThat(sound || !harmless).as("%s", polygons(rings)).isTrue();
        passed += harmless ? 1 : 0;
        spoilt += sound ? 0 : 1;
      }
    }
    assertThat(Math.min(passed, spoilt)).isGreaterThan(300);
  }

  /** The first and the last vertex are one object, so they move together. */
  private static Coordinate[] ring(Random random, int left) {
    Coordinate[] ring = new Coordinate[random.nextInt(4, 7)];
    Arrays.setAll(ring, i -> new Coordinate(left + random.nextInt(5), random.nextInt(5)));
    ring[ring.length - 1] = ring[0];
    return ring;
  }

  private static Geometry polygons(Coordinate[][] rings) {
    return Jts.FACTORY.createMultiPolygon(
        Arrays.stream(rings).map(Jts.FACTORY::createPolygon).toArray(Polygon[]::new));
  }

  private static boolean isSimpleAndApart(Coordinate[][] rings) {
    LinearRing one = Jts.FACTORY.createLinearRing(rings[0]);
    LinearRing other = Jts.FACTORY.createLinearRing(rings[1]);
    return Arrays.stream(rings).noneMatch(CoordinateArrays::hasRepeatedPoints)
        && one.isValid()
        && other.isValid()
        && one.distance(other) > 1e-9;
  }
}
