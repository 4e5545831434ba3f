package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.repair.GeometryRepairer;

/**
 * What two geometries share on the globe. They are compared as they were before they were cut at
 * the seam, at each shift of 360° at which they meet, so the rounding of a cut cannot change the
 * answer.
 *
 * @param contacts what they share in each turn, brought into the range
 * @param geometry those of the highest dimension together
 * @param overlap whether the interiors meet
 * @param failed whether an overlay failed, so that the measures are unknown
 */
record SeamPart(
    List<ValidGeometry> contacts, ValidGeometry geometry, boolean overlap, boolean failed) {
  /**
   * Null if they are no pair.
   *
   * @param overlapOnSeam whether their interiors meet on the seam, if only by its two sides
   *     together
   */
  static @Nullable SeamPart of(
      ValidGeometry a,
      ValidGeometry b,
      boolean overlapOnSeam,
      PairCriteria criteria,
      LongitudeRange range,
      Relator relator) {
    ValidGeometry first = range.uncut(a);
    ValidGeometry second = range.uncut(b);
    List<ValidGeometry[]> meetings = new ArrayList<>();
    boolean overlap = false;
    for (double shift : range.shiftsToMeet(first, second)) {
      boolean moveFirst = !isExact(second, shift) && isExact(first, -shift);
      ValidGeometry p = moveFirst ? shifted(first, -shift) : first;
      ValidGeometry q = moveFirst ? second : shifted(second, shift);
      if (p != null && q != null && relator.intersect(p, q)) {
        meetings.add(new ValidGeometry[] {p, q});
        overlap |= overlapOnSeam || relator.overlap(p, q);
      }
    }
    if (!overlap && !criteria.touches()) {
      return null;
    }
    boolean areaOnly = !criteria.touches() && a.isPolygonal() && b.isPolygonal();
    List<ValidGeometry> contacts = new ArrayList<>();
    boolean failed = false;
    for (ValidGeometry[] pair : meetings) {
      if (!areaOnly || relator.overlap(pair[0], pair[1])) {
        SharedPart part = new SharedPart(pair[0], pair[1], !areaOnly, relator);
        failed |= part.failed();
        PackedGeometry shape = part.geometry();
        shape = shape.isEmpty() ? part.marker(List.of(WorkingCrs.plane()), relator) : shape;
        ValidGeometry contact = valid(range.fold(shape));
        if (contact != null) {
          contacts.add(contact);
        }
      }
    }
    ValidGeometry highest = valid(GeometryParts.highest(GeometryParts.join(contacts)));
    return highest == null ? null : new SeamPart(contacts, highest, overlap, failed);
  }

  /**
   * Copies of a partner, shifted by each multiple of 360° at which its box meets the first
   * geometry's.
   */
  static List<ValidGeometry> beside(
      ValidGeometry geometry, ValidGeometry partner, LongitudeRange range) {
    if (!range.hasSeam()) {
      return List.of(partner);
    }
    ValidGeometry whole = range.uncut(partner);
    List<ValidGeometry> copies = new ArrayList<>();
    for (double shift : range.shiftsToMeet(geometry, whole)) {
      ValidGeometry copy = shifted(whole, shift);
      if (copy != null) {
        copies.add(copy);
      }
    }
    return copies;
  }

  private static boolean isExact(ValidGeometry geometry, double shift) {
    for (int vertex = 0; shift != 0 && vertex < geometry.vertexCount(); vertex++) {
      if (geometry.x(vertex) + shift - shift != geometry.x(vertex)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable ValidGeometry shifted(ValidGeometry geometry, double shift) {
    return shift == 0 ? geometry : valid(GeometryParts.shifted(geometry, shift));
  }

  private static @Nullable ValidGeometry valid(PackedGeometry shape) {
    return new GeometryRepairer().repair(shape).geometry();
  }
}
