package org.lapwing.internal.query.overlap;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.distance.GroundSpace;
import org.lapwing.internal.crs.distance.PlacedGeometry;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.pairs.Disks;
import org.locationtech.jts.geom.Envelope;

/**
 * Rules out a whole run of near copies with one test. If each of them has its vertices within some
 * spread of the first one's, it lies within that spread of the first. So what is farther than the
 * spread and the distance from the first is a partner of none. For one thread.
 */
final class NearCopies {
  /** A shorter run costs less to test one by one. */
  private static final int FEWEST = 64;

  /** The factor by which the scale may vary over the first of a run. */
  private static final double SCALE_MARGIN = 1.1;

  private final DistinctFeatures entries;
  private final IntUnaryOperator entryAt;
  private final Metric metric;
  private final Proximity proximity;
  private final Relator relator = new Relator();

  /** The spread of each run that has been asked about; infinite if it is not one of near copies. */
  private final Map<Long, Double> spreads = new HashMap<>();

  /**
   * @param entryAt gives the entries in the order of their runs
   */
  NearCopies(DistinctFeatures entries, IntUnaryOperator entryAt) {
    this.entries = entries;
    this.entryAt = entryAt;
    Proximity asked = entries.criteria().proximity();
    // Whether two features meet is decided in the layer's own coordinates.
    metric = asked == null ? Metric.PLANAR : entries.criteria().metric();
    proximity =
        asked != null
            ? asked
            : new Proximity(new GroundSpace(Crs.NONE, metric, LongitudeRange.NONE), 0);
  }

  /** Returns true only if an entry is a pair with none of those from one position up to another. */
  boolean areApartFrom(int entry, int from, int to) {
    double spread =
        to - from < FEWEST
            ? Double.POSITIVE_INFINITY
            : spreads.computeIfAbsent(PairKeys.scattered(from, to), key -> spread(from, to));
    return Double.isFinite(spread)
        && !new Proximity(proximity.ground(), proximity.metres() + spread)
            .holds(placed(entry), placed(entryAt.applyAsInt(from)), relator);
  }

  private PlacedGeometry placed(int entry) {
    return entries.criteria().proximity() == null
        ? new PlacedGeometry(entries.geometry(entry), proximity.ground())
        : entries.placed(entry, proximity);
  }

  private double spread(int from, int to) {
    ValidGeometry first = entries.geometry(entryAt.applyAsInt(from));
    double most = 0;
    for (int position = from + 1; position < to; position++) {
      ValidGeometry other = entries.geometry(entryAt.applyAsInt(position));
      if (other.vertexCount() != first.vertexCount()
          || !first.withCoordinates(other.coordinates()).equals(other)) {
        return Double.POSITIVE_INFINITY;
      }
      for (int vertex = 0; vertex < first.vertexCount(); vertex++) {
        most =
            Math.max(
                most,
                Disks.length(other.x(vertex) - first.x(vertex), other.y(vertex) - first.y(vertex)));
      }
    }
    Envelope box = first.envelope();
    box.expandBy(most);
    return (most + first.noise()) * scaleIn(box);
  }

  /** An upper bound on the metres in a unit; infinite if they vary much in the box. */
  private double scaleIn(Envelope box) {
    double middle = metric.scaleAt(box.centre().x, box.centre().y).most();
    for (int corner = 0; corner < 4; corner++) {
      double own =
          metric
              .scaleAt(
                  corner < 2 ? box.getMinX() : box.getMaxX(),
                  corner % 2 == 0 ? box.getMinY() : box.getMaxY())
              .most();
      if (!(Math.abs(own / middle - 1) < (SCALE_MARGIN - 1) / 2)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return SCALE_MARGIN * middle;
  }
}
