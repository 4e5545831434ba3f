package org.lapwing.internal.query.coverage;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.model.DepthPiece;

/** A piece that knows which features of its set are stacked on it, even where their ids repeat. */
public interface DepthRow extends DepthPiece {
  FeatureSet features();

  /** Their numbers in the feature set, ascending. */
  int[] memberNumbers();

  @Override
  default List<@Nullable Object> ids() {
    return Arrays.stream(memberNumbers()).mapToObj(features()::id).toList();
  }
}
