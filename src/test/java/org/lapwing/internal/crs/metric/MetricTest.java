package org.lapwing.internal.crs.metric;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.internal.crs.Shapes.box;
import static org.lapwing.internal.crs.Shapes.shape;

import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import net.sf.geographiclib.PolygonResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.model.Surface;
import org.locationtech.jts.geom.Envelope;

class MetricTest {
  private static final Metric DEGREES = Crs.WGS84.metric();

  @Test
  void subtractsHolesWhateverTheirWinding() {
    PackedGeometry shape = shape("POLYGON((0 0,0 4,4 4,4 0,0 0),(1 1,1 2,2 2,2 1,1 1))");
    assertThat(Metric.PLANAR.area(shape)).isEqualTo(15);
    assertThat(Metric.PLANAR.length(shape)).isEqualTo(20);
    assertThat(DEGREES.area(shape))
        .isCloseTo(DEGREES.area(box(0, 0, 4, 4)) - DEGREES.area(box(1, 1, 2, 2)), within(0.01));
  }

  @Test
  void convertsSurveyFeet() {
    Metric feet = Crs.parse("2263").metric();
    assertThat(feet.area(box(0, 0, 3937, 3937))).isCloseTo(1200 * 1200, within(1e-6));
    assertThat(feet.length(shape("LINESTRING(0 0,3937 0)"))).isCloseTo(1200, within(1e-9));
  }

  @Test
  void keepsTheDigitsOfSliversFarFromTheOrigin() {
    double thin = Math.scalb(1.0, -28);
    assertThat(Metric.PLANAR.area(box(5e6, 5e6, 5e6 + 1, 5e6 + thin))).isEqualTo(thin);
    double expected = thin * thin * DEGREES.scaleAt(170, 60).area();
    assertThat(DEGREES.area(box(170, 60, 170 + thin, 60 + thin)))
        .isCloseTo(expected, withinPercentage(1e-6));
  }

  @Test
  void measuresKnownAreasOnTheEllipsoid() {
    assertThat(DEGREES.area(box(20.01, 0, 20.02, 0.01))).isCloseTo(1230907.2018, within(1e-3));
    assertThat(DEGREES.area(box(20.01, 70, 20.02, 70.01))).isCloseTo(425914.9643, within(1e-3));
    assertThat(DEGREES.area(box(-180, -90, 180, 90)))
        .isCloseTo(Geodesic.WGS84.EllipsoidArea(), withinPercentage(1e-9));
    assertThat(DEGREES.scaleAt(0, 90).least()).isPositive();
  }

  @Test
  void measuresGradsAsTheSameDegrees() {
    assertThat(Crs.parse("4807").metric().area(box(0, 50, 1, 51)))
        .isCloseTo(Crs.parse("4275").metric().area(box(0, 45, 0.9, 45.9)), withinPercentage(1e-9));
  }

  /** Cylindrical, conic, transverse, azimuthal and world maps; one in feet, one with a westing. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "4326",
        "3857",
        "3395",
        "3994",
        "4087",
        "32662",
        "3034",
        "32631",
        "2222",
        "2046",
        "3995",
        "ESRI:54042",
        "ESRI:54003"
      })
  void agreesWithGeographicLibOnDensifiedTriangles(String code) {
    Definition crs = requireNonNull(Crs.parse(code).definition());
    Projection projection = Projection.of(crs);
    Metric metric = Distortion.onEllipsoid(crs);
    Random random = new Random(1);
    for (double size : new double[] {1e-5, 0.001, 0.01, 1, 40}) {
      GeometryBuilder builder = new GeometryBuilder().begin(PathRole.SHELL);
      double south = 20 + 20 * random.nextDouble();
      for (int corner = 0; corner < 3; corner++) {
        double[] point = {
          crs.radians(Definition.LONGITUDE) + Math.toRadians(8 + size * random.nextDouble()),
          Math.toRadians(south + size * random.nextDouble())
        };
        projection.forward(point);
        builder.add(point[0], point[1]);
      }
      PackedGeometry triangle = builder.build();
      PolygonResult expected = geodesic(triangle, crs, size < 0.1 ? 10 : 2000);
      assertThat(metric.area(triangle))
          .isCloseTo(Math.abs(expected.area), within(0.002 + 1e-5 * Math.abs(expected.area)));
      assertThat(metric.length(triangle)).isCloseTo(expected.perimeter, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "25832, 200000, 800000, 5500000, false",
    "25832, 500000, 1100000, 5500000, false",
    "25832, 500000, 1200000, 5500000, true",
    "3034, 4000000, 4001000, 2800000, true",
    "3031, -1000, 1000, 0, true",
    "3031, 2000000, 2100000, 0, false",
    "3035, 1000000, 7000000, 5000000, false",
    "8857, -17000000, 17000000, 0, false",
    "ESRI:54030, 0, 1, 0, true",
    "28992, 0, 300000, 400000, false",
    "28992, 0, 1500000, 400000, true"
  })
  void leavesThePlaneWhereAreasAreOffByOverOnePercent(
      String code, double west, double east, double y, boolean curved) {
    Metric metric = Crs.parse(code).metric(new Envelope(west, east, y, y + 1000));
    assertThat(metric.surface()).isEqualTo(curved ? Surface.ELLIPSOID : Surface.PLANE);
  }

  @Test
  void measuresRoundAPole() {
    double globe = Geodesic.WGS84.EllipsoidArea();
    for (PackedGeometry cap : List.of(box(-2e6, -1e6, 1e6, 3e6), box(-3e7, -3e7, 3e7, 3e7))) {
      Crs polar = Crs.parse("3031");
      double expected = Math.abs(geodesic(cap, requireNonNull(polar.definition()), 2000).area);
      assertThat(polar.metric(cap.envelope()).area(cap))
          .isCloseTo(cap.x(0) < -1e7 ? globe - expected : expected, withinPercentage(1e-3));
    }
  }

  /**
   * The time goes with the length of the edges, so this globe has a tenth of the Earth's radius.
   */
  @ParameterizedTest
  @ValueSource(strings = {"ESRI:54030", "ESRI:54042", "ESRI:54003"})
  void whatLiesOffTheMapHasNoArea(String code) {
    double globe = Geodesic.WGS84.EllipsoidArea() / 100;
    Crs crs = Crs.ofWkt(Crs.parse(code).esriWkt().replace("6378137.0", "637813.7"));
    Metric metric = crs.metric(new Envelope(0, 1e6, 0, 8e5));
    assertThat(metric.area(box(-3e6, -2e6, 3e6, 2e6))).isCloseTo(globe, withinPercentage(0.01));
    assertThat(metric.area(box(0, 0, 3e6, 2e6))).isCloseTo(globe / 4, withinPercentage(0.01));
  }

  @Test
  void givesTheScaleOfASlantedMapInEveryDirection() {
    Metric robinson = Crs.parse("ESRI:54030").metric(new Envelope(0, 1e7, 0, 8e6));
    LocalScale scale = robinson.scaleAt(1e7, 6e6);
    assertThat(Math.abs(scale.shear())).isGreaterThan(0.3);
    for (int[] step : new int[][] {{1, 0}, {0, 1}, {1, 1}, {1, -1}}) {
      PackedGeometry line =
          new GeometryBuilder()
              .begin(PathRole.LINE)
              .add(1e7, 6e6)
              .add(1e7 + step[0], 6e6 + step[1])
              .build();
      assertThat(robinson.length(line))
          .isCloseTo(
              Math.hypot(scale.x() * step[0] + scale.shear() * step[1], scale.y() * step[1]),
              withinPercentage(0.01))
          .isBetween(
              scale.least() * Math.hypot(step[0], step[1]),
              scale.most() * Math.hypot(step[0], step[1]));
    }
  }

  private static PolygonResult geodesic(PackedGeometry ring, Definition crs, int steps) {
    Projection projection = Projection.of(crs);
    double n = crs.ellipsoid.n;
    PolygonArea polygon =
        new PolygonArea(new Geodesic(crs.ellipsoid.radius, 2 * n / (1 + n)), false);
    for (int from = 0; from < ring.vertexCount(); from++) {
      int to = (from + 1) % ring.vertexCount();
      for (int step = 0; step < steps; step++) {
        double[] point = {
          ring.x(from) + (ring.x(to) - ring.x(from)) * step / steps,
          ring.y(from) + (ring.y(to) - ring.y(from)) * step / steps
        };
        projection.inverse(point);
        polygon.AddPoint(Math.toDegrees(point[1]), Math.toDegrees(point[0]));
      }
    }
    return polygon.Compute(false, true);
  }
}
