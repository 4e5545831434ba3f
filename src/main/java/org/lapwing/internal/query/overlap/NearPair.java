package org.lapwing.internal.query.overlap;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.NearStretches;
import org.lapwing.internal.crs.distance.PlacedGeometry;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Intersection;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.model.Overlap;
import org.locationtech.jts.geom.Coordinate;

/**
 * Two entries that lie within the distance of each other. Two lines share the stretches of each
 * that lie that near the other. Any other two share nothing, and their shape is the shortest line
 * between them.
 */
final class NearPair extends RefinedPair {
  private static final SharedSize NOTHING = new SharedSize(0, 0, false, false);

  /** What one of two lines shares. */
  private record Part(
      NearStretches stretches, SharedSize whole, PackedGeometry shape, SharedSize shown) {}

  private final Proximity proximity;
  private @Nullable List<Part> parts;
  private Proximity.@Nullable Link link;

  NearPair(DistinctFeatures entries, Region region, long key, Proximity proximity) {
    super(entries, region, key);
    this.proximity = proximity;
  }

  /** Whether the two are lines, which share what lies near as if it coincided. */
  boolean areLines() {
    return proximity.metres() > 0
        && entries.geometry(a).dimension() == 1
        && entries.geometry(b).dimension() == 1;
  }

  /**
   * Whether one of the two has a point in the region that lies within the distance of the other.
   */
  boolean isInRegion(Relator relator) {
    return region.covers(entries.geometry(a).envelope())
        || region.covers(entries.geometry(b).envelope())
        || reaches(a, b, relator)
        || reaches(b, a, relator);
  }

  private boolean reaches(int entry, int other, Relator relator) {
    ValidGeometry geometry = entries.geometry(entry);
    ValidGeometry window = window(geometry);
    if (window == null || !relator.intersect(geometry, window)) {
      return false;
    }
    SharedPart highest = new SharedPart(geometry, window, true, relator);
    Intersection inside = new Intersection(List.of(geometry, window), false, relator.edges());
    PlacedGeometry partner = entries.placed(other, proximity);
    return highest.failed()
        || Stream.of(highest.geometry(), inside.lines(), inside.points())
            .filter(part -> !part.isEmpty())
            .map(part -> new PlacedGeometry(ValidGeometry.ofValid(part), proximity.ground()))
            .anyMatch(part -> proximity.holds(part, partner, relator));
  }

  /** The region as a geometry, or null if it misses this one's box. */
  private @Nullable ValidGeometry window(ValidGeometry geometry) {
    return region.outline() != null
        ? region.outline()
        : Overlay.window(geometry.envelope(), region.boxes()) instanceof ValidGeometry boxes
            ? boxes
            : null;
  }

  @Override
  SharedSize whole(int entry, @Nullable Relator relator) {
    Part part = part(entry);
    return part == null ? NOTHING : part.whole;
  }

  @Override
  SharedSize shown(int entry, @Nullable Relator relator) {
    Part part = part(entry);
    return part == null ? NOTHING : part.shown;
  }

  @Override
  PackedGeometry shape(int entry, @Nullable Relator relator) {
    return Stream.of(part(entry), part(entry == a ? b : a))
        .filter(part -> part != null && !part.shape.isEmpty())
        .map(Part::shape)
        .findFirst()
        .orElseGet(() -> proximity.draw(link(relator)));
  }

  /** The middle of the line between the two lies on neither, so its end is taken. */
  @Override
  Coordinate point(int entry) {
    return part(entry) != null
        ? super.point(entry)
        : entry == a ? link(null).from() : link(null).to();
  }

  @Override
  double distance(@Nullable Relator relator) {
    return link(relator).metres();
  }

  @Override
  Overlap.Kind kindWithoutOverlap() {
    return Overlap.Kind.NEAR;
  }

  @Override
  @Nullable NearStretches stretches(int entry) {
    Part part = part(entry);
    return part == null ? null : part.stretches;
  }

  private Proximity.Link link(@Nullable Relator relator) {
    Proximity.Link known = link;
    if (known == null) {
      known =
          proximity.link(
              entries.placed(a, proximity), entries.placed(b, proximity), orNew(relator));
      link = known;
    }
    return known;
  }

  /** Null unless each of two lines has a stretch near the other. */
  private @Nullable Part part(int entry) {
    List<Part> known = parts;
    if (known == null) {
      known = areLines() ? List.of(partOf(a, b), partOf(b, a)) : List.of();
      known = known.stream().allMatch(part -> part.whole.amount() > 0) ? known : List.of();
      parts = known;
    }
    return known.isEmpty() ? null : known.get(entry == a ? 0 : 1);
  }

  private Part partOf(int entry, int other) {
    PairCriteria criteria = entries.criteria();
    NearStretches stretches =
        proximity.stretches(entries.placed(entry, proximity), entries.placed(other, proximity));
    PackedGeometry lines = stretches.near();
    SharedSize whole = new SharedSize(1, Amounts.of(lines, 1, criteria.metric()), true, false);
    if (!criteria.options().clip() || lines.isEmpty() || region.covers(lines.envelope())) {
      return new Part(stretches, whole, lines, whole);
    }
    ValidGeometry uncut = ValidGeometry.ofValid(lines);
    ValidGeometry window = window(uncut);
    PackedGeometry cut = window == null ? PackedGeometry.EMPTY : Overlay.clip(uncut, window);
    return new Part(stretches, whole, cut, whole.cutTo(cut, criteria));
  }
}
