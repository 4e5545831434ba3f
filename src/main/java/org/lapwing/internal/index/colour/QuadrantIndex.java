package org.lapwing.internal.index.colour;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.index.core.Steps;

/**
 * Finds the colours of the points in a quadrant, under insertions (Lemma 1.2). The axes are
 * mirrored so that the quadrant is u ≥ a, v ≥ b. Ties and duplicates are valid.
 *
 * <p>Only the maximal points of each colour are kept. They form a staircase, and a ray up from (a,
 * b) meets one tread of each colour in the quadrant. In place of Cheng and Janardan's structure,
 * the treads are in an interval tree on the bits of u, which needs no balancing. All its nodes
 * share one {@link Treap}.
 *
 * <p>O(n) space, O(log n) amortised per insertion, and O((L + i) log n) per query. L ≤ 64 is the
 * number of levels in use, about log n unless the gaps between points vary hugely.
 */
final class QuadrantIndex implements GrowingIndex {
  private static final int BYTES_PER_STAIR = 80;

  private final Items points;
  private final int signX;
  private final int signY;
  private final NavigableSet<Stair> stairs = new TreeSet<>();
  private final Treap treads = new Treap();
  private long levelsInUse;

  /** A maximal point. Its tread runs from just past the previous maximal point to its own u. */
  private record Stair(int colour, double u, double v, double from) implements Comparable<Stair> {
    @Override
    public int compareTo(Stair other) {
      return colour != other.colour
          ? Integer.compare(colour, other.colour)
          : Double.compare(u, other.u);
    }
  }

  /** A sign of 1 means that queries are bounded from below on that axis; -1, from above. */
  QuadrantIndex(Items points, int[] ids, int signX, int signY) {
    this.points = points;
    this.signX = signX;
    this.signY = signY;
    for (int id : ids) {
      add(id);
    }
  }

  /**
   * Builds an index of the colours in an octant, for Theorem 1.7. The points are inserted in the
   * order of their third coordinate, and a query searches the version that holds just those within
   * its bound.
   */
  static ColourIndex persistent(Items points, int[] ids, int signX, int signY, int signZ) {
    QuadrantIndex index = new QuadrantIndex(points, new int[0], signX, signY);
    List<Version> versions = new ArrayList<>();
    for (int id : KeyOrder.of(ids, id -> -signZ * points.low(id, 2))) {
      if (index.insert(id)) {
        versions.add(new Version(signZ * points.low(id, 2), index.treads.freeze()));
      }
    }
    index.stairs.clear();
    return new Persistent(index, List.copyOf(versions), signZ);
  }

  /** Estimates the number of maximal points among points with random places and colours. */
  private static double expectedStairs(double points, int colours) {
    return Math.min(points, colours * Math.log1p(1.7 * points / colours));
  }

  /** Estimates the size of an index of random points. */
  static double estimatedBytes(double points, int colours) {
    return 150 + (BYTES_PER_STAIR + Treap.BYTES_PER_ENTRY) * expectedStairs(points, colours);
  }

  /** Estimates the size of a {@link #persistent} index of random points. */
  static double estimatedPersistentBytes(double points, int colours) {
    double stairs = expectedStairs(points, colours);
    double versions = Math.min(points, stairs * (1 + Math.log1p(points / colours) / 2));
    return 150 + versions * (150 + 90 * Math.log1p(stairs));
  }

  @Override
  public void add(int id) {
    insert(id);
  }

  @Override
  public void colours(ColourRange range, BitSet found, Steps steps) {
    shoot(treads.current(), range, found, steps);
  }

  @Override
  public long bytes() {
    return 150 + (long) BYTES_PER_STAIR * stairs.size() + treads.bytes();
  }

  /** Returns whether the point is maximal. */
  private boolean insert(int id) {
    double u = signX * points.low(id, 0) + 0.0;
    double v = signY * points.low(id, 1) + 0.0;
    Stair point = new Stair(points.colour(id), u, v, u);
    Stair next = ofColour(stairs.ceiling(point), point);
    if (next != null && next.v >= v) {
      return false;
    }
    Stair before = ofColour(stairs.floor(point), point);
    for (; before != null && before.v <= v; before = ofColour(stairs.floor(point), point)) {
      take(before);
    }
    put(new Stair(point.colour, u, v, before == null ? Double.NEGATIVE_INFINITY : past(before.u)));
    if (next != null && next.u > u) {
      take(next);
      put(new Stair(next.colour, next.u, next.v, past(u)));
    }
    return true;
  }

  private void put(Stair stair) {
    stairs.add(stair);
    treads.add(tread(stair));
    levelsInUse |= level(stair);
  }

  private void take(Stair stair) {
    stairs.remove(stair);
    treads.remove(tread(stair));
  }

  private void shoot(Treap.@Nullable Node version, ColourRange range, BitSet found, Steps steps) {
    double a = range.floor(0, signX);
    double b = range.floor(1, signY);
    for (long levels = levelsInUse; levels != 0; levels &= levels - 1) {
      long node = node(a, Long.lowestOneBit(levels));
      Treap.stab(version, node, b, Double.POSITIVE_INFINITY, a, e -> found.set(e.id()), steps);
    }
  }

  private static Treap.Entry tread(Stair stair) {
    return new Treap.Entry(node(stair.u, level(stair)), stair.v, stair.colour, stair.from, stair.u);
  }

  /** The highest bit in which a tread's ends differ. */
  private static long level(Stair stair) {
    return Long.highestOneBit((bits(stair.from) ^ bits(stair.u)) | 1);
  }

  /** The node that holds a value on a level. A node is named by the bits at which it splits. */
  private static long node(double value, long level) {
    return (bits(value) | level) & -level;
  }

  /** Maps a double to bits whose unsigned order is the order of the doubles. */
  private static long bits(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ ((bits >> 63) | Long.MIN_VALUE);
  }

  private static double past(double value) {
    return Math.nextUp(value) + 0.0;
  }

  private static @Nullable Stair ofColour(@Nullable Stair stair, Stair like) {
    return stair != null && stair.colour == like.colour ? stair : null;
  }

  private record Version(double floor, Treap.@Nullable Node root) {}

  private record Persistent(QuadrantIndex index, List<Version> versions, int signZ)
      implements ColourIndex {
    @Override
    public void colours(ColourRange range, BitSet found, Steps steps) {
      double floor = range.floor(2, signZ);
      int within = Bisect.first(0, versions.size(), i -> versions.get(i).floor < floor, steps);
      if (within > 0) {
        index.shoot(versions.get(within - 1).root, range, found, steps);
      }
    }

    @Override
    public long bytes() {
      return index.bytes() + 28L * versions.size();
    }
  }
}
