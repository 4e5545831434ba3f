package org.lapwing.internal.geom.overlay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Arrangement;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.Intersection;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.valid.Validity;
import org.locationtech.jts.geom.Envelope;

/**
 * The checked overlay: intersection, difference, union and clipping.
 *
 * <p>Every argument must be valid or empty, as {@code GeometryRepairer.makeValid} leaves it, and so
 * is every result. An overlay that fails its check throws a {@code TopologyException}. A window is
 * any geometry to which another is clipped, and includes its boundary.
 */
public final class Overlay {
  /** How many polygons a union puts into one arrangement. */
  private static final int FAN_IN = 4;

  /** How many vertices of polygons that do not overlap go into one arrangement. */
  private static final int NEIGHBOURS_VERTICES = 1 << 16;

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
    return intersection(geometry, GeometryParts.window(geometry.envelope(), box));
  }

  /** The first polygons without the second. */
  public static PackedGeometry difference(PackedGeometry polygons, PackedGeometry others) {
    return polygons.isEmpty() || others.isEmpty()
        ? polygons
        : AreaOverlay.difference(
            ValidGeometry.ofValid(polygons), ValidGeometry.ofValid(others), new EdgePairs());
  }

  /**
   * The union of polygons. Neighbours are united a few at a time, and then the results, so that the
   * crossings deep inside a stack are never computed.
   */
  public static PackedGeometry union(List<? extends PackedGeometry> polygons) {
    return union(polygons, 0);
  }

  /**
   * The same for polygons that do not overlap. They have no crossings, so many are united at a
   * time.
   */
  public static PackedGeometry unionOfNeighbours(List<? extends PackedGeometry> polygons) {
    return union(polygons, NEIGHBOURS_VERTICES);
  }

  private static PackedGeometry union(List<? extends PackedGeometry> polygons, int atOnce) {
    List<ValidGeometry> parts =
        polygons.stream().filter(part -> !part.isEmpty()).map(ValidGeometry::ofValid).toList();
    return union(new ArrayList<>(parts), true, atOnce, new EdgePairs());
  }

  private static PackedGeometry union(
      List<ValidGeometry> parts, boolean byX, int atOnce, EdgePairs edges) {
    List<PackedGeometry> few = new ArrayList<>(parts);
    if (parts.size() > FAN_IN
        && parts.stream().mapToLong(ValidGeometry::vertexCount).sum() > atOnce) {
      few.clear();
      parts.sort(Comparator.comparingDouble(p -> byX ? p.minX() + p.maxX() : p.minY() + p.maxY()));
      int step = (parts.size() + FAN_IN - 1) / FAN_IN;
      for (int from = 0; from < parts.size(); from += step) {
        few.add(
            union(parts.subList(from, Math.min(parts.size(), from + step)), !byX, atOnce, edges));
      }
    }
    return unionAtOnce(few, edges);
  }

  /**
   * The union of polygons from a single arrangement, so that each crossing is rounded only once.
   * Polygons that are disjoint are returned as they are.
   */
  public static PackedGeometry unionAtOnce(List<PackedGeometry> polygons, EdgePairs edges) {
    List<PackedGeometry> present = polygons.stream().filter(part -> !part.isEmpty()).toList();
    if (present.size() <= 1) {
      return GeometryParts.join(present);
    }
    ValidGeometry all = new ValidGeometry(GeometryParts.join(present));
    return Validity.isValid(all, edges)
        ? all
        : Arrangement.of(List.of(all)).dissolve(face -> face.winding() > 0);
  }

  /** The part of a geometry's highest dimension that lies in a window. */
  public static PackedGeometry clip(ValidGeometry geometry, ValidGeometry window) {
    ValidGeometry highest = geometry.parts().get(0);
    if (Relator.surelyCovers(window, highest.envelope())) {
      return highest;
    }
    EdgePairs edges = new EdgePairs();
    if (highest.dimension() < 2) {
      Intersection inside = new Intersection(List.of(highest, window), false, edges);
      return highest.dimension() == 1 ? inside.lines() : inside.points();
    }
    return window.dimension() == 2
        ? AreaOverlay.intersection(highest, window.parts().get(0), edges).searchable()
        : PackedGeometry.EMPTY;
  }

  /**
   * Joins closed boxes that do not overlap into one window for all that lies within the bounds. The
   * boxes may be flat or infinite, and may share a side. The result is empty if all miss the
   * bounds.
   */
  public static PackedGeometry window(Envelope bounds, List<Envelope> boxes) {
    List<PackedGeometry> areas = new ArrayList<>();
    List<PackedGeometry> pieces = new ArrayList<>();
    for (Envelope box : boxes) {
      PackedGeometry piece = GeometryParts.window(bounds, box);
      (piece.dimension() == 2 ? areas : pieces).add(piece);
    }
    pieces.add(unionAtOnce(areas, new EdgePairs()));
    PackedGeometry window = GeometryParts.join(pieces);
    return window.isEmpty() ? window : ValidGeometry.ofValid(window);
  }
}
