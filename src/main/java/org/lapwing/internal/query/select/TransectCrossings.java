package org.lapwing.internal.query.select;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.segment.SlabTree;

/** Collects where features cross one transect. For one thread. */
final class TransectCrossings {
  /** A stretch of a transect that a feature meets; NaN for a polygon that holds all of it. */
  private record Contact(int feature, double south, double north) {}

  private final List<Contact> contacts = new ArrayList<>();
  private long steps;

  /** Takes each place at which a feature meets the transect. */
  void offer(int feature, ValidGeometry geometry, Probe probe) {
    Window window = probe.window();
    PackedGeometry shape = geometry;
    int before = contacts.size();
    steps += shape.vertexCount();
    for (int path = 0; path < shape.pathCount(); path++) {
      int step = shape.role(path) == PathRole.POINT ? 0 : 1;
      for (int from = shape.start(path); from + step < shape.end(path); from++) {
        int to = from + step;
        if (SlabTree.meets(
            shape.coordinates(), 2 * from, 2 * to, window.low(0), window.low(1), window.high(1))) {
          addEdge(feature, shape.coordinates(), 2 * from, 2 * to, probe);
        }
      }
    }
    if (contacts.size() == before && geometry.dimension() == 2 && probe.meets(geometry)) {
      contacts.add(new Contact(feature, Double.NaN, Double.NaN));
    }
  }

  /** Takes an edge that meets the transect, by the offsets of its ends. */
  void addEdge(int feature, double[] xy, int from, int to, Probe probe) {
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
  }

  /** The vertices that it has walked. */
  long steps() {
    return steps;
  }

  /** From south to north. */
  Hits.Rows finish() {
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
    Hits.Rows all = new Hits.Rows(new int[rows.size()], new double[rows.size()]);
    for (int row = 0; row < rows.size(); row++) {
      all.features[row] = rows.get(row).feature;
      all.heights[row] = rows.get(row).south;
    }
    return all;
  }

  private static double clamp(double y, Window window) {
    return Math.max(window.low(1), Math.min(window.high(1), y)) + 0.0;
  }
}
