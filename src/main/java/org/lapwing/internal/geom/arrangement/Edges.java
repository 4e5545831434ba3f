package org.lapwing.internal.geom.arrangement;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.BoxJoin;
import org.lapwing.internal.index.core.BoxList;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentString;

/**
 * The distinct edges of a tile's frame and outlines, on their way to meeting only at their ends.
 *
 * <p>A crossing is rounded, so the pieces of a cut edge may cross others anew. They are tested in
 * turn, until a round of exact tests finds nothing to cut.
 */
final class Edges {
  /** Where edges run together the cuts never end, and elsewhere they end soon. */
  private static final int MOST_ROUNDS = 4;

  /** Each edge, and the positions in {@link Tile#partial} of its polygons, which may repeat. */
  final Map<Segment, int[]> owners = new LinkedHashMap<>();

  /** The edges that have been tested against each other. */
  private final List<Segment> tested = new ArrayList<>();

  private final List<Segment> fresh = new ArrayList<>();

  private Edges() {}

  static Edges of(Tile tile) {
    Edges edges = new Edges();
    Envelope box = tile.box;
    Coordinate start = new Coordinate(box.getMinX(), box.getMinY());
    Coordinate[] frame = {
      start,
      new Coordinate(box.getMaxX(), box.getMinY()),
      new Coordinate(box.getMaxX(), box.getMaxY()),
      new Coordinate(box.getMinX(), box.getMaxY()),
      start
    };
    edges.addPath(Arrays.asList(frame), new int[0]);
    tile.lines.forEach((line, polygons) -> edges.add(line, polygons.toArray()));
    return edges;
  }

  /** The same edges as a noder of JTS moves and cuts them. */
  Edges snapped(Noder noder) {
    List<SegmentString> lines = new ArrayList<>();
    owners.forEach((line, polygons) -> lines.add(new NodedSegmentString(line.ends(), polygons)));
    noder.computeNodes(lines);
    Edges snapped = new Edges();
    for (Object noded : (Collection<?>) noder.getNodedSubstrings()) {
      SegmentString path = (SegmentString) noded;
      snapped.addPath(Arrays.asList(path.getCoordinates()), (int[]) path.getData());
    }
    return snapped;
  }

  /** Cuts the edges where they meet. False if the cuts go on, or breed more than they cure. */
  boolean node() {
    int most = Integer.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS && !fresh.isEmpty() && fresh.size() <= most; round++) {
      cutFresh();
      most = round == 0 ? 2 * owners.size() : most;
    }
    return fresh.isEmpty();
  }

  private void cutFresh() {
    List<Segment> all = new ArrayList<>(fresh);
    all.addAll(tested);
    Map<Integer, List<Coordinate>> cuts = cuts(all, fresh.size());
    fresh.clear();
    tested.clear();
    IntStream.range(0, all.size())
        .filter(i -> !cuts.containsKey(i))
        .forEach(i -> tested.add(all.get(i)));
    // All go before any piece comes, since a piece may equal one of them.
    List<int[]> polygons =
        cuts.keySet().stream().map(i -> requireNonNull(owners.remove(all.get(i)))).toList();
    int next = 0;
    for (Map.Entry<Integer, List<Coordinate>> cut : cuts.entrySet()) {
      addPath(through(all.get(cut.getKey()), cut.getValue()), polygons.get(next++));
    }
  }

  /** The points within edges at which the first so many meet any other. */
  private static Map<Integer, List<Coordinate>> cuts(List<Segment> edges, int count) {
    Map<Integer, List<Coordinate>> cuts = new TreeMap<>();
    PairSink meet =
        (one, other) -> {
          for (Coordinate point : edges.get(one).nodesWith(edges.get(other))) {
            for (int edge : new int[] {one, other}) {
              if (!edges.get(edge).endsAt(point)) {
                cuts.computeIfAbsent(edge, key -> new ArrayList<>()).add(point);
              }
            }
          }
        };
    Boxes boxes = boxes(edges);
    BoxJoin.pairs(boxes, IntStream.range(0, count).toArray(), Pairing.WITHIN, meet, new Steps());
    BoxJoin.pairs(boxes, boxes.ids(), new Pairing.Between(count), meet, new Steps());
    return cuts;
  }

  private static Boxes boxes(List<Segment> edges) {
    BoxList boxes = new BoxList(edges.size());
    for (Segment edge : edges) {
      boxes.add(
          edge.x0(), Math.min(edge.y0(), edge.y1()), edge.x1(), Math.max(edge.y0(), edge.y1()));
    }
    return boxes.build();
  }

  /** The path from one end of an edge to the other, by way of points that lie about on it. */
  private static List<Coordinate> through(Segment edge, List<Coordinate> points) {
    double rise = edge.y1() - edge.y0();
    Comparator<Coordinate> byX = Comparator.comparingDouble(point -> point.x);
    Comparator<Coordinate> byY = Comparator.comparingDouble(point -> rise < 0 ? -point.y : point.y);
    points.sort(
        edge.x1() - edge.x0() >= Math.abs(rise) ? byX.thenComparing(byY) : byY.thenComparing(byX));
    Coordinate[] ends = edge.ends();
    points.add(0, ends[0]);
    points.add(ends[1]);
    return points;
  }

  private void addPath(List<Coordinate> path, int[] polygons) {
    for (int i = 1; i < path.size(); i++) {
      Segment piece = Segment.of(path.get(i - 1), path.get(i));
      if (!piece.isPoint()) {
        add(piece, polygons);
      }
    }
  }

  private void add(Segment edge, int[] polygons) {
    int[] earlier = owners.putIfAbsent(edge, polygons);
    if (earlier == null) {
      fresh.add(edge);
    } else {
      int[] both = Arrays.copyOf(earlier, earlier.length + polygons.length);
      System.arraycopy(polygons, 0, both, earlier.length, polygons.length);
      owners.put(edge, both);
    }
  }
}
