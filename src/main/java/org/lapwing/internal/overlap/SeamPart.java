package org.lapwing.internal.overlap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.lapwing.internal.layer.Frame;
import org.lapwing.internal.refine.Cleaner;
import org.lapwing.internal.refine.Figure;
import org.lapwing.internal.refine.Relator;
import org.lapwing.internal.refine.SharedPart;

/**
 * What two figures share on the globe. They are compared as they were before any cut at the seam,
 * in each turn of longitude in which they meet, so the rounding of a cut decides nothing.
 *
 * @param contacts what they share in each turn, brought into the range
 * @param figure those of the highest dimension together
 * @param overlap whether the interiors meet
 * @param failed whether an overlay failed, so that the measures are unknown
 */
record SeamPart(List<Figure> contacts, Figure figure, boolean overlap, boolean failed) {
  /**
   * Null if they are no pair.
   *
   * @param overlapOnSeam whether their interiors meet on the seam, if only by its two sides
   *     together
   */
  static @Nullable SeamPart of(
      Figure a, Figure b, boolean overlapOnSeam, Rule rule, Longitudes range, Relator relator) {
    Figure first = continuous(a, range);
    Figure second = continuous(b, range);
    List<Figure[]> meetings = new ArrayList<>();
    boolean overlap = false;
    for (double shift : shifts(first, second, range)) {
      boolean moveFirst = !isExact(second, shift) && isExact(first, -shift);
      Figure p = moveFirst ? shifted(first, -shift) : first;
      Figure q = moveFirst ? second : shifted(second, shift);
      if (p != null && q != null && relator.intersect(p, q)) {
        meetings.add(new Figure[] {p, q});
        overlap |= overlapOnSeam || relator.overlap(p, q);
      }
    }
    if (!overlap && !rule.touches()) {
      return null;
    }
    boolean areaOnly = !rule.touches() && a.isPolygonal() && b.isPolygonal();
    List<Figure> contacts = new ArrayList<>();
    boolean failed = false;
    for (Figure[] pair : meetings) {
      if (!areaOnly || relator.overlap(pair[0], pair[1])) {
        SharedPart part = new SharedPart(pair[0], pair[1], !areaOnly, relator);
        failed |= part.failed();
        Shape shape = part.shape();
        shape = shape.isEmpty() ? part.marker(List.of(Frame.plane()), relator) : shape;
        Figure contact = valid(range.fold(shape));
        if (contact != null) {
          contacts.add(contact);
        }
      }
    }
    Figure highest = valid(highest(contacts));
    return highest == null ? null : new SeamPart(contacts, highest, overlap, failed);
  }

  /** The figure before it was cut in two; one that lies in the range in one piece stays there. */
  static Figure continuous(Figure figure, Longitudes range) {
    return figure.minX() <= range.west() || figure.maxX() >= range.east() ? figure.uncut() : figure;
  }

  /** A partner, in each turn in which its box meets that of a figure. */
  static List<Figure> beside(Figure figure, Figure partner, Longitudes range) {
    if (!range.hasSeam()) {
      return List.of(partner);
    }
    Figure whole = continuous(partner, range);
    List<Figure> copies = new ArrayList<>();
    for (double shift : shifts(figure, whole, range)) {
      Figure copy = shifted(whole, shift);
      if (copy != null) {
        copies.add(copy);
      }
    }
    return copies;
  }

  /** The whole turns that may bring the second's box to the first's. */
  private static List<Double> shifts(Figure first, Figure second, Longitudes range) {
    List<Double> shifts = new ArrayList<>();
    int last = (int) Math.floor((first.maxX() - second.minX()) / range.circle() + 1e-9);
    int turns = (int) Math.ceil((first.minX() - second.maxX()) / range.circle() - 1e-9);
    for (; turns <= last; turns++) {
      shifts.add(turns * range.circle());
    }
    return shifts;
  }

  private static boolean isExact(Figure figure, double shift) {
    for (int vertex = 0; shift != 0 && vertex < figure.vertexCount(); vertex++) {
      if (figure.x(vertex) + shift - shift != figure.x(vertex)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Figure shifted(Figure figure, double shift) {
    if (shift == 0) {
      return figure;
    }
    double[] xy = figure.coordinates().clone();
    for (int i = 0; i < xy.length; i += 2) {
      xy[i] += shift;
    }
    return valid(figure.withCoordinates(xy));
  }

  private static Shape highest(List<Figure> contacts) {
    int dimension = contacts.stream().mapToInt(Figure::dimension).max().orElse(0);
    ShapeBuilder all = new ShapeBuilder();
    for (Figure contact : contacts) {
      for (int path = 0; contact.dimension() == dimension && path < contact.pathCount(); path++) {
        all.addPath(contact, path);
      }
    }
    return all.build();
  }

  private static @Nullable Figure valid(Shape shape) {
    return new Cleaner().clean(shape).figure();
  }
}
