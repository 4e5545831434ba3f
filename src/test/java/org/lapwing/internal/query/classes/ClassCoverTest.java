package org.lapwing.internal.query.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class ClassCoverTest {
  @Test
  void theNetAreaAndTheUnionAgreeWithJtsOnTies() {
    Drawn drawn = new Drawn(1);
    for (int round = 0; round < 20 * Drawn.ROUNDS; round++) {
      List<ValidGeometry> members = new ArrayList<>();
      while (members.size() < 40) {
        PackedGeometry shape =
            GeometryParts.shifted(
                drawn.ofDimension(2), drawn.random.nextInt(10 + 8 * (round % 20)));
        members.add(Drawn.skewed(shape, round % 2 * 0.1, 0));
      }
      check(members, new Envelope(1.5, 150, 1, 12));
    }
  }

  @Test
  void cellsThatTouchAtSidesAndCornersAreDissolved() {
    Random random = new Random(2);
    List<ValidGeometry> cells = new ArrayList<>();
    for (int cell = 0; cell < 900; cell++) {
      int row = cell / 30;
      if (random.nextInt(3) > 0) {
        cells.add(GeometryParts.box(new Envelope(cell % 30, cell % 30 + 1, row, row + 1)));
      }
    }
    check(cells, new Envelope(0.5, 40, 0, 28.5));
  }

  private static void check(List<ValidGeometry> members, Envelope box) {
    Geometry union = OverlayNGRobust.union(members.stream().map(ValidGeometry::toJts).toList());
    double expected =
        OverlayNGRobust.overlay(union, Jts.FACTORY.toGeometry(box), OverlayNG.INTERSECTION)
            .getArea();
    ClassCover cover =
        ClassCover.of(members, Region.of(List.of(box)), Metric.PLANAR, Work.brief(), Work.brief());
    assertThat(cover.net()).isCloseTo(expected, within(1e-7));
    assertThat(Metric.PLANAR.area(cover.dissolved())).isCloseTo(expected, within(1e-7));
    assertThat(Drawn.isValid(cover.dissolved())).isTrue();
  }
}
