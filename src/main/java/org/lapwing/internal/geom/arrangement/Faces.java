package org.lapwing.internal.geom.arrangement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.BoxList;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.DisjointSets;
import org.lapwing.internal.index.core.ExactOrder;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Orientation;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.locationtech.jts.geom.Envelope;

/**
 * The bounded faces between distinct edges that meet only at their ends, as valid polygons. Every
 * test is exact. An edge with one face on both sides is in no ring.
 *
 * <p>Edge e has the sides 2e, from its lesser end, and 2e + 1, back. A side's face is on its left.
 */
final class Faces {
  /** Of a side that is in no ring. */
  static final int NONE = -1;

  /** Where each side starts. */
  private final double[] xy;

  /** The same as a number, which ascends by (x, y). */
  private final int[] vertex;

  /** The side that follows each one round its face. */
  private final int[] next;

  private final int[] faceOfSide;

  /** Each face's shell and holes, as sides. */
  private final List<List<int[]>> rings = new ArrayList<>();

  private final GeometryBuilder builder = new GeometryBuilder();

  Faces(Collection<Segment> edges) {
    xy = new double[4 * edges.size()];
    int at = 0;
    for (Segment edge : edges) {
      xy[at++] = edge.x0();
      xy[at++] = edge.y0();
      xy[at++] = edge.x1();
      xy[at++] = edge.y1();
    }
    vertex = new int[2 * edges.size()];
    next = new int[vertex.length];
    link();
    List<List<int[]>> islands = trace();
    if (islands.size() > 1) {
      place(islands);
    }
    faceOfSide = new int[vertex.length];
    Arrays.fill(faceOfSide, NONE);
    for (int face = 0; face < size(); face++) {
      for (int[] ring : rings(face)) {
        for (int side : ring) {
          faceOfSide[side] = face;
        }
      }
    }
  }

  int size() {
    return rings.size();
  }

  /** The sides of a face's shell, and then those of each hole. */
  List<int[]> rings(int face) {
    return rings.get(face);
  }

  /** The face on the right of a side, or {@link #NONE}. */
  int beyond(int side) {
    return faceOfSide[side ^ 1];
  }

  PackedGeometry shape(int face) {
    PathRole role = PathRole.SHELL;
    for (int[] ring : rings(face)) {
      builder.begin(role);
      for (int side : ring) {
        builder.add(x(side), y(side));
      }
      builder.add(x(ring[0]), y(ring[0]));
      role = PathRole.HOLE;
    }
    return builder.build();
  }

  /** A side that arrives at a vertex goes on by the next one clockwise from its way back. */
  private void link() {
    int[] sides = KeyOrder.of(KeyOrder.of(vertex.length, this::y), this::x);
    for (int start = 0, end = 0; start < sides.length; start = end) {
      while (end < sides.length
          && x(sides[end]) == x(sides[start])
          && y(sides[end]) == y(sides[start])) {
        vertex[sides[end++]] = start;
      }
      if (end - start > 2) {
        int[] around = ExactOrder.of(Arrays.copyOfRange(sides, start, end), this::byAngle);
        System.arraycopy(around, 0, sides, start, around.length);
      }
      for (int i = start, before = end - 1; i < end; before = i++) {
        next[sides[i] ^ 1] = sides[before];
      }
    }
  }

  /** Anticlockwise from south. Even sides lead into the eastern half, and odd ones out of it. */
  private int byAngle(int side, int other) {
    return side % 2 != other % 2
        ? side % 2 - other % 2
        : Orientation.of(xy, side, other ^ 1, side ^ 1);
  }

  /** Makes a face of each walk that has a shell. The others go round the outside of an island. */
  private List<List<int[]>> trace() {
    List<List<int[]>> islands = new ArrayList<>();
    boolean[] walked = new boolean[vertex.length];
    int[] depth = new int[vertex.length];
    IntList open = new IntList();
    for (int first = 0; first < walked.length; first++) {
      List<int[]> found = new ArrayList<>(1);
      for (int side = first; !walked[side]; side = next[side]) {
        walked[side] = true;
        open.add(side);
        depth[vertex[side]] = open.size();
        // Back at a vertex, the walk has closed a ring, or has been along one edge and back.
        if (depth[vertex[side ^ 1]] > 0) {
          int[] ring = new int[open.size() - depth[vertex[side ^ 1]] + 1];
          for (int i = ring.length - 1; i >= 0; i--) {
            ring[i] = open.removeLast();
            depth[vertex[ring[i]]] = 0;
          }
          if (ring.length > 2) {
            found.add(isShell(ring) ? 0 : found.size(), ring);
          }
        }
      }
      if (!found.isEmpty()) {
        (isShell(found.get(0)) ? rings : islands).add(found);
      }
    }
    return islands;
  }

  private boolean isShell(int[] ring) {
    int least = 0;
    for (int i = 1; i < ring.length; i++) {
      least = vertex[ring[i]] < vertex[ring[least]] ? i : least;
    }
    int before = ring[(least == 0 ? ring.length : least) - 1];
    return Orientation.of(xy, before, ring[least], ring[least] ^ 1) > 0;
  }

  /** Makes each island a hole of the innermost face round it. The outermost has none. */
  private void place(List<List<int[]>> islands) {
    DisjointSets connected = new DisjointSets(vertex.length);
    for (int side = 0; side < vertex.length; side += 2) {
      connected.join(vertex[side], vertex[side + 1]);
    }
    PackedGeometry[] shapes = new PackedGeometry[size()];
    Arrays.setAll(shapes, this::shape);
    Boxes boxes = boxes(shapes);
    BoxTree tree = BoxTree.of(boxes);
    for (List<int[]> island : islands) {
      int side = island.get(0)[0];
      IntList near = new IntList();
      tree.search(new Window(x(side), y(side), x(side), y(side)), near::collect, new Steps());
      for (int face : KeyOrder.of(near.toArray(), id -> -boxes.low(id, 0))) {
        if (connected.root(vertex[rings(face).get(0)[0]]) != connected.root(vertex[side])) {
          ValidGeometry figure = ValidGeometry.ofValid(shapes[face]);
          shapes[face] = figure;
          if (figure.meets(new Envelope(x(side), x(side), y(side), y(side)))) {
            rings(face).addAll(island);
            break;
          }
        }
      }
    }
  }

  private static Boxes boxes(PackedGeometry[] shapes) {
    BoxList boxes = new BoxList(shapes.length);
    for (PackedGeometry shape : shapes) {
      Envelope box = shape.envelope();
      boxes.add(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    }
    return boxes.build();
  }

  private double x(int side) {
    return xy[2 * side];
  }

  private double y(int side) {
    return xy[2 * side + 1];
  }
}
