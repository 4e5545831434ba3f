package org.lapwing.internal.query.overlap;

import static org.lapwing.internal.query.overlap.DuplicateChains.END;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.work.Work;

/**
 * The rows of two entries of which at least one has copies. They are as many as the product of the
 * copies, but have the same measures, so most uses need not see each of them. Two rows differ only
 * in their ids, and in which entry is called {@code a}.
 */
public final class PairsOfCopies {
  /** A row, and how many rows have its entries in its order. */
  record Alike(PairRow row, long count) {}

  private final RefinedPair pair;
  private final DistinctFeatures entries;
  private final Work work;
  private final List<Alike> alike;

  PairsOfCopies(RefinedPair pair, Work work) {
    this.pair = pair;
    this.work = work;
    entries = pair.entries;
    PairRow first = PairRow.firstOf(pair);
    Alike turned = turned();
    long all = entries.pairsOf(pair.a, pair.b);
    alike =
        turned == null
            ? List.of(new Alike(first, all))
            : List.of(new Alike(first, all - turned.count), turned);
  }

  /** The rows in which the second entry's member is the earlier feature, if there are any. */
  private @Nullable Alike turned() {
    if (pair.a == pair.b
        || entries.pairing().layers() == 2
        || entries.criteria().earlier() != null) {
      return null;
    }
    PairRow row = null;
    long count = 0;
    int a = entries.first(pair.a);
    int later = entries.count(pair.a);
    for (int b = entries.first(pair.b); b != END && later > 0; b = entries.next(b)) {
      for (; later > 0 && a < b; later--) {
        a = entries.next(a);
      }
      row = row == null && later > 0 ? new PairRow(pair, a, b) : row;
      count += later;
    }
    return row == null ? null : new Alike(row, count);
  }

  /** Hands on every row, in order. */
  public void forEach(Consumer<PairRow> action) {
    expand(pair, Long.MAX_VALUE, action, work);
  }

  /** Hands on the first rows, in order. */
  void forFirst(long most, Consumer<PairRow> action) {
    expand(pair, most, action, work);
  }

  /** One or two rows that stand for all. The first of them is the first row. */
  List<Alike> alike() {
    return alike;
  }

  RefinedPair pair() {
    return pair;
  }

  /** Hands on the pairs of two entries' members, up to a number. */
  static void expand(RefinedPair pair, long most, Consumer<PairRow> action, Work work) {
    DistinctFeatures entries = pair.entries;
    long left = most;
    for (int a = entries.first(pair.a); a != END && left > 0; a = entries.next(a)) {
      int b = pair.a == pair.b ? entries.next(a) : entries.first(pair.b);
      for (; b != END && left > 0; b = entries.next(b), left--) {
        action.accept(new PairRow(pair, a, b));
      }
      if (entries.next(a) != END) {
        work.advance(0);
      }
    }
  }
}
