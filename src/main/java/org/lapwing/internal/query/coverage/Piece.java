package org.lapwing.internal.query.coverage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.lapwing.internal.geom.PackedGeometry;

/** Ground on which the same polygons are stacked. Immutable. */
final class Piece {
  final PackedGeometry shape;
  final double area;

  /** How many polygons lie on it, those that only reach it by a hairline included. */
  final int polygons;

  /** Whether it is covered twice or more, and no circle of the least width fits into it. */
  final boolean thin;

  // The pieces of a tile share these two arrays, so that a deep stack costs each only its bits.
  private final int[] whole;
  private final int[] partial;
  private final BitSet chosen;

  Piece(
      PackedGeometry shape,
      double area,
      int polygons,
      boolean thin,
      int[] whole,
      int[] partial,
      BitSet chosen) {
    this.shape = shape;
    this.area = area;
    this.polygons = polygons;
    this.thin = thin;
    this.whole = whole;
    this.partial = partial;
    this.chosen = chosen;
  }

  Piece withShape(PackedGeometry part, double partArea) {
    return new Piece(part, partArea, polygons, thin, whole, partial, chosen);
  }

  int depth() {
    return whole.length + chosen.cardinality();
  }

  /** The polygons that make its depth, ascending. */
  int[] members() {
    return IntStream.concat(Arrays.stream(whole), chosen.stream().map(i -> partial[i]))
        .sorted()
        .toArray();
  }
}
