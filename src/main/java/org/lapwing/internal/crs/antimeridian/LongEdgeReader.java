package org.lapwing.internal.crs.antimeridian;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.repair.GeometryRepairer;

/**
 * Decides which way round the globe the edges of a geometry go that span over 180° of longitude.
 *
 * <ul>
 *   <li>An edge along a pole, or of a full 360° as in a world box, is taken as drawn.
 *   <li>Any other edge of over 270° is a jump across the antimeridian, and goes the short way. The
 *       other long edges of its path then do so too. Up to 350°, this reading is ambiguous.
 *   <li>An edge of 180° to 270° is taken as drawn. It gains a vertex in the middle, and is
 *       reported.
 *   <li>A path that reaches one side of the seam and continues from the other steps across it.
 *   <li>A ring whose jumps do not cancel is closed over the nearer pole. If it has an edge of a
 *       full 360°, it is taken as drawn instead.
 * </ul>
 */
public final class LongEdgeReader {
  private static final double JUMP = 270 / 360.0;
  private static final double SURE_JUMP = 350 / 360.0;

  private final LongitudeRange range;
  private final double circle;
  private final PathUnwrapper out;
  private boolean jumped;
  private boolean closedOverPole;
  private boolean keptAsDrawn;
  private boolean ambiguous;

  /** Returns null, as for nearly every geometry, if there is nothing to change or to report. */
  public static @Nullable LongEdgeReader read(LongitudeRange range, PackedGeometry raw) {
    // Coordinates that are not finite are left to the repair that follows.
    if (!range.hasSeam()
        || !hasLongEdge(raw, range.circle())
        || !Arrays.stream(raw.coordinates()).allMatch(Double::isFinite)) {
      return null;
    }
    LongEdgeReader reader = new LongEdgeReader(range);
    for (int path = 0; path < raw.pathCount(); path++) {
      reader.add(raw.role(path), withoutRepeats(raw, path));
    }
    return reader.jumped || reader.keptAsDrawn ? reader : null;
  }

  /**
   * Puts a vertex in the middle of each edge whose way round the globe would be in doubt, so that
   * the geometry is read back as it is drawn.
   */
  public static PackedGeometry halve(LongitudeRange range, PackedGeometry drawn) {
    if (!range.hasSeam() || !hasLongEdge(drawn, range.circle())) {
      return drawn;
    }
    LongEdgeReader reader = new LongEdgeReader(range);
    GeometryBuilder builder = new GeometryBuilder();
    for (int path = 0; path < drawn.pathCount(); path++) {
      builder.begin(drawn.role(path));
      for (int v = drawn.start(path); v < drawn.end(path); v++) {
        if (v > drawn.start(path) && reader.isInDoubt(drawn, v)) {
          builder.add((drawn.x(v - 1) + drawn.x(v)) / 2, (drawn.y(v - 1) + drawn.y(v)) / 2);
        }
        builder.add(drawn.x(v), drawn.y(v));
      }
    }
    return GeometryRepairer.makeValid(builder.build());
  }

  private static boolean hasLongEdge(PackedGeometry geometry, double circle) {
    for (int path = 0; path < geometry.pathCount(); path++) {
      int end = geometry.end(path);
      int from = geometry.role(path).isRing() ? end - 1 : geometry.start(path);
      for (int to = geometry.start(path); to < end; from = to++) {
        if (Math.abs(geometry.x(to) - geometry.x(from)) > circle / 2) {
          return true;
        }
      }
    }
    return false;
  }

  private LongEdgeReader(LongitudeRange range) {
    this.range = range;
    circle = range.circle();
    out = new PathUnwrapper(range);
  }

  /** The geometry with continuous longitudes, which may lie outside the range. */
  public PackedGeometry result() {
    return out.build();
  }

  /** Whether an edge that was taken the short way could also be meant as drawn. */
  public boolean isAmbiguous() {
    return ambiguous;
  }

  /** What was done to the geometry, for the list of problems. */
  public String reason() {
    if (closedOverPole) {
      return "a ring jumps across the antimeridian and winds round a pole; closed over that pole";
    }
    return jumped
        ? "an edge jumps across the antimeridian; taken the short way"
        : "an edge spans over 180° of longitude; taken as drawn, not across the antimeridian";
  }

  private void add(PathRole role, PackedGeometry path) {
    int[] turns = turns(path);
    int last = path.vertexCount() - 1;
    GeometryBuilder builder = new GeometryBuilder().begin(path.role(0));
    if (path.role(0).isRing() && turns[last] != 0) {
      closedOverPole = true;
      out.addCap(role, path, turns, isNorthern(path, turns));
      return;
    }
    // The western side stays where it is, and the other moves east past the seam.
    int least = Arrays.stream(turns).min().orElse(0);
    for (int i = 0; i <= last; i++) {
      double x = path.x(i) + (turns[i] - least) * circle;
      if (i > 0 && turns[i] == turns[i - 1] && isInDoubt(path, i)) {
        keptAsDrawn = true;
        builder.add(x - span(path, i) / 2, (path.y(i - 1) + path.y(i)) / 2);
      }
      builder.add(x, path.y(i));
    }
    out.add(role, builder.build(), false);
  }

  /** Returns one path as a geometry of its own, closed if it is a ring. */
  private static PackedGeometry withoutRepeats(PackedGeometry raw, int path) {
    boolean ring = raw.role(path).isRing();
    int start = raw.start(path);
    GeometryBuilder builder = new GeometryBuilder().begin(ring ? PathRole.SHELL : raw.role(path));
    for (int vertex = start; vertex < raw.end(path); vertex++) {
      builder.addIfNew(raw.x(vertex), raw.y(vertex));
    }
    return (ring ? builder.addIfNew(raw.x(start), raw.y(start)) : builder).build();
  }

  /** The number of whole turns to add to each vertex. Edge i leads to vertex i. */
  private int[] turns(PackedGeometry path) {
    int count = path.vertexCount();
    boolean ring = path.role(0).isRing();
    boolean jumps = false;
    boolean steps = false;
    boolean fullEdge = false;
    int poleEdge = 0;
    for (int i = 1; i < count; i++) {
      jumps |= isInDoubt(path, i) && Math.abs(span(path, i)) > JUMP * circle;
      steps |= stepsOverSeam(path, i);
      fullEdge |= isFull(path, i) && !isOnPole(path, i);
      poleEdge = isOnPole(path, i) && (poleEdge == 0 || isLong(path, i)) ? i : poleEdge;
    }
    int[] turns = new int[count];
    for (int i = 1; i < count && (jumps || steps); i++) {
      boolean jump = isInDoubt(path, i) || stepsOverSeam(path, i);
      turns[i] = turns[i - 1] - (jump ? (int) Math.rint(span(path, i) / circle) : 0);
    }
    int winding = ring ? turns[count - 1] : 0;
    if (winding != 0 && (fullEdge || (poleEdge > 0 && isFull(path, poleEdge)))) {
      Arrays.fill(turns, 0);
    } else if (winding != 0 && poleEdge > 0) {
      for (int i = poleEdge; i < count; i++) {
        turns[i] -= winding;
      }
    }
    for (int i = 1; i < count; i++) {
      double share = Math.abs(span(path, i)) / circle;
      ambiguous |=
          turns[i] != turns[i - 1] && isInDoubt(path, i) && share > JUMP && share <= SURE_JUMP;
    }
    jumped |= Arrays.stream(turns).anyMatch(turn -> turn != 0);
    return turns;
  }

  private boolean isNorthern(PackedGeometry ring, int[] turns) {
    int edges = ring.vertexCount() - 1;
    double equator = (range.northPole() + range.southPole()) / 2;
    double lean = 0;
    for (int i = 1; i <= edges; i++) {
      double run = span(ring, i) + (turns[i] - turns[i - 1]) * circle;
      lean += run * turns[edges] * (ring.y(i) + ring.y(i - 1) - 2 * equator);
    }
    return lean >= 0;
  }

  /** Whether an edge of 360° is a step across the seam: its neighbours both lead away from it. */
  private boolean stepsOverSeam(PackedGeometry path, int edge) {
    int last = path.vertexCount() - 1;
    if (!isFull(path, edge) || (!path.role(0).isRing() && (edge == 1 || edge == last))) {
      return false;
    }
    return !isOnPole(path, edge)
        && Math.abs(span(path, edge == 1 ? last : edge - 1)) > range.tolerance()
        && Math.abs(span(path, edge == last ? 1 : edge + 1)) > range.tolerance();
  }

  private boolean isInDoubt(PackedGeometry path, int edge) {
    return isLong(path, edge)
        && Math.abs(span(path, edge)) < circle - 2 * range.tolerance()
        && !isOnPole(path, edge);
  }

  private boolean isLong(PackedGeometry path, int edge) {
    return Math.abs(span(path, edge)) > circle / 2 + range.tolerance();
  }

  private boolean isFull(PackedGeometry path, int edge) {
    return Math.abs(Math.abs(span(path, edge)) - circle) <= 2 * range.tolerance();
  }

  private boolean isOnPole(PackedGeometry path, int edge) {
    return Math.min(path.y(edge - 1), path.y(edge)) >= range.northPole() - range.tolerance()
        || Math.max(path.y(edge - 1), path.y(edge)) <= range.southPole() + range.tolerance();
  }

  private static double span(PackedGeometry path, int edge) {
    return path.x(edge) - path.x(edge - 1);
  }
}
