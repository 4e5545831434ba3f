package org.lapwing.internal.query.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.model.Range;

/** Collects what one query finds, repeats and all. For one thread. */
final class Hits {
  /** The feature of each row and, for a transect, where it crosses. */
  static final class Rows {
    final int[] features;
    final double[] heights;

    Rows(int[] features, double[] heights) {
      this.features = features;
      this.heights = heights;
    }
  }

  private final FeatureSet features;
  private final boolean firstOnly;
  private final @Nullable TransectCrossings crossings;
  private final IntList found = new IntList();
  private @Nullable BiPredicate<ValidGeometry, Probe> inZone;

  /**
   * @param crossings whether the probes are transects, and each crossing is a hit of its own
   */
  Hits(FeatureSet features, boolean firstOnly, boolean crossings) {
    this.features = features;
    this.firstOnly = firstOnly;
    this.crossings = crossings && !firstOnly ? new TransectCrossings() : null;
  }

  /** Takes only features that meet their probe within an extent's true shape, if it has one. */
  Hits within(Region region, Range.Kind kind) {
    ValidGeometry zone = region.outline();
    // The probe of a circle or a shape is cut to the extent already.
    if (zone != null && kind != Range.Kind.CIRCLE && kind != Range.Kind.SHAPE) {
      // An infinite line counts as in an extent if the segment that defines it meets the extent.
      boolean wholeLines = kind == Range.Kind.RAY_AMONG_LINES;
      inZone =
          (geometry, probe) ->
              (kind == Range.Kind.EXTENT
                      || (wholeLines && geometry.dimension() == 1 && geometry.vertexCount() == 2))
                  ? region.meets(geometry)
                  : probe.meetsWithin(geometry, zone);
    }
    return this;
  }

  /** Takes a feature that meets the probe, and returns whether to go on. */
  boolean add(int feature, Probe probe) {
    if (crossings != null) {
      return offer(feature, probe);
    }
    if (inZone != null && !inZone.test(features.geometry(feature), probe)) {
      return true;
    }
    found.add(feature);
    return !firstOnly;
  }

  /** Takes a feature if its geometry meets the probe, and returns whether to go on. */
  boolean offer(int feature, Probe probe) {
    ValidGeometry geometry = features.geometry(feature);
    if (crossings == null) {
      return !probe.meets(geometry) || add(feature, probe);
    }
    crossings.offer(feature, geometry, probe);
    return true;
  }

  /** Takes an edge that meets a transect, by the offsets of its ends; returns whether to go on. */
  boolean addEdge(int feature, double[] xy, int from, int to, Probe probe) {
    if (crossings == null) {
      return add(feature, probe);
    }
    crossings.addEdge(feature, xy, from, to, probe);
    return true;
  }

  /** The vertices that were walked to find the crossings of a transect. */
  long steps() {
    return crossings == null ? 0 : crossings.steps();
  }

  /** Features in ascending order; crossings from south to north. */
  Rows finish() {
    if (crossings == null) {
      return new Rows(distinct(found.toArray(), features.size()), new double[0]);
    }
    return crossings.finish();
  }

  /** Sorts numbers below a limit, and drops repeats. May change the array. */
  static int[] distinct(int[] numbers, int limit) {
    int kept = 0;
    if (numbers.length > limit / 1024) {
      BitSet seen = new BitSet(limit);
      for (int number : numbers) {
        seen.set(number);
      }
      for (int number = seen.nextSetBit(0); number >= 0; number = seen.nextSetBit(number + 1)) {
        numbers[kept++] = number;
      }
    } else {
      Arrays.sort(numbers);
      for (int number : numbers) {
        if (kept == 0 || number != numbers[kept - 1]) {
          numbers[kept++] = number;
        }
      }
    }
    return kept == numbers.length ? numbers : Arrays.copyOf(numbers, kept);
  }
}
