package org.lapwing.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.lapwing.Layer;
import org.lapwing.model.Extent;
import org.lapwing.model.Problem;
import org.lapwing.model.Summary.RemovedLayer;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;

/** Numbers and summaries in words, the same in every locale. */
public final class Sentences {
  private static final int NAMED_PROBLEMS = 3;

  private Sentences() {}

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "1 pair" and "2,000 pairs". */
  public static String counted(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** Rounded for reading, but never to zero. */
  public static String measure(double value) {
    if (value == 0 || !(Math.abs(value) < 0.01)) {
      return String.format(Locale.ROOT, "%,.2f", value);
    }
    return Math.abs(value) < 1e-5
        ? String.format(Locale.ROOT, "%.1e", value)
        : new BigDecimal(value).round(new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  /** The unit of areas, after a space. Those of a layer without a CRS are not called metres. */
  public static String areaUnit(Surface surface) {
    return surface == Surface.LAYER_UNITS ? " square units" : " m²";
  }

  /** Such as "3 hairlines under 0.001 m wide". */
  static String hairlines(long count, String noun, double width, Surface surface) {
    String unit = surface == Surface.LAYER_UNITS ? " units" : " m";
    return counted(count, noun) + " under " + plain(width) + unit + " wide";
  }

  /** A number as the user typed it. */
  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** Where a command looked, after a space; nothing if it looked everywhere. */
  static String place(List<Extent> extents) {
    if (extents.size() > 1) {
      return " in " + counted(extents.size(), "extent");
    }
    return extents.get(0).isEverywhere() ? "" : " in the extent";
  }

  /** One line that lists the items after its start, unless there are none. */
  static List<String> listing(String start, List<String> items) {
    return items.isEmpty() ? List.of() : List.of(start + ": " + String.join(", ", items) + ".");
  }

  /** One line each for the repaired, skipped and unmeasured, which names the first few. */
  public static List<String> problems(List<Problem> problems) {
    boolean twoLayers = problems.stream().anyMatch(problem -> problem.source().equals("b"));
    List<String> lines = new ArrayList<>();
    for (Problem.Action action : Problem.Action.values()) {
      List<Problem> some = problems.stream().filter(p -> p.action() == action).toList();
      StringJoiner named = new StringJoiner(", ");
      for (Problem problem : some.subList(0, Math.min(NAMED_PROBLEMS, some.size()))) {
        String layer = twoLayers ? " of " + problem.source().toUpperCase(Locale.ROOT) : "";
        named.add(problem.id() + layer + " (" + problem.reason() + ")");
      }
      String what =
          switch (action) {
            case REPAIRED -> "Repaired " + counted(some.size(), "feature");
            case UNMENDED -> "Could not mend " + counted(some.size(), "feature");
            case SKIPPED -> "Skipped " + counted(some.size(), "feature");
            case UNMEASURED -> "Could not measure " + counted(some.size(), "overlap");
          };
      String more = some.size() > NAMED_PROBLEMS ? ", … The layer problems lists all." : ".";
      if (!some.isEmpty()) {
        lines.add(what + ": " + named + more);
      }
    }
    return lines;
  }

  /** One line, unless nothing was removed. */
  static List<String> removed(List<RemovedLayer> layers) {
    if (layers.isEmpty()) {
      return List.of();
    }
    Path first = layers.get(0).file();
    boolean tables = Layer.canAddLayersTo(first);
    StringJoiner line =
        new StringJoiner(", ", tables ? "Removed from " + first + ": " : "Removed ", ".");
    layers.forEach(layer -> line.add(tables ? layer.name() : layer.file().toString()));
    return List.of(line.toString());
  }

  /** A line for each file. */
  static List<String> written(List<WrittenLayer> layers) {
    Map<Path, StringJoiner> files = new LinkedHashMap<>();
    for (WrittenLayer layer : layers) {
      files
          .computeIfAbsent(
              layer.file(), file -> new StringJoiner(", ", "Wrote " + file + ": ", "."))
          .add(layer.name() + " (" + counted(layer.rows(), "row") + ")");
    }
    return files.values().stream().map(StringJoiner::toString).toList();
  }
}
