package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** What two figures that intersect have in common. Immutable. */
public final class SharedPart {
  /** More parts than this are covered by one box. */
  private static final int MOST_PARTS = 64;

  /**
   * A box of the shared part's cover.
   *
   * @param holdsPart whether it surely holds some of the shared part
   */
  public record Cover(Envelope box, boolean holdsPart) {}

  private final Figure a;
  private final Figure b;
  private final boolean overlap;
  private final boolean areaOnly;
  private final Overlay.Result overlay;
  private final Shape shape;

  /**
   * @param withTouches whether the figures may only touch, and places count where polygons do
   */
  public SharedPart(Figure a, Figure b, boolean withTouches, Relator relator) {
    this.a = a;
    this.b = b;
    overlap = !withTouches || relator.overlap(a, b);
    areaOnly = !withTouches && a.isPolygonal() && b.isPolygonal();
    overlay = Overlay.of(a, b, overlap, relator);
    shape = areaOnly ? Shapes.ofDimension(overlay.shape(), 2) : overlay.shape();
  }

  /** Whether the interiors meet. */
  public boolean isOverlap() {
    return overlap;
  }

  /** Whether no overlay succeeded, so that the measures are unknown. */
  public boolean failed() {
    return overlay.failed();
  }

  /** The paths of the highest dimension. Empty if they are too small to represent. */
  public Shape shape() {
    return Shapes.highest(shape);
  }

  /** The same, within closed boxes that do not overlap. */
  public Shape clip(List<Envelope> boxes) {
    return Shapes.highest(Overlay.clip(shape, boxes));
  }

  /** Whether a circle of this many metres across fits into the shared area. */
  public boolean fits(Metric metric, double diameter) {
    return Width.fits(Shapes.ofDimension(shape, 2), metric, diameter);
  }

  /** Stands in on the map for a part that is too small to represent: a speck at a contact. */
  public Shape marker(List<Envelope> within, Relator relator) {
    Coordinate[] found = {a.envelope().intersection(b.envelope()).centre()};
    anyContact(
        relator,
        contact -> {
          found[0] = contact;
          return within.stream().anyMatch(box -> box.covers(contact));
        });
    if (!(overlap && a.isPolygonal() && b.isPolygonal())) {
      return Shapes.point(found[0].x, found[0].y);
    }
    Envelope speck = new Envelope(found[0]);
    speck.expandBy(Math.max(Shapes.noise(a.envelope()), Shapes.noise(b.envelope())) / 32);
    return Jts.shape(Jts.FACTORY.toGeometry(speck));
  }

  /**
   * Boxes that together hold the true shared part: one for each connected piece. Where the overlay
   * may have lost a piece to rounding, the box that the figures have in common is added.
   */
  public List<Cover> cover(Relator relator) {
    Envelope common = a.envelope().intersection(b.envelope());
    double noise = Math.max(Shapes.noise(a.envelope()), Shapes.noise(b.envelope()));
    List<Cover> cover = new ArrayList<>();
    boolean trusted = !overlay.snapped() && shape.pathCount() <= MOST_PARTS;
    for (int path = 0; trusted && path < shape.pathCount(); path++) {
      if (shape.role(path) != Role.HOLE) {
        Envelope box = Shapes.envelope(shape, path);
        box.expandBy(noise);
        boolean solid = shape.role(path) == Role.SHELL && !Shapes.isThin(shape, path, noise);
        if (box.intersects(common)) {
          cover.add(new Cover(box.intersection(common), solid));
        }
      }
    }
    if (cover.isEmpty()
        || anyContact(relator, at -> cover.stream().noneMatch(part -> part.box.covers(at)))) {
      cover.add(new Cover(common, true));
    } else if (cover.size() == 1) {
      cover.set(0, new Cover(cover.get(0).box, true));
    }
    return cover;
  }

  /** Tests the places on the shared part where the two outlines meet. */
  private boolean anyContact(Relator relator, Predicate<Coordinate> test) {
    RingContacts rings = new RingContacts(a, b);
    return relator
        .edges()
        .any(
            a,
            b,
            (a0, a1, b0, b1) -> {
              if (areaOnly) {
                return rings.visit(a0, a1, b0, b1) && test.test(rings.place(a0, a1, b0, b1));
              }
              int contact = Segments.contact(a.xy, a0, a1, b.xy, b0, b1);
              if (contact == Segments.CROSS) {
                return test.test(RingContacts.crossing(a, a0, a1, b, b0, b1));
              }
              return contact == Segments.TOUCH
                  && (endPasses(a, a0, b, b0, b1, test)
                      || endPasses(a, a1, b, b0, b1, test)
                      || endPasses(b, b0, a, a0, a1, test)
                      || endPasses(b, b1, a, a0, a1, test));
            });
  }

  private static boolean endPasses(
      Figure figure, int vertex, Figure other, int from, int to, Predicate<Coordinate> test) {
    Coordinate end = RingContacts.vertex(figure, vertex);
    return Segments.holds(other.xy, from, to, end.x, end.y) && test.test(end);
  }
}
