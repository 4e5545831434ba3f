package org.lapwing.internal.query.accepted;

import java.util.List;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The gaps of an earlier result. A gap is known if it meets one of them, and has not grown by over
 * 1%. Safe for many threads.
 */
public final class AcceptedGaps {
  /** Accepts nothing. */
  public static final AcceptedGaps NONE = new AcceptedGaps(new STRtree());

  /** As a share of the coordinates: about 0.1 mm on the ground. */
  private static final double SLACK = 2e-11;

  private final STRtree known;

  private record Known(ValidGeometry ground, double area) {}

  private AcceptedGaps(STRtree known) {
    this.known = known;
    known.build();
  }

  /**
   * The gaps of a file, placed among these features.
   *
   * @param rows each with the area of a gap, and its ground or a point of it
   */
  public static AcceptedGaps of(List<AcceptedPair> rows, FeatureSet features) {
    STRtree tree = new STRtree();
    for (AcceptedPair row : rows) {
      ValidGeometry ground = Accepted.ground(row, features);
      if (ground != null) {
        tree.insert(withSlack(ground), new Known(ground, row.area()));
      }
    }
    return new AcceptedGaps(tree);
  }

  public boolean accepts(ValidGeometry gap, double area) {
    List<?> near = known.query(gap.envelope());
    return near.stream()
        .map(Known.class::cast)
        .anyMatch(
            earlier ->
                !(area > (1 + Accepted.TOLERANCE) * earlier.area) && meets(gap, earlier.ground));
  }

  /** The box, widened by what a change of CRS there and back may move it. */
  private static Envelope withSlack(ValidGeometry ground) {
    Envelope box = ground.envelope().copy();
    box.expandBy(SLACK * Math.max(Math.abs(box.getMinX()), Math.abs(box.getMinY())));
    return box;
  }

  /**
   * Gaps that only touch at a corner are different gaps. A hairline may have moved off itself, and
   * is known by its box.
   */
  private static boolean meets(ValidGeometry gap, ValidGeometry earlier) {
    return earlier.isPolygonal()
        ? (withSlack(gap).covers(earlier.envelope()) && withSlack(earlier).covers(gap.envelope()))
            || new Relator().overlap(gap, earlier)
        : new Relator().intersect(gap, earlier);
  }
}
