package org.lapwing.internal.refine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * What is left of a feature as its partners are taken away, so that ground under several of them
 * counts once. In a deep stack little is left after a few, and the rest cost a predicate each.
 */
public final class Remainder {
  private final int dimension;
  private final Shape whole;
  private final Relator relator;
  private @Nullable Figure rest;

  /** Starts from the figure's highest dimension, within closed boxes that do not overlap. */
  public Remainder(Figure figure, List<Envelope> within, Relator relator) {
    this.relator = relator;
    dimension = figure.dimension();
    whole = Shapes.ofDimension(Overlay.clip(figure.shape(), within), dimension);
    rest = figure(whole);
  }

  public void subtract(Figure partner) {
    for (Figure part : partner.parts()) {
      Figure left = rest;
      if (left != null
          && part.dimension() >= dimension
          && (dimension == 2 ? relator.overlap(left, part) : relator.intersect(left, part))) {
        Geometry difference =
            OverlayNGRobust.overlay(left.geometry(), part.geometry(), OverlayNG.DIFFERENCE);
        rest = figure(Shapes.ofDimension(Jts.shape(difference), dimension));
      }
    }
  }

  /** The area, length or number of points that has been taken away. */
  public double covered(Metric metric) {
    double left = rest == null ? 0 : Amounts.of(rest.shape(), dimension, metric);
    return Amounts.of(whole, dimension, metric) - left;
  }

  private static @Nullable Figure figure(Shape shape) {
    return shape.isEmpty() ? null : new Figure(Rings.orient(shape));
  }
}
