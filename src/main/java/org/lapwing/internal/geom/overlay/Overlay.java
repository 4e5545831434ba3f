package org.lapwing.internal.geom.overlay;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.ExactPoint;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.RoundedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.locationtech.jts.geom.Envelope;

/**
 * The checked overlay: intersection, difference, union and clipping.
 *
 * <p>Every argument must be valid or empty, as {@code GeometryRepairer.makeValid} leaves it, and so
 * is every result. An overlay that fails its check throws a {@code TopologyException}. A window is
 * any geometry to which another is clipped, and includes its boundary.
 */
public final class Overlay {
  private Overlay() {}

  /** The parts of a geometry that lie in closed polygons. No part loses a dimension. */
  public static PackedGeometry intersection(PackedGeometry geometry, PackedGeometry polygons) {
    if (geometry.isEmpty() || polygons.isEmpty()) {
      return PackedGeometry.EMPTY;
    }
    ValidGeometry window = ValidGeometry.ofValid(polygons);
    return GeometryParts.join(
        ValidGeometry.ofValid(geometry).parts().stream().map(part -> clip(part, window)).toList());
  }

  /** The same for a closed box, which may be infinite. */
  public static PackedGeometry intersection(PackedGeometry geometry, Envelope box) {
    return intersection(geometry, window(geometry.envelope(), List.of(box)));
  }

  /** The first polygons without the second. */
  public static PackedGeometry difference(PackedGeometry polygons, PackedGeometry others) {
    return polygons.isEmpty() || others.isEmpty()
        ? polygons
        : AreaOverlay.difference(
            ValidGeometry.ofValid(polygons), ValidGeometry.ofValid(others), new EdgePairs());
  }

  /** The union of polygons. */
  public static PackedGeometry union(List<? extends PackedGeometry> polygons) {
    List<PackedGeometry> oriented = new ArrayList<>();
    polygons.forEach(part -> oriented.add(part.isEmpty() ? part : ValidGeometry.ofValid(part)));
    return WindingPolygonizer.union(oriented, new EdgePairs());
  }

  /**
   * What a figure has of its highest dimension in a window. Polygons come as a figure, or as the
   * empty shape.
   *
   * @throws org.locationtech.jts.geom.TopologyException if no overlay passes its check
   */
  public static PackedGeometry clip(ValidGeometry figure, ValidGeometry window) {
    return clip(figure, window, new EdgePairs());
  }

  static PackedGeometry clip(ValidGeometry figure, ValidGeometry window, EdgePairs edges) {
    ValidGeometry highest = figure.parts().get(0);
    if (covers(window, highest.envelope())) {
      return highest;
    }
    if (highest.dimension() < 2) {
      Intersection inside = new Intersection(List.of(highest, window), false, edges);
      return highest.dimension() == 1 ? inside.lines() : inside.points();
    }
    return window.dimension() == 2
        ? AreaOverlay.intersection(highest, window.parts().get(0), edges).polygons()
        : PackedGeometry.EMPTY;
  }

  /** Whether a box lies inside a window's polygons, clear of their edges. */
  public static boolean covers(ValidGeometry window, Envelope box) {
    ValidGeometry polygons = window.parts().get(0);
    ValidGeometry rings = RoundedGeometry.drawn(polygons);
    double left = box.getMinX();
    double bottom = box.getMinY();
    ValidGeometry.EdgeVisitor enters =
        (from, to) ->
            Segments.lineMeets(
                rings.coordinates(), from, to, left, bottom, box.getMaxX(), box.getMaxY());
    return polygons.envelope().covers(box)
        && !rings.anyEdge(box, enters)
        && new ExactPoint(left, bottom).placeIn(polygons) == Location.INSIDE;
  }

  /**
   * Closed boxes that do not overlap, as one window for all that lies within the bounds. The boxes
   * may be flat or infinite. The shape is empty if none meets the bounds.
   */
  public static PackedGeometry window(Envelope bounds, List<Envelope> boxes) {
    Envelope reach = bounds.copy();
    reach.expandBy(reach.getDiameter());
    List<PackedGeometry> pieces = new ArrayList<>();
    for (Envelope box : boxes) {
      if (box.intersects(bounds)) {
        pieces.add(box(box.intersection(reach)));
      }
    }
    if (pieces.size() <= 1) {
      return GeometryParts.join(pieces);
    }
    // Boxes may share a side.
    List<PackedGeometry> areas = pieces.stream().filter(piece -> piece.dimension() == 2).toList();
    pieces.removeAll(areas);
    pieces.add(WindingPolygonizer.union(areas, new EdgePairs()));
    return ValidGeometry.ofValid(GeometryParts.join(pieces));
  }

  /** A finite box as a polygon, a line or a point. */
  public static ValidGeometry box(Envelope box) {
    double left = box.getMinX();
    double bottom = box.getMinY();
    double right = box.getMaxX();
    double top = box.getMaxY();
    GeometryBuilder builder = new GeometryBuilder();
    if (left < right && bottom < top) {
      builder.begin(PathRole.SHELL).add(left, bottom).add(right, bottom).add(right, top);
      builder.add(left, top).add(left, bottom);
    } else {
      builder.begin(left < right || bottom < top ? PathRole.LINE : PathRole.POINT);
      builder.add(left, bottom).addIfNew(right, top);
    }
    return new ValidGeometry(builder.build());
  }
}
