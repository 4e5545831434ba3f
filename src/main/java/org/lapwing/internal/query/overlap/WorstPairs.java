package org.lapwing.internal.query.overlap;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Keeps the worst rows of a search: those with the largest area, then the greatest length, then the
 * least distance. An unknown measure comes last, and the earlier row wins a tie. For the calling
 * thread.
 */
public final class WorstPairs implements OverlapEngine.Sink {
  private final int most;

  /** The mildest row is at the head. */
  private final PriorityQueue<Ranked> kept = new PriorityQueue<>(Comparator.reverseOrder());

  private long seen;

  /** A row with its measures, of which the lesser is the worse. */
  private record Ranked(PairRow row, double area, double length, double distance, long position)
      implements Comparable<Ranked> {
    Ranked(PairRow row, long position) {
      this(row, -row.area(), -row.length(), row.distance(), position);
    }

    @Override
    public int compareTo(Ranked other) {
      // This order puts NaN after every number.
      int order = Double.compare(area, other.area);
      order = order != 0 ? order : Double.compare(length, other.length);
      order = order != 0 ? order : Double.compare(distance, other.distance);
      return order != 0 ? order : Long.compare(position, other.position);
    }
  }

  public WorstPairs(int most) {
    this.most = most;
  }

  @Override
  public void accept(PairRow row) {
    Ranked ranked = new Ranked(row, seen++);
    if (kept.size() < most) {
      kept.add(ranked);
    } else if (most > 0 && ranked.compareTo(kept.element()) < 0) {
      kept.remove();
      kept.add(ranked);
    }
  }

  @Override
  public void acceptAll(PairsOfCopies pairs) {
    // Two lines that lie near each other have a length each, and a row has that of its first line.
    List<PairsOfCopies.Alike> alike = pairs.alike();
    Ranked one = new Ranked(alike.get(0).row(), 0);
    boolean allTie = one.compareTo(new Ranked(alike.get(alike.size() - 1).row(), 0)) == 0;
    pairs.forFirst(allTie || most == 0 ? most : Long.MAX_VALUE, this::accept);
  }

  /** The rows that were kept, the worst first. */
  public List<PairRow> rows() {
    return kept.stream().sorted().map(Ranked::row).toList();
  }
}
