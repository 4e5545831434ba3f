package org.lapwing.benchmark.pairs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The measurements, as Markdown and as CSV. */
final class Table {
  static final String AUTO = "auto";
  static final List<String> JTS_TREES = List.of("STRtree", "HPRtree");

  private static final int TARGET_WINDOW = 10_000;

  private final List<Row> rows = new ArrayList<>();

  /** One index on one size of window. Hits, pairs, steps and time are those of a mean window. */
  record Row(
      Scene scene,
      int size,
      String index,
      double buildSeconds,
      long bytesEach,
      int hits,
      double pairs,
      long steps,
      double microseconds) {
    Row named(String name) {
      return new Row(scene, size, name, buildSeconds, bytesEach, hits, pairs, steps, microseconds);
    }
  }

  void add(Row row) {
    rows.add(row);
  }

  /** One table for a layer: a line for each size and index, and its windows side by side. */
  String markdown(Scene scene) {
    Map<String, List<Row>> lines = new LinkedHashMap<>();
    for (Row row : rows) {
      if (row.scene == scene) {
        String key = format("| %,d | %s ", row.size, row.index);
        lines.computeIfAbsent(key, any -> new ArrayList<>()).add(row);
      }
    }
    StringBuilder text = new StringBuilder("### " + scene.label() + "\n\n");
    text.append("| Features | Index | Build, s | Bytes a feature ")
        .append(
            "| Window on 10, &micro;s | On 1%, &micro;s | On 10%, &micro;s | Its pairs | Its steps |\n")
        .append("|--:|---|--:|--:|--:|--:|--:|--:|--:|\n");
    lines.forEach(
        (key, windows) -> {
          Row last = windows.get(windows.size() - 1);
          text.append(key).append(format("| %.3f | %,d ", last.buildSeconds, last.bytesEach));
          windows.forEach(row -> text.append(format("| %,.2f ", row.microseconds)));
          String steps = JTS_TREES.contains(last.index) ? "" : format("%,d", last.steps);
          text.append(format("| %,.0f | %s |\n", last.pairs, steps));
        });
    return text.toString();
  }

  /** How {@code auto} fares at worst against the better JTS tree. */
  String targets() {
    return worst(
            "On windows of 10,000 features with few pairs, auto is at least %.0f times as fast",
            row -> row.scene.hasFewPairs() && row.hits == TARGET_WINDOW, false, "100")
        + worst("On any window, auto takes at most %.2f times as long", row -> true, true, "1.5");
  }

  void writeCsv(Path file) throws IOException {
    String header = "layer,features,index,build_s,bytes_each,hits,pairs,steps,query_us\n";
    Files.writeString(
        file, rows.stream().map(Table::csv).collect(Collectors.joining("", header, "")));
  }

  private String worst(String claim, Predicate<Row> counts, boolean inverse, String target) {
    return rows.stream()
        .filter(row -> row.index.equals(AUTO) && counts.test(row) && !Double.isNaN(speedUp(row)))
        .min(Comparator.comparingDouble(this::speedUp))
        .map(
            row ->
                format(claim, inverse ? 1 / speedUp(row) : speedUp(row))
                    + format(
                        " as the better JTS tree (target %s; %s, %,d features, window on %,d).\n",
                        target, row.scene.label(), row.size, row.hits))
        .orElse("");
  }

  private double speedUp(Row auto) {
    return rows.stream()
            .filter(row -> row.scene == auto.scene && row.size == auto.size)
            .filter(row -> row.hits == auto.hits && JTS_TREES.contains(row.index))
            .mapToDouble(Row::microseconds)
            .min()
            .orElse(Double.NaN)
        / auto.microseconds;
  }

  private static String csv(Row row) {
    return format("%s,%d,%s,%.4f,", row.scene.label(), row.size, row.index, row.buildSeconds)
        + format("%d,%d,%.1f,", row.bytesEach, row.hits, row.pairs)
        + format("%d,%.3f\n", row.steps, row.microseconds);
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
