package org.lapwing.internal.geom.arrangement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.RayCaster;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.ExactOrder;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Orientation;
import org.locationtech.jts.geom.Envelope;

/**
 * The faces into which the rings of some polygons cut the plane. Each face knows its owners, which
 * are the polygons that cover it. For one thread.
 *
 * <p>Only {@link Noding} rounds anything. The faces are traced by exact tests, and owners are
 * passed from face to face, since crossing an edge enters or leaves the polygons that it bounds. So
 * a sliver gets its owners as reliably as a large face does.
 *
 * <p>Edge e consists of the half-edges 2e and 2e + 1, which run in opposite directions.
 */
public final class Arrangement {
  /** A connected region that no edge divides. */
  public final class Face {

    private int[] owners = {};

    /** The half-edges of its shell and then of each hole, with the face on their left. */
    private final List<int[]> rings = new ArrayList<>(1);

    private @Nullable PackedGeometry polygon;
    private int winding;

    /** While rings are traced, the connected set of faces that it is in; otherwise -1. */
    private int region = -1;

    boolean labelled;

    /**
     * The positions of the polygons that cover it, ascending: none for a gap. Do not change them.
     */
    public int[] owners() {
      return owners;
    }

    /** The positions of the polygons whose rings run along its boundary, with repeats. */
    public IntList borderedBy() {
      IntList polygons = new IntList();
      forEachHalfEdge(half -> edges.get(half / 2).addOwnersTo(polygons));
      return polygons;
    }

    /** Gives the face beyond each edge of its boundary, with the length of that edge. */
    public void forEachBorder(Metric metric, ObjDoubleConsumer<Face> visitor) {
      forEachHalfEdge(
          half ->
              visitor.accept(
                  left[half ^ 1],
                  metric.edgeLength(
                      x(half), y(half), x(half ^ 1) - x(half), y(half ^ 1) - y(half))));
    }

    private void forEachHalfEdge(IntConsumer visitor) {
      for (int[] ring : rings) {
        for (int half : ring) {
          visitor.accept(half);
        }
      }
    }

    /** How often the rings wind round it anticlockwise. For valid polygons, that is its depth. */
    public int winding() {
      return winding;
    }

    /** A bounded face as a valid polygon. */
    public PackedGeometry polygon() {
      polygon = polygon == null ? addPolygon(rings).build() : polygon;
      return polygon;
    }
  }

  private static final int UNVISITED = Integer.MAX_VALUE;

  private final List<Edge> edges;
  private final double snapGrid;

  /** The unbounded face comes first. */
  private final List<Face> faces = new ArrayList<>();

  private final GeometryBuilder builder = new GeometryBuilder();

  // For each half-edge: its start, a number for that vertex which ascends by (x, y), the
  // half-edge that follows it round its face, and that face.
  private final double[] xy;
  private final int[] vertex;
  private final int[] next;
  private final Face[] left;

  /** Scratch space for {@link #trace}: each vertex's position on the trail, counted from 1. */
  private final int[] onTrail;

  /** Scratch space too: the half-edges that are in a ring already. */
  private final boolean[] traced;

  /** Traces the faces between noded edges, and leaves them without owners. */
  Arrangement(Noding noded) {
    edges = noded.tested;
    snapGrid = noded.grid;
    xy = new double[4 * edges.size()];
    for (int edge = 0; edge < edges.size(); edge++) {
      System.arraycopy(edges.get(edge).xy, 0, xy, 4 * edge, 4);
    }
    vertex = new int[2 * edges.size()];
    next = new int[vertex.length];
    left = new Face[vertex.length];
    faces.add(new Face());
    faces.get(0).labelled = true;
    findFaces(link());
    onTrail = new int[vertex.length];
    traced = new boolean[vertex.length];
    for (int face = 0; face < faces.size(); face++) {
      faces.get(face).region = face;
    }
    trace(IntStream.range(0, left.length).toArray(), region -> faces.get(region).rings);
    faces.forEach(face -> face.region = -1);
  }

  /**
   * Arranges geometries that consist of closed rings. A geometry owns the faces that its rings wind
   * round an odd number of times. The edges and crossings must fit in memory: see {@link Tile}.
   */
  public static Arrangement of(List<? extends PackedGeometry> polygons) {
    Builder builder = new Builder();
    for (int i = 0; i < polygons.size(); i++) {
      PackedGeometry rings = polygons.get(i);
      for (int ring = 0; ring < rings.pathCount(); ring++) {
        builder.add(i, rings, rings.start(ring), rings.end(ring) - 1);
      }
    }
    return builder.build(true);
  }

  /** Collects stretches of rings, which together must form closed chains. */
  public static final class Builder {
    private final Noding noding = new Noding();
    private final Envelope box = new Envelope();

    /** Adds the edges of a polygon from one of its vertices to a later one on the same ring. */
    public void add(int polygon, PackedGeometry rings, int first, int last) {
      Edge.Owners owner = new Edge.Owners(polygon, null);
      for (int v = first; v < last; v++) {
        box.expandToInclude(rings.x(v), rings.y(v));
        noding.add(new Edge(rings.x(v), rings.y(v), rings.x(v + 1), rings.y(v + 1), owner, 1));
      }
    }

    /**
     * Nodes the edges, and labels the faces. Call it once.
     *
     * @param wholeRings whether each polygon's rings were added whole. If not, the faces get their
     *     winding but no owners.
     */
    public Arrangement build(boolean wholeRings) {
      Arrangement arrangement = new Arrangement(noding.node(GeometryParts.noise(box)));
      arrangement.label(arrangement.faces.get(0), new int[0], wholeRings);
      return arrangement;
    }
  }

  /** The bounded faces. */
  public List<Face> faces() {
    return faces.subList(1, faces.size());
  }

  /** The unbounded face. */
  public Face outside() {
    return faces.get(0);
  }

  /** Where a half-edge starts. */
  private double x(int halfEdge) {
    return xy[2 * halfEdge];
  }

  private double y(int halfEdge) {
    return xy[2 * halfEdge + 1];
  }

  /** The side of the grid to which the edges had to be snapped, or 0 if no input vertex moved. */
  public double snapGrid() {
    return snapGrid;
  }

  /** The union of the bounded faces that pass a test, as a {@link ValidGeometry} or empty. */
  public PackedGeometry dissolve(Predicate<Face> test) {
    return dissolve(faces().stream().filter(test).toList());
  }

  /** The union of some bounded faces, in time that grows with their edges alone. */
  public PackedGeometry dissolve(List<Face> chosen) {
    chosen.forEach(face -> face.region = UNVISITED);
    Deque<Face> open = new ArrayDeque<>();
    IntList boundary = new IntList();
    List<List<int[]>> regions = new ArrayList<>();
    for (Face seed : chosen) {
      if (seed.region == UNVISITED) {
        seed.region = regions.size();
        regions.add(new ArrayList<>(1));
        open.push(seed);
      }
      while (!open.isEmpty()) {
        open.pop()
            .forEachHalfEdge(
                half -> {
                  Face beyond = left[half ^ 1];
                  if (beyond.region == UNVISITED) {
                    beyond.region = seed.region;
                    open.push(beyond);
                  } else if (beyond.region < 0) {
                    boundary.add(half);
                  }
                });
      }
    }
    trace(boundary.toSortedSet(), regions::get);
    chosen.forEach(face -> face.region = -1);
    regions.forEach(this::addPolygon);
    PackedGeometry polygons = builder.build();
    return polygons.isEmpty() ? polygons : new ValidGeometry(polygons);
  }

  /** Gives one face its owners, and derives those of all unlabelled faces that it leads to. */
  void label(Face seed, int[] owners, boolean withOwners) {
    seed.owners = owners;
    seed.winding = owners.length;
    seed.labelled = true;
    Deque<Face> open = new ArrayDeque<>(List.of(seed));
    while (!open.isEmpty()) {
      for (int[] ring : open.pop().rings) {
        for (int half : ring) {
          Face beyond = left[half ^ 1];
          if (!beyond.labelled) {
            Edge edge = edges.get(half / 2);
            beyond.winding = left[half].winding + (half % 2 == 0 ? -edge.winding : edge.winding);
            beyond.owners = withOwners ? edge.cross(left[half].owners) : owners;
            beyond.labelled = true;
            open.push(beyond);
          }
        }
      }
    }
  }

  /**
   * Fills {@link #vertex} and {@link #next}. Returns the half-edges sorted by their start, and
   * round each start anticlockwise from the east.
   */
  private int[] link() {
    int[] sorted = KeyOrder.of(KeyOrder.of(vertex.length, this::y), this::x);
    for (int start = 0, end = 0; start < sorted.length; start = end) {
      while (end < sorted.length && Segments.same(xy, sorted[start], xy, sorted[end])) {
        vertex[sorted[end++]] = start;
      }
      int[] around = ExactOrder.of(Arrays.copyOfRange(sorted, start, end), this::byAngle);
      System.arraycopy(around, 0, sorted, start, around.length);
      for (int i = start, before = end - 1; i < end; before = i++) {
        next[sorted[i] ^ 1] = sorted[before];
      }
    }
    return sorted;
  }

  private int byAngle(int a, int b) {
    return Segments.compareAngles(x(a), y(a), x(a ^ 1), y(a ^ 1), x(b ^ 1), y(b ^ 1));
  }

  /**
   * Gives each cycle of half-edges its face, from east to west. A cycle that faces east at its
   * easternmost vertex runs round the outside of an island. It belongs to the face that a ray to
   * the east finds, which is known by then. Any other cycle starts a new face.
   */
  private void findFaces(int[] sorted) {
    Noding.Chains walls = null;
    for (int i = sorted.length - 1; i >= 0; i--) {
      int first = sorted[i];
      if (left[first] != null) {
        continue;
      }
      Face face = faces.get(0);
      if (i + 1 < sorted.length && vertex[sorted[i + 1]] == vertex[first]) {
        face = new Face();
        faces.add(face);
      } else if (i + 1 < sorted.length) {
        walls = walls == null ? new Noding.Chains(edges) : walls;
        int hit = RayCaster.firstHitBeyond(walls.lines, x(first), y(first));
        if (hit != RayCaster.NO_HIT) {
          face = left[2 * walls.edgeAt[hit] + (RayCaster.isFromInside(walls.lines, hit) ? 0 : 1)];
        }
      }
      for (int half = first; left[half] == null; half = next[half]) {
        left[half] = face;
      }
    }
  }

  /**
   * Traces the rings of the faces' regions through these half-edges, and adds each to its region's
   * list, the shell first. Edges inside a region are in no ring.
   */
  private void trace(int[] halfEdges, IntFunction<List<int[]>> ringsOfRegion) {
    IntList trail = new IntList();
    for (int first : halfEdges) {
      int half = first;
      while (!traced[half] && !isInsideRegion(half)) {
        traced[half] = true;
        trail.add(half);
        onTrail[vertex[half]] = trail.size();
        // Coming back to a vertex closes a simple ring.
        if (onTrail[vertex[half ^ 1]] > 0) {
          int[] ring = new int[trail.size() - onTrail[vertex[half ^ 1]] + 1];
          for (int i = ring.length - 1; i >= 0; i--) {
            ring[i] = trail.removeLast();
            onTrail[vertex[ring[i]]] = 0;
          }
          List<int[]> own = ringsOfRegion.apply(left[half].region);
          own.add(isAnticlockwise(ring) ? 0 : own.size(), ring);
        }
        half = next[half];
        while (isInsideRegion(half)) {
          half = next[half ^ 1];
        }
      }
    }
    for (int half : halfEdges) {
      traced[half] = false;
    }
  }

  private boolean isInsideRegion(int halfEdge) {
    return left[halfEdge].region == left[halfEdge ^ 1].region;
  }

  /** A simple ring is convex at its least vertex, so the turn there gives its orientation. */
  private boolean isAnticlockwise(int[] ring) {
    int least = 0;
    for (int i = 1; i < ring.length; i++) {
      least = vertex[ring[i]] < vertex[ring[least]] ? i : least;
    }
    int before = ring[(least == 0 ? ring.length : least) - 1];
    return Orientation.of(xy, before, ring[least], ring[least] ^ 1) > 0;
  }

  private GeometryBuilder addPolygon(List<int[]> rings) {
    for (int i = 0; i < rings.size(); i++) {
      int[] ring = rings.get(i);
      builder.begin(i == 0 ? PathRole.SHELL : PathRole.HOLE);
      for (int half : ring) {
        builder.add(x(half), y(half));
      }
      builder.add(x(ring[0]), y(ring[0]));
    }
    return builder;
  }
}
