package org.lapwing.internal.query;

import java.util.List;
import org.lapwing.model.Message;
import org.lapwing.model.Problem;
import org.lapwing.model.Summary;
import org.lapwing.model.Summary.RemovedLayer;

/** Lets the summary of one kind of answer take the common figures from a {@link CommonSummary}. */
public interface DelegatingSummary extends Summary {
  CommonSummary report();

  @Override
  default long features() {
    return report().features();
  }

  @Override
  default List<Problem> problems() {
    return report().problems();
  }

  @Override
  default List<Message> warningMessages() {
    return report().warningMessages();
  }

  @Override
  default List<WrittenLayer> written() {
    return report().written();
  }

  @Override
  default List<RemovedLayer> removed() {
    return report().removed();
  }

  @Override
  default Stats stats() {
    return report().stats();
  }
}
