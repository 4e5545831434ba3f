package org.lapwing.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.internal.crs.Shapes.box;
import static org.lapwing.internal.crs.Shapes.shape;

import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import net.sf.geographiclib.PolygonResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;

class MetricTest {
  private static final Metric DEGREES = Crs.WGS84.metric();

  @Test
  void subtractsHolesWhateverTheirWinding() {
    Shape shape = shape("POLYGON((0 0,0 4,4 4,4 0,0 0),(1 1,1 2,2 2,2 1,1 1))");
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
    double expected = thin * thin * DEGREES.metresPerUnitX(60) * DEGREES.metresPerUnitY(60);
    assertThat(DEGREES.area(box(170, 60, 170 + thin, 60 + thin)))
        .isCloseTo(expected, withinPercentage(1e-6));
  }

  @Test
  void measuresKnownAreasOnTheEllipsoid() {
    assertThat(DEGREES.area(box(20.01, 0, 20.02, 0.01))).isCloseTo(1230907.2018, within(1e-3));
    assertThat(DEGREES.area(box(20.01, 70, 20.02, 70.01))).isCloseTo(425914.9643, within(1e-3));
    assertThat(DEGREES.area(box(-180, -90, 180, 90)))
        .isCloseTo(Geodesic.WGS84.EllipsoidArea(), withinPercentage(1e-9));
    assertThat(DEGREES.metresPerUnitX(90)).isPositive();
  }

  @Test
  void measuresGradsAsTheSameDegrees() {
    assertThat(Crs.parse("4807").metric().area(box(0, 50, 1, 51)))
        .isCloseTo(Crs.parse("4275").metric().area(box(0, 45, 0.9, 45.9)), withinPercentage(1e-9));
  }

  /** Longitude and latitude, Web Mercator, Mercators of both variants, and plate carrée. */
  @ParameterizedTest
  @ValueSource(strings = {"4326", "3857", "3395", "3994", "4087"})
  void agreesWithGeographicLibOnDensifiedTriangles(String code) {
    Crs crs = Crs.parse(code);
    Random random = new Random(1);
    for (double size : new double[] {0.01, 1, 40}) {
      ShapeBuilder builder = new ShapeBuilder().begin(Role.SHELL);
      double south = -70 + 100 * random.nextDouble();
      for (int corner = 0; corner < 3; corner++) {
        builder.add(20 + size * random.nextDouble(), south + size * random.nextDouble());
      }
      Shape triangle = Transform.between(Crs.WGS84, crs).apply(builder.build());
      PolygonResult expected = geodesic(triangle, Transform.between(crs, Crs.WGS84));
      assertThat(crs.metric().area(triangle))
          .isCloseTo(Math.abs(expected.area), withinPercentage(1e-4));
      assertThat(crs.metric().length(triangle))
          .isCloseTo(expected.perimeter, withinPercentage(1e-5));
    }
  }

  private static PolygonResult geodesic(Shape triangle, Transform toDegrees) {
    int steps = 4000;
    ShapeBuilder dense = new ShapeBuilder().begin(Role.LINE);
    for (int from = 0; from < 3; from++) {
      int to = (from + 1) % 3;
      for (int step = 0; step < steps; step++) {
        dense.add(
            triangle.x(from) + (triangle.x(to) - triangle.x(from)) * step / steps,
            triangle.y(from) + (triangle.y(to) - triangle.y(from)) * step / steps);
      }
    }
    Shape places = toDegrees.apply(dense.build());
    PolygonArea polygon = new PolygonArea(Geodesic.WGS84, false);
    for (int vertex = 0; vertex < places.vertexCount(); vertex++) {
      polygon.AddPoint(places.y(vertex), places.x(vertex));
    }
    return polygon.Compute();
  }
}
