package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.util.AssertionFailedException;

/**
 * Builds what two figures share, with JTS.
 *
 * <p>On nearly coincident edges a floating-point overlay can throw, or silently return a whole
 * polygon for a sliver. So its result is checked against exact point tests, and redone by snapping
 * and then by snap-rounding, each on ever coarser tolerances.
 */
final class Overlay {
  /**
   * @param shape the shared points, lines and polygons; empty if too small to represent
   * @param snapped whether vertices may have moved by more than rounding
   * @param failed whether no method gave a result
   */
  record Result(Shape shape, boolean snapped, boolean failed) {}

  private static final int ATTEMPTS = 7;

  private Overlay() {}

  /**
   * @param overlap whether the interiors meet, as the predicate found
   */
  static Result of(Figure a, Figure b, boolean overlap, Relator relator) {
    if (a.shape().equals(b.shape()) || relator.liesInside(a, b)) {
      return new Result(a.shape(), false, false);
    }
    if (relator.liesInside(b, a)) {
      return new Result(b.shape(), false, false);
    }
    List<Shape> pieces = new ArrayList<>();
    boolean snapped = false;
    boolean failed = false;
    for (Figure partA : a.parts()) {
      for (Figure partB : b.parts()) {
        // Figures that only touch do so on their outlines, which cannot yield a false area.
        Result piece = overlap ? checked(partA, partB) : checked(outline(partA), outline(partB));
        pieces.add(piece.shape);
        snapped |= piece.snapped;
        failed |= piece.failed;
      }
    }
    return new Result(Shapes.join(pieces), snapped, failed);
  }

  /** What is left of a shape in closed boxes that do not overlap. */
  static Shape clip(Shape shape, List<Envelope> boxes) {
    Envelope bounds = shape.envelope();
    List<Shape> pieces = new ArrayList<>();
    for (Envelope box : boxes) {
      if (box.covers(bounds)) {
        return shape;
      }
      if (box.intersects(bounds)) {
        Geometry window = Jts.FACTORY.toGeometry(box.intersection(bounds));
        for (Shape part : Shapes.byDimension(shape)) {
          Geometry inside =
              OverlayNGRobust.overlay(Jts.geometry(part), window, OverlayNG.INTERSECTION);
          pieces.add(Jts.shape(inside));
        }
      }
    }
    return Shapes.join(pieces);
  }

  private static Figure outline(Figure figure) {
    return figure.isPolygonal() ? new Figure(Shapes.outline(figure.shape())) : figure;
  }

  private static Result checked(Figure a, Figure b) {
    Geometry first = a.geometry();
    Geometry second = b.geometry();
    double noise = Math.max(Shapes.noise(a.envelope()), Shapes.noise(b.envelope()));
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int level = (attempt + 1) / 2;
      double tolerance = noise * Math.pow(100, level);
      Geometry shared = attempt(first, second, attempt, tolerance);
      if (shared != null
          && (!a.isPolygonal() || !b.isPolygonal() || isRight(shared, a, b, 4 * tolerance))) {
        return new Result(Jts.shape(shared), attempt > 0, false);
      }
    }
    return new Result(Shape.EMPTY, true, true);
  }

  private static @Nullable Geometry attempt(Geometry a, Geometry b, int attempt, double tolerance) {
    try {
      if (attempt == 0) {
        return OverlayNG.overlay(a, b, OverlayNG.INTERSECTION);
      }
      if (attempt % 2 == 1) {
        return OverlayNG.overlay(a, b, OverlayNG.INTERSECTION, new SnappingNoder(tolerance));
      }
      double scale = Math.scalb(1.0, -Math.getExponent(tolerance));
      return OverlayNG.overlay(a, b, OverlayNG.INTERSECTION, new PrecisionModel(scale));
    } catch (TopologyException | AssertionFailedException | IllegalArgumentException e) {
      return null;
    }
  }

  /** Whether every polygon of the result lies in both figures, and no obvious one is missing. */
  private static boolean isRight(Geometry shared, Figure a, Figure b, double doubt) {
    for (int i = 0; i < shared.getNumGeometries(); i++) {
      Geometry piece = shared.getGeometryN(i);
      if (piece.getArea() > doubt * piece.getLength()) {
        Coordinate inside = InteriorPointArea.getInteriorPoint(piece);
        if (isSurely(Place.OUTSIDE, a, inside, doubt)
            || isSurely(Place.OUTSIDE, b, inside, doubt)) {
          return false;
        }
      }
    }
    Figure smaller = a.envelope().getArea() <= b.envelope().getArea() ? a : b;
    Coordinate centre = a.envelope().intersection(b.envelope()).centre();
    return centre == null
        || (holdsIfShared(shared, a, b, centre, doubt)
            && holdsIfShared(shared, a, b, smaller.envelope().centre(), doubt));
  }

  private static boolean holdsIfShared(
      Geometry shared, Figure a, Figure b, Coordinate probe, double doubt) {
    return !isSurely(Place.INSIDE, a, probe, doubt)
        || !isSurely(Place.INSIDE, b, probe, doubt)
        || SimplePointInAreaLocator.locate(probe, shared) != Location.EXTERIOR;
  }

  private static boolean isSurely(Place place, Figure figure, Coordinate point, double doubt) {
    return Place.of(figure, point.x, point.y) == place
        && Place.isClear(figure, point.x, point.y, doubt, doubt);
  }
}
