package org.lapwing.internal.geom.overlay;

import static org.lapwing.internal.geom.Segments.max;
import static org.lapwing.internal.geom.Segments.min;

import java.util.List;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Coordinate;

/** Checks rings that were simple and apart until some of their vertices were rounded. */
final class MovedVertices {
  private MovedVertices() {}

  /**
   * True only if the rings still are simple and apart. Two edges that have not moved cannot have
   * come to meet, so this tests only the edges that end at the given places. False proves nothing.
   */
  static boolean areHarmless(ValidGeometry rings, List<Coordinate> moved) {
    for (Coordinate at : moved) {
      ValidGeometry.EdgeVisitor spoils =
          (from, to) -> rings.x(from) == at.x && rings.y(from) == at.y && isInDoubt(rings, from);
      if (rings.anyEdge(at.x, at.y, at.x, at.y, spoils)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isInDoubt(ValidGeometry rings, int vertex) {
    int before = rings.before(vertex);
    int after = vertex + 1;
    return rings.anyEdge(
        min(rings.x(vertex), min(rings.x(before), rings.x(after))),
        min(rings.y(vertex), min(rings.y(before), rings.y(after))),
        max(rings.x(vertex), max(rings.x(before), rings.x(after))),
        max(rings.y(vertex), max(rings.y(before), rings.y(after))),
        (edge, to) -> mayMeet(rings, before, edge) || mayMeet(rings, vertex, edge));
  }

  /** Edges that follow each other meet beyond their common vertex only if they are in line. */
  private static boolean mayMeet(ValidGeometry rings, int one, int other) {
    double[] xy = rings.coordinates();
    if (one == other) {
      return false;
    } else if (rings.before(other) == one) {
      return Segments.side(xy, one, one + 1, xy, other + 1) == 0;
    } else if (rings.before(one) == other) {
      return Segments.side(xy, other, other + 1, xy, one + 1) == 0;
    }
    return Segments.contact(xy, one, one + 1, xy, other, other + 1) != Segments.APART;
  }
}
