package org.lapwing.internal.query.gap;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The <em>loose</em> edges of a mosaic: those that are left when each edge is cancelled against an
 * equal one that runs the other way. In a clean coverage they are its outer boundary. Immutable.
 *
 * <p>Every polygon has its interior on the left, and cancelling changes no winding number. So the
 * loose edges form closed chains, which wind round each point as often as polygons cover it.
 *
 * <p>O(n) expected time for n edges. Polygons are taken in the order of a box tree, so that most
 * edges soon meet their twins, and the hash tables stay small.
 */
public final class Outline {
  private static final int CHUNK = 4096;

  /** Long enough that a building is one run, and short enough that its box stays near it. */
  private static final int LONGEST_RUN = 32;

  /**
   * Consecutive loose edges of one ring, from its first vertex to its last.
   *
   * @param polygon its number in the mosaic, or -1 for a polygon that is not in it
   * @param repeats whether other runs hold equal edges that run the same way. Of the copies of an
   *     edge, exactly one is in a run that does not repeat.
   */
  public record Run(int polygon, ValidGeometry rings, int first, int last, boolean repeats) {
    Envelope box() {
      return GeometryParts.envelope(rings, first, last + 1);
    }
  }

  /** For each polygon that has loose edges, the vertices at which they start. */
  private final @Nullable BitSet[] loose;

  private final List<Run> runs = new ArrayList<>();

  private Outline(Mosaic mosaic, Collection<Side> left) {
    loose = new BitSet[mosaic.size()];
    Map<Integer, BitSet> repeated = new HashMap<>();
    for (Side first : left) {
      for (Side side = first; side != null; side = side.copy) {
        BitSet own = Objects.requireNonNullElseGet(loose[side.polygon], BitSet::new);
        own.set(side.vertex);
        loose[side.polygon] = own;
        if (side.polygon != first.polygon) {
          repeated.computeIfAbsent(side.polygon, key -> new BitSet()).set(side.vertex);
        }
      }
    }
    BitSet none = new BitSet();
    for (int id = 0; id < loose.length; id++) {
      BitSet own = loose[id];
      if (own != null) {
        addRuns(id, mosaic.get(id), own, repeated.getOrDefault(id, none), runs);
      }
    }
  }

  static Outline of(Mosaic mosaic, BoxTree order, Work work) {
    Map<Side, Side> left = new HashMap<>();
    work.inChunks(
        order.size(),
        CHUNK,
        (from, to) -> cancelAmong(mosaic, order, from, to),
        own -> own.forEach(side -> side.addTo(left)));
    return new Outline(mosaic, left.values());
  }

  /**
   * The outline once some polygons have been replaced, from this one and those polygons alone. An
   * old edge of theirs that was not loose leaves its twin behind. Most twins are cancelled again by
   * the new edges, so only for the others is it looked up whose they are.
   */
  Outline after(Mosaic before, Mosaic now, BitSet replaced) {
    Map<Side, Side> left = new HashMap<>();
    for (Run run : runs) {
      for (int vertex = run.first; vertex < run.last && !replaced.get(run.polygon); vertex++) {
        new Side(run.polygon, run.rings.coordinates(), vertex).addTo(left);
      }
    }
    for (int id : replaced.stream().toArray()) {
      ValidGeometry old = before.get(id);
      forEachEdge(
          old,
          v -> {
            if (!isLoose(id, v)) {
              new Side(-1, new double[] {old.x(v + 1), old.y(v + 1), old.x(v), old.y(v)}, 0)
                  .addTo(left);
            }
          });
      if (now.has(id)) {
        forEachEdge(now.get(id), v -> new Side(id, now.get(id).coordinates(), v).addTo(left));
      }
    }
    return new Outline(
        now,
        left.values().stream().map(side -> side.isKnown() ? side : side.lookedUp(now)).toList());
  }

  /** The runs, in the order of their polygons. Do not change the list. */
  public List<Run> runs() {
    return runs;
  }

  /** Whether the edge that starts at a vertex is loose. */
  public boolean isLoose(int polygon, int vertex) {
    BitSet own = loose[polygon];
    return own != null && own.get(vertex);
  }

  /** All edges of a polygon that is not in the mosaic. */
  static List<Run> runsOf(ValidGeometry rings) {
    BitSet starts = new BitSet();
    forEachEdge(rings, starts::set);
    List<Run> all = new ArrayList<>();
    addRuns(-1, rings, starts, new BitSet(), all);
    return all;
  }

  /** A ring's last vertex starts no edge, so no run reaches into the next ring. */
  private static void addRuns(
      int polygon, ValidGeometry rings, BitSet starts, BitSet repeated, List<Run> runs) {
    int first = starts.nextSetBit(0);
    while (first >= 0) {
      int last = first + 1;
      while (starts.get(last)
          && repeated.get(last) == repeated.get(first)
          && last - first < LONGEST_RUN) {
        last++;
      }
      runs.add(new Run(polygon, rings, first, last, repeated.get(first)));
      first = starts.nextSetBit(last);
    }
  }

  /** The edges of some polygons that have no twin among those polygons. */
  private static List<Side> cancelAmong(Mosaic mosaic, BoxTree order, int from, int to) {
    Map<Side, Side> open = new HashMap<>(CHUNK);
    for (int position = from; position < to; position++) {
      int id = order.idAt(position);
      ValidGeometry rings = mosaic.get(id);
      forEachEdge(rings, vertex -> new Side(id, rings.coordinates(), vertex).addTo(open));
    }
    List<Side> left = new ArrayList<>(open.values());
    for (int i = 0; i < left.size(); i++) {
      Side side = left.get(i);
      if (side.copy != null) {
        left.add(side.copy);
        side.copy = null;
      }
    }
    return left;
  }

  private static void forEachEdge(ValidGeometry rings, IntConsumer start) {
    for (int ring = 0; ring < rings.pathCount(); ring++) {
      for (int vertex = rings.start(ring); vertex + 1 < rings.end(ring); vertex++) {
        start.accept(vertex);
      }
    }
  }

  /** One polygon's edge, as the key of a hash table. It equals its reverse. */
  private static final class Side {
    /** -1 while it is not known. */
    final int polygon;

    final double[] xy;
    final int vertex;

    /** The next of the equal edges that run the same way. */
    @Nullable Side copy;

    Side(int polygon, double[] xy, int vertex) {
      this.polygon = polygon;
      this.xy = xy;
      this.vertex = vertex;
    }

    void addTo(Map<Side, Side> table) {
      table.merge(this, this, Side::combine);
    }

    boolean isKnown() {
      Side side = this;
      while (side != null && side.polygon >= 0) {
        side = side.copy;
      }
      return side == null;
    }

    /** What is left when all edges of the mosaic that equal this one have been combined. */
    Side lookedUp(Mosaic mosaic) {
      Envelope start = new Envelope(new Coordinate(xy[2 * vertex], xy[2 * vertex + 1]));
      Map<Side, Side> equal = new HashMap<>();
      for (int id : mosaic.near(start)) {
        mosaic
            .get(id)
            .anyEdge(
                start,
                (from, to) -> {
                  Side side = new Side(id, mosaic.get(id).coordinates(), from);
                  if (equals(side)) {
                    side.addTo(equal);
                  }
                  return false;
                });
      }
      return Objects.requireNonNull(equal.get(this));
    }

    /** Adds an equal edge to this one and its copies, and returns what is left of them. */
    private @Nullable Side combine(Side other) {
      if (!Segments.same(xy, vertex, other.xy, other.vertex)) {
        return copy;
      }
      other.copy = copy;
      copy = other;
      return this;
    }

    @Override
    public boolean equals(Object object) {
      return object instanceof Side other
          && other.endsAt(xy, vertex)
          && other.endsAt(xy, vertex + 1);
    }

    @Override
    public int hashCode() {
      return Segments.hash(xy, vertex, vertex + 1);
    }

    private boolean endsAt(double[] points, int point) {
      return Segments.same(xy, vertex, points, point)
          || Segments.same(xy, vertex + 1, points, point);
    }
  }
}
