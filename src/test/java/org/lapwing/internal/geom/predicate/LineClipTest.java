package org.lapwing.internal.geom.predicate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Envelope;

class LineClipTest {
  /** A third geometry that holds everything makes {@link Intersection} take its general way. */
  private static final ValidGeometry ALL = GeometryParts.box(new Envelope(-1e7, 1e7, -1e7, 1e7));

  @Test
  void givesTheVerticesOfTheGeneralMethod() {
    Random random = new Random(1);
    EdgePairs edges = new EdgePairs();
    int clipped = 0;
    int declined = 0;
    for (int round = 0; round < 4000; round++) {
      double step = round % 2 == 0 ? 1 : 0.1;
      ValidGeometry polygons = polygons(random, step);
      ValidGeometry line = line(random, step);
      PackedGeometry quick =
          LineClip.of(line, polygons, line.envelope().intersection(polygons.envelope()), edges);
      if (quick == null) {
        declined++;
      } else {
        clipped += quick.isEmpty() ? 0 : 1;
        assertThat(quick)
            .as("round %d", round)
            .isEqualTo(new Intersection(List.of(line, polygons, ALL), false, edges).lines());
      }
    }
    assertThat(clipped).isGreaterThan(500);
    assertThat(declined).isGreaterThan(500);
  }

  @Test
  void findsTheRepeatOfALineThatTurnsBack() {
    for (int axis = 0; axis < 2; axis++) {
      ValidGeometry line =
          ValidGeometry.ofValid(
              new GeometryBuilder()
                  .begin(PathRole.LINE)
                  .add(0, 0)
                  .add(4 * axis, 4 - 4 * axis)
                  .add(axis, 1 - axis)
                  .build());
      assertThat(Metric.PLANAR.length(Linework.once(line, new EdgePairs()))).isEqualTo(4);
    }
  }

  /** A square with a triangular hole, and a triangle that may touch its corner. */
  private static ValidGeometry polygons(Random random, double step) {
    int gap = random.nextInt(2);
    GeometryBuilder rings = new GeometryBuilder();
    add(rings.begin(PathRole.SHELL), step, 2, 2, 12, 2, 12, 12, 2, 12, 2, 2);
    add(rings.begin(PathRole.HOLE), step, 2 + gap, 5, 6, 10, 9, 4, 2 + gap, 5);
    add(rings.begin(PathRole.SHELL), step, 12 + gap, 12, 19, 13, 15, 18, 12 + gap, 12);
    return ValidGeometry.ofValid(rings.build());
  }

  /** On the same grid. One in four goes back over its last edge. */
  private static ValidGeometry line(Random random, double step) {
    GeometryBuilder path = new GeometryBuilder().begin(PathRole.LINE);
    int x = 0;
    int y = 0;
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      x = random.nextInt(20);
      y = random.nextInt(20);
      path.addIfNew(step * x, step * y);
    }
    path.add(step * ((x + 1 + random.nextInt(19)) % 20), step * random.nextInt(20));
    if (random.nextInt(4) == 0) {
      path.add(step * x, step * y);
    }
    return ValidGeometry.ofValid(path.build());
  }

  private static void add(GeometryBuilder path, double step, int... xy) {
    for (int at = 0; at < xy.length; at += 2) {
      path.add(step * xy[at], step * xy[at + 1]);
    }
  }
}
