package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.lapwing.internal.query.overlap.Cells.Amount;
import org.lapwing.internal.query.overlap.Cells.Cell;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;

/**
 * The rows of the layers of pairs, features and classes, by the definitions and from {@link Cells}.
 * A row's geometry is given as an {@link Amount}.
 */
final class ExpectedLayers {
  private static final List<String> SUFFIXES = List.of("_points", "_lines", "");
  private static final List<String> PARTS = List.of("Point", "LineString", "Polygon");

  private final List<Geometry> features;
  private final int split;
  final Cells cells;
  private final int highest;

  /**
   * @param split how many features the first layer has: all of them, if there is no second
   */
  ExpectedLayers(List<Geometry> features, int split, List<Geometry> extents) {
    this.features = features;
    this.split = split;
    List<Geometry> all = new ArrayList<>(features);
    all.addAll(extents);
    cells = new Cells(all);
    highest = features.stream().mapToInt(f -> f == null ? 0 : f.getDimension()).max().orElseThrow();
  }

  static String use(int feature) {
    return "use " + feature % 3;
  }

  /** The extent is -1 for everything. */
  Map<String, List<Map<String, Object>>> of(int extent, boolean touches, boolean clip) {
    long window = extent < 0 ? 0 : 1L << (features.size() + extent);
    long cut = clip ? window : 0;
    Map<String, List<Map<String, Object>>> layers = new TreeMap<>();
    Map<String, Map<String, Object>> classes = new TreeMap<>();
    long[] partners = new long[features.size()];
    for (int a = 0; a < split; a++) {
      for (int b = isOneLayer() ? a + 1 : split; b < features.size(); b++) {
        long both = 1L << a | 1L << b;
        boolean overlap = cells.interiorsMeet(1L << a, 1L << b);
        boolean areaOnly = overlap && !touches && isPolygonal(a) && isPolygonal(b);
        if ((overlap || touches) && !shared(both, window, areaOnly).isEmpty()) {
          Amount shown = shared(both, cut, areaOnly);
          add(layers, "overlaps" + SUFFIXES.get(shown.dimension()), pair(a, b, overlap, shown));
          addToClasses(classes, a, b, area(shown));
          partners[a] |= 1L << b;
          partners[b] |= 1L << a;
        }
      }
    }
    for (int feature = 0; feature < partners.length; feature++) {
      if (partners[feature] != 0) {
        for (int dimension = 0; dimension < SUFFIXES.size(); dimension++) {
          if (!GeometryExtracter.extract(features.get(feature), PARTS.get(dimension)).isEmpty()) {
            Map<String, Object> row = overlapped(feature, partners[feature], cut);
            row.put("geometry", own(feature, dimension));
            add(layers, "overlapping" + (dimension == highest ? "" : SUFFIXES.get(dimension)), row);
          }
        }
      }
    }
    classes.values().forEach(row -> add(layers, "overlaps_by_class", row));
    return layers;
  }

  /** Whether its polygons, taken together, break the OGC's rules. */
  boolean isRepaired(int feature) {
    List<?> polygons = PolygonExtracter.getPolygons(features.get(feature));
    return !TiedLayer.FACTORY
        .createMultiPolygon(GeometryFactory.toPolygonArray(polygons))
        .isValid();
  }

  boolean meets(int feature, int extent) {
    long window = extent < 0 ? 0 : 1L << (features.size() + extent);
    return !shared(1L << feature, window, false).isEmpty();
  }

  long id(int feature) {
    return 1 + (feature < split ? feature : feature - split);
  }

  String source(int feature) {
    return feature < split ? "a" : "b";
  }

  private Map<String, Object> pair(int a, int b, boolean overlap, Amount shown) {
    Map<String, Object> row = new HashMap<>();
    row.put("id_a", id(a));
    row.put("id_b", id(b));
    row.put("kind", overlap ? kind(covers(a, b), covers(b, a)) : "touch");
    row.put("area_m2", area(shown));
    row.put("length_m", shown.dimension() == 1 ? shown.size() : null);
    row.put("pct_a", percent(shown, a));
    row.put("pct_b", percent(shown, b));
    row.put(
        "repaired", isRepaired(a) ? (isRepaired(b) ? "both" : "a") : isRepaired(b) ? "b" : null);
    row.put("a_use", use(a));
    row.put("b_use", use(b));
    row.put("geometry", shown);
    return row;
  }

  private static String kind(boolean contains, boolean within) {
    return contains ? (within ? "duplicate" : "contains") : within ? "within" : "partial";
  }

  private Map<String, Object> overlapped(int feature, long partners, long cut) {
    int dimension = features.get(feature).getDimension();
    Amount covered = covered(feature, dimension, partners, cut);
    Map<String, Object> row = new HashMap<>();
    row.put("id", id(feature));
    row.put("source", source(feature));
    row.put("partners", (long) Long.bitCount(partners));
    row.put("area_m2", area(covered));
    row.put("pct", percent(covered, feature));
    row.put("a_use", feature < split ? use(feature) : null);
    if (!isOneLayer()) {
      row.put("b_use", feature < split ? null : use(feature));
    }
    return row;
  }

  private void addToClasses(Map<String, Map<String, Object>> classes, int a, int b, double area) {
    String[] uses = {use(a), use(b)};
    if (isOneLayer()) {
      Arrays.sort(uses);
    }
    Map<String, Object> row = classes.computeIfAbsent(uses[0] + uses[1], key -> new HashMap<>());
    row.put("class_a", uses[0]);
    row.put("class_b", uses[1]);
    row.put("pairs", (long) row.getOrDefault("pairs", 0L) + 1);
    row.put("area_m2", (double) row.getOrDefault("area_m2", 0.0) + area);
    row.put("geometry", null);
  }

  /** The highest dimension of what all have in common in a window, which is 0 for none. */
  Amount shared(long all, long window, boolean areaOnly) {
    Amount amount = cells.area(side -> (side & (all | window)) == (all | window));
    for (int dimension = 1; dimension >= 0 && amount.isEmpty(); dimension--) {
      amount =
          cells.amount(
              dimension,
              cell -> cell.isIn(window) && (areaOnly ? cell.borders(all) : cell.isIn(all)));
    }
    return amount;
  }

  /** What a feature's polygons, lines or points have in a window and in any of the others. */
  Amount covered(int feature, int dimension, long others, long window) {
    long own = 1L << feature;
    if (dimension == 2) {
      return cells.area(side -> (side & (own | window)) == (own | window) && (side & others) != 0);
    }
    Predicate<Cell> isOwn = cell -> ((dimension == 1 ? cell.lines() : cell.points()) & own) != 0;
    return cells.amount(
        dimension, isOwn.and(cell -> cell.isIn(window) && (cell.closure() & others) != 0));
  }

  private Amount own(int feature, int dimension) {
    return covered(feature, dimension, 1L << feature, 0);
  }

  private boolean covers(int cover, int feature) {
    for (int dimension = 0; dimension <= 2; dimension++) {
      double covered = covered(feature, dimension, 1L << cover, 0).size();
      if (covered < 0.999 * own(feature, dimension).size()) {
        return false;
      }
    }
    return true;
  }

  private double percent(Amount part, int feature) {
    int dimension = features.get(feature).getDimension();
    return part.dimension() == dimension ? 100 * part.size() / own(feature, dimension).size() : 0;
  }

  private boolean isPolygonal(int feature) {
    return own(feature, 1).isEmpty() && own(feature, 0).isEmpty();
  }

  private boolean isOneLayer() {
    return split == features.size();
  }

  private static double area(Amount amount) {
    return amount.dimension() == 2 ? amount.size() : 0;
  }

  private static void add(
      Map<String, List<Map<String, Object>>> layers, String layer, Map<String, Object> row) {
    layers.computeIfAbsent(layer, name -> new ArrayList<>()).add(row);
  }
}
