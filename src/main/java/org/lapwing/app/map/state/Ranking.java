package org.lapwing.app.map.state;

import java.util.List;

/**
 * The first rows of a list that is made only while it is in front: the groups or the deepest
 * places.
 *
 * @param count more than the rows if some are left off; of groups, the number of all
 */
public record Ranking<T>(PairList.Status status, List<T> rows, long count) {
  public static <T> Ranking<T> empty(PairList.Status status) {
    return new Ranking<>(status, List.of(), 0);
  }

  public Ranking<T> outdated() {
    return new Ranking<>(PairList.Status.OUTDATED, rows, count);
  }
}
