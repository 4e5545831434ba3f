package org.lapwing.internal.geom.predicate;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * A set of stretches on the edges of one geometry. Their ends are exact points, so sets can be
 * combined any number of times, and only {@link #toLines} rounds. Two edges share a stretch only if
 * they are exactly collinear.
 */
public final class Linework {
  /** Decides from two facts about a stretch whether to keep it. */
  @FunctionalInterface
  public interface Choice {
    boolean keeps(boolean first, boolean second);
  }

  /**
   * A point on an edge.
   *
   * @param first 1 where a stretch starts, and -1 where it ends
   * @param second the same for a second set, while two are combined
   */
  private record Cut(int edge, ExactPoint at, int first, int second) {}

  private static final Choice FIRST_SET = (first, second) -> first;

  /** So many vertices are looked at in less time than a search of their edges takes. */
  private static final int FEW_VERTICES = 64;

  private final ValidGeometry lines;

  /** The start and the end of each stretch, in order along the lines. */
  private final List<Cut> cuts = new ArrayList<>();

  /** The empty set. */
  public Linework(ValidGeometry lines) {
    this.lines = lines;
  }

  /** The stretches that lie in a closed geometry. */
  public static Linework on(ValidGeometry lines, ValidGeometry other, EdgePairs edges) {
    Linework on = new Linework(lines);
    for (ValidGeometry part : other.parts()) {
      if (part.dimension() == 2) {
        on = on.or(beside(lines, part, Boolean::logicalOr, edges));
      } else if (part.dimension() == 1) {
        on = on.or(along(lines, part, edges));
      }
    }
    return on;
  }

  /** The stretches that run along the other's edges. */
  public static Linework along(ValidGeometry lines, ValidGeometry other, EdgePairs edges) {
    Linework runs = new Linework(lines);
    edges.any(lines, other, (a0, a1, b0, b1) -> runs.addRun(a0, other, b0));
    return runs.swept(FIRST_SET);
  }

  /** The stretches that run along an earlier edge: all those in the box, and maybe more. */
  public static Linework repeats(ValidGeometry lines, Envelope box, EdgePairs edges) {
    Linework runs = new Linework(lines);
    if (lines.vertexCount() <= FEW_VERTICES && (isMonotone(lines, 0) || isMonotone(lines, 1))) {
      return runs;
    }
    edges.anyWithin(lines, box, (a0, a1, b0, b1) -> runs.addRun(b0, lines, a0));
    return runs.swept(FIRST_SET);
  }

  /** Chooses stretches by whether they have the polygons on their left, and on their right. */
  public static Linework beside(
      ValidGeometry lines, ValidGeometry polygons, Choice choice, EdgePairs edges) {
    ValidGeometry rings = RoundedGeometry.drawn(polygons);
    Linework stops = whole(lines, rings.envelope());
    edges.any(
        lines,
        rings,
        (a0, a1, b0, b1) ->
            Intersection.anyContact(
                lines, a0, rings, b0, at -> !stops.cuts.add(new Cut(a0, at, 0, 0))));
    stops.cuts.sort(stops::compare);
    Linework kept = new Linework(lines);
    boolean known = false;
    boolean keeps = false;
    for (int i = 1; i < stops.cuts.size(); i++) {
      Cut from = stops.cuts.get(i - 1);
      Cut to = stops.cuts.get(i);
      // Along a path, the answer can change only at a contact.
      known &= from.first != 0 && to.edge <= from.edge + 1;
      if (from.edge == to.edge && stops.compare(from, to) < 0) {
        if (!known) {
          Neighbourhood around = new Neighbourhood(from.at, polygons);
          double x = lines.x(from.edge + 1);
          double y = lines.y(from.edge + 1);
          keeps = choice.keeps(around.holds(x, y, true), around.holds(x, y, false));
          known = true;
        }
        if (keeps) {
          kept.add(from.edge, from.at, to.at);
        }
      }
    }
    return kept.swept(FIRST_SET);
  }

  /** The lines without their repeated stretches. */
  public static PackedGeometry once(ValidGeometry lines, EdgePairs edges) {
    Linework repeats = repeats(lines, lines.envelope(), edges);
    return repeats.isEmpty() ? lines : whole(lines, lines.envelope()).without(repeats).toLines();
  }

  /** The union of any number of sets on the same lines. */
  public Linework or(List<Linework> others) {
    Linework all = new Linework(lines);
    all.cuts.addAll(cuts);
    others.forEach(other -> all.cuts.addAll(other.cuts));
    return all.swept(FIRST_SET);
  }

  Linework or(Linework other) {
    return isEmpty() ? other : or(List.of(other));
  }

  public Linework and(Linework other) {
    return combined(other, Boolean::logicalAnd);
  }

  public Linework without(Linework other) {
    return other.isEmpty() ? this : combined(other, (first, second) -> first && !second);
  }

  public boolean isEmpty() {
    return cuts.isEmpty();
  }

  /** The stretches as lines, except those that are too short for doubles. */
  public PackedGeometry toLines() {
    GeometryBuilder builder = new GeometryBuilder();
    for (int i = 0; i < cuts.size(); i += 2) {
      Cut from = cuts.get(i);
      Cut before = cuts.get(Math.max(0, i - 1));
      if (before.edge + 1 != from.edge || before.at.compare(from.at) != 0) {
        builder.begin(PathRole.LINE).add(from.at.x, from.at.y);
      }
      builder.addIfNew(cuts.get(i + 1).at.x, cuts.get(i + 1).at.y);
    }
    return withoutSpecks(builder.build());
  }

  /** Leaves out the paths that rounding has shrunk to one vertex. */
  static PackedGeometry withoutSpecks(PackedGeometry paths) {
    return GeometryParts.filter(paths, path -> paths.end(path) - paths.start(path) > 1);
  }

  /** Whether every vertex lies farther in one direction along an axis than the one before it. */
  private static boolean isMonotone(ValidGeometry lines, int axis) {
    double[] xy = lines.coordinates();
    boolean rises = true;
    boolean falls = true;
    for (int at = axis + 2; at < xy.length && (rises || falls); at += 2) {
      rises &= xy[at] > xy[at - 2];
      falls &= xy[at] < xy[at - 2];
    }
    return rises || falls;
  }

  /** The whole edges whose boxes meet a box. The cuts are not sorted yet. */
  private static Linework whole(ValidGeometry lines, Envelope box) {
    Linework whole = new Linework(lines);
    lines.anyEdge(
        box,
        (from, to) -> {
          whole.add(from, ExactPoint.vertex(lines, from), ExactPoint.vertex(lines, to));
          return false;
        });
    return whole;
  }

  private void add(int edge, ExactPoint from, ExactPoint to) {
    cuts.add(new Cut(edge, from, 1, 0));
    cuts.add(new Cut(edge, to, -1, 0));
  }

  /** Adds the stretch that two edges share, if any. Returns false, so that the search goes on. */
  private boolean addRun(int edge, ValidGeometry geometry, int with) {
    if (Segments.runTogether(
        lines.coordinates(), edge, edge + 1, geometry.coordinates(), with, with + 1)) {
      List<ExactPoint> ends = new ArrayList<>(4);
      for (int i = 0; i < 2; i++) {
        ends.add(ExactPoint.vertex(lines, edge + i));
        ends.add(ExactPoint.vertex(geometry, with + i));
      }
      ends.sort((one, other) -> compareAlong(lines, edge, one, other));
      add(edge, ends.get(1), ends.get(2));
    }
    return false;
  }

  private Linework combined(Linework other, Choice choice) {
    Linework both = new Linework(lines);
    both.cuts.addAll(cuts);
    other.cuts.forEach(cut -> both.cuts.add(new Cut(cut.edge, cut.at, 0, cut.first)));
    return both.swept(choice);
  }

  /** Sorts the cuts, and keeps each stretch between them by which of the two sets hold it. */
  private Linework swept(Choice choice) {
    cuts.sort(this::compare);
    Linework kept = new Linework(lines);
    int first = 0;
    int second = 0;
    for (int i = 0; i < cuts.size(); ) {
      Cut stop = cuts.get(i);
      for (; i < cuts.size() && compare(stop, cuts.get(i)) == 0; i++) {
        first += cuts.get(i).first;
        second += cuts.get(i).second;
        stop = stop.at.isCrossing() ? cuts.get(i) : stop;
      }
      boolean keeps = choice.keeps(first > 0, second > 0);
      if (keeps != (kept.cuts.size() % 2 == 1)) {
        kept.cuts.add(new Cut(stop.edge, stop.at, keeps ? 1 : -1, 0));
      }
    }
    return kept;
  }

  private int compare(Cut one, Cut other) {
    return one.edge != other.edge
        ? Integer.compare(one.edge, other.edge)
        : compareAlong(lines, one.edge, one.at, other.at);
  }

  /** Orders two points of an edge from its start to its end. */
  static int compareAlong(ValidGeometry lines, int edge, ExactPoint one, ExactPoint other) {
    double[] xy = lines.coordinates();
    int axis = Segments.longerAxis(xy, edge, edge + 1);
    int order = one.compare(axis, other);
    return xy[2 * edge + axis] < xy[2 * edge + 2 + axis] ? order : -order;
  }
}
