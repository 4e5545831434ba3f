package org.lapwing.internal.geom.arrangement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.RayCaster;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.DisjointSets;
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
    private final int number = faces.size();
    private final BitSet owners = new BitSet();

    /** The half-edges of its shell and then of each hole, with the face on their left. */
    private List<int[]> rings = List.of();

    private @Nullable PackedGeometry polygon;
    private int winding;
    boolean labelled;

    /** The positions of the polygons that cover it: none for a gap. Do not change the set. */
    public BitSet owners() {
      return owners;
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
    List<List<int[]>> rings = trace(face -> face.number);
    faces.forEach(face -> face.rings = rings.get(face.number));
  }

  /**
   * Arranges geometries that consist of closed rings. A geometry owns the faces that its rings wind
   * round an odd number of times. The edges and crossings must fit in memory: see {@link Tile}.
   */
  public static Arrangement of(List<? extends PackedGeometry> polygons) {
    Noding noding = new Noding();
    Envelope box = new Envelope();
    for (int i = 0; i < polygons.size(); i++) {
      PackedGeometry rings = polygons.get(i);
      Edge.Owners owner = new Edge.Owners(i, null);
      box.expandToInclude(rings.envelope());
      for (int ring = 0; ring < rings.pathCount(); ring++) {
        for (int v = rings.start(ring) + 1; v < rings.end(ring); v++) {
          noding.add(new Edge(rings.x(v - 1), rings.y(v - 1), rings.x(v), rings.y(v), owner, 1));
        }
      }
    }
    Arrangement arrangement = new Arrangement(noding.node(GeometryParts.noise(box)));
    arrangement.label(arrangement.faces.get(0), new BitSet());
    return arrangement;
  }

  /** The bounded faces. */
  public List<Face> faces() {
    return faces.subList(1, faces.size());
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
    boolean[] kept = new boolean[faces.size()];
    faces().forEach(face -> kept[face.number] = test.test(face));
    DisjointSets merged = new DisjointSets(faces.size());
    for (int half = 0; half < left.length; half += 2) {
      if (kept[left[half].number] && kept[left[half ^ 1].number]) {
        merged.join(left[half].number, left[half ^ 1].number);
      }
    }
    trace(face -> kept[face.number] ? merged.root(face.number) : -1).forEach(this::addPolygon);
    PackedGeometry polygons = builder.build();
    return polygons.isEmpty() ? polygons : new ValidGeometry(polygons);
  }

  /** Gives one face its owners, and derives those of all unlabelled faces that it leads to. */
  void label(Face seed, BitSet owners) {
    seed.owners.or(owners);
    seed.winding = owners.cardinality();
    seed.labelled = true;
    Deque<Face> open = new ArrayDeque<>(List.of(seed));
    while (!open.isEmpty()) {
      for (int[] ring : open.pop().rings) {
        for (int half : ring) {
          Face beyond = left[half ^ 1];
          if (!beyond.labelled) {
            Edge edge = edges.get(half / 2);
            beyond.winding = left[half].winding + (half % 2 == 0 ? -edge.winding : edge.winding);
            beyond.owners.or(left[half].owners);
            for (Edge.Owners link = edge.owners; link != null; link = link.next()) {
              beyond.owners.flip(link.polygon());
            }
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
   * Traces the rings of regions, each with its shell first. A region is a connected set of faces,
   * and is named by the number of one of them. A negative number leaves a face out. Edges inside a
   * region are in no ring.
   */
  private List<List<int[]>> trace(ToIntFunction<Face> regionOf) {
    int[] region = Arrays.stream(left).mapToInt(regionOf).toArray();
    List<List<int[]>> rings =
        Stream.<List<int[]>>generate(() -> new ArrayList<>(1)).limit(faces.size()).toList();
    boolean[] traced = new boolean[left.length];
    IntList trail = new IntList();
    // For each vertex on the trail, its position there, counted from 1.
    int[] onTrail = new int[left.length];
    for (int first = 0; first < left.length; first++) {
      int half = first;
      while (!traced[half] && region[half] >= 0 && region[half] != region[half ^ 1]) {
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
          List<int[]> own = rings.get(region[half]);
          own.add(isAnticlockwise(ring) ? 0 : own.size(), ring);
        }
        half = next[half];
        while (region[half] == region[half ^ 1]) {
          half = next[half ^ 1];
        }
      }
    }
    return rings;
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
