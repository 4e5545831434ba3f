package org.lapwing.internal.query.gap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.index.core.DisjointSets;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the gaps of a mosaic whose longitudes may wrap, and of the ground that it should cover.
 *
 * <p>Both cases put a <em>surround</em> round the polygons, which counts as covered. All other
 * uncovered ground is then enclosed, and {@link GapFinder} finds it. At the antimeridian the
 * surround cuts gaps in two, so the pieces that face each other across it are joined again.
 */
public final class GlobeGaps {
  private final Mosaic mosaic;
  private final LongitudeRange range;

  /** An edge of an uncovered piece that lies on the antimeridian. */
  private record Stretch(int piece, double x, double south, double north) {
    boolean overlaps(double low, double high) {
      return Math.max(south, low) < Math.min(north, high);
    }
  }

  private GlobeGaps(Mosaic mosaic, LongitudeRange range) {
    this.mosaic = mosaic;
    this.range = range;
  }

  /**
   * Finds every gap, however narrow.
   *
   * @param within the ground that should be covered; null for whatever the polygons enclose
   */
  public static List<GapShape> find(
      Mosaic mosaic, LongitudeRange range, @Nullable ValidGeometry within, Work work, Steps steps) {
    if (within == null && !range.hasSeam()) {
      return GapFinder.find(mosaic, null, work, steps);
    }
    Envelope all = mosaic.bounds();
    if (within != null) {
      all.expandToInclude(within.envelope());
    }
    boolean wraps =
        range.hasSeam()
            && !all.isNull()
            && all.getMinX() <= range.west()
            && all.getMaxX() >= range.east();
    if (within == null && !wraps) {
      return GapFinder.find(mosaic, null, work, steps);
    }
    all.expandBy(all.getDiameter());
    Envelope globe = new Envelope(range.west(), range.east(), all.getMinY(), all.getMaxY());
    PackedGeometry ground =
        within == null
            ? GeometryParts.box(globe)
            : wraps ? Overlay.intersection(within, globe) : within;
    all.expandBy(all.getDiameter());
    ValidGeometry surround =
        ValidGeometry.ofValid(Overlay.difference(GeometryParts.box(all), ground));
    List<GapShape> pieces = GapFinder.find(mosaic, surround, work, steps);
    return wraps ? new GlobeGaps(mosaic, range).join(pieces, globe) : pieces;
  }

  /** A group of pieces that reaches the north or south edge of the globe's box is not enclosed. */
  private List<GapShape> join(List<GapShape> pieces, Envelope globe) {
    List<Stretch> western = stretches(pieces, range.west());
    List<Stretch> eastern = stretches(pieces, range.east());
    DisjointSets sets = new DisjointSets(pieces.size());
    for (Stretch west : western) {
      eastern.stream()
          .filter(east -> east.overlaps(west.south, west.north))
          .forEach(east -> sets.join(west.piece, east.piece));
    }
    Map<Integer, IntList> across = new HashMap<>();
    Stream.concat(western.stream(), eastern.stream())
        .forEach(
            stretch ->
                addNeighboursAcross(
                    stretch,
                    across.computeIfAbsent(sets.root(stretch.piece), root -> new IntList())));
    Map<Integer, List<GapShape>> groups = new LinkedHashMap<>();
    for (int piece = 0; piece < pieces.size(); piece++) {
      groups.computeIfAbsent(sets.root(piece), root -> new ArrayList<>()).add(pieces.get(piece));
    }
    List<GapShape> gaps = new ArrayList<>();
    groups.forEach(
        (root, group) -> {
          if (group.stream()
              .map(GapShape::geometry)
              .allMatch(
                  piece -> piece.minY() > globe.getMinY() && piece.maxY() < globe.getMaxY())) {
            gaps.add(joined(group, across.getOrDefault(root, new IntList())));
          }
        });
    return gaps;
  }

  private static List<Stretch> stretches(List<GapShape> pieces, double x) {
    List<Stretch> found = new ArrayList<>();
    for (int piece = 0; piece < pieces.size(); piece++) {
      for (Envelope edge : edgesAlong(pieces.get(piece).geometry(), x)) {
        found.add(new Stretch(piece, x, edge.getMinY(), edge.getMaxY()));
      }
    }
    return found;
  }

  /** The edges of a polygon that lie on the meridian at x. */
  public static List<Envelope> edgesAlong(ValidGeometry polygon, double x) {
    List<Envelope> edges = new ArrayList<>();
    polygon.anyEdge(
        x,
        polygon.minY(),
        x,
        polygon.maxY(),
        (from, to) -> {
          if (polygon.x(from) == x && polygon.x(to) == x) {
            edges.add(new Envelope(x, x, polygon.y(from), polygon.y(to)));
          }
          return false;
        });
    return edges;
  }

  private void addNeighboursAcross(Stretch stretch, IntList neighbours) {
    double x = stretch.x == range.west() ? range.east() : range.west();
    for (int id : mosaic.near(new Envelope(x, x, stretch.south, stretch.north))) {
      if (edgesAlong(mosaic.get(id), x).stream()
          .anyMatch(edge -> stretch.overlaps(edge.getMinY(), edge.getMaxY()))) {
        neighbours.add(id);
      }
    }
  }

  private GapShape joined(List<GapShape> group, IntList neighbours) {
    group.forEach(piece -> Arrays.stream(piece.neighbours()).forEach(neighbours::add));
    List<ValidGeometry> pieces = group.stream().map(GapShape::geometry).toList();
    ValidGeometry all = ValidGeometry.ofValid(GeometryParts.join(pieces));
    PackedGeometry uncut =
        pieces.size() == 1 ? all : Overlay.union(pieces.stream().map(this::eastOfSeam).toList());
    return new GapShape(
        all, uncut.isEmpty() ? all : ValidGeometry.ofValid(uncut), neighbours.toSortedSet());
  }

  /**
   * Moves a piece that starts at the west edge by a full turn, to where it continues the others.
   */
  private PackedGeometry eastOfSeam(ValidGeometry piece) {
    if (piece.maxX() == range.east()) {
      return piece;
    }
    double[] xy = piece.coordinates().clone();
    for (int i = 0; i < xy.length; i += 2) {
      xy[i] += range.circle();
    }
    return GeometryRepairer.makeValid(piece.withCoordinates(xy));
  }
}
