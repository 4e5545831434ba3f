package org.lapwing.internal.geom.arrangement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Jts;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.polygonize.Polygonizer;

class FacesTest {
  private static final int SIDE = 12;

  /** Such grids are full of loose ends, bridges, islands, and holes that touch their shells. */
  @Test
  void agreeWithJtsOnGridsWithEdgesMissing() {
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      Set<Segment> edges = grid(random, round % 20 / 30.0);
      Faces faces = new Faces(edges);
      assertThat(
              IntStream.range(0, faces.size()).mapToObj(f -> Jts.geometry(faces.shape(f)).norm()))
          .containsExactlyInAnyOrderElementsOf(polygonized(edges));
    }
  }

  /** Nested squares, and a share of the other sides and of one diagonal of each cell. */
  private static Set<Segment> grid(Random random, double share) {
    Set<Segment> edges = new LinkedHashSet<>();
    for (int low = 0, high = SIDE; low < high; low += 2, high -= 2) {
      for (int i = low; i < high; i++) {
        for (int end : new int[] {low, high}) {
          edges.add(Segment.of(i, end, i + 1, end));
          edges.add(Segment.of(end, i, end, i + 1));
        }
      }
    }
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
      int x = cell % SIDE;
      int y = cell / SIDE;
      Segment diagonal =
          random.nextBoolean() ? Segment.of(x, y, x + 1, y + 1) : Segment.of(x + 1, y, x, y + 1);
      for (Segment edge :
          List.of(Segment.of(x, y, x + 1, y), Segment.of(x, y, x, y + 1), diagonal)) {
        if (random.nextDouble() < share * share) {
          edges.add(edge);
        }
      }
    }
    return edges;
  }

  private static List<Geometry> polygonized(Set<Segment> edges) {
    Polygonizer polygonizer = new Polygonizer();
    edges.forEach(edge -> polygonizer.add(Jts.FACTORY.createLineString(edge.ends())));
    List<Geometry> polygons = new ArrayList<>();
    for (Object polygon : (Collection<?>) polygonizer.getPolygons()) {
      polygons.add(((Geometry) polygon).norm());
    }
    return polygons;
  }
}
