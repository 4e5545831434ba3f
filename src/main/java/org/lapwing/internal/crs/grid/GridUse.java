package org.lapwing.internal.crs.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.lapwing.internal.crs.definition.Registry;
import org.locationtech.jts.geom.Envelope;

/**
 * One of EPSG's transformations by a grid.
 *
 * @param source with target, the codes of its datums
 * @param accuracy in metres
 * @param area its area of use in degrees, which may run past 180° east
 * @param method such as {@code NTv2}, {@code NADCON} or {@code NADCON5}
 * @param files the names that its file goes by, in lower case
 */
public record GridUse(
    int source, int target, double accuracy, Envelope area, String method, List<String> files) {
  /** Those that start or end at a datum, the best first. */
  static List<GridUse> on(int datum) {
    return all("on:" + datum);
  }

  /** Those that use a file of this name. */
  public static List<GridUse> of(Path file) {
    return all("file:" + file.getFileName().toString().toLowerCase(Locale.ROOT));
  }

  private static List<GridUse> all(String key) {
    return Registry.grids(key).stream().map(cell -> parse(List.of(cell.split(" ", -1)))).toList();
  }

  private static GridUse parse(List<String> words) {
    double[] v = words.stream().limit(7).mapToDouble(Double::parseDouble).toArray();
    return new GridUse(
        (int) v[0],
        (int) v[1],
        v[2],
        new Envelope(v[3], v[5] + (v[5] < v[3] ? 360 : 0), v[4], v[6]),
        words.get(7),
        words.subList(8, words.size()));
  }
}
