package org.lapwing.internal.geom.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Oracle;
import org.lapwing.internal.geom.predicate.Relator;
import org.locationtech.jts.geom.Envelope;

/** Everything that is said about a pair, against rational arithmetic. */
class ExactPairTest {
  private final Relator relator = new Relator();

  @Test
  void tiedPolygons() {
    Drawn drawn = new Drawn(1);
    for (int round = 0; round < 400 * Drawn.ROUNDS; round++) {
      check(drawn.ofDimension(2), drawn.ofDimension(2), drawn.box());
    }
  }

  @Test
  void tiedLinesAndPoints() {
    Drawn drawn = new Drawn(2);
    for (int round = 0; round < 800 * Drawn.ROUNDS; round++) {
      check(drawn.ofDimension(round % 3), drawn.ofDimension(round % 4 == 0 ? 0 : 1), drawn.box());
    }
  }

  @Test
  void tiedCollections() {
    Drawn drawn = new Drawn(4);
    for (int round = 0; round < 400 * Drawn.ROUNDS; round++) {
      ValidGeometry other = round % 4 == 3 ? drawn.collection() : drawn.ofDimension(round % 4);
      check(drawn.collection(), other, drawn.box());
    }
  }

  @Test
  void nearlyCoincidentEdges() {
    Drawn drawn = new Drawn(3);
    for (int round = 0; round < 150 * Drawn.ROUNDS; round++) {
      double angle = drawn.random.nextDouble();
      double offset = round % 2 == 0 ? 0 : 5e6;
      ValidGeometry a = Drawn.skewed(drawn.ofDimension(round % 5 == 0 ? 1 : 2), angle, offset);
      ValidGeometry b = Drawn.skewed(drawn.ofDimension(round % 7 == 0 ? 1 : 2), angle, offset);
      int vertex = drawn.random.nextInt(a.vertexCount());
      Envelope box =
          GeometryParts.envelope(a, vertex, Math.min(a.vertexCount(), vertex + 1 + round % 3));
      // The oracle sees only the repaired rings, so drop those that repair keeps as drawn.
      check(new ValidGeometry(a), new ValidGeometry(b), box);
    }
  }

  private void check(ValidGeometry a, ValidGeometry b, Envelope box) {
    try {
      Oracle truth = new Oracle(a, b, box);
      checkOneWay(a, b, box, truth);
      checkOneWay(b, a, box, truth);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(e.getMessage() + Drawn.text(a, b) + " " + box, e);
    }
  }

  private void checkOneWay(ValidGeometry a, ValidGeometry b, Envelope box, Oracle truth) {
    assertThat(relator.overlap(a, b)).as("overlap").isEqualTo(truth.overlap);
    assertThat(relator.intersect(a, b)).as("intersect").isEqualTo(truth.intersect);
    if (truth.overlap) {
      checkPart(a, b, box, false, truth);
    }
    if (truth.intersect) {
      checkPart(a, b, box, true, truth);
    }
  }

  private void checkPart(
      ValidGeometry a, ValidGeometry b, Envelope box, boolean withTouches, Oracle truth) {
    boolean areaOnly = !withTouches && a.isPolygonal() && b.isPolygonal();
    boolean meets = areaOnly ? truth.areaMeetsBox : truth.pointInBox;
    assertThat(relator.pairMeets(a, b, box, withTouches)).as("in extent").isEqualTo(meets);

    SharedPart part = new SharedPart(a, b, withTouches, relator);
    PackedGeometry clipped = part.clip(List.of(box));
    double rounding = 200 * a.noise() + 1e-12;
    assertThat(part.failed()).as("failed").isFalse();
    assertThat(part.isOverlap()).isEqualTo(truth.overlap);
    assertThat(Metric.PLANAR.area(part.geometry())).isCloseTo(truth.area, within(rounding));
    assertThat(Metric.PLANAR.area(clipped)).isCloseTo(truth.areaInBox, within(rounding));
    assertThat(Drawn.isValid(part.geometry())).as("valid").isTrue();
    assertThat(Drawn.isValid(clipped)).as("valid when clipped").isTrue();
    if (part.geometry().isEmpty()) {
      assertThat(truth.area).isLessThan(rounding);
      assertThat(Metric.PLANAR.area(part.marker(List.of(box), relator))).isPositive();
    }

    List<Envelope> cover = part.cover(relator);
    List<Oracle.Point> shared = areaOnly ? truth.ofArea : truth.ofAll;
    assertThat(shared).allMatch(p -> cover.stream().anyMatch(c -> p.isIn(c)), "covered");
    assertThat(cover).allMatch(c -> shared.stream().anyMatch(p -> p.isIn(c)), "holds part");
  }
}
