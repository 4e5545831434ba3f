package org.lapwing.internal.query.overlap;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.index.core.DisjointSets;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.work.Work;
import org.lapwing.model.GroupMember;
import org.lapwing.model.GroupSummary;
import org.lapwing.model.Surface;

/**
 * Finds the groups of features that pairs connect.
 *
 * <p>Light pairs are few, and each joins two sets. Among heavy entries, a group grows from one of
 * them, and each entry that it reaches drops out of the search. So a stack of n costs about n
 * tests, beside those of entries whose boxes meet although they are no pair, and which {@link
 * NearCopies} cannot rule out.
 */
public final class GroupFinder extends Digest<GroupFinder.Member, GroupSummary> {
  private DisjointSets sets = new DisjointSets(0);

  /** The entries whose members have been put into one set. */
  private final BitSet merged = new BitSet();

  /** The features that are in a pair. */
  private final BitSet paired = new BitSet();

  private long members;
  private long largest;

  public GroupFinder(OverlapEngine engine, List<Region> regions, Work work) {
    super(engine, regions, work);
  }

  @Override
  long search(Region region, Consumer<? super Member> sink) {
    sets = new DisjointSets(features.size());
    StackSearch stacks = listPairs(region, this::link);
    if (stacks != null) {
      growGroups(stacks);
    }
    long groups = handOn(region, sink);
    paired.clear();
    merged.clear();
    return groups;
  }

  /** Hands on the members group by group, and returns the number of groups. */
  private long handOn(Region region, Consumer<? super Member> sink) {
    // A set's root is its first feature. The others are chained behind it, and 0 ends a chain.
    int[] next = new int[features.size()];
    IntList roots = new IntList();
    for (int feature = paired.length() - 1;
        feature >= 0;
        feature = paired.previousSetBit(feature - 1)) {
      int root = sets.root(feature);
      if (root == feature) {
        roots.add(root);
      } else {
        next[feature] = next[root];
        next[root] = feature;
      }
    }
    IntList own = new IntList();
    for (int group = 1; group <= roots.size(); group++) {
      own.clear();
      own.add(roots.get(roots.size() - group));
      for (int feature = next[own.get(0)]; feature != 0; feature = next[feature]) {
        own.add(feature);
      }
      members += own.size();
      largest = Math.max(largest, own.size());
      for (int at = 0; at < own.size(); at++) {
        sink.accept(new Member(features, region.name(), group, own.size(), own.get(at)));
      }
      work.advance(0);
    }
    return roots.size();
  }

  private void growGroups(StackSearch stacks) {
    BitSet reached = new BitSet();
    for (int item = 0; rules.mayVary() && item < stacks.size(); item++) {
      int root = sets.root(entries.first(stacks.entry(item)));
      // To reach one of these copies is not to reach them all, so each of their pairs is needed.
      if (entries.members(stacks.entry(item)).anyMatch(copy -> sets.root(copy) != root)) {
        reached.set(item);
        stacks.search(item, reached::get, (pair, other) -> link(pair));
      }
    }
    IntList frontier = new IntList();
    for (int seed = reached.nextClearBit(0);
        seed < stacks.size();
        seed = reached.nextClearBit(seed)) {
      reached.set(seed);
      frontier.add(seed);
      while (!frontier.isEmpty()) {
        stacks.search(
            frontier.removeLast(),
            reached::get,
            (pair, other) -> {
              if (link(pair)) {
                reached.set(other);
                frontier.add(other);
              }
            });
      }
    }
  }

  /** Joins the features that the rows of a pair connect, and returns whether it has any row. */
  private boolean link(RefinedPair pair) {
    if (rules.vary(pair)) {
      return linkByRows(pair);
    }
    merge(pair.a);
    merge(pair.b);
    join(entries.first(pair.a), entries.first(pair.b));
    return true;
  }

  private void merge(int entry) {
    if (entries.count(entry) > 1 && !merged.get(entry)) {
      merged.set(entry);
      entries.members(entry).forEach(copy -> join(entries.first(entry), copy));
    }
  }

  /**
   * Grows groups among the copies too, so it looks only at the rows that join, and those that fail.
   */
  private boolean linkByRows(RefinedPair pair) {
    IntList ofFirst = new IntList();
    IntList ofSecond = pair.a == pair.b ? ofFirst : new IntList();
    entries.members(pair.a).forEach(ofFirst::add);
    if (pair.a != pair.b) {
      entries.members(pair.b).forEach(ofSecond::add);
    }
    IntList firsts = new IntList();
    IntList seconds = new IntList();
    boolean any = false;
    while (!ofFirst.isEmpty()) {
      firsts.add(ofFirst.removeLast());
      while (!firsts.isEmpty() || !seconds.isEmpty()) {
        if (firsts.isEmpty()) {
          int second = seconds.removeLast();
          any |= reach(second, ofFirst, first -> rules.pass(pair, first, second), firsts);
        } else {
          int first = firsts.removeLast();
          any |= reach(first, ofSecond, second -> rules.pass(pair, first, second), seconds);
        }
      }
    }
    return any;
  }

  /** Moves a feature's partners from the pool to the frontier, and returns whether it has any. */
  private boolean reach(int feature, IntList pool, IntPredicate isPartner, IntList frontier) {
    int before = frontier.size();
    int left = 0;
    for (int at = 0; at < pool.size(); at++) {
      if (isPartner.test(pool.get(at))) {
        join(feature, pool.get(at));
        frontier.add(pool.get(at));
      } else {
        pool.set(left++, pool.get(at));
      }
    }
    steps.add(pool.size());
    pool.truncate(left);
    return frontier.size() > before;
  }

  private void join(int one, int other) {
    paired.set(one);
    paired.set(other);
    sets.join(one, other);
  }

  @Override
  GroupSummary totals(
      CommonSummary report, Surface surface, double minWidth, List<Long> countsByExtent) {
    return new Totals(report, surface, minWidth, countsByExtent, members, largest);
  }

  private record Totals(
      CommonSummary report,
      Surface surface,
      double minWidth,
      List<Long> groupsByExtent,
      long members,
      long largest)
      implements GroupSummary, DelegatingSummary {}

  /** One row of the answer. */
  public static final class Member extends FeatureRow implements GroupMember {
    private final long group;
    private final int size;

    private Member(FeatureSet features, String extent, long group, int size, int feature) {
      super(features, extent, feature);
      this.group = group;
      this.size = size;
    }

    @Override
    public int a() {
      return features().layer(feature()) == 0 ? feature() : NONE;
    }

    @Override
    public int b() {
      return features().layer(feature()) == 0 ? NONE : feature();
    }

    @Override
    public long group() {
      return group;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public String source() {
      return features().layer(feature()) == 0 ? "a" : "b";
    }

    @Override
    public String toString() {
      return "%s in group %d of %d features".formatted(id(), group, size);
    }
  }
}
