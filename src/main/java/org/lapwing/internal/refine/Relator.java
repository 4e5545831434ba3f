package org.lapwing.internal.refine;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Metric;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/**
 * The exact predicates on two figures. Holds scratch space: one for each thread.
 *
 * <p>Polygons are decided on the flat arrays: their interiors meet exactly where they do so at a
 * contact of two edges, or where a ring of one starts inside the other. Lines and points that touch
 * something go to JTS's RelateNG.
 */
public final class Relator {
  private static final String INTERIORS_MEET = "T********";

  private final EdgePairs edges = new EdgePairs();
  private @Nullable Figure preparedFor;
  private @Nullable RelateNG prepared;

  /** Whether the interiors share a point. */
  public boolean overlap(Figure a, Figure b) {
    if (a.isPolygonal() && b.isPolygonal()) {
      RingContacts contacts = new RingContacts(a, b);
      if (a == b || edges.any(a, b, contacts)) {
        return true;
      }
      boolean everyRingTouched =
          contacts.touched() && a.shape().pathCount() + b.shape().pathCount() == 2;
      return !everyRingTouched && (startsInside(a, b) || startsInside(b, a));
    }
    if (a.isMixed() || b.isMixed()) {
      return relate(a, b);
    }
    if (a.isPolygonal() || b.isPolygonal()) {
      return a.isPolygonal() ? entersPolygon(b, a) : entersPolygon(a, b);
    }
    return edgesMeet(a, b) && (a.dimension() + b.dimension() == 0 || relate(a, b));
  }

  /** Whether the closed figures share a point. */
  public boolean intersect(Figure a, Figure b) {
    if (a.isMixed() || b.isMixed()) {
      return a.parts().stream().anyMatch(p -> b.parts().stream().anyMatch(q -> intersect(p, q)));
    }
    return edgesMeet(a, b) || startsInside(a, b) || startsInside(b, a);
  }

  /**
   * Whether a circle of this many metres across surely fits into what two polygonal figures share,
   * as found without an overlay. False means unknown.
   */
  public boolean surelyWiderThan(Figure a, Figure b, Metric metric, double diameter) {
    double x = (Math.max(a.minX, b.minX) + Math.min(a.maxX, b.maxX)) / 2;
    double y = (Math.max(a.minY, b.minY) + Math.min(a.maxY, b.maxY)) / 2;
    return Place.of(a, x, y) == Place.INSIDE
        && Place.of(b, x, y) == Place.INSIDE
        && Signature.hasRoom(a, x, y, metric, diameter)
        && Signature.hasRoom(b, x, y, metric, diameter);
  }

  /** Whether the first figure lies in the interior of the second, a polygonal one. */
  boolean liesInside(Figure inner, Figure outer) {
    return outer.isPolygonal()
        && outer.boxHolds(inner.minX, inner.minY)
        && outer.boxHolds(inner.maxX, inner.maxY)
        && !edgesMeet(inner, outer)
        && !inner.anyPathStart(outer, start -> place(outer, inner, start) != Place.INSIDE)
        && !startsInside(outer, inner);
  }

  EdgePairs edges() {
    return edges;
  }

  private boolean entersPolygon(Figure figure, Figure polygon) {
    if (startsInside(figure, polygon)) {
      return true;
    }
    if (figure.dimension() == 0) {
      return false;
    }
    boolean[] touched = {false};
    boolean crosses =
        edges.any(
            polygon,
            figure,
            (a0, a1, b0, b1) -> {
              int contact = Segments.contact(polygon.xy, a0, a1, figure.xy, b0, b1);
              touched[0] |= contact != Segments.APART;
              return contact == Segments.CROSS
                  && !(polygon.hasHoles()
                      && RingContacts.hasVertexAtCrossing(polygon, a0, a1, figure, b0, b1));
            });
    return crosses || (touched[0] && relate(figure, polygon));
  }

  private boolean edgesMeet(Figure a, Figure b) {
    return edges.any(
        a, b, (a0, a1, b0, b1) -> Segments.contact(a.xy, a0, a1, b.xy, b0, b1) != Segments.APART);
  }

  private static boolean startsInside(Figure figure, Figure other) {
    return other.isPolygonal()
        && figure.anyPathStart(other, start -> place(other, figure, start) == Place.INSIDE);
  }

  private static Place place(Figure figure, Figure of, int vertex) {
    return Place.of(figure, of.xy[2 * vertex], of.xy[2 * vertex + 1]);
  }

  /** Pairs come in spatial order, so the last large figure is often the next one too. */
  private boolean relate(Figure a, Figure b) {
    Figure larger = a.xy.length >= b.xy.length ? a : b;
    Figure smaller = larger == a ? b : a;
    if (!larger.isLarge()) {
      return RelateNG.relate(a.geometry(), b.geometry(), INTERIORS_MEET);
    }
    if (prepared == null || preparedFor != larger) {
      prepared = RelateNG.prepare(larger.geometry());
      preparedFor = larger;
    }
    return prepared.evaluate(smaller.geometry(), RelatePredicate.matches(INTERIORS_MEET));
  }
}
