package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Envelope;

/** What two figures that intersect have in common. A failure is recorded, never thrown. */
public final class SharedPart {
  /** More parts than this are covered by one box. */
  private static final int MOST_PARTS = 64;

  private final Figure a;
  private final Figure b;
  private final boolean overlap;
  private final boolean areaOnly;

  /** The traced rings of the shared area, if there is any. */
  private Shape outline = Shape.EMPTY;

  private Shape shape = Shape.EMPTY;
  private boolean failed;

  /**
   * @param withTouches whether the figures may only touch, and places count where polygons do
   */
  public SharedPart(Figure a, Figure b, boolean withTouches, Relator relator) {
    this.a = a;
    this.b = b;
    overlap = !withTouches || relator.overlap(a, b);
    areaOnly = !withTouches && a.isPolygonal() && b.isPolygonal();
    try {
      build(relator.edges());
    } catch (RuntimeException e) {
      failed = true;
    }
  }

  /** Whether the interiors meet. */
  public boolean isOverlap() {
    return overlap;
  }

  /** Whether no method could build or clip it, so that the measures are unknown. */
  public boolean failed() {
    return failed;
  }

  /** The paths of the highest dimension. Empty if they are too small to represent. */
  public Shape shape() {
    return shape;
  }

  /** The same, within closed boxes that do not overlap. Ask {@link #failed} afterwards. */
  public Shape clip(List<Envelope> boxes) {
    Envelope common = common();
    if (failed || boxes.stream().anyMatch(box -> box.covers(common))) {
      return shape;
    }
    try {
      EdgePairs edges = new EdgePairs();
      Shape inside = Shape.EMPTY;
      for (int d = shape.dimension(); d >= 0 && inside.isEmpty(); d--) {
        inside = clip(d, boxes, edges);
      }
      return inside;
    } catch (RuntimeException e) {
      failed = true;
      return Shape.EMPTY;
    }
  }

  /** Whether a circle of this many metres across fits into the shared area. */
  public boolean fits(Metric metric, double diameter) {
    return shape.dimension() == 2 && Width.fits(Figure.ofValid(shape), metric, diameter);
  }

  /** Stands in on the map for a part that is too small to represent: a speck at a contact. */
  public Shape marker(List<Envelope> within, Relator relator) {
    Shape places = outline.isEmpty() ? Overlay.shared(a, b, 0, relator.edges()) : outline;
    Envelope speck = new Envelope(common().centre());
    for (int v = 0; v < places.vertexCount(); v++) {
      speck = Shapes.envelope(places, v, v + 1);
      if (within.stream().anyMatch(speck::intersects)) {
        break;
      }
    }
    if (overlap && a.isPolygonal() && b.isPolygonal()) {
      speck.expandBy(Math.max(a.noise(), b.noise()) / 32);
    }
    return Jts.shape(Jts.FACTORY.toGeometry(speck));
  }

  /**
   * Boxes that together hold the true shared part, and each some of it: about one for each piece.
   */
  public List<Envelope> cover(Relator relator) {
    List<Envelope> boxes = new ArrayList<>();
    boolean few = !failed && addBoxes(outline, boxes);
    for (int d = 1; few && !areaOnly && d >= 0; d--) {
      few = addBoxes(ofDimension(d, relator.edges()), boxes);
    }
    Envelope common = common();
    if (!few || boxes.isEmpty()) {
      return List.of(common);
    }
    List<Envelope> cover = new ArrayList<>(boxes.size());
    for (Envelope box : boxes) {
      box.expandBy(2 * Math.max(a.noise(), b.noise()));
      cover.add(box.intersection(common));
    }
    return cover;
  }

  private void build(EdgePairs edges) {
    if (overlap && a.dimension() == 2 && b.dimension() == 2) {
      AreaOverlay area = AreaOverlay.intersection(a.parts().get(0), b.parts().get(0), edges);
      outline = area.outline();
      shape = area.polygons();
    }
    for (int d = 1; d >= 0 && outline.isEmpty() && shape.isEmpty(); d--) {
      shape = Overlay.shared(a, b, d, edges);
    }
  }

  private Shape ofDimension(int dimension, EdgePairs edges) {
    return dimension == shape.dimension() ? shape : Overlay.shared(a, b, dimension, edges);
  }

  /** What is in the boxes, of one dimension: from parts of it, or where higher parts touch them. */
  private Shape clip(int dimension, List<Envelope> boxes, EdgePairs edges) {
    Shape inside = Shape.EMPTY;
    for (int d = dimension; d <= shape.dimension() && inside.isEmpty(); d++) {
      Shape part = areaOnly && d < 2 ? Shape.EMPTY : ofDimension(d, edges);
      inside = part.isEmpty() ? part : Overlay.clip(Figure.ofValid(part), dimension, boxes, edges);
    }
    return inside;
  }

  private Envelope common() {
    return a.envelope().intersection(b.envelope());
  }

  /** Adds the paths' boxes that no earlier one holds. False if they are too many. */
  private static boolean addBoxes(Shape paths, List<Envelope> boxes) {
    for (int path = 0; path < paths.pathCount() && boxes.size() <= MOST_PARTS; path++) {
      Envelope box = Shapes.envelope(paths, path);
      boolean held = false;
      for (Envelope earlier : boxes) {
        held |= earlier.covers(box);
      }
      if (!held) {
        boxes.add(box);
      }
    }
    return boxes.size() <= MOST_PARTS;
  }
}
