package org.lapwing.internal.overlap;

import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.refine.Amounts;
import org.lapwing.internal.refine.Figure;
import org.lapwing.internal.refine.SharedPart;

/**
 * The size of what two figures share.
 *
 * @param dimension that of the shared part's highest paths
 * @param amount its area, length or number of points; NaN if the overlay failed
 * @param overlap whether the interiors meet
 */
record Measure(int dimension, double amount, boolean overlap, boolean hairline) {
  static Measure of(SharedPart part, Figure a, Figure b, Rule rule) {
    boolean areas = part.isOverlap() && a.isPolygonal() && b.isPolygonal();
    Shape shape = part.shape();
    int dimension = shape.isEmpty() ? (areas ? 2 : 0) : shape.dimension();
    if (part.failed()) {
      return new Measure(dimension, Double.NaN, part.isOverlap(), false);
    }
    boolean hairline = areas && rule.minWidth() > 0 && !part.fits(rule.metric(), rule.minWidth());
    double amount = Amounts.of(shape, dimension, rule.metric());
    return new Measure(dimension, amount, part.isOverlap(), hairline);
  }

  /** The measure of a piece of the same shared part. */
  Measure cutTo(Shape piece, Rule rule) {
    int left = piece.isEmpty() ? dimension : piece.dimension();
    return new Measure(left, Amounts.of(piece, left, rule.metric()), overlap, hairline);
  }

  /** The same, of an amount that could not be found. */
  Measure unknown() {
    return new Measure(dimension, Double.NaN, overlap, hairline);
  }

  boolean failed() {
    return Double.isNaN(amount);
  }

  double area() {
    return dimension == 2 || failed() ? amount : 0;
  }

  /** All but the amount, in one byte. */
  byte flags() {
    return (byte) (dimension | (overlap ? 4 : 0) | (hairline ? 8 : 0));
  }

  static Measure unpack(byte flags, double amount) {
    return new Measure(flags & 3, amount, (flags & 4) != 0, (flags & 8) != 0);
  }
}
