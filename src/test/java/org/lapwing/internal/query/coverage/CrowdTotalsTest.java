package org.lapwing.internal.query.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Neighbours;
import org.lapwing.internal.geom.overlay.OutlineIntegral;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.work.Work;
import org.lapwing.model.CoverageSummary.Totals;
import org.locationtech.jts.geom.Envelope;

/** The totals that are found without pieces, against those of the pieces. */
class CrowdTotalsTest {
  private static final double[] WIDTHS = {0, 0.001, 0.07, 0.45};

  @Test
  void agreesWithThePiecesOnTiesAndNearTies() {
    Drawn drawn = new Drawn(1);
    for (int round = 0; round < 48 * Drawn.ROUNDS; round++) {
      List<ValidGeometry> polygons = new ArrayList<>();
      double angle = round % 3 == 0 ? 0 : drawn.random.nextDouble();
      double offset = round % 2 == 0 ? 0 : 500_000;
      int spread = 1 + drawn.random.nextInt(30);
      for (int i = 0; i < 20; i++) {
        PackedGeometry shape =
            GeometryParts.shifted(drawn.ofDimension(2), drawn.random.nextInt(spread));
        polygons.add(Drawn.skewed(shape, angle, offset));
      }
      Envelope box = new Envelope(offset + 1, offset + 9.5, offset + 2, offset + 7);
      ValidGeometry outline = round % 5 == 0 ? Drawn.skewed(drawn.tiles(3), angle, offset) : null;
      check(
          polygons,
          round % 7 < 3 ? box : EdgePairs.EVERYWHERE,
          outline,
          Metric.PLANAR,
          WIDTHS[drawn.random.nextInt(4)]);
    }
  }

  @Test
  void leavesOutTheHairlinesAmongBlobsAlsoOnTheEllipsoid() {
    Drawn drawn = new Drawn(2);
    Metric ellipsoid = Crs.WGS84.metric();
    int withHairlines = 0;
    for (int round = 0; round < 6 * Drawn.ROUNDS; round++) {
      List<ValidGeometry> polygons = new ArrayList<>();
      for (int i = 0; i < 120; i++) {
        polygons.add(
            drawn.blob(10 + drawn.random.nextDouble(), 50 + drawn.random.nextDouble(), 0.07, 9));
      }
      boolean flat = round % 2 == 0;
      double width = flat ? 0.002 : 150;
      Metric metric = flat ? Metric.PLANAR : ellipsoid;
      Totals wide = check(polygons, EdgePairs.EVERYWHERE, null, metric, width);
      Totals all = check(polygons, EdgePairs.EVERYWHERE, null, metric, 0);
      withHairlines += wide != null && wide.overlappedArea() < all.overlappedArea() ? 1 : 0;
    }
    assertThat(withHairlines).isGreaterThan(3 * Drawn.ROUNDS);
  }

  @Test
  void findsTheDepthOfAStackAmongNeighbours() {
    Drawn drawn = new Drawn(3);
    for (int round = 0; round < 8 * Drawn.ROUNDS; round++) {
      List<ValidGeometry> polygons =
          stack(drawn, 30, round % 4 == 0 ? 0 : Math.pow(0.01, round % 4));
      polygons.add(round % 30, Drawn.geometry("POLYGON ((10 0, 20 0, 20 10, 10 10, 10 0))"));
      polygons.add(drawn.blob(drawn.random.nextDouble(10), 10.8, 1, 7));
      check(polygons, EdgePairs.EVERYWHERE, null, Metric.PLANAR, round / 4 % 2 * 0.001);
    }
  }

  @Test
  void anEdgeOfAStackMeetsFewOfItsPolygons() {
    // Testing all pairs would take 100 times the steps.
    assertThat(steps(3000)).isLessThan(30 * steps(300));
  }

  private static long steps(int count) {
    Neighbours stack = new Neighbours(stack(new Drawn(4), count, 0.01), Metric.PLANAR, 0.001);
    OutlineIntegral integral = new OutlineIntegral(stack, Metric.PLANAR, 2);
    for (int polygon = 0; polygon < count; polygon++) {
      assertThat(stack.outsideStackOf(polygon)).isEmpty();
      integral.shares(polygon);
    }
    return integral.steps();
  }

  private static List<ValidGeometry> stack(Drawn drawn, int count, double error) {
    PackedGeometry square = Drawn.read("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))");
    List<ValidGeometry> copies = new ArrayList<>();
    while (copies.size() < count) {
      double[] xy = square.coordinates().clone();
      Arrays.setAll(xy, i -> i < 8 ? xy[i] + error * drawn.random.nextDouble(-1, 1) : xy[i - 8]);
      copies.add(Drawn.clean(square.withCoordinates(xy)));
    }
    return copies;
  }

  /** Returns the totals, or null if hairlines were too common for them. */
  private static Totals check(
      List<ValidGeometry> list, Envelope box, ValidGeometry outline, Metric metric, double width) {
    ValidGeometry[] polygons = list.toArray(ValidGeometry[]::new);
    int[] all = IntStream.range(0, polygons.length).toArray();
    PieceBuilder builder = new PieceBuilder(polygons, metric, width);
    AreaTotals plain = new AreaTotals(null, "", false, null);
    try (PiecePipeline pieces =
        new PiecePipeline(polygons, builder, outline, plain, Work.brief())) {
      pieces.add(all, box);
      pieces.finish();
    }
    AreaTotals quick = new AreaTotals(null, "", false, null);
    if (!CrowdTotals.add(all, box, outline, builder, quick, Work.brief())) {
      assertThat(width).isPositive();
      return null;
    }
    Totals expected = plain.finish();
    Totals actual = quick.finish();
    Offset<Double> rounding = within(1e-7 + 1e-9 * expected.grossArea());
    String text = "width " + width + " in " + box + Drawn.text(polygons);
    assertThat(actual.grossArea()).as(text).isCloseTo(expected.grossArea(), rounding);
    assertThat(actual.netArea()).as(text).isCloseTo(expected.netArea(), rounding);
    assertThat(actual.overlappedArea()).as(text).isCloseTo(expected.overlappedArea(), rounding);
    assertThat(actual.maxDepth()).as(text).isEqualTo(expected.maxDepth());
    return actual;
  }
}
