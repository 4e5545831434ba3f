package org.lapwing.internal.geom.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Measures the width of polygons, which is the diameter of the largest circle in them. */
public final class InscribedCircle {
  private static final double PRECISION = 1e-7;
  private static final MathContext DIGITS = new MathContext(6);

  /** {@link Width} is quadratic in the vertices that lie within one diameter of each other. */
  private static final int MOST_NEAR_VERTICES = 32;

  /**
   * With more vertices near each other than this, a search of a grid costs less than a bisection.
   */
  private static final int FEW_NEAR_VERTICES = 2;

  private static final int FEW_VERTICES = 64;

  private InscribedCircle() {}

  /** The diameter in metres, to six digits. */
  public static double diameter(ValidGeometry polygons, Metric metric) {
    double area = metric.area(polygons);
    double perimeter = metric.length(polygons);
    double meanWidth = 2 * area / perimeter;
    if (!(meanWidth > 0)) {
      return 0;
    }
    double near = polygons.vertexCount() * meanWidth / perimeter;
    double diameter = Double.NaN;
    if (near > FEW_NEAR_VERTICES && polygons.vertexCount() > FEW_VERTICES) {
      diameter = byGrid(polygons, metric, meanWidth);
    }
    if (near <= MOST_NEAR_VERTICES && !isDiameter(polygons, metric, diameter)) {
      diameter = byBisection(polygons, metric, meanWidth);
    }
    return new BigDecimal(diameter).round(DIGITS).doubleValue();
  }

  /**
   * Whether they are no wider than a limit, which a width that equals it but for rounding meets.
   */
  public static boolean isAtMost(ValidGeometry polygons, Metric metric, double limit) {
    double rounding = polygons.noise() * metric.scaleAt(polygons.x(0), polygons.y(0)).most();
    return !Width.fits(polygons, metric, limit * (1 + 10 * PRECISION) + rounding);
  }

  /** The grid may stop short in a long shape, and takes one scale for all of it. */
  private static boolean isDiameter(ValidGeometry polygons, Metric metric, double guess) {
    return guess > 0
        && Width.fits(polygons, metric, guess * (1 - PRECISION))
        && !Width.fits(polygons, metric, guess * (1 + PRECISION));
  }

  /** The mean width is a start: without holes, the widest place is at least that wide. */
  private static double byBisection(ValidGeometry polygons, Metric metric, double meanWidth) {
    double fitting = 0;
    double tooWide = 2 * meanWidth;
    for (int doubling = 0;
        doubling < Double.SIZE && Width.fits(polygons, metric, tooWide);
        doubling++) {
      fitting = tooWide;
      tooWide *= 2;
    }
    while (tooWide - fitting > PRECISION * Math.max(fitting, meanWidth)) {
      double middle = (fitting + tooWide) / 2;
      if (Width.fits(polygons, metric, middle)) {
        fitting = middle;
      } else {
        tooWide = middle;
      }
    }
    return (fitting + tooWide) / 2;
  }

  /** JTS's search of a grid suits a round shape with a finely drawn edge, such as a lake. */
  private static double byGrid(ValidGeometry polygons, Metric metric, double meanWidth) {
    Coordinate centre = polygons.envelope().centre();
    LocalScale scale = metric.scaleAt(centre.x, centre.y);
    Geometry inMetres =
        AffineTransformation.translationInstance(-centre.x, -centre.y)
            .compose(new AffineTransformation(scale.x(), scale.shear(), 0, 0, scale.y(), 0))
            .transform(polygons.toJts());
    return 2
        * MaximumInscribedCircle.getRadiusLine(inMetres, PRECISION * meanWidth / 4).getLength();
  }
}
