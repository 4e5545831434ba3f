package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.PlacedGeometry;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.geom.overlay.LargeOverlays;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Surface;

/**
 * The features, with exact copies collapsed into one <em>entry</em>. The engine indexes entries, so
 * a thousand copies of a parcel cost one test against each neighbour. Entries are numbered in the
 * order of their first members. Safe for many threads.
 */
final class DistinctFeatures {
  private final FeatureSet features;
  private final PairCriteria criteria;
  private final DuplicateChains copies;
  private final int[] firsts;
  private final Boxes boxes;
  private final Pairing pairing;
  private final AtomicLongArray amounts;
  private final @Nullable Surroundings surroundings;

  /** The entries with many vertices, once a distance on the ellipsoid has needed them. */
  private final Map<Integer, PlacedGeometry> placed = new ConcurrentHashMap<>();

  private final LargeOverlays overlays = new LargeOverlays();

  DistinctFeatures(FeatureSet features, PairCriteria criteria, Work work) {
    this.features = features;
    this.criteria = criteria;
    Boxes all = features.boxes(work);
    copies = new DuplicateChains(features, all, criteria, work);
    firsts = copies.firsts();
    boxes = firsts.length == all.size() ? all : all.select(firsts);
    pairing = features.pairing().among(firsts);
    amounts = new AtomicLongArray(firsts.length);
    Proximity proximity = criteria.proximity();
    surroundings =
        proximity == null
            ? null
            : new Surroundings(
                proximity, Surroundings.around(boxes), features.workingCrs().longitudes());
    if (surroundings != null) {
      surroundings.grow(boxes, work);
    }
  }

  FeatureSet features() {
    return features;
  }

  PairCriteria criteria() {
    return criteria;
  }

  int size() {
    return firsts.length;
  }

  Pairing pairing() {
    return pairing;
  }

  /** The entries' bounding boxes, with the spans as further axes. A distance has grown them. */
  Boxes boxes() {
    return boxes;
  }

  /** Null unless there is a distance. */
  @Nullable Surroundings surroundings() {
    return surroundings;
  }

  /** If two entries are a pair in a region, their {@link #boxes} meet in one of these windows. */
  List<Window> windows(Region region) {
    Surroundings around = surroundings;
    return around == null ? region.windows() : region.windows().stream().map(around::grow).toList();
  }

  /** Whether the geometries of two entries make them a pair, in any place and of any size. */
  boolean relate(int a, int b, Relator relator) {
    Proximity proximity = criteria.proximity();
    return proximity == null
        ? criteria.relates(geometry(a), geometry(b), relator)
        : proximity.holds(placed(a, proximity), placed(b, proximity), relator);
  }

  PlacedGeometry placed(int entry, Proximity proximity) {
    ValidGeometry geometry = geometry(entry);
    return geometry.isLeaf(ValidGeometry.ROOT) || criteria.metric().surface() != Surface.ELLIPSOID
        ? new PlacedGeometry(geometry, proximity.ground())
        : placed.computeIfAbsent(entry, key -> new PlacedGeometry(geometry, proximity.ground()));
  }

  /** The shared parts of large entries, which many extents may ask for. */
  LargeOverlays overlays() {
    return overlays;
  }

  ValidGeometry geometry(int entry) {
    return features.geometry(firsts[entry]);
  }

  /** The entry's first feature. */
  int first(int entry) {
    return firsts[entry];
  }

  /** Whether a feature is the first of its entry. */
  boolean isFirst(int feature) {
    return copies.count(feature) > 0;
  }

  /** The entry of which a feature is the first. */
  int entryOf(int first) {
    return firsts.length == features.size() ? first : Arrays.binarySearch(firsts, first);
  }

  /** The feature of the same entry that follows this one, or {@link DuplicateChains#END}. */
  int next(int feature) {
    return copies.next(feature);
  }

  IntStream members(int entry) {
    return IntStream.iterate(firsts[entry], member -> member != DuplicateChains.END, this::next);
  }

  /** How many features an entry stands for. */
  int count(int entry) {
    return firsts.length == features.size() ? 1 : copies.count(firsts[entry]);
  }

  /** How many pairs of features a pair of entries stands for. */
  long pairsOf(int a, int b) {
    long members = count(a);
    return a == b ? members * (members - 1) / 2 : members * count(b);
  }

  /** Whether the entry's own members pair with each other. */
  boolean pairsWithItself(int entry) {
    return count(entry) > 1 && pairing instanceof Pairing.Within && agree(entry, entry);
  }

  /** Whether their fields allow these two entries to be a pair. */
  boolean agree(int a, int b) {
    return (criteria.same() == null && criteria.different() == null && criteria.earlier() == null)
        || criteria.allows(firsts[a], firsts[b], features.pairing());
  }

  /** The area, length or number of points of the entry's whole feature. */
  double amount(int entry) {
    long known = amounts.getOpaque(entry);
    if (known != 0) {
      return Double.longBitsToDouble(known);
    }
    double amount = Amounts.ofWhole(geometry(entry), criteria.metric());
    amounts.setOpaque(entry, Double.doubleToRawLongBits(amount));
    return amount;
  }

  long bytes() {
    return boxes.bytes() + 12L * size() + copies.bytes();
  }
}
