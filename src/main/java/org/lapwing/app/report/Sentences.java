package org.lapwing.app.report;

import static org.lapwing.text.Quantities.counted;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.lapwing.Layer;
import org.lapwing.model.Extent;
import org.lapwing.model.Problem;
import org.lapwing.model.Summary.RemovedLayer;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;

/** The sentences that the summaries of several commands share. */
public final class Sentences {
  private static final int NAMED_PROBLEMS = 3;

  private Sentences() {}

  /** Such as "3 hairlines under 0.001 m wide". */
  static String hairlines(long count, String noun, double width, Surface surface) {
    return counted(count, noun) + " under " + Quantities.givenLength(width, surface) + " wide";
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
    return problems(problems, "");
  }

  /**
   * The same lines.
   *
   * @param whereAll the sentence, after a space, that says where to find those that are not named
   */
  static List<String> problems(List<Problem> problems, String whereAll) {
    boolean twoLayers = problems.stream().anyMatch(problem -> problem.source().equals("b"));
    List<String> lines = new ArrayList<>();
    for (Problem.Action action : Problem.Action.values()) {
      List<Problem> some = problems.stream().filter(p -> p.action() == action).toList();
      StringJoiner named = new StringJoiner(", ");
      for (Problem problem : some.subList(0, Math.min(NAMED_PROBLEMS, some.size()))) {
        String layer = twoLayers ? " of " + problem.source().toUpperCase(Locale.ROOT) : "";
        named.add(
            Objects.toString(problem.id(), "one without an id")
                + layer
                + " ("
                + problem.reason()
                + ")");
      }
      String what =
          switch (action) {
            case REPAIRED -> "Repaired " + counted(some.size(), "feature");
            case UNMENDED -> "Could not mend " + counted(some.size(), "feature");
            case SKIPPED -> "Skipped " + counted(some.size(), "feature");
            case UNMEASURED -> "Could not measure " + counted(some.size(), "overlap");
          };
      String more = some.size() > NAMED_PROBLEMS ? ", …" + whereAll : ".";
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
