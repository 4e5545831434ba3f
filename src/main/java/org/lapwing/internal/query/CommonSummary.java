package org.lapwing.internal.query;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.Message;
import org.lapwing.model.Problem;
import org.lapwing.model.Summary;
import org.lapwing.model.Summary.RemovedLayer;
import org.lapwing.model.Summary.Stats;
import org.lapwing.model.Summary.WrittenLayer;

/** The figures that every kind of answer has. */
public record CommonSummary(
    long features,
    List<Problem> problems,
    List<Message> warningMessages,
    List<WrittenLayer> written,
    List<RemovedLayer> removed,
    Stats stats)
    implements Summary {
  /**
   * Adds up what an answer has cost.
   *
   * @param build the work that read the features and built the index
   * @param query the work that answered, which may be the same
   */
  public static CommonSummary of(
      long features,
      List<? extends Problem> problems,
      List<WrittenLayer> written,
      Cost cost,
      Work build,
      Work query) {
    Set<Message> warnings = new LinkedHashSet<>(build.warnings());
    warnings.addAll(query.warnings());
    return new CommonSummary(
        features,
        List.copyOf(problems),
        List.copyOf(warnings),
        List.copyOf(written),
        query.removed(),
        new Times(
            cost.index,
            cost.bytes,
            cost.steps,
            build.seconds(Phase.READ),
            build.seconds(Phase.INDEX),
            query.seconds(Phase.QUERY),
            query.seconds(Phase.WRITE)));
  }

  /** The structure that answered, its size, and the steps of the queries. */
  public record Cost(String index, long bytes, long steps) {
    public Cost plus(long moreSteps) {
      return new Cost(index, bytes, steps + moreSteps);
    }
  }

  private record Times(
      String index,
      long indexBytes,
      long steps,
      double readSeconds,
      double indexSeconds,
      double querySeconds,
      double writeSeconds)
      implements Stats {}
}
