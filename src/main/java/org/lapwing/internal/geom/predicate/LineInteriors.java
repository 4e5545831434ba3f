package org.lapwing.internal.geom.predicate;

import java.util.List;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;

/**
 * Stops the search at a contact where the interiors of two sets of lines or points meet. A line's
 * interior lacks the points where an odd number of its paths end.
 *
 * @param higher the parts of higher dimension in the collections that the two come from. Contacts
 *     on those parts do not count.
 */
record LineInteriors(ValidGeometry a, ValidGeometry b, List<ValidGeometry> higher)
    implements EdgePairs.Visitor {
  @Override
  public boolean visit(int a0, int a1, int b0, int b1) {
    double[] p = a.coordinates();
    double[] q = b.coordinates();
    int contact = Segments.contact(p, a0, a1, q, b0, b1);
    if (contact == Segments.CROSS) {
      return !RingContacts.anyVertexAtCrossing(a, a0, b, b0, (x, y) -> isEnd(a, x, y))
          && !RingContacts.anyVertexAtCrossing(b, b0, a, a0, (x, y) -> isEnd(b, x, y))
          && higher.stream().noneMatch(part -> new ExactPoint(p, a0, q, b0).isIn(part));
    }
    if (Segments.runTogether(p, a0, a1, q, b0, b1)) {
      return higher.isEmpty() || leavesHigherParts(a0, b0);
    }
    return contact == Segments.TOUCH && Segments.anyTouch(p, a0, a1, q, b0, b1, this::isInterior);
  }

  private boolean isInterior(double x, double y) {
    return !isEnd(a, x, y)
        && !isEnd(b, x, y)
        && higher.stream().noneMatch(new ExactPoint(x, y)::isIn);
  }

  /** Whether some of the stretch that two edges share lies off the higher parts. */
  private boolean leavesHigherParts(int edgeA, int edgeB) {
    EdgePairs edges = new EdgePairs();
    ValidGeometry edge = segment(a, edgeA);
    Linework rest = Linework.along(edge, segment(b, edgeB), edges);
    for (ValidGeometry part : higher) {
      rest = rest.without(Linework.on(edge, part, edges));
    }
    return !rest.isEmpty();
  }

  private static ValidGeometry segment(ValidGeometry lines, int edge) {
    GeometryBuilder builder = new GeometryBuilder().begin(PathRole.LINE);
    builder.add(lines.x(edge), lines.y(edge)).add(lines.x(edge + 1), lines.y(edge + 1));
    return new ValidGeometry(builder.build());
  }

  /** An odd number of paths end at a point exactly if an odd number of edges do. */
  private static boolean isEnd(ValidGeometry lines, double x, double y) {
    double[] xy = lines.coordinates();
    boolean[] odd = {false};
    lines.anyEdgeThrough(
        x,
        y,
        (from, to) -> {
          odd[0] ^= Segments.isAt(xy, from, x, y) != Segments.isAt(xy, to, x, y);
          return false;
        });
    return odd[0];
  }
}
