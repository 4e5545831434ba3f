package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Light pairs, measured in advance, in a tree that has a box for each connected piece of each
 * overlap. A query costs a search of the tree plus the pairs that it finds, however many features
 * the window holds. Geometry is needed only for a piece that the window's edge cuts.
 */
final class StoredPairs implements LightPairs {
  private static final int CHUNK = 128;

  private final long[] keys;
  private final double[] amounts;
  private final byte[] flags;

  /** How many pairs of features each pair of entries stands for. */
  private final long[] weights;

  /** For each entry, its first pair as the lower member, which shortens the search for a key. */
  private final int[] firstPairs;

  private final Boxes pieces;
  private final int[] pairOfPiece;

  private final BoxTree tree;

  StoredPairs(long[] keys, DistinctFeatures entries, Work work) {
    this.keys = keys;
    amounts = new double[keys.length];
    flags = new byte[keys.length];
    weights = new long[keys.length];
    firstPairs = new int[entries.size() + 1];
    for (long key : keys) {
      firstPairs[PairKeys.first(key) + 1]++;
    }
    for (int entry = 0; entry < entries.size(); entry++) {
      firstPairs[entry + 1] += firstPairs[entry];
    }
    DoubleStream.Builder bounds = DoubleStream.builder();
    IntList owners = new IntList();
    work.begin("Measuring pairs", keys.length, 0.6);
    work.inChunks(
        keys.length,
        CHUNK,
        (from, to) -> measureAll(from, to, entries, work),
        found -> {
          for (Piece piece : found) {
            owners.add(piece.pair);
            addBox(piece.box, keys[piece.pair], entries.boxes(), bounds);
          }
        });
    pieces = new Boxes(entries.boxes().dimensions(), bounds.build().toArray());
    pairOfPiece = owners.toArray();
    tree = work.forking(pieces.size(), () -> BoxTree.of(pieces));
  }

  @Override
  public void collect(Window window, LongConsumer sink, Steps steps) {
    search(window, pair -> sink.accept(keys[pair] | PairKeys.SURE), sink, steps);
  }

  @Override
  public void count(Window window, OverlapTotals totals, LongConsumer unsure) {
    IntConsumer sure =
        pair -> {
          if (SharedSize.unpack(flags[pair], 0).hairline()) {
            totals.hairlines += weights[pair];
          } else {
            totals.count(weights[pair]);
          }
        };
    search(window, sure, unsure, totals.steps);
  }

  @Override
  public SharedSize measure(long key) {
    int entry = PairKeys.first(key);
    int pair =
        Arrays.binarySearch(keys, firstPairs[entry], firstPairs[entry + 1], key & ~PairKeys.SURE);
    return SharedSize.unpack(flags[pair], amounts[pair]);
  }

  @Override
  public long bytes() {
    return 25L * keys.length
        + 4L * (firstPairs.length + pairOfPiece.length)
        + pieces.bytes()
        + tree.bytes();
  }

  /** The box of each piece. */
  Boxes pieces() {
    return pieces;
  }

  long keyOfPiece(int piece) {
    return keys[pairOfPiece[piece]];
  }

  /**
   * A pair is sure if one of its pieces lies wholly in the window. It is then given once, with the
   * first such piece.
   */
  private void search(Window window, IntConsumer sure, LongConsumer unsure, Steps steps) {
    tree.search(
        window,
        piece -> {
          if (hasSiblingIn(piece, -1, window)) {
            return true;
          }
          if (liesIn(piece, window)) {
            sure.accept(pairOfPiece[piece]);
          } else if (!hasSiblingIn(piece, 1, window)) {
            unsure.accept(keys[pairOfPiece[piece]]);
          }
          return true;
        },
        steps);
  }

  /** Whether an earlier piece of the same pair lies in the window, or a later one. */
  private boolean hasSiblingIn(int piece, int step, Window window) {
    for (int other = piece + step;
        other >= 0 && other < pairOfPiece.length && pairOfPiece[other] == pairOfPiece[piece];
        other += step) {
      if (liesIn(other, window)) {
        return true;
      }
    }
    return false;
  }

  private boolean liesIn(int piece, Window window) {
    return pieces.low(piece, 0) >= window.low(0)
        && pieces.high(piece, 0) <= window.high(0)
        && pieces.low(piece, 1) >= window.low(1)
        && pieces.high(piece, 1) <= window.high(1);
  }

  private List<Piece> measureAll(int from, int to, DistinctFeatures entries, Work work) {
    Relator relator = new Relator();
    List<Piece> found = new ArrayList<>();
    for (int pair = from; pair < to; pair++) {
      work.checkCancelled();
      ValidGeometry a = entries.geometry(PairKeys.first(keys[pair]));
      ValidGeometry b = entries.geometry(PairKeys.second(keys[pair]));
      SharedPart part = new SharedPart(a, b, entries.criteria().touches(), relator);
      SharedSize measure = SharedSize.of(part, a, b, entries.criteria());
      amounts[pair] = measure.amount();
      flags[pair] = measure.flags();
      weights[pair] = entries.pairsOf(PairKeys.first(keys[pair]), PairKeys.second(keys[pair]));
      // With their own sizes cached, percentages will need no geometry either.
      entries.amount(PairKeys.first(keys[pair]));
      entries.amount(PairKeys.second(keys[pair]));
      for (Envelope box : part.cover(relator)) {
        found.add(new Piece(pair, box));
      }
    }
    return found;
  }

  private static void addBox(Envelope box, long key, Boxes boxes, DoubleStream.Builder bounds) {
    int a = PairKeys.first(key);
    int b = PairKeys.second(key);
    bounds.add(box.getMinX() + 0.0).add(box.getMinY() + 0.0);
    for (int axis = 2; axis < boxes.dimensions(); axis++) {
      bounds.add(Math.max(boxes.low(a, axis), boxes.low(b, axis)));
    }
    bounds.add(box.getMaxX() + 0.0).add(box.getMaxY() + 0.0);
    for (int axis = 2; axis < boxes.dimensions(); axis++) {
      bounds.add(Math.min(boxes.high(a, axis), boxes.high(b, axis)));
    }
  }

  private record Piece(int pair, Envelope box) {}
}
