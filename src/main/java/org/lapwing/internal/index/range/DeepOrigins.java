package org.lapwing.internal.index.range;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the points in any triangle that holds one of a few chosen origins (section 5 of the paper).
 * The caller answers other triangles from another index.
 *
 * <p>The paper picks the point that lies in the most triangles, drops those triangles, and repeats.
 * Here a seeded sample replaces the set of all triangles, and their centroids are the candidates.
 * That gives O(log n) origins, each with a {@link HullCascade}. The paper claims that only 1/n of
 * the triangles then hold no origin, but more do, because each new origin lies in a smaller share
 * of the remaining triangles.
 */
public final class DeepOrigins implements PointIndex {
  private static final int TRIANGLES = 2048;
  private static final int CANDIDATES = 64;

  private final List<RadialIndex> origins;

  private record Place(double x, double y) {
    boolean isIn(ConvexRange triangle) {
      return triangle.contains(x, y);
    }
  }

  /** Chooses origins for the expected triangles, or else for triangles on the points. */
  public DeepOrigins(double[] xy, List<ConvexRange> expected) {
    origins =
        choose(xy, expected).parallelStream()
            .map(origin -> new RadialIndex(xy, origin.x, origin.y, RunStructure.CASCADE))
            .toList();
  }

  public static long estimatedBytes(int points) {
    return mostOrigins(points) * RunStructure.CASCADE.estimatedBytes(points);
  }

  /** The share of these triangles that an index built for them would serve. */
  public static double servedShare(double[] xy, List<ConvexRange> expected) {
    List<Place> origins = choose(xy, expected);
    return expected.stream()
        .mapToInt(triangle -> origins.stream().anyMatch(origin -> origin.isIn(triangle)) ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static int mostOrigins(int points) {
    return (Bits.length(points) + 1) / 2;
  }

  private static List<Place> choose(double[] xy, List<ConvexRange> expected) {
    SplittableRandom random = new SplittableRandom(0);
    List<ConvexRange> left = new ArrayList<>();
    for (int i = 0; i < TRIANGLES && xy.length > 0; i++) {
      left.add(
          expected.isEmpty()
              ? ConvexRange.hull(RunIndex.gather(xy, random.ints(3, 0, xy.length / 2).toArray()))
              : expected.get(random.nextInt(expected.size())));
    }
    left.removeIf(triangle -> triangle.size() < 3);
    List<Place> origins = new ArrayList<>();
    while (!left.isEmpty() && origins.size() < mostOrigins(xy.length / 2)) {
      Place deepest =
          left.stream()
              .limit(CANDIDATES)
              .map(DeepOrigins::centroid)
              .max(Comparator.comparingLong(place -> left.stream().filter(place::isIn).count()))
              .orElseThrow();
      origins.add(deepest);
      left.removeIf(deepest::isIn);
    }
    return origins;
  }

  private static Place centroid(ConvexRange t) {
    return new Place((t.x(0) + t.x(1) + t.x(2)) / 3, (t.y(0) + t.y(1) + t.y(2)) / 3);
  }

  @Override
  public boolean serves(ConvexRange range) {
    return origins.stream().anyMatch(origin -> origin.serves(range));
  }

  @Override
  public boolean search(ConvexRange range, IntPredicate visitor, Steps steps) {
    for (RadialIndex origin : origins) {
      steps.add(1);
      if (origin.serves(range)) {
        return origin.search(range, visitor, steps);
      }
    }
    throw new IllegalArgumentException("The range holds no origin");
  }

  @Override
  public long bytes() {
    return origins.stream().mapToLong(RadialIndex::bytes).sum();
  }
}
