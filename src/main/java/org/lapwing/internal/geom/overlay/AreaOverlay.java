package org.lapwing.internal.geom.overlay;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Rings;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Arrangement;
import org.lapwing.internal.geom.predicate.EdgePairs;
import org.lapwing.internal.geom.valid.RingAssembler;
import org.lapwing.internal.geom.valid.Validity;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.TopologyException;

/**
 * The intersection or the difference of two polygonal geometries, as valid polygons.
 *
 * <p>Unless {@link RingClipper} settles it, {@link Tracer} gives the true outline, up to the
 * rounding of crossings. If that rounding has made the rings invalid, an {@link Arrangement}
 * rebuilds the polygons from them. The result must then be valid and have the traced area.
 *
 * @param outline the traced rings, including those that are too small to be polygons
 * @param polygons valid, or empty if there is nothing that doubles can represent
 */
record AreaOverlay(PackedGeometry outline, PackedGeometry polygons) {
  static AreaOverlay intersection(ValidGeometry a, ValidGeometry b, EdgePairs edges) {
    return a.equals(b) ? new AreaOverlay(a, a) : of(a, b, false, edges);
  }

  static PackedGeometry difference(ValidGeometry a, ValidGeometry b, EdgePairs edges) {
    return of(a, b, true, edges).searchable();
  }

  /** The polygons as a {@link ValidGeometry}, unless they are empty. */
  PackedGeometry searchable() {
    return polygons.isEmpty() ? polygons : ValidGeometry.ofValid(polygons);
  }

  private static AreaOverlay of(
      ValidGeometry a, ValidGeometry b, boolean subtracts, EdgePairs edges) {
    PackedGeometry clipped = RingClipper.clip(a, b, subtracts);
    return clipped != null ? new AreaOverlay(clipped, clipped) : traced(a, b, subtracts, edges);
  }

  static AreaOverlay traced(ValidGeometry a, ValidGeometry b, boolean subtracts, EdgePairs edges) {
    Tracer.Outline traced = Tracer.trace(a, b, subtracts, edges);
    PackedGeometry outline = traced.rings();
    if (outline instanceof ValidGeometry) {
      return new AreaOverlay(outline, outline);
    }
    PackedGeometry rings =
        GeometryParts.filter(outline, ring -> outline.end(ring) - outline.start(ring) > 3);
    double noise = Math.max(a.noise(), b.noise());
    PackedGeometry polygons = ifValid(rings, traced.crossings(), noise, edges);
    if (polygons == null) {
      Arrangement arrangement = Arrangement.of(List.of(rings));
      polygons = arrangement.dissolve(face -> face.winding() > 0);
      check(polygons, rings, 4 * Math.max(noise, arrangement.snapGrid()), edges);
    }
    return new AreaOverlay(outline, polygons);
  }

  private static @Nullable PackedGeometry ifValid(
      PackedGeometry rings, @Nullable List<Coordinate> crossings, double noise, EdgePairs edges) {
    if (rings.isEmpty()) {
      return rings;
    }
    ValidGeometry polygons = RingAssembler.assemble(rings);
    // Rounding can turn only a thin ring inside out, or move an edge right over one.
    boolean nesting = rings.pathCount() > 1 && hasThinRing(rings, noise);
    if (polygons != null
        && !nesting
        && crossings != null
        && MovedVertices.areHarmless(polygons, crossings)) {
      return polygons;
    }
    return polygons != null && Validity.fault(polygons, nesting, edges) == null ? polygons : null;
  }

  private static boolean hasThinRing(PackedGeometry rings, double noise) {
    for (int ring = 0; ring < rings.pathCount(); ring++) {
      if (Math.abs(Metric.PLANAR.ringArea(rings, ring))
          <= 2 * noise * Rings.perimeter(rings, ring)) {
        return true;
      }
    }
    return false;
  }

  /** Throws unless polygons are valid and have the traced area, given how far edges have moved. */
  static void check(
      PackedGeometry polygons, PackedGeometry rings, double movement, EdgePairs edges) {
    double excess = Metric.PLANAR.area(polygons);
    for (int ring = 0; ring < rings.pathCount(); ring++) {
      excess -= Metric.PLANAR.ringArea(rings, ring);
    }
    if (Math.abs(excess) > movement * Metric.PLANAR.length(rings)
        || !(polygons.isEmpty() || Validity.isValid(ValidGeometry.ofValid(polygons), edges))) {
      throw new TopologyException("No overlay matches the traced outline near " + rings.envelope());
    }
  }
}
