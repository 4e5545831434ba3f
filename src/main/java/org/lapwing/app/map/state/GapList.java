package org.lapwing.app.map.state;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.lapwing.Gaps;
import org.lapwing.model.Gap;
import org.lapwing.model.GapSummary;

/**
 * The gaps in a view.
 *
 * @param status {@code NONE} if gaps are switched off, or the first layer has no polygons
 * @param largest no more than {@link PairList#MOST} of them, largest first
 * @param tooWide the gaps that the greatest width leaves out
 */
public record GapList(
    PairList.Status status,
    List<Gap> largest,
    long count,
    double area,
    long hairlines,
    long tooWide) {
  public static GapList empty(PairList.Status status) {
    return new GapList(status, List.of(), 0, 0, 0, 0);
  }

  /** Answers a question. Of two equal gaps, the earlier ranks first. */
  public static GapList of(Gaps question) {
    Comparator<Gap> smallestFirst =
        Comparator.comparingDouble(Gap::area).thenComparingInt(gap -> -gap.number());
    PriorityQueue<Gap> kept = new PriorityQueue<>(smallestFirst);
    GapSummary all =
        question.forEach(
            gap -> {
              kept.add(gap);
              if (kept.size() > PairList.MOST) {
                kept.remove();
              }
            });
    return new GapList(
        PairList.Status.COMPLETE,
        kept.stream().sorted(smallestFirst.reversed()).toList(),
        all.gaps(),
        all.area(),
        all.hairlines(),
        all.ofOtherSizes());
  }

  public GapList outdated() {
    return new GapList(PairList.Status.OUTDATED, largest, count, area, hairlines, tooWide);
  }

  /** The row of a gap that may come from another answer, or -1. */
  public int indexOf(Gap gap) {
    for (int row = 0; row < largest.size(); row++) {
      Gap listed = largest.get(row);
      if (listed.area() == gap.area()
          && listed.neighbours().equals(gap.neighbours())
          && listed.geometry().equalsExact(gap.geometry())) {
        return row;
      }
    }
    return -1;
  }
}
