package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.GeometryBuilder;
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
 * @param figure those of the highest dimension together
 * @param overlap whether the interiors meet
 * @param failed whether an overlay failed, so that the measures are unknown
 */
record SeamPart(
    List<ValidGeometry> contacts, ValidGeometry figure, boolean overlap, boolean failed) {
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
    ValidGeometry first = continuous(a, range);
    ValidGeometry second = continuous(b, range);
    List<ValidGeometry[]> meetings = new ArrayList<>();
    boolean overlap = false;
    for (double shift : shifts(first, second, range)) {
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
    ValidGeometry highest = valid(highest(contacts));
    return highest == null ? null : new SeamPart(contacts, highest, overlap, failed);
  }

  /**
   * A geometry as it was before it was cut at the seam. One that does not reach the seam is
   * returned as it is.
   */
  static ValidGeometry continuous(ValidGeometry figure, LongitudeRange range) {
    return figure.minX() <= range.west() || figure.maxX() >= range.east() ? figure.uncut() : figure;
  }

  /**
   * Copies of a partner, shifted by each multiple of 360° at which its box meets the first
   * geometry's.
   */
  static List<ValidGeometry> beside(
      ValidGeometry figure, ValidGeometry partner, LongitudeRange range) {
    if (!range.hasSeam()) {
      return List.of(partner);
    }
    ValidGeometry whole = continuous(partner, range);
    List<ValidGeometry> copies = new ArrayList<>();
    for (double shift : shifts(figure, whole, range)) {
      ValidGeometry copy = shifted(whole, shift);
      if (copy != null) {
        copies.add(copy);
      }
    }
    return copies;
  }

  /** The whole turns that may bring the second's box to the first's. */
  private static List<Double> shifts(
      ValidGeometry first, ValidGeometry second, LongitudeRange range) {
    List<Double> shifts = new ArrayList<>();
    int last = (int) Math.floor((first.maxX() - second.minX()) / range.circle() + 1e-9);
    int turns = (int) Math.ceil((first.minX() - second.maxX()) / range.circle() - 1e-9);
    for (; turns <= last; turns++) {
      shifts.add(turns * range.circle());
    }
    return shifts;
  }

  private static boolean isExact(ValidGeometry figure, double shift) {
    for (int vertex = 0; shift != 0 && vertex < figure.vertexCount(); vertex++) {
      if (figure.x(vertex) + shift - shift != figure.x(vertex)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable ValidGeometry shifted(ValidGeometry figure, double shift) {
    return shift == 0 ? figure : valid(GeometryParts.shifted(figure, shift));
  }

  private static PackedGeometry highest(List<ValidGeometry> contacts) {
    int dimension = contacts.stream().mapToInt(ValidGeometry::dimension).max().orElse(0);
    GeometryBuilder all = new GeometryBuilder();
    for (ValidGeometry contact : contacts) {
      for (int path = 0; contact.dimension() == dimension && path < contact.pathCount(); path++) {
        all.addPath(contact, path);
      }
    }
    return all.build();
  }

  private static @Nullable ValidGeometry valid(PackedGeometry shape) {
    return new GeometryRepairer().repair(shape).geometry();
  }
}
