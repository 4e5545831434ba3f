package org.lapwing.internal.query.overlap;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.index.core.KeyOrder;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassNames;
import org.lapwing.model.ClassNamesSummary;
import org.lapwing.model.Surface;

/**
 * Finds the pairs of classes that have a pair of features: the single-shot problem of Gupta,
 * Janardan and Smid, section 1.2.4.
 *
 * <p>Light pairs are few, and each names two classes. Among heavy entries, one class is searched at
 * a time, and another drops out of that search with the first pair that it gives. So n entries of c
 * classes cost O(cn) steps and one test for each row, beside a search for each entry and the tests
 * of entries whose boxes meet although they are no pair.
 */
public final class ClassNameFinder extends Digest<ClassNames, ClassNamesSummary> {
  private final ClassColumn classes;
  private final boolean oneLayer;

  /** For each first class, the second ones that have been found. */
  private final Map<Integer, Set<Integer>> found = new TreeMap<>();

  public ClassNameFinder(OverlapEngine engine, List<Region> regions, Work work) {
    super(engine, regions, work);
    classes = Objects.requireNonNull(entries.criteria().by());
    oneLayer = entries.pairing().layers() == 1;
  }

  public FieldType classType() {
    return classes.type();
  }

  @Override
  long search(Region region, Consumer<? super ClassNames> sink) {
    StackSearch stacks = listPairs(region, this::note);
    if (stacks != null) {
      searchByClass(stacks);
    }
    long rows = 0;
    for (var first : found.entrySet()) {
      for (int second : first.getValue()) {
        sink.accept(new Row(region.name(), classes.value(first.getKey()), classes.value(second)));
        rows++;
      }
    }
    found.clear();
    return rows;
  }

  private void searchByClass(StackSearch stacks) {
    int[] codes = IntStream.range(0, stacks.size()).map(item -> code(stacks.entry(item))).toArray();
    BitSet known = new BitSet();
    int current = -1;
    for (int item : KeyOrder.of(codes.length, each -> codes[each])) {
      int own = codes[item];
      if (entries.pairing().layerOf(stacks.entry(item)) != 0) {
        continue;
      }
      if (own != current) {
        current = own;
        known.clear();
        found.getOrDefault(own, Set.of()).forEach(known::set);
        stacks.restore();
      }
      stacks.search(
          item,
          other -> known.get(codes[other]) || (oneLayer && codes[other] < own),
          (pair, other) -> known.set(codes[other], note(pair)));
    }
  }

  /** Notes the classes of a pair if it has a row, and returns whether it has. */
  private boolean note(RefinedPair pair) {
    if (!rules.anyPass(pair)) {
      return false;
    }
    boolean swap = oneLayer && code(pair.a) > code(pair.b);
    found
        .computeIfAbsent(code(swap ? pair.b : pair.a), first -> new TreeSet<>())
        .add(code(swap ? pair.a : pair.b));
    return true;
  }

  private int code(int entry) {
    return classes.code(entries.first(entry));
  }

  @Override
  ClassNamesSummary totals(
      CommonSummary report, Surface surface, double minWidth, List<Long> countsByExtent) {
    return new Totals(report, surface, minWidth, countsByExtent);
  }

  private record Row(String extent, @Nullable Object classA, @Nullable Object classB)
      implements ClassNames {}

  private record Totals(
      CommonSummary report, Surface surface, double minWidth, List<Long> pairsByExtent)
      implements ClassNamesSummary, DelegatingSummary {}
}
