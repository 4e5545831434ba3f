package org.lapwing.internal.geom.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.ExactPoint;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.PointTest;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;

/**
 * Adds vertices to rings until any two edges are the same, or share at most an end.
 *
 * <p>A rounded crossing bends its edges, which may then cross others. So it repeats until the exact
 * test finds nothing, and from the second round on moves a crossing to a vertex that is near it.
 * Where that does not settle, JTS snap-rounds the rings to a fine grid, which moves every vertex a
 * little.
 */
final class Noding {
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_GRIDS = 5;

  private static final Comparator<Cut> ALONG =
      Comparator.comparingInt(Cut::edge)
          .thenComparingDouble(Cut::along)
          .thenComparingDouble(Cut::across);

  private record Cut(int edge, double along, double across, double x, double y) {}

  private final ValidGeometry rings;
  private final double reach;
  private final List<Cut> cuts = new ArrayList<>();

  private Noding(ValidGeometry rings, double reach) {
    this.rings = rings;
    this.reach = reach;
  }

  /** The same edges, cut; they may come as lines. */
  static ValidGeometry of(ValidGeometry rings, EdgePairs edges) {
    ValidGeometry settled = settle(rings, edges);
    for (int attempt = 0; settled == null && attempt < MOST_GRIDS; attempt++) {
      settled = settle(snapRounded(rings, Math.scalb(rings.noise(), 4 * attempt)), edges);
    }
    if (settled == null) {
      throw new TopologyException("Crossings do not settle in " + rings.envelope());
    }
    return settled;
  }

  private static @Nullable ValidGeometry settle(ValidGeometry rings, EdgePairs edges) {
    ValidGeometry noded = rings;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Noding noding = new Noding(noded, round == 0 ? 0 : Math.scalb(rings.noise(), round - 5));
      edges.anyWithin(noded, EdgePairs.EVERYWHERE, noding::cutAtContact);
      if (noding.cuts.isEmpty()) {
        return noded;
      }
      noded = new ValidGeometry(noding.withCuts());
    }
    return null;
  }

  private static ValidGeometry snapRounded(ValidGeometry rings, double grid) {
    List<SegmentString> paths = new ArrayList<>();
    for (int path = 0; path < rings.pathCount(); path++) {
      Coordinate[] vertices = new Coordinate[rings.end(path) - rings.start(path)];
      int start = rings.start(path);
      Arrays.setAll(vertices, v -> new Coordinate(rings.x(start + v), rings.y(start + v)));
      paths.add(new NodedSegmentString(vertices, null));
    }
    Noder noder = new SnapRoundingNoder(new PrecisionModel(1 / grid));
    noder.computeNodes(paths);
    GeometryBuilder builder = new GeometryBuilder();
    for (Object piece : noder.getNodedSubstrings()) {
      builder.begin(PathRole.LINE);
      for (Coordinate vertex : ((SegmentString) piece).getCoordinates()) {
        builder.addIfNew(vertex.x, vertex.y);
      }
    }
    PackedGeometry pieces = builder.build();
    return new ValidGeometry(
        GeometryParts.filter(pieces, path -> pieces.end(path) - pieces.start(path) > 1));
  }

  private boolean cutAtContact(int a0, int a1, int b0, int b1) {
    double[] xy = rings.coordinates();
    int contact = Segments.contact(xy, a0, a1, xy, b0, b1);
    PointTest cutBoth =
        (x, y) -> {
          cut(a0, x, y);
          cut(b0, x, y);
          return false;
        };
    if (contact == Segments.CROSS) {
      Coordinate at = nearEnd(ExactPoint.roundedCrossing(xy, a0, xy, b0), a0, a1, b0, b1);
      return cutBoth.test(at.x, at.y);
    }
    return contact == Segments.TOUCH && Segments.anyTouch(xy, a0, a1, xy, b0, b1, cutBoth);
  }

  /** The nearest of the vertices if it is within reach, else the crossing. */
  private Coordinate nearEnd(Coordinate crossing, int... ends) {
    Coordinate nearest = crossing;
    double least = reach;
    for (int end : ends) {
      Coordinate vertex = new Coordinate(rings.x(end), rings.y(end));
      if (vertex.distance(crossing) < least) {
        nearest = vertex;
        least = vertex.distance(crossing);
      }
    }
    return nearest;
  }

  private void cut(int edge, double x, double y) {
    double[] xy = rings.coordinates();
    if (!Segments.isAt(xy, edge, x, y) && !Segments.isAt(xy, edge + 1, x, y)) {
      double east = rings.x(edge) < rings.x(edge + 1) ? x : -x;
      double north = rings.y(edge) < rings.y(edge + 1) ? y : -y;
      boolean flat = Segments.longerAxis(xy, edge, edge + 1) == 0;
      cuts.add(new Cut(edge, (flat ? east : north) + 0.0, flat ? north : east, x, y));
    }
  }

  private PackedGeometry withCuts() {
    cuts.sort(ALONG);
    GeometryBuilder builder = new GeometryBuilder();
    int next = 0;
    for (int path = 0; path < rings.pathCount(); path++) {
      builder.begin(rings.role(path));
      for (int vertex = rings.start(path); vertex < rings.end(path); vertex++) {
        builder.add(rings.x(vertex), rings.y(vertex));
        for (; next < cuts.size() && cuts.get(next).edge == vertex; next++) {
          builder.addIfNew(cuts.get(next).x, cuts.get(next).y);
        }
      }
    }
    return builder.build();
  }
}
