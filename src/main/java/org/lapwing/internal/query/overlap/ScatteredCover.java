package org.lapwing.internal.query.overlap;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Remainder;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.work.Work;

/**
 * The area of a polygon that many partners cover, where those seldom overlap each other, as the
 * buildings in a flood zone do. It is the sum of the areas that the pairs share. Only a partner
 * that overlaps a larger one needs an overlay, which finds how much of its share is counted
 * already.
 */
final class ScatteredCover {
  /** Fewer partners are as quickly subtracted from the polygon. */
  static final int LEAST_PARTNERS = 64;

  /**
   * Partners are crowded if the boxes of each meet more than twice this many others, on average.
   */
  private static final int BOX_PAIRS = 8;

  /** So they are if their shares add up to more than this many times the polygon. */
  private static final double DEPTH = 1.5;

  /** A sum that falls short of the polygon by less than this part of it is the whole polygon. */
  private static final double ROUNDING = 1e-12;

  /** Up to this part, only a subtraction can tell whether anything is left. */
  private static final double DOUBT = 1e-8;

  private final FeatureSet features;
  private final int[] partners;
  private final double[] areas;
  private final Work work;

  private ScatteredCover(FeatureSet features, int[] partners, double[] areas, Work work) {
    this.features = features;
    this.partners = partners;
    this.areas = areas;
    this.work = work;
  }

  /**
   * The covered area, or NaN if the partners have to be subtracted from the polygon to find it.
   *
   * @param areas what each partner shares with the feature, which is more than nothing
   */
  static double area(
      FeatureSet features, int feature, IntList partners, double[] areas, Work work) {
    if (partners.size() < LEAST_PARTNERS) {
      return Double.NaN;
    }
    ValidGeometry polygon = features.geometry(feature);
    double whole = features.workingCrs().metric().area(polygon);
    double sum = Arrays.stream(areas, 0, partners.size()).sum();
    if (!(sum <= DEPTH * whole)) {
      return Double.NaN;
    }
    double covered =
        sum - new ScatteredCover(features, partners.toArray(), areas, work).countedTwice(polygon);
    double left = Math.abs(whole - covered) / whole;
    return left <= ROUNDING ? whole : left <= DOUBT ? Double.NaN : covered;
  }

  /** The area that partners share with the polygon and with a larger partner, or NaN. */
  private double countedTwice(ValidGeometry polygon) {
    long[] overlaps = overlaps();
    if (overlaps == null) {
      return Double.NaN;
    }
    double twice = 0;
    for (int at = 0; at < overlaps.length; ) {
      work.checkCancelled();
      int smaller = (int) (overlaps[at] >>> 32);
      Remainder rest = Remainder.of(polygons(smaller), polygon);
      for (; at < overlaps.length && overlaps[at] >>> 32 == smaller; at++) {
        rest.subtract(polygons((int) overlaps[at]));
      }
      twice += rest.covered(features.workingCrs().metric());
    }
    return twice;
  }

  /**
   * The partners that overlap, in order, each two with the smaller in the high half of a long. Null
   * if they are crowded.
   */
  private long @Nullable [] overlaps() {
    BoxTree tree = BoxTree.of(features.boxes(partners));
    Relator relator = new Relator();
    Steps steps = new Steps();
    IntList near = new IntList();
    LongStream.Builder found = LongStream.builder();
    long allowed = (long) BOX_PAIRS * partners.length;
    for (int position = 0; position < tree.size(); position++) {
      work.checkCancelled();
      int one = tree.idAt(position);
      near.clear();
      tree.searchAfter(position, near::collect, steps);
      allowed -= near.size();
      if (allowed < 0) {
        return null;
      }
      for (int i = 0; i < near.size(); i++) {
        int other = near.get(i);
        if (relator.overlap(polygons(one), polygons(other))) {
          boolean isSmaller = areas[one] != areas[other] ? areas[one] < areas[other] : one < other;
          found.add(isSmaller ? (long) one << 32 | other : (long) other << 32 | one);
        }
      }
    }
    return found.build().sorted().toArray();
  }

  private ValidGeometry polygons(int partner) {
    return features.geometry(partners[partner]).parts().get(0);
  }
}
