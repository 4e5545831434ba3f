package org.lapwing.internal.geom.overlay;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Rings;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.valid.Validity;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/**
 * The intersection or the difference of two polygonal figures, as valid polygons.
 *
 * <p>{@link Tracer} gives the true outline, up to the rounding of crossings. Where that rounding
 * has made it invalid, {@link WindingPolygonizer} untangles it; the last resort is JTS's
 * snap-rounding on ever coarser grids. Either must be valid, and match the traced area.
 *
 * @param outline the traced rings, those included that are too small to be polygons
 * @param polygons a figure; or empty, if there is nothing that doubles can represent
 */
public record AreaOverlay(PackedGeometry outline, PackedGeometry polygons) {
  /** The coarsest grid that is tried, in units of noise. */
  private static final double COARSEST = 1e6;

  static AreaOverlay intersection(ValidGeometry a, ValidGeometry b, EdgePairs edges) {
    return a.equals(b) ? new AreaOverlay(a, a) : of(a, b, false, edges);
  }

  public static PackedGeometry difference(ValidGeometry a, ValidGeometry b, EdgePairs edges) {
    return of(a, b, true, edges).polygons;
  }

  private static AreaOverlay of(
      ValidGeometry a, ValidGeometry b, boolean subtracts, EdgePairs edges) {
    PackedGeometry outline = Tracer.trace(a, b, subtracts, edges);
    if (outline instanceof ValidGeometry) {
      return new AreaOverlay(outline, outline);
    }
    PackedGeometry rings =
        GeometryParts.filter(outline, ring -> outline.end(ring) - outline.start(ring) > 3);
    PackedGeometry polygons = ifValid(rings, Math.max(a.noise(), b.noise()), edges);
    return new AreaOverlay(
        outline, polygons != null ? polygons : mend(rings, a, b, subtracts, edges));
  }

  private static PackedGeometry mend(
      PackedGeometry rings, ValidGeometry a, ValidGeometry b, boolean subtracts, EdgePairs edges) {
    double noise = Math.max(a.noise(), b.noise());
    PackedGeometry polygons =
        ifRight(
            () -> WindingPolygonizer.of(rings, turns -> turns > 0, edges), rings, 4 * noise, edges);
    int operation = subtracts ? OverlayNG.DIFFERENCE : OverlayNG.INTERSECTION;
    for (double grid = noise; polygons == null && grid <= COARSEST * noise; grid *= 64) {
      PrecisionModel model = new PrecisionModel(1 / grid);
      Supplier<PackedGeometry> snapRounding =
          () -> Jts.shape(OverlayNG.overlay(a.geometry(), b.geometry(), operation, model));
      polygons = ifRight(snapRounding, rings, 4 * grid, edges);
    }
    if (polygons == null) {
      throw new TopologyException("No overlay matches the traced outline near " + a.envelope());
    }
    return polygons;
  }

  private static @Nullable PackedGeometry ifValid(
      PackedGeometry rings, double noise, EdgePairs edges) {
    if (rings.isEmpty()) {
      return rings;
    }
    ValidGeometry polygons = RingAssembler.assemble(rings);
    if (polygons == null) {
      return null;
    }
    // Rounding can turn only a thin ring inside out, or move an edge right over one.
    boolean valid =
        (rings.pathCount() > 1 && hasThinRing(rings, noise))
            ? Validity.isValid(polygons, edges)
            : Validity.isValidIfNested(polygons, edges);
    return valid ? polygons : null;
  }

  private static boolean hasThinRing(PackedGeometry rings, double noise) {
    for (int ring = 0; ring < rings.pathCount(); ring++) {
      if (Math.abs(Rings.area(rings, ring)) <= 2 * noise * Rings.perimeter(rings, ring)) {
        return true;
      }
    }
    return false;
  }

  /** A method's polygons, if they are valid and have the area of the rings moved by so much. */
  static @Nullable PackedGeometry ifRight(
      Supplier<PackedGeometry> method, PackedGeometry rings, double movement, EdgePairs edges) {
    PackedGeometry polygons;
    try {
      polygons = GeometryParts.ofDimension(method.get(), 2);
    } catch (RuntimeException e) {
      return null;
    }
    double excess = Metric.PLANAR.area(polygons);
    for (int ring = 0; ring < rings.pathCount(); ring++) {
      excess -= Rings.area(rings, ring);
    }
    if (Math.abs(excess) > movement * Metric.PLANAR.length(rings)) {
      return null;
    }
    if (polygons.isEmpty()) {
      return polygons;
    }
    ValidGeometry figure = ValidGeometry.ofValid(polygons);
    return Validity.isValid(figure, edges) ? figure : null;
  }
}
