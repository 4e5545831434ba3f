package org.lapwing.internal.geom.overlay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.RayCaster;
import org.lapwing.internal.geom.valid.Validity;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.TopologyException;

/**
 * The ground that any closed rings wind round, as valid polygons. The rings may cross and overlap.
 *
 * <p>Once {@link Noding} has made them a planar graph, all is exact: winding numbers are carried
 * from face to face, and the edges between ground and no ground are joined into rings.
 */
public final class WindingPolygonizer {
  private final Map<Coordinate, Vertex> vertices = new LinkedHashMap<>();
  private final IntPredicate counts;

  private static final class Vertex {
    final Coordinate at;

    /** Anticlockwise from the east. */
    final List<HalfEdge> spokes = new ArrayList<>(2);

    boolean labelled;
    int onTrail = -1;

    Vertex(Coordinate at) {
      this.at = at;
    }
  }

  private static final class HalfEdge {
    final Vertex from;
    HalfEdge twin = this;

    /** How many more rings run along it than against it. */
    int weight;

    /** The winding number on its left. */
    int turns;

    boolean traced;

    HalfEdge(Vertex from) {
      this.from = from;
    }
  }

  private WindingPolygonizer(IntPredicate counts) {
    this.counts = counts;
  }

  /**
   * A figure, or the empty shape.
   *
   * @param counts which numbers of anticlockwise turns make ground; never 0
   */
  public static PackedGeometry of(PackedGeometry rings, IntPredicate counts, EdgePairs edges) {
    if (rings.isEmpty()) {
      return rings;
    }
    WindingPolygonizer ground = new WindingPolygonizer(counts);
    ground.connect(Noding.of(new ValidGeometry(rings), edges));
    ground.label();
    PackedGeometry outline = ground.outline();
    PackedGeometry polygons = outline.isEmpty() ? outline : RingAssembler.assemble(outline);
    if (polygons == null) {
      throw new TopologyException("Rings do not nest in " + rings.envelope());
    }
    return polygons;
  }

  /** The union of figures and empty shapes: a figure, or the empty shape. */
  public static PackedGeometry union(List<PackedGeometry> parts, EdgePairs edges) {
    List<PackedGeometry> present = parts.stream().filter(part -> !part.isEmpty()).toList();
    if (present.size() <= 1) {
      return GeometryParts.join(present);
    }
    ValidGeometry all = new ValidGeometry(GeometryParts.join(present));
    return Validity.isValid(all, edges) ? all : of(all, turns -> turns > 0, edges);
  }

  private void connect(ValidGeometry rings) {
    for (int path = 0; path < rings.pathCount(); path++) {
      Vertex from = vertex(rings, rings.start(path));
      for (int v = rings.start(path) + 1; v < rings.end(path); v++) {
        Vertex to = vertex(rings, v);
        HalfEdge edge = between(from, to);
        edge.weight++;
        edge.twin.weight--;
        from = to;
      }
    }
    for (Vertex vertex : vertices.values()) {
      Coordinate at = vertex.at;
      vertex.spokes.sort(
          (p, q) -> {
            Coordinate one = p.twin.from.at;
            Coordinate other = q.twin.from.at;
            return Segments.compareAngles(at.x, at.y, one.x, one.y, other.x, other.y);
          });
    }
  }

  private Vertex vertex(ValidGeometry rings, int v) {
    return vertices.computeIfAbsent(
        new Coordinate(rings.x(v) + 0.0, rings.y(v) + 0.0), Vertex::new);
  }

  private static HalfEdge between(Vertex from, Vertex to) {
    if (from.spokes.size() > to.spokes.size()) {
      return between(to, from).twin;
    }
    for (HalfEdge edge : from.spokes) {
      if (edge.twin.from == to) {
        return edge;
      }
    }
    HalfEdge edge = new HalfEdge(from);
    edge.twin = new HalfEdge(to);
    edge.twin.twin = edge;
    from.spokes.add(edge);
    to.spokes.add(edge.twin);
    return edge;
  }

  /** From the east, so that each connected part finds the face around it labelled. */
  private void label() {
    List<Vertex> eastFirst = new ArrayList<>(vertices.values());
    eastFirst.sort(Comparator.comparingDouble(vertex -> -vertex.at.x));
    List<HalfEdge> rising = new ArrayList<>();
    ValidGeometry walls = null;
    for (Vertex vertex : eastFirst) {
      if (!vertex.labelled) {
        int hit = RayCaster.NO_HIT;
        if (vertex != eastFirst.get(0)) {
          walls = walls == null ? walls(rising) : walls;
          hit = RayCaster.firstHitBeyond(walls, vertex.at.x, vertex.at.y);
        }
        HalfEdge outer = vertex.spokes.get(vertex.spokes.size() - 1);
        outer.turns = hit == RayCaster.NO_HIT ? 0 : rising.get(hit / 2).turns;
        spreadFrom(outer);
      }
    }
  }

  /** Lists one half of each edge, the rising one if there is one, and gives them as lines. */
  private ValidGeometry walls(List<HalfEdge> rising) {
    GeometryBuilder builder = new GeometryBuilder();
    for (Vertex vertex : vertices.values()) {
      for (HalfEdge edge : vertex.spokes) {
        Coordinate to = edge.twin.from.at;
        if (to.y != vertex.at.y ? to.y > vertex.at.y : to.x > vertex.at.x) {
          rising.add(edge);
          builder.begin(PathRole.LINE).add(vertex.at.x, vertex.at.y).add(to.x, to.y);
        }
      }
    }
    return new ValidGeometry(builder.build());
  }

  private static void spreadFrom(HalfEdge first) {
    Deque<HalfEdge> known = new ArrayDeque<>(List.of(first));
    first.from.labelled = true;
    while (!known.isEmpty()) {
      HalfEdge start = known.pop();
      List<HalfEdge> spokes = start.from.spokes;
      int position = spokes.indexOf(start);
      int turns = start.turns;
      for (int i = 1; i <= spokes.size(); i++) {
        HalfEdge edge = spokes.get((position + i) % spokes.size());
        edge.twin.turns = turns;
        turns += edge.weight;
        edge.turns = turns;
        if (!edge.twin.from.labelled) {
          edge.twin.from.labelled = true;
          known.push(edge.twin);
        }
      }
    }
  }

  private PackedGeometry outline() {
    GeometryBuilder rings = new GeometryBuilder();
    for (Vertex vertex : vertices.values()) {
      for (HalfEdge edge : vertex.spokes) {
        if (bounds(edge) && !edge.traced) {
          trace(edge, rings);
        }
      }
    }
    return rings.build();
  }

  private boolean bounds(HalfEdge edge) {
    return counts.test(edge.turns) && !counts.test(edge.twin.turns);
  }

  /** Follows the outline round. Whenever it comes back to a vertex, that closes a simple ring. */
  private void trace(HalfEdge start, GeometryBuilder rings) {
    List<Vertex> trail = new ArrayList<>();
    for (HalfEdge edge = start; !edge.traced; edge = following(edge)) {
      edge.traced = true;
      edge.from.onTrail = trail.size();
      trail.add(edge.from);
      Vertex to = edge.twin.from;
      if (to.onTrail >= 0) {
        List<Vertex> loop = trail.subList(to.onTrail, trail.size());
        rings.begin(PathRole.SHELL);
        for (Vertex vertex : loop) {
          rings.add(vertex.at.x, vertex.at.y);
          vertex.onTrail = -1;
        }
        rings.add(to.at.x, to.at.y);
        loop.clear();
      }
    }
  }

  /** The sharpest turn to the left that stays on the outline. */
  private HalfEdge following(HalfEdge edge) {
    List<HalfEdge> spokes = edge.twin.from.spokes;
    int position = spokes.indexOf(edge.twin);
    do {
      position = Math.floorMod(position - 1, spokes.size());
    } while (!bounds(spokes.get(position)));
    return spokes.get(position);
  }
}
