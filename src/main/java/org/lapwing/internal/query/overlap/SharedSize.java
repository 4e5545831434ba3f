package org.lapwing.internal.query.overlap;

import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.geom.overlay.SharedPart;

/**
 * The size of what two geometries share.
 *
 * @param dimension that of the shared part's highest paths
 * @param amount its area, length or number of points; NaN if the overlay failed
 * @param overlap whether the interiors meet
 */
record SharedSize(int dimension, double amount, boolean overlap, boolean hairline) {
  static SharedSize of(SharedPart part, ValidGeometry a, ValidGeometry b, PairCriteria criteria) {
    boolean areas = part.isOverlap() && a.isPolygonal() && b.isPolygonal();
    PackedGeometry shape = part.geometry();
    int dimension = shape.isEmpty() ? (areas ? 2 : 0) : shape.dimension();
    if (part.failed()) {
      return new SharedSize(dimension, Double.NaN, part.isOverlap(), false);
    }
    boolean hairline =
        areas && criteria.minWidth() > 0 && !part.fits(criteria.metric(), criteria.minWidth());
    double amount = Amounts.of(shape, dimension, criteria.metric());
    return new SharedSize(dimension, amount, part.isOverlap(), hairline);
  }

  /** The measure of a piece of the same shared part. */
  SharedSize cutTo(PackedGeometry piece, PairCriteria criteria) {
    int left = piece.isEmpty() ? dimension : piece.dimension();
    return new SharedSize(left, Amounts.of(piece, left, criteria.metric()), overlap, hairline);
  }

  /** The same, of an amount that could not be found. */
  SharedSize unknown() {
    return new SharedSize(dimension, Double.NaN, overlap, hairline);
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

  static SharedSize unpack(byte flags, double amount) {
    return new SharedSize(flags & 3, amount, (flags & 4) != 0, (flags & 8) != 0);
  }
}
