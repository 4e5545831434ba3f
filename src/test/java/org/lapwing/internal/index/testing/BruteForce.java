package org.lapwing.internal.index.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Window;

/** The answers by definition, sharing no logic with any index. */
public final class BruteForce {
  private BruteForce() {}

  /** The boxes that meet the window, in order. */
  public static List<Integer> hits(Boxes boxes, Window window) {
    return IntStream.range(0, boxes.size())
        .filter(id -> sharePoint(boxes, id, id, window))
        .boxed()
        .toList();
  }

  /** The pairs that share a point in the window, in order. */
  public static List<Pair> pairs(Boxes boxes, Pairing pairing, Window window) {
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < boxes.size(); a++) {
      for (int b = a + 1; b < boxes.size(); b++) {
        if (mayPair(pairing, a, b) && sharePoint(boxes, a, b, window)) {
          pairs.add(new Pair(a, b));
        }
      }
    }
    return pairs;
  }

  /** Whether an id may pair with a later one. */
  public static boolean mayPair(Pairing pairing, int a, int b) {
    return !(pairing instanceof Pairing.Between two)
        || (a < two.firstOfSecond() && b >= two.firstOfSecond());
  }

  private static boolean sharePoint(Boxes boxes, int a, int b, Window window) {
    for (int axis = 0; axis < boxes.dimensions(); axis++) {
      double low = Math.max(window.low(axis), Math.max(boxes.low(a, axis), boxes.low(b, axis)));
      double high = Math.min(window.high(axis), Math.min(boxes.high(a, axis), boxes.high(b, axis)));
      if (low > high) {
        return false;
      }
    }
    return true;
  }
}
