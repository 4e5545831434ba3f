package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.lapwing.internal.report.Chart.Bar;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;
import org.lapwing.text.Quantities.AreaUnit;

/** Counts sizes in bins that start at 1, 2 and 5 times a power of ten, in constant memory. */
final class Histogram {
  private static final int[] STEPS = {1, 2, 5};

  /** Smaller sizes share the bin of this power of ten, which then starts at zero. */
  private static final int LEAST_POWER = -4;

  private static final int MOST_BARS = 10;

  private final TreeMap<Integer, Long> counts = new TreeMap<>();

  /** What is counted. */
  enum Measure {
    AREA("By area"),
    LENGTH("By length"),
    DISTANCE("By distance");

    final String title;

    Measure(String title) {
      this.title = title;
    }
  }

  void add(double size) {
    int bin = 3 * (int) Math.max(LEAST_POWER, Math.floor(Math.log10(size)));
    while (size >= start(bin + 1)) {
      bin++;
    }
    counts.merge(bin, 1L, Long::sum);
  }

  /**
   * A bar for each bin from the smallest size to the largest, which holds its lower bound and not
   * its upper. Over a wide range, a bar is a power of ten.
   */
  Chart chart(Measure measure, Surface surface) {
    int width = counts.lastKey() - counts.firstKey() < MOST_BARS ? 1 : 3;
    List<Bar> bars = new ArrayList<>();
    for (int bin = Math.floorDiv(counts.firstKey(), width) * width;
        bin <= counts.lastKey();
        bin += width) {
      long count =
          counts.subMap(bin, bin + width).values().stream().mapToLong(Long::longValue).sum();
      double from = bin == 3 * LEAST_POWER ? 0 : start(bin);
      bars.add(
          new Bar(
              label(from, start(bin + width), measure, surface),
              (double) count,
              Quantities.number(count)));
    }
    return new Chart(measure.title, bars);
  }

  private static double start(int bin) {
    return STEPS[Math.floorMod(bin, 3)] * Math.pow(10, Math.floorDiv(bin, 3));
  }

  private static String label(double from, double to, Measure measure, Surface surface) {
    AreaUnit unit = AreaUnit.fitting(from, surface);
    return switch (measure) {
      case AREA -> bound(unit.of(from)) + " to " + bound(unit.of(to)) + " " + unit.symbol();
      case LENGTH, DISTANCE ->
          from >= 1000 && surface != Surface.LAYER_UNITS
              ? bound(from / 1000) + " to " + bound(to / 1000) + " km"
              : bound(from) + " to " + bound(to) + Quantities.lengthUnit(surface);
    };
  }

  private static String bound(double value) {
    return value >= 1
        ? Quantities.number(Math.round(value))
        : Quantities.plain(Math.round(value * 1e6) / 1e6);
  }
}
