package org.lapwing.internal.geom.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.InteriorSamples;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.model.Surface;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The hairline test, and the two short cuts that certify a pair without it. */
class WidthTest {
  private static final double PRECISION = 0.005;

  /** A unit of x spans 2 m, and one of y goes 3 m that way and 5 m across. */
  private static final Metric STRETCHED =
      new Metric() {

        @Override
        public Surface surface() {
          return Surface.ELLIPSOID;
        }

        @Override
        public double ringArea(PackedGeometry shape, int ring) {
          return 10 * PLANAR.ringArea(shape, ring);
        }

        @Override
        public double edgeLength(double x, double y, double dx, double dy) {
          return Math.hypot(2 * dx + 3 * dy, 5 * dy);
        }

        @Override
        public LocalScale scaleAt(double x, double y) {
          return new LocalScale(2, 3, 5);
        }
      };

  private final Relator relator = new Relator();

  @Test
  void agreesWithTheLargestInscribedCircle() {
    Drawn drawn = new Drawn(1);
    for (int round = 0; round < 200 * Drawn.ROUNDS; round++) {
      ValidGeometry geometry = round % 4 == 0 ? drawn.blob(0, 0, 3, 30) : drawn.ofDimension(2);
      Metric metric = round % 3 == 0 ? STRETCHED : Metric.PLANAR;
      ValidGeometry plane =
          metric == STRETCHED ? ValidGeometry.ofValid(inMetres(geometry)) : geometry;
      double width = 2 * MaximumInscribedCircle.getRadiusLine(plane.toJts(), PRECISION).getLength();
      for (double factor : new double[] {1, 1.5, 20}) {
        assertThat(Width.fits(geometry, metric, width / factor * 0.9999))
            .as(() -> Drawn.text(geometry))
            .isTrue();
        assertThat(Width.fits(geometry, metric, width * factor + 4 * PRECISION))
            .as(() -> Drawn.text(geometry))
            .isFalse();
      }
    }
  }

  @Test
  void measuresTheGroundBetweenFinelyDrawnDisks() {
    Geometry ground = Drawn.geometry("POLYGON((0 0,2 0,2 2,0 2,0 0))").toJts();
    for (int corner = 0; corner < 4; corner++) {
      ground =
          ground.difference(
              Jts.FACTORY
                  .createPoint(new Coordinate(2 * (corner & 1), corner & 2))
                  .buffer(1.1, 40));
    }
    ValidGeometry between = ValidGeometry.ofValid(Jts.packed(ground));
    assertThat(InscribedCircle.diameter(between, Metric.PLANAR))
        .isCloseTo(2 * (Math.sqrt(2) - 1.1), within(1e-6));
  }

  @Test
  void theDiameterIsThatOfTheLargestCircleThatFits() {
    Drawn drawn = new Drawn(3);
    for (int round = 0; round < 20; round++) {
      ValidGeometry dense =
          ValidGeometry.ofValid(
              Jts.packed(Densifier.densify(drawn.blob(0, 0, 3, 12).toJts(), 0.2)));
      Metric metric = round % 2 == 0 ? STRETCHED : Metric.PLANAR;
      double diameter = InscribedCircle.diameter(dense, metric);
      assertThat(Width.fits(dense, metric, diameter * 0.99999)).isTrue();
      assertThat(Width.fits(dense, metric, diameter * 1.00001)).isFalse();
    }
  }

  @Test
  void circleThatFitsExactlyFits() {
    ValidGeometry strip = Drawn.geometry("POLYGON((0 0,1000 0,1000 0.125,0 0.125,0 0))");
    assertThat(Width.fits(strip, Metric.PLANAR, 0.125)).isTrue();
    assertThat(Width.fits(strip, Metric.PLANAR, 0.12501)).isFalse();
  }

  @Test
  void realOverlapWithALongThinTailIsNoHairline() {
    ValidGeometry tailed =
        Drawn.geometry("POLYGON((0 0,9999 0,0.01 0.00001,0.01 0.01,0 0.01,0 0))");
    assertThat(Width.fits(tailed, Metric.PLANAR, 0.009)).isTrue();
  }

  @Test
  void shortCutsNeverCertifyWrongly() {
    Drawn drawn = new Drawn(2);
    int bySignature = 0;
    int byProbe = 0;
    int wide = 0;
    for (int round = 0; round < 1000 * Drawn.ROUNDS; round++) {
      ValidGeometry a = drawn.ofDimension(2);
      ValidGeometry b =
          round % 3 == 0 ? drawn.blob(3, 2, 0.5 + round % 7, 12) : drawn.ofDimension(2);
      Metric metric = round % 2 == 0 ? STRETCHED : Metric.PLANAR;
      double diameter = new double[] {0, 0.001, 0.05, 0.3, 1}[round % 5];
      Envelope box = drawn.box();
      boolean fits =
          relator.overlap(a, b) && new SharedPart(a, b, false, relator).fits(metric, diameter);
      wide += fits ? 1 : 0;
      if (relator.surelyWiderThan(a, b, metric, diameter)) {
        byProbe++;
        assertThat(fits).as(() -> Drawn.text(a, b)).isTrue();
      }
      InteriorSamples other = new InteriorSamples(b, metric, diameter);
      if (new InteriorSamples(a, metric, diameter).sharesPoint(other, box)) {
        bySignature++;
        assertThat(fits && relator.pairMeets(a, b, box, false))
            .as(() -> Drawn.text(a, b) + box)
            .isTrue();
      }
    }
    assertThat(byProbe).isGreaterThan(wide / 2);
    assertThat(bySignature).isGreaterThan(wide / 20);
  }

  private static PackedGeometry inMetres(PackedGeometry shape) {
    double[] xy = shape.coordinates().clone();
    for (int v = 0; v < shape.vertexCount(); v++) {
      xy[2 * v] = 2 * shape.x(v) + 3 * shape.y(v);
      xy[2 * v + 1] = 5 * shape.y(v);
    }
    return shape.withCoordinates(xy);
  }
}
