package org.lapwing.internal.geom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.valid.Validity;

/** How the work grows with the vertices of one feature, counted in steps. */
class GrowthTest {
  @Test
  void slantingTeeth() {
    checkGrowth(GrowthTest::comb);
  }

  @Test
  void squareSpiral() {
    checkGrowth(GrowthTest::spiral);
  }

  @Test
  void manyHolesInAnyOrder() {
    checkGrowth(GrowthTest::sieve);
  }

  @Test
  void smallPolygonCostsLittleOfAHugeOne() {
    ValidGeometry small = Drawn.geometry("POLYGON((0.3 0.3,9.3 0.3,0.3 9.3,0.3 0.3))");
    Relator relator = new Relator();
    SharedPart part = new SharedPart(ValidGeometry.ofValid(sieve(100_000)), small, false, relator);
    assertThat(part.geometry().pathCount()).isGreaterThan(1);
    assertThat(relator.edges().steps()).isLessThan(1000);
  }

  @Test
  void tangledWalkMissesNoContactAndRepeatsNone() {
    Random random = new Random(1);
    GeometryBuilder scribble = new GeometryBuilder().begin(PathRole.LINE);
    for (int i = 0; i < 1200; i++) {
      scribble.addIfNew(i / 2 + random.nextInt(3) + i % 2 * 900, i % 2 * 900 + random.nextInt(2));
    }
    ValidGeometry line = new ValidGeometry(scribble.build());
    double[] xy = line.coordinates();
    List<Long> expected = new ArrayList<>();
    for (int a = 0; a + 1 < line.vertexCount(); a++) {
      for (int b = a + 1; b + 1 < line.vertexCount(); b++) {
        if (GeometryParts.envelope(line, a, a + 2)
                .intersects(GeometryParts.envelope(line, b, b + 2))
            && Segments.contact(xy, a, a + 1, xy, b, b + 1) != Segments.APART) {
          expected.add((long) a << 32 | b);
        }
      }
    }
    List<Long> found = new ArrayList<>();
    EdgePairs edges = new EdgePairs();
    edges.anyWithin(
        line,
        EdgePairs.EVERYWHERE,
        (a0, a1, b0, b1) ->
            Segments.contact(xy, a0, a1, xy, b0, b1) != Segments.APART
                && !found.add((long) a0 << 32 | b0));
    Collections.sort(found);
    assertThat(found).isEqualTo(expected);
    assertThat(edges.steps()).isLessThan(1200 * 1200 / 4);
  }

  /** At the larger size, a single look at all pairs of edges would take 23 times as many. */
  private static void checkGrowth(IntFunction<PackedGeometry> ofSize) {
    for (int n : new int[] {2_000, 20_000}) {
      assertThat((double) steps(ofSize.apply(n))).isLessThan(60 * n * Math.log(n) / Math.log(2));
    }
  }

  /** To validate a shape, and to overlay it with a copy that is moved a little. */
  private static long steps(PackedGeometry shape) {
    Relator relator = new Relator();
    ValidGeometry geometry = ValidGeometry.ofValid(shape);
    assertThat(Validity.isValid(geometry, relator.edges())).isTrue();
    SharedPart part =
        new SharedPart(
            geometry, ValidGeometry.ofValid(Drawn.moved(shape, 0, 0x1p-20)), false, relator);
    assertThat(Metric.PLANAR.area(part.geometry()))
        .isCloseTo(Metric.PLANAR.area(shape), withinPercentage(0.1));
    return relator.edges().steps();
  }

  /** Long teeth at an angle, so that the boxes of all edges meet. */
  static PackedGeometry comb(int vertices) {
    GeometryBuilder builder = new GeometryBuilder().begin(PathRole.SHELL).add(0, -5);
    for (int i = 0; i < vertices; i++) {
      builder.add(i + i % 2 * 2.0 * vertices, i % 2 * vertices);
    }
    return builder.add(vertices, 0).add(vertices, -5).add(0, -5).build();
  }

  /** A corridor that winds outward, so that the boxes of its runs lie in each other. */
  static PackedGeometry spiral(int vertices) {
    GeometryBuilder builder = new GeometryBuilder().begin(PathRole.SHELL);
    for (int i = 0; i <= vertices; i++) {
      boolean back = i >= vertices / 2 && i < vertices;
      int corner = back ? vertices - 1 - i : i % vertices;
      double reach = 4 + corner + (back ? 1 : 0);
      builder.add((corner + 1) / 2 % 2 == 0 ? reach : -reach, corner / 2 % 2 == 0 ? reach : -reach);
    }
    return builder.build();
  }

  static PackedGeometry sieve(int vertices) {
    int side = (int) Math.sqrt(vertices / 4.0);
    GeometryBuilder builder = new GeometryBuilder().begin(PathRole.SHELL);
    builder.add(0, 0).add(3 * side, 0).add(3 * side, 3 * side).add(0, 3 * side).add(0, 0);
    List<Integer> cells = new ArrayList<>(IntStream.range(0, side * side).boxed().toList());
    Collections.shuffle(cells, new Random(1));
    for (int cell : cells) {
      int x = 3 * (cell % side) + 1;
      int y = 3 * (cell / side) + 1;
      builder.begin(PathRole.HOLE).add(x, y).add(x, y + 1).add(x + 1, y).add(x, y);
    }
    return builder.build();
  }
}
