package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Particular overlaps and gaps. Where these are given, cleaning mends them and nothing else. It is
 * filled on one thread, and may then be read by many.
 */
public final class ChosenFaults {
  private final Set<Long> pairs = new HashSet<>();
  private final List<GapPlace> gaps = new ArrayList<>();

  private record GapPlace(Envelope point, int neighbour) {}

  /** Chooses the overlap of two features, by their numbers. */
  public void addPair(int a, int b) {
    pairs.add(Exemptions.key(a, b));
  }

  /** Chooses the gap that holds a point, in the group of a feature beside it. */
  public void addGap(Coordinate point, int neighbour) {
    gaps.add(new GapPlace(new Envelope(point), neighbour));
  }

  boolean hasPair(int a, int b) {
    return pairs.contains(Exemptions.key(a, b));
  }

  /**
   * @param group the features among which the gap was found, ascending
   */
  boolean hasGap(ValidGeometry gap, int[] group) {
    return gaps.stream()
        .anyMatch(
            place ->
                gap.boxHolds(place.point.getMinX(), place.point.getMinY())
                    && Arrays.binarySearch(group, place.neighbour) >= 0
                    && gap.meets(place.point));
  }
}
