package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Intersections and differences of any figures, one dimension at a time. What it gives for a lower
 * dimension may lie on what it gives for a higher one.
 */
final class Overlay {
  private Overlay() {}

  /** The lines, or the points, that two figures share. */
  static Shape shared(Figure a, Figure b, int dimension, EdgePairs edges) {
    List<Shape> pieces = new ArrayList<>();
    for (Figure p : a.parts()) {
      for (Figure q : b.parts()) {
        if (dimension == 0) {
          pieces.add(contacts(p, q, edges));
        } else if (p.dimension() > 0 && q.dimension() > 0) {
          pieces.add(
              q.dimension() < p.dimension() ? Linework.on(q, p, edges) : Linework.on(p, q, edges));
        }
      }
    }
    Shape all = Shapes.join(pieces);
    return dimension == 0 && pieces.size() > 1 ? distinct(all) : all;
  }

  /** What a figure of one dimension has, of that dimension, in closed boxes that do not overlap. */
  static Shape clip(Figure figure, List<Envelope> boxes, EdgePairs edges) {
    return clip(figure, figure.dimension(), boxes, edges);
  }

  /** The same of a dimension that may be lower, where the figure touches a box. */
  static Shape clip(Figure figure, int dimension, List<Envelope> boxes, EdgePairs edges) {
    Envelope bounds = figure.envelope();
    List<Shape> pieces = new ArrayList<>();
    for (Envelope box : boxes) {
      if (box.covers(bounds) && dimension == figure.dimension()) {
        return figure;
      }
      if (box.intersects(bounds)) {
        Figure window = window(figure, box);
        if (dimension < 2) {
          // Of two outlines only the common stretches are found, which is all that a touch has.
          pieces.add(shared(figure, window, dimension, edges));
        } else if (window.isPolygonal()) {
          pieces.add(AreaOverlay.intersection(figure, window, edges).polygons());
        }
      }
    }
    // Boxes may share a side.
    return switch (dimension) {
      case 2 -> Ground.union(pieces, edges);
      case 1 -> Shapes.join(pieces);
      default -> distinct(Shapes.join(pieces));
    };
  }

  /** A box that meets a figure's, cut down to a margin around that: a polygon, line or point. */
  static Figure window(Figure figure, Envelope box) {
    Envelope reach = figure.envelope();
    reach.expandBy(reach.getDiameter() + figure.noise());
    return Figure.ofValid(Jts.shape(Jts.FACTORY.toGeometry(box.intersection(reach))));
  }

  /**
   * What is left of a figure. Both have one dimension each, the first no higher than the second.
   */
  static Shape difference(Figure figure, Figure other, EdgePairs edges) {
    return switch (figure.dimension()) {
      case 2 -> AreaOverlay.difference(figure, other, edges);
      case 1 -> Linework.off(figure, other, edges);
      default ->
          Shapes.filter(figure, v -> Place.of(other, figure.x(v), figure.y(v)) == Place.OUTSIDE);
    };
  }

  /** The points where edges meet, and the points of either figure that lie in the other. */
  private static Shape contacts(Figure a, Figure b, EdgePairs edges) {
    Set<Coordinate> points = new LinkedHashSet<>();
    PointTest add =
        (x, y) -> {
          points.add(new Coordinate(x + 0.0, y + 0.0));
          return false;
        };
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    if (a.dimension() == 0 || b.dimension() == 0) {
      Figure few = a.dimension() == 0 ? a : b;
      Figure other = a.dimension() == 0 ? b : a;
      few.anyPathStart(
          other,
          v ->
              Place.of(other, few.x(v), few.y(v)) != Place.OUTSIDE && add.test(few.x(v), few.y(v)));
    } else {
      edges.any(
          a,
          b,
          (a0, a1, b0, b1) -> {
            int contact = Segments.contact(p, a0, a1, q, b0, b1);
            if (contact == Segments.CROSS) {
              Coordinate at = ExactPoint.roundedCrossing(p, a0, q, b0);
              return add.test(at.x, at.y);
            }
            return contact == Segments.TOUCH && Linework.anyTouch(p, a0, a1, q, b0, b1, add);
          });
    }
    ShapeBuilder builder = new ShapeBuilder();
    points.forEach(point -> builder.begin(Role.POINT).add(point.x, point.y));
    return builder.build();
  }

  private static Shape distinct(Shape points) {
    Set<Coordinate> seen = new HashSet<>();
    return Shapes.filter(points, v -> seen.add(new Coordinate(points.x(v), points.y(v))));
  }
}
