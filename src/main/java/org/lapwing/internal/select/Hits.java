package org.lapwing.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.segment.SlabTree;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.refine.Figure;

/** Collects what one query finds, repeats and all. For one thread. */
final class Hits {
  /** A stretch of a transect that a feature meets; NaN for a polygon that holds all of it. */
  private record Contact(int feature, double south, double north) {}

  /** The feature of each row and, for a transect, where it crosses. */
  static final class Rows {
    final int[] features;
    final double[] heights;

    Rows(int[] features, double[] heights) {
      this.features = features;
      this.heights = heights;
    }
  }

  private final Features features;
  private final boolean firstOnly;
  private final boolean crossings;
  private final IntList found = new IntList();
  private final List<Contact> contacts = new ArrayList<>();

  /**
   * @param crossings whether the probes are transects, and each crossing is a hit of its own
   */
  Hits(Features features, boolean firstOnly, boolean crossings) {
    this.features = features;
    this.firstOnly = firstOnly;
    this.crossings = crossings && !firstOnly;
  }

  /** Takes a feature that meets the probe, and returns whether to go on. */
  boolean add(int feature, Probe probe) {
    if (crossings) {
      return offer(feature, probe);
    }
    found.add(feature);
    return !firstOnly;
  }

  /** Takes a feature if its geometry meets the probe, and returns whether to go on. */
  boolean offer(int feature, Probe probe) {
    Figure figure = features.figure(feature);
    if (!crossings) {
      return !probe.meets(figure) || add(feature, probe);
    }
    Window window = probe.window();
    Shape shape = figure.shape();
    int before = contacts.size();
    for (int path = 0; path < shape.pathCount(); path++) {
      int step = shape.role(path) == Role.POINT ? 0 : 1;
      for (int from = shape.start(path); from + step < shape.end(path); from++) {
        int to = from + step;
        if (SlabTree.meets(
            shape.coordinates(), 2 * from, 2 * to, window.low(0), window.low(1), window.high(1))) {
          addEdge(feature, shape.coordinates(), 2 * from, 2 * to, probe);
        }
      }
    }
    if (contacts.size() == before && figure.dimension() == 2 && probe.meets(figure)) {
      contacts.add(new Contact(feature, Double.NaN, Double.NaN));
    }
    return true;
  }

  /** Takes an edge that meets a transect, by the offsets of its ends; returns whether to go on. */
  boolean addEdge(int feature, double[] xy, int from, int to, Probe probe) {
    if (!crossings) {
      return add(feature, probe);
    }
    Window window = probe.window();
    int west = xy[from] <= xy[to] ? from : to;
    int east = from + to - west;
    double south = Math.min(xy[from + 1], xy[to + 1]);
    double north = Math.max(xy[from + 1], xy[to + 1]);
    if (xy[west] < xy[east]) {
      double x = window.low(0);
      double rise = (x - xy[west]) * (xy[east + 1] - xy[west + 1]) / (xy[east] - xy[west]);
      south = x == xy[east] ? xy[east + 1] : xy[west + 1] + rise;
      north = south;
    }
    contacts.add(new Contact(feature, clamp(south, window), clamp(north, window)));
    return true;
  }

  /** Features in ascending order; crossings from south to north. */
  Rows finish() {
    if (!crossings) {
      return new Rows(distinct(found.toArray(), features.size()), new double[0]);
    }
    // A vertex on the transect, or a stretch along it, is one crossing.
    contacts.sort(
        (a, b) ->
            a.feature != b.feature ? a.feature - b.feature : Double.compare(a.south, b.south));
    List<Contact> rows = new ArrayList<>();
    double reach = 0;
    for (Contact contact : contacts) {
      boolean same = !rows.isEmpty() && rows.get(rows.size() - 1).feature == contact.feature;
      if (!same || contact.south > reach) {
        rows.add(contact);
      }
      reach = same ? Math.max(reach, contact.north) : contact.north;
    }
    rows.sort((a, b) -> Double.compare(a.south, b.south));
    Rows all = new Rows(new int[rows.size()], new double[rows.size()]);
    for (int row = 0; row < rows.size(); row++) {
      all.features[row] = rows.get(row).feature;
      all.heights[row] = rows.get(row).south;
    }
    return all;
  }

  /** Sorts numbers below a limit, and drops repeats. May change the array. */
  static int[] distinct(int[] numbers, int limit) {
    int kept = 0;
    if (numbers.length > limit / 1024) {
      BitSet seen = new BitSet(limit);
      for (int number : numbers) {
        seen.set(number);
      }
      for (int number = seen.nextSetBit(0); number >= 0; number = seen.nextSetBit(number + 1)) {
        numbers[kept++] = number;
      }
    } else {
      Arrays.sort(numbers);
      for (int number : numbers) {
        if (kept == 0 || number != numbers[kept - 1]) {
          numbers[kept++] = number;
        }
      }
    }
    return kept == numbers.length ? numbers : Arrays.copyOf(numbers, kept);
  }

  private static double clamp(double y, Window window) {
    return Math.max(window.low(1), Math.min(window.high(1), y)) + 0.0;
  }
}
