package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.locationtech.jts.geom.Envelope;

/** Cuts figures to windows. A window is any figure, with its edge. */
public final class Overlay {
  private Overlay() {}

  /**
   * What a figure has of its highest dimension in a window. Polygons come as a figure, or as the
   * empty shape.
   *
   * @throws org.locationtech.jts.geom.TopologyException if no overlay passes its check
   */
  public static Shape clip(Figure figure, Figure window) {
    return clip(figure, window, new EdgePairs());
  }

  static Shape clip(Figure figure, Figure window, EdgePairs edges) {
    Figure highest = figure.parts().get(0);
    if (covers(window, highest.envelope())) {
      return highest;
    }
    if (highest.dimension() < 2) {
      Intersection inside = new Intersection(List.of(highest, window), false, edges);
      return highest.dimension() == 1 ? inside.lines() : inside.points();
    }
    return window.dimension() == 2
        ? AreaOverlay.intersection(highest, window.parts().get(0), edges).polygons()
        : Shape.EMPTY;
  }

  /** Whether a box lies inside a window's polygons, clear of their edges. */
  public static boolean covers(Figure window, Envelope box) {
    Figure polygons = window.parts().get(0);
    Figure rings = RoundedFigure.drawn(polygons);
    double left = box.getMinX();
    double bottom = box.getMinY();
    Figure.EdgeVisitor enters =
        (from, to) ->
            Segments.lineMeets(
                rings.coordinates(), from, to, left, bottom, box.getMaxX(), box.getMaxY());
    return polygons.envelope().covers(box)
        && !rings.anyEdge(box, enters)
        && new ExactPoint(left, bottom).placeIn(polygons) == Place.INSIDE;
  }

  /**
   * Closed boxes that do not overlap, as one window for all that lies within the bounds. The boxes
   * may be flat or infinite. The shape is empty if none meets the bounds.
   */
  public static Shape window(Envelope bounds, List<Envelope> boxes) {
    Envelope reach = bounds.copy();
    reach.expandBy(reach.getDiameter());
    List<Shape> pieces = new ArrayList<>();
    for (Envelope box : boxes) {
      if (box.intersects(bounds)) {
        pieces.add(box(box.intersection(reach)));
      }
    }
    if (pieces.size() <= 1) {
      return Shapes.join(pieces);
    }
    // Boxes may share a side.
    List<Shape> areas = pieces.stream().filter(piece -> piece.dimension() == 2).toList();
    pieces.removeAll(areas);
    pieces.add(Ground.union(areas, new EdgePairs()));
    return Figure.ofValid(Shapes.join(pieces));
  }

  /** A finite box as a polygon, a line or a point. */
  static Figure box(Envelope box) {
    double left = box.getMinX();
    double bottom = box.getMinY();
    double right = box.getMaxX();
    double top = box.getMaxY();
    ShapeBuilder builder = new ShapeBuilder();
    if (left < right && bottom < top) {
      builder.begin(Role.SHELL).add(left, bottom).add(right, bottom).add(right, top);
      builder.add(left, top).add(left, bottom);
    } else {
      builder.begin(left < right || bottom < top ? Role.LINE : Role.POINT);
      builder.add(left, bottom).addIfNew(right, top);
    }
    return new Figure(builder.build());
  }
}
