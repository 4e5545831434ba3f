package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.lapwing.internal.index.core.IntList;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Cuts lines where they meet another figure, and keeps the stretches on it or those off it. Edges
 * count as running together only where they do so exactly. A stretch that the lines run over twice
 * is kept once.
 */
final class Linework {
  private static final Comparator<Cut> ALONG =
      Comparator.comparingInt(Cut::edge).thenComparingDouble(Cut::position);

  /**
   * A point on an edge of the lines.
   *
   * @param position grows along the edge
   * @param shared 1 where a run with an edge of the other figure starts, -1 where it ends
   * @param repeated the same for a run with an earlier edge of the lines
   */
  private record Cut(int edge, double position, double x, double y, int shared, int repeated) {}

  private final Figure lines;
  private final Figure other;
  private final boolean keepsShared;
  private final List<Cut> cuts = new ArrayList<>();
  private final ShapeBuilder kept = new ShapeBuilder();

  /** The vertex at which the last kept stretch ends, if it ends at one. */
  private int reached = -1;

  private Linework(Figure lines, Figure other, boolean keepsShared) {
    this.lines = lines;
    this.other = other;
    this.keepsShared = keepsShared;
  }

  /**
   * The stretches of lines in the closed figure; or of polygons' outlines, on the other's edges.
   */
  static Shape on(Figure lines, Figure other, EdgePairs edges) {
    Linework work = new Linework(lines, other, true);
    edges.any(lines, other, work::cutAtContact);
    return work.run(other.envelope(), edges);
  }

  static Shape off(Figure lines, Figure other, EdgePairs edges) {
    Linework work = new Linework(lines, other, false);
    edges.any(lines, other, work::cutAtContact);
    return work.run(lines.envelope(), edges);
  }

  /** The lines without their repeated stretches. */
  static Shape once(Figure lines, EdgePairs edges) {
    return new Linework(lines, lines, false).run(lines.envelope(), edges);
  }

  /** Tests the ends of two edges that lie on both. */
  static boolean anyTouch(double[] a, int a0, int a1, double[] b, int b0, int b1, PointTest test) {
    return endPasses(a, a0, b, b0, b1, test)
        || endPasses(a, a1, b, b0, b1, test)
        || endPasses(b, b0, a, a0, a1, test)
        || endPasses(b, b1, a, a0, a1, test);
  }

  private static boolean endPasses(
      double[] a, int end, double[] b, int b0, int b1, PointTest test) {
    double x = a[2 * end];
    double y = a[2 * end + 1];
    return Segments.holds(b, b0, b1, x, y) && test.test(x, y);
  }

  private boolean looksInside() {
    return other.isPolygonal() && !lines.isPolygonal();
  }

  private boolean cutAtContact(int a0, int a1, int b0, int b1) {
    double[] p = lines.coordinates();
    double[] q = other.coordinates();
    int contact = Segments.contact(p, a0, a1, q, b0, b1);
    if (contact == Segments.TOUCH && Segments.runTogether(p, a0, a1, q, b0, b1)) {
      cutRun(a0, other, b0, 1, 0);
    } else if (contact == Segments.TOUCH && looksInside()) {
      anyTouch(p, a0, a1, q, b0, b1, (x, y) -> !cuts.add(cut(a0, x, y, 0, 0)));
    } else if (contact == Segments.CROSS && looksInside()) {
      Coordinate at = ExactPoint.roundedCrossing(p, a0, q, b0);
      cuts.add(cut(a0, at.x, at.y, 0, 0));
    }
    return false;
  }

  private boolean cutAtRepeat(int a0, int a1, int b0, int b1) {
    if (Segments.runTogether(lines.coordinates(), a0, a1, lines.coordinates(), b0, b1)) {
      cutRun(b0, lines, a0, 0, 1);
    }
    return false;
  }

  /** The run may reach past the ends of the edge. */
  private void cutRun(int edge, Figure figure, int with, int shared, int repeated) {
    double from = position(edge, figure.x(with), figure.y(with));
    int first = from < position(edge, figure.x(with + 1), figure.y(with + 1)) ? with : with + 1;
    int last = 2 * with + 1 - first;
    cuts.add(cut(edge, figure.x(first), figure.y(first), shared, repeated));
    cuts.add(cut(edge, figure.x(last), figure.y(last), -shared, -repeated));
  }

  private Cut cut(int edge, double x, double y, int shared, int repeated) {
    return new Cut(edge, position(edge, x, y), x, y, shared, repeated);
  }

  private double position(int edge, double x, double y) {
    double[] xy = lines.coordinates();
    int axis = Segments.longerAxis(xy, edge, edge + 1);
    double along = axis == 0 ? x : y;
    return xy[2 * edge + axis] < xy[2 * edge + 2 + axis] ? along : -along;
  }

  private Shape run(Envelope within, EdgePairs edges) {
    if (!lines.isPolygonal()) {
      edges.anyWithin(lines, within, this::cutAtRepeat);
    }
    cuts.sort(ALONG);
    IntList found = new IntList();
    lines.anyEdge(
        within,
        (from, to) -> {
          found.add(from);
          return false;
        });
    int[] inOrder = found.toArray();
    Arrays.sort(inOrder);
    int next = 0;
    for (int edge : inOrder) {
      int first = next;
      while (next < cuts.size() && cuts.get(next).edge == edge) {
        next++;
      }
      follow(edge, cuts.subList(first, next));
    }
    return kept.build();
  }

  private void follow(int edge, List<Cut> onEdge) {
    Cut start = cut(edge, lines.x(edge), lines.y(edge), 0, 0);
    Cut end = cut(edge, lines.x(edge + 1), lines.y(edge + 1), 0, 0);
    Cut from = start;
    boolean keeping = false;
    int shared = 0;
    int repeated = 0;
    for (int i = 0; from.position < end.position; i++) {
      Cut to = i < onEdge.size() && onEdge.get(i).position < end.position ? onEdge.get(i) : end;
      if (to.position > from.position) {
        boolean keep =
            repeated == 0 && (shared > 0 || isInside(from, to, onEdge.isEmpty())) == keepsShared;
        if (keep != keeping && !(from.position == start.position && reached == edge)) {
          (keep ? kept.begin(Role.LINE) : kept).add(from.x, from.y);
        }
        keeping = keep;
        from = to;
      }
      shared += to.shared;
      repeated += to.repeated;
    }
    if (keeping) {
      kept.add(end.x, end.y);
      reached = edge + 1;
    }
  }

  /** For a stretch that meets the other's edges at most at its ends. */
  private boolean isInside(Cut from, Cut to, boolean uncut) {
    if (!looksInside()) {
      return false;
    }
    if (uncut) {
      return Place.of(other, from.x, from.y) == Place.INSIDE;
    }
    double x = (from.x + to.x) / 2;
    double y = (from.y + to.y) / 2;
    double doubt = 2 * Math.max(lines.noise(), other.noise());
    if (Place.isClear(other, x, y, doubt, doubt)) {
      return Place.of(other, x, y) == Place.INSIDE;
    }
    int edge = from.edge;
    double start = position(edge, lines.x(edge), lines.y(edge));
    double length = position(edge, lines.x(edge + 1), lines.y(edge + 1)) - start;
    double fraction = ((from.position - start) + (to.position - start)) / 2 / length;
    return ExactPoint.along(lines.coordinates(), edge, fraction).placeIn(other) != Place.OUTSIDE;
  }
}
