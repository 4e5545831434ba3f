package org.lapwing.internal.report;

import java.util.List;
import org.lapwing.model.Extent;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;

/**
 * What a report says about one kind of question. An instance serves one answer.
 *
 * @param <R> a row of the answer
 * @param <S> its totals
 */
public interface Topic<R, S extends Summary> {
  /** Where the question looks. */
  List<Extent> extents();

  /** Refuses a choice of layers under which the question would hand over no rows. */
  default void requireRows(WriteOptions write) {}

  /** Notes a row. */
  void take(R row, Findings into);

  /** Sums up, once all rows have been taken. */
  Outcome conclude(S summary, Findings findings);
}
