package org.lapwing.internal.geom.arrangement;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.IntList;
import org.locationtech.jts.geom.Envelope;

/**
 * A box, and what some polygons put into it. A group is halved until each tile has a bounded number
 * of distinct edges and of crossings, so memory does not grow with the group. A polygon whose
 * outline misses a tile costs that tile nothing but its number.
 */
public final class Tile {
  private static final int MOST_EDGES = 1 << 14;
  private static final int MOST_CROSSINGS = 1 << 15;
  private static final int CROSSINGS_PER_SAMPLE = 1 << 12;

  /** Edges through one point never part, so halving must end. */
  private static final int MOST_HALVINGS = 28;

  public final Envelope box;

  /** The polygons that cover all of it. */
  public final IntList whole = new IntList();

  /** The polygons whose outlines meet it, ascending. */
  public final IntList partial = new IntList();

  /** Each distinct edge within the box, and the positions in {@link #partial} of its polygons. */
  public final Map<Segment, IntList> lines = new LinkedHashMap<>();

  private final ValidGeometry[] figures;

  /** The first vertex of each edge that meets the box, polygon by polygon. */
  private final IntList edges = new IntList();

  private final IntList edgeEnds = new IntList();

  private Tile(ValidGeometry[] figures, Envelope box) {
    this.figures = figures;
    this.box = box;
  }

  /** Hands on the tiles that make up a box with area, for the polygons with these numbers. */
  public static void cut(
      ValidGeometry[] figures, int[] ascending, Envelope box, Consumer<Tile> sink) {
    Tile tile = new Tile(figures, box);
    for (int polygon : ascending) {
      PackedGeometry shape = figures[polygon].shape();
      for (int path = 0; path < shape.pathCount(); path++) {
        for (int vertex = shape.start(path); vertex < shape.end(path) - 1; vertex++) {
          tile.offerEdge(polygon, vertex);
        }
      }
      tile.endPolygon(polygon);
    }
    tile.divide(0, sink);
  }

  private void divide(int halvings, Consumer<Tile> sink) {
    if (whole.isEmpty() && partial.isEmpty()) {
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
    if (collectLines(last ? Integer.MAX_VALUE : MOST_EDGES) && (last || !isTangled())) {
      sink.accept(this);
    } else {
      lines.clear();
      part(first).divide(halvings + 1, sink);
      part(second).divide(halvings + 1, sink);
    }
  }

  private Tile part(Envelope smaller) {
    Tile part = new Tile(figures, smaller);
    for (int i = 0; i < whole.size(); i++) {
      part.whole.add(whole.get(i));
    }
    for (int i = 0, edge = 0; i < partial.size(); i++) {
      for (; edge < edgeEnds.get(i); edge++) {
        part.offerEdge(partial.get(i), edges.get(edge));
      }
      part.endPolygon(partial.get(i));
    }
    return part;
  }

  private void offerEdge(int polygon, int vertex) {
    if (edge(polygon, vertex).meets(box)) {
      edges.add(vertex);
    }
  }

  private void endPolygon(int polygon) {
    if (edges.size() > (edgeEnds.isEmpty() ? 0 : edgeEnds.get(edgeEnds.size() - 1))) {
      partial.add(polygon);
      edgeEnds.add(edges.size());
    } else if (figures[polygon].meets(new Envelope(box.centre()))) {
      whole.add(polygon);
    }
  }

  /** Fills {@link #lines}, and returns false as soon as they are too many. */
  private boolean collectLines(int most) {
    for (int i = 0, edge = 0; i < partial.size(); i++) {
      for (; edge < edgeEnds.get(i); edge++) {
        Segment inside = edge(partial.get(i), edges.get(edge)).clip(box);
        if (inside != null) {
          lines.computeIfAbsent(inside, key -> new IntList()).add(i);
        }
        if (lines.size() > most) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a sample of pairs says that too many lines cross, or run along each other. */
  private boolean isTangled() {
    long pairs = (long) lines.size() * lines.size() / 2;
    if (pairs < MOST_CROSSINGS) {
      return false;
    }
    List<Segment> all = new ArrayList<>(lines.keySet());
    SplittableRandom random = new SplittableRandom(0);
    long crossings = 0;
    for (long tried = 0; tried < pairs; tried += CROSSINGS_PER_SAMPLE) {
      if (all.get(random.nextInt(all.size())).isCutBy(all.get(random.nextInt(all.size())))) {
        crossings += CROSSINGS_PER_SAMPLE;
      }
    }
    return crossings > MOST_CROSSINGS;
  }

  private Segment edge(int polygon, int vertex) {
    PackedGeometry shape = figures[polygon].shape();
    return Segment.of(shape.x(vertex), shape.y(vertex), shape.x(vertex + 1), shape.y(vertex + 1));
  }
}
