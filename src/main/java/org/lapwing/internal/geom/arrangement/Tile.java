package org.lapwing.internal.geom.arrangement;

import static org.lapwing.internal.geom.Segments.clamp;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Rings;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Arrangement.Face;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Orientation;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The part of a large arrangement that lies in one box. A box is halved until each tile has a
 * bounded number of distinct edges and of crossings, so memory does not grow with the input. A
 * polygon that covers a covering tile is only listed there, and adds no edge.
 */
public final class Tile {
  private static final int MOST_EDGES = 1 << 14;
  private static final int MOST_CROSSINGS = 1 << 15;
  private static final int CROSSINGS_PER_SAMPLE = 1 << 12;

  /** Halving never separates edges that run through one point, so it needs a limit. */
  private static final int MOST_HALVINGS = 28;

  public final Envelope box;

  /** The polygons that cover the covering tile. */
  public final IntList covering = new IntList();

  /** The polygons whose rings meet it, ascending. The owners of a face are positions in this. */
  public final IntList partial = new IntList();

  private final ValidGeometry[] polygons;
  private Noding edges = new Noding();

  private Tile(ValidGeometry[] polygons, int[] candidates, Envelope box) {
    this.polygons = polygons;
    this.box = box;
    for (int polygon : candidates) {
      if (polygons[polygon].anyEdgeMeeting(box, (from, to) -> true)) {
        partial.add(polygon);
      } else if (polygons[polygon].meets(new Envelope(box.centre()))) {
        covering.add(polygon);
      }
    }
  }

  /** Cuts a box of positive area into tiles, for the polygons with these numbers. */
  public static void cut(
      ValidGeometry[] polygons, int[] ascending, Envelope box, Consumer<Tile> sink) {
    new Tile(polygons, ascending, box).divide(0, sink);
  }

  /** The width up to which a face in this box may be a mere effect of rounding. */
  public static double noise(Envelope box) {
    return GeometryParts.noise(box) / 4;
  }

  public int edgeCount() {
    return edges.fresh.size();
  }

  /**
   * The faces that fill the box. Call it once, on any thread. Rings are cut open at the box, so the
   * owners of the roundest face are found by locating a point of it, and the others follow.
   */
  public List<Face> faces() {
    if (box.minExtent() <= noise(box)) {
      return List.of();
    }
    PackedGeometry border = GeometryParts.box(box);
    for (int v = 0; v < 4; v++) {
      edges.add(new Edge(border.x(v), border.y(v), border.x(v + 1), border.y(v + 1), null, 0));
    }
    Arrangement arrangement = new Arrangement(edges.node(GeometryParts.noise(box)));
    List<Face> faces = arrangement.faces();
    for (int face :
        KeyOrder.of(faces.size(), f -> -Rings.areaPerPerimeter(faces.get(f).polygon()))) {
      Face seed = faces.get(face);
      if (!seed.labelled) {
        Coordinate inner = InteriorPointArea.getInteriorPoint(Jts.geometry(seed.polygon()));
        IntPredicate covers = i -> polygons[partial.get(i)].meets(new Envelope(inner));
        arrangement.label(seed, IntStream.range(0, partial.size()).filter(covers).toArray(), true);
      }
    }
    return faces;
  }

  private void divide(int halvings, Consumer<Tile> sink) {
    if (covering.isEmpty() && partial.isEmpty()) {
      return;
    }
    boolean wide = box.getWidth() >= box.getHeight();
    double x = wide ? (box.getMinX() + box.getMaxX()) / 2 : box.getMaxX();
    double y = wide ? box.getMaxY() : (box.getMinY() + box.getMaxY()) / 2;
    Envelope first = new Envelope(box.getMinX(), x, box.getMinY(), y);
    Envelope second =
        new Envelope(
            wide ? x : box.getMinX(), box.getMaxX(), wide ? box.getMinY() : y, box.getMaxY());
    boolean last = halvings == MOST_HALVINGS || first.getArea() == 0 || second.getArea() == 0;
    if (collectEdges(last ? Integer.MAX_VALUE : MOST_EDGES) && (last || !hasTooManyCrossings())) {
      sink.accept(this);
      return;
    }
    edges = new Noding();
    for (Envelope half : List.of(first, second)) {
      Tile part = new Tile(polygons, partial.toArray(), half);
      for (int i = 0; i < covering.size(); i++) {
        part.covering.add(covering.get(i));
      }
      part.divide(halvings + 1, sink);
    }
  }

  /** Clips the polygons' edges to the box. Returns false as soon as they are too many. */
  private boolean collectEdges(int most) {
    for (int i = 0; i < partial.size() && edgeCount() <= most; i++) {
      ValidGeometry rings = polygons[partial.get(i)];
      Edge.Owners owner = new Edge.Owners(i, null);
      rings.anyEdgeMeeting(
          box,
          (from, to) -> {
            Coordinate start = clip(rings, from, to);
            Coordinate end = clip(rings, to, from);
            edges.add(new Edge(start.x, start.y, end.x, end.y, owner, 1));
            return edgeCount() > most;
          });
    }
    return edgeCount() <= most;
  }

  /** Where an edge first meets the box, coming from one of its ends. */
  private Coordinate clip(ValidGeometry rings, int end, int other) {
    double endX = rings.x(end);
    double endY = rings.y(end);
    double x = clamp(endX, box.getMinX(), box.getMaxX());
    double y = clamp(endY, box.getMinY(), box.getMaxY());
    // Always compute from the western end, so that an edge and its reverse are cut alike.
    int west =
        endX < rings.x(other) || (endX == rings.x(other) && endY < rings.y(other)) ? end : other;
    double x0 = rings.x(west);
    double y0 = rings.y(west);
    double x1 = rings.x(end + other - west);
    double y1 = rings.y(end + other - west);
    // From beyond a corner, the side of the line on which the corner lies says where it enters.
    if (x != endX && (y == endY || Orientation.of(x0, y0, x1, y1, x, y) * (y - endY) <= 0)) {
      y = clamp(y0 + (x - x0) * (y1 - y0) / (x1 - x0), box.getMinY(), box.getMaxY());
    } else if (y != endY) {
      x = clamp(x0 + (y - y0) * (x1 - x0) / (y1 - y0), box.getMinX(), box.getMaxX());
    }
    return new Coordinate(x, y);
  }

  /** Estimates from a sample of pairs whether too many edges cross, or run along each other. */
  private boolean hasTooManyCrossings() {
    long pairs = (long) edgeCount() * edgeCount() / 2;
    SplittableRandom random = new SplittableRandom(0);
    long crossings = 0;
    for (long tried = 0; pairs >= MOST_CROSSINGS && tried < pairs; tried += CROSSINGS_PER_SAMPLE) {
      Edge a = edges.fresh.get(random.nextInt(edgeCount()));
      Edge b = edges.fresh.get(random.nextInt(edgeCount()));
      crossings += a.crosses(b) || a.holdsEnd(b, 0) || a.holdsEnd(b, 1) ? CROSSINGS_PER_SAMPLE : 0;
    }
    return crossings > MOST_CROSSINGS;
  }
}
