package org.lapwing.app.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.Question;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;

/** A process's results: the layers of its answer, and what the command line's summary would say. */
final class Results {
  static final String PROBLEMS = "The features that were repaired or skipped";
  static final String WARNINGS = "What the user should know, as a list of sentences";
  static final String HAIRLINES = "The number of pairs that were left out as too narrow";

  private Results() {}

  static Map<String, Object> of(Question<?, ?> question) {
    return of(question, WriteOptions.defaults());
  }

  /** Computes one table, which it calls {@code result}, and the problems. */
  static Map<String, Object> table(String layer, Question<?, ?> question) {
    Map<String, Object> results =
        of(question, WriteOptions.defaults().withOnly(List.of(layer, "problems")));
    results.put("result", results.remove(layer));
    return results;
  }

  private static Map<String, Object> of(Question<?, ?> question, WriteOptions options) {
    Map<String, Object> results = new LinkedHashMap<>();
    results.putAll(question.toFeatureCollections(options, summary -> put(summary, results)));
    return results;
  }

  private static void put(Summary summary, Map<String, Object> results) {
    results.put("warnings", summary.warnings());
    if (summary instanceof OverlapSummary overlaps) {
      results.put("hairlines", overlaps.hairlines());
    } else if (summary instanceof CoverageSummary coverage) {
      CoverageSummary.Totals totals = coverage.totals().get(0);
      results.put("gross_m2", totals.grossArea());
      results.put("net_m2", totals.netArea());
      results.put("overlapped_m2", totals.overlappedArea());
      results.put("max_depth", totals.maxDepth());
    }
  }
}
