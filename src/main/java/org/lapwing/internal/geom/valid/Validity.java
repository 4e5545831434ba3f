package org.lapwing.internal.geom.valid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Rings;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.ExactPoint;
import org.lapwing.internal.geom.predicate.RingContacts;
import org.lapwing.internal.index.core.DisjointSets;
import org.locationtech.jts.geom.Coordinate;

/**
 * Decides exactly whether polygons are valid by the OGC's rules: rings are simple, meet each other
 * only at points and without crossing, nest as their roles say, and leave each interior in one
 * piece.
 *
 * <p>The rings must be closed, oriented as in a {@link ValidGeometry}, and free of repeated
 * vertices.
 */
public final class Validity extends RingContacts {
  /** The first rule that was found broken, and where. */
  public record Fault(String reason, Coordinate place) {}

  private record Touch(double x, double y, int shell) {}

  private static final String CROSSING = "self-intersection";

  private final int[] shells;
  private final DisjointSets touching;
  private final Map<Touch, List<Integer>> ringsAt = new HashMap<>();
  private @Nullable Fault fault;

  private Validity(ValidGeometry polygons) {
    super(polygons, polygons);
    touching = new DisjointSets(polygons.pathCount());
    shells = Rings.declaredShells(polygons);
  }

  public static boolean isValid(ValidGeometry polygons, EdgePairs edges) {
    return fault(polygons, true, edges) == null;
  }

  /**
   * The first fault that is found, or null if there is none.
   *
   * @param nesting false to skip the test of nesting, for rings that are known to pass it
   */
  public static @Nullable Fault fault(ValidGeometry polygons, boolean nesting, EdgePairs edges) {
    if (polygons.pathCount() == 1 && StarShape.winding(polygons.coordinates()) > 0) {
      return null;
    }
    Validity validity = new Validity(polygons);
    if (!edges.anyWithin(polygons, EdgePairs.EVERYWHERE, validity)
        && nesting
        && polygons.pathCount() > 1) {
      validity.checkNesting();
    }
    return validity.fault;
  }

  @Override
  public boolean visit(int a0, int a1, int b0, int b1) {
    double[] xy = a.coordinates();
    if (a1 == b0) {
      boolean turnsBack =
          Segments.holds(xy, a0, a1, a.x(b1), a.y(b1))
              || Segments.holds(xy, b0, b1, a.x(a0), a.y(a0));
      return turnsBack && found(CROSSING, a.x(a1), a.y(a1));
    }
    if (Segments.contact(xy, a0, a1, xy, b0, b1) == Segments.APART) {
      return false;
    }
    if (Segments.runTogether(xy, a0, a1, xy, b0, b1)) {
      return Segments.anyTouch(xy, a0, a1, xy, b0, b1, (x, y) -> found(CROSSING, x, y));
    }
    return super.visit(a0, a1, b0, b1);
  }

  @Override
  protected boolean crossing(int edgeA, int edgeB) {
    Coordinate at = ExactPoint.roundedCrossing(a.coordinates(), edgeA, a.coordinates(), edgeB);
    return found(CROSSING, at.x, at.y);
  }

  @Override
  protected boolean meeting(double x, double y, int edgeA, int edgeB) {
    double[] xy = a.coordinates();
    int previous = previous(a, edgeA, x, y);
    if (wedgeHolds(x, y, xy, edgeA + 1, previous, xy, edgeB + 1)
        != wedgeHolds(x, y, xy, edgeA + 1, previous, xy, previous(a, edgeB, x, y))) {
      return found(CROSSING, x, y);
    }
    int one = a.pathOf(edgeA);
    int other = a.pathOf(edgeB);
    if (one == other) {
      return found("ring self-intersection", x, y);
    }
    return shells[one] == shells[other]
        && (closesCycle(one, x, y) || closesCycle(other, x, y))
        && found("interior is disconnected", x, y);
  }

  /** Rings that touch in a cycle, through more than one point, cut off some of the interior. */
  private boolean closesCycle(int ring, double x, double y) {
    List<Integer> rings =
        ringsAt.computeIfAbsent(new Touch(x + 0.0, y + 0.0, shells[ring]), at -> new ArrayList<>());
    if (rings.contains(ring)) {
      return false;
    }
    rings.add(ring);
    return rings.size() > 1 && !touching.join(rings.get(0), ring);
  }

  private void checkNesting() {
    int[] actual = RingAssembler.shells(a);
    for (int path = 0; path < shells.length; path++) {
      if (actual[path] != shells[path]) {
        int start = a.start(path);
        boolean hole = a.role(path) == PathRole.HOLE;
        found(hole ? "hole lies outside its polygon" : "nested shells", a.x(start), a.y(start));
        // A ring that is misplaced is the cause, and the other mismatches may be its effects.
        if (actual[path] == RingAssembler.MISPLACED) {
          return;
        }
      }
    }
  }

  private boolean found(String reason, double x, double y) {
    fault = new Fault(reason, new Coordinate(x, y));
    return true;
  }
}
