package org.lapwing.internal.geom.overlay;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Rings;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Width;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.predicate.ExactPoint;
import org.lapwing.internal.geom.predicate.Intersection;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.predicate.RoundedGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The intersection of two geometries that are known to meet. Failures are recorded, not thrown. */
public final class SharedPart {
  /** With more parts than this, {@link #cover} gives a single box. */
  private static final int MOST_PARTS = 64;

  private final ValidGeometry a;
  private final ValidGeometry b;
  private final boolean overlap;
  private final boolean areaOnly;
  private final boolean hasArea;

  /** The traced rings of the shared area, if there is any. */
  private PackedGeometry outline = PackedGeometry.EMPTY;

  private PackedGeometry geometry = PackedGeometry.EMPTY;
  private boolean failed;

  /**
   * @param withTouches whether the two may only touch, and places count where polygons only touch
   */
  public SharedPart(ValidGeometry a, ValidGeometry b, boolean withTouches, Relator relator) {
    this.a = a;
    this.b = b;
    overlap = !withTouches || relator.overlap(a, b);
    areaOnly = !withTouches && a.isPolygonal() && b.isPolygonal();
    hasArea =
        overlap
            && a.dimension() == 2
            && b.dimension() == 2
            && (!(a.isMixed() || b.isMixed()) || relator.overlap(highest(a), highest(b)));
    try {
      if (hasArea) {
        AreaOverlay area = AreaOverlay.intersection(highest(a), highest(b), relator.edges());
        outline = area.outline();
        geometry = area.polygons();
      } else if (overlap && (isPoint(a) || isPoint(b))) {
        geometry = isPoint(a) ? a : b;
      } else {
        geometry = new Intersection(List.of(a, b), false, relator.edges()).linesOrPoints();
      }
    } catch (RuntimeException e) {
      failed = true;
    }
  }

  /** A copy that shares the geometry. */
  SharedPart(SharedPart other) {
    a = other.a;
    b = other.b;
    overlap = other.overlap;
    areaOnly = other.areaOnly;
    hasArea = other.hasArea;
    outline = other.outline;
    geometry = other.geometry;
    failed = other.failed;
  }

  /** Whether the interiors meet. */
  public boolean isOverlap() {
    return overlap;
  }

  /** Whether an overlay failed, so that the measures are unknown. */
  public boolean failed() {
    return failed;
  }

  /** The shared paths of the highest dimension. Empty if they are too small to represent. */
  public PackedGeometry geometry() {
    return geometry;
  }

  /** The shared part within closed boxes that do not overlap. Ask {@link #failed} afterwards. */
  public PackedGeometry clip(List<Envelope> boxes) {
    Envelope common = common();
    if (boxes.stream().anyMatch(box -> box.covers(common))) {
      return geometry;
    }
    return Overlay.window(common, boxes) instanceof ValidGeometry window
        ? clip(window)
        : PackedGeometry.EMPTY;
  }

  /**
   * The shared part within a closed window. If it only touches the window, the result is a line or
   * a point. Ask {@link #failed} afterwards.
   */
  public PackedGeometry clip(ValidGeometry window) {
    if (failed || Relator.surelyCovers(window, common())) {
      return geometry;
    }
    try {
      Intersection inside = new Intersection(List.of(a, b, window), areaOnly, new EdgePairs());
      if (hasArea) {
        PackedGeometry area =
            geometry.isEmpty() ? geometry : Overlay.clip(ValidGeometry.ofValid(geometry), window);
        // Rounding can make a sliver out of a touch, and nothing out of a sliver.
        double noise = Math.max(noise(), window.noise());
        if (Rings.areaPerPerimeter(area) > 4 * noise || inside.hasArea()) {
          return area;
        }
      }
      return inside.linesOrPoints();
    } catch (RuntimeException e) {
      failed = true;
      return PackedGeometry.EMPTY;
    }
  }

  /** Whether a circle of this many metres across fits into the shared area. */
  public boolean fits(Metric metric, double diameter) {
    return geometry.dimension() == 2 && Width.fits(geometry, metric, diameter);
  }

  /** A tiny box at one of its points, which is drawn in place of a part too small to represent. */
  public PackedGeometry marker(List<Envelope> within, Relator relator) {
    PackedGeometry window = Overlay.window(common(), within);
    return marker(window instanceof ValidGeometry valid ? valid : a, relator);
  }

  /** The same, at a point that lies in a closed window. */
  public PackedGeometry marker(ValidGeometry window, Relator relator) {
    boolean areas = overlap && a.isPolygonal() && b.isPolygonal();
    ExactPoint at = new Intersection(List.of(a, b, window), areas, relator.edges()).anyPoint();
    if (at == null) {
      at = new Intersection(List.of(a, b, window), false, relator.edges()).anyPoint();
    }
    Envelope speck = new Envelope(at == null ? common().centre() : new Coordinate(at.x, at.y));
    speck.expandBy(areas ? noise() / 32 : 0);
    return GeometryParts.box(speck);
  }

  /**
   * Boxes that together hold the exact shared part, about one for each piece. Each box meets it.
   */
  public List<Envelope> cover(Relator relator) {
    List<Envelope> boxes = new ArrayList<>();
    boolean few = !failed && !RoundedGeometry.areNearBentEdge(a, b) && addBoxes(outline, boxes);
    if (few && !areaOnly) {
      Intersection both = new Intersection(List.of(a, b), false, relator.edges());
      few =
          addBoxes(geometry.dimension() == 1 ? geometry : both.lines(), boxes)
              && addBoxes(geometry.dimension() == 0 ? geometry : both.points(), boxes);
    }
    Envelope common = common();
    if (!few || boxes.isEmpty()) {
      return List.of(common);
    }
    boxes.forEach(box -> box.expandBy(2 * noise()));
    return boxes.stream().map(common::intersection).toList();
  }

  private static ValidGeometry highest(ValidGeometry geometry) {
    return geometry.isMixed() ? geometry.parts().get(0) : geometry;
  }

  /** A point with a coordinate of 0 takes the general way, which turns -0.0 into 0.0. */
  private static boolean isPoint(ValidGeometry geometry) {
    return geometry.vertexCount() == 1 && geometry.x(0) != 0 && geometry.y(0) != 0;
  }

  private double noise() {
    return Math.max(a.noise(), b.noise());
  }

  private Envelope common() {
    return a.envelope().intersection(b.envelope());
  }

  /** Adds each path's box, unless an earlier box holds it. Returns false if they are too many. */
  private static boolean addBoxes(PackedGeometry paths, List<Envelope> boxes) {
    for (int path = 0; path < paths.pathCount() && boxes.size() <= MOST_PARTS; path++) {
      Envelope box = GeometryParts.envelope(paths, path);
      if (boxes.stream().noneMatch(earlier -> earlier.covers(box))) {
        boxes.add(box);
      }
    }
    return boxes.size() <= MOST_PARTS;
  }
}
