package org.lapwing.internal.query.coverage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.lapwing.internal.geom.PackedGeometry;

/**
 * A face on which the same polygons are stacked. The pieces of a tile share its two arrays, so each
 * piece of a deep stack needs only a bit for each polygon.
 *
 * @param owners how many polygons cover it, including those that reach it only by a hairline
 * @param thin whether it has several owners, and no circle of the minimum width fits into it
 * @param covering the polygons that cover the whole tile
 * @param partial the polygons that cover some of the tile
 * @param stacked the positions in {@code partial} of the polygons that count towards its depth
 */
record Piece(
    PackedGeometry geometry,
    double area,
    int owners,
    boolean thin,
    int[] covering,
    int[] partial,
    BitSet stacked) {
  Piece withGeometry(PackedGeometry part, double partArea) {
    return new Piece(part, partArea, owners, thin, covering, partial, stacked);
  }

  int depth() {
    return covering.length + stacked.cardinality();
  }

  /** The polygons that make its depth, ascending. */
  int[] members() {
    return IntStream.concat(Arrays.stream(covering), stacked.stream().map(i -> partial[i]))
        .sorted()
        .toArray();
  }
}
