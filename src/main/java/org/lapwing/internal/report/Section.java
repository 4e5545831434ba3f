package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lapwing.internal.report.Histogram.Measure;
import org.lapwing.model.Surface;

/** The findings of one category: how many there are, their sizes, and the worst few. */
final class Section {
  static final int MOST_SHOWN = 12;

  final Category category;
  private final Map<Measure, Histogram> histograms = new EnumMap<>(Measure.class);
  private final List<Chart> charts = new ArrayList<>();
  private final List<Ranked> worst = new ArrayList<>();
  private long count;

  private record Ranked(double first, double second, Finding finding) {
    boolean isBelow(double otherFirst, double otherSecond) {
      return first < otherFirst || (first == otherFirst && second < otherSecond);
    }
  }

  Section(Category category) {
    this.category = category;
  }

  /**
   * Counts a finding, and builds it only if it is among the worst so far. Higher ranks are worse.
   * The second rank breaks ties, and then the earlier finding wins.
   */
  void add(double firstRank, double secondRank, Supplier<Finding> finding) {
    count++;
    double first = Double.isNaN(firstRank) ? 0 : firstRank;
    double second = Double.isNaN(secondRank) ? 0 : secondRank;
    int at = worst.size();
    while (at > 0 && worst.get(at - 1).isBelow(first, second)) {
      at--;
    }
    if (at < MOST_SHOWN) {
      worst.add(at, new Ranked(first, second, finding.get()));
      worst.subList(Math.min(MOST_SHOWN, worst.size()), worst.size()).clear();
    }
  }

  /** Counts a size in a histogram, if it is known. */
  void measure(Measure measure, double size) {
    if (Double.isFinite(size)) {
      histograms.computeIfAbsent(measure, any -> new Histogram()).add(size);
    }
  }

  void chart(Chart chart) {
    charts.add(chart);
  }

  /** The charts, and the histograms if there are findings to compare. */
  List<Chart> charts(Surface surface) {
    return Stream.concat(
            charts.stream(),
            histograms.entrySet().stream()
                .filter(any -> count > 1)
                .map(one -> one.getValue().chart(one.getKey(), surface)))
        .toList();
  }

  /** Which of the findings come first, such as "largest". Points have no size to rank them by. */
  String order() {
    return worst.get(0).first == 0 && worst.get(0).second == 0 && category != Category.NEAR
        ? "first"
        : category.worst;
  }

  long count() {
    return count;
  }

  List<Finding> worst(int limit) {
    return worst.stream().limit(limit).map(Ranked::finding).toList();
  }
}
