package org.lapwing.internal.feature;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.GeometryBlock;

/** Sorts out features that an engine has no use for, before each becomes an object. */
@FunctionalInterface
public interface Screen {
  /**
   * The outcome.
   *
   * @param kept for each row that is kept, its block's number times {@link
   *     GeometryBlock#MOST_ROWS}, plus its own
   * @param pairs the {@link FeatureSet#related} pairs among the rows that are kept
   */
  record Outcome(BitSet kept, int @Nullable [] pairs, long steps) {}

  /** Null if it keeps all rows of the blocks, which are of one layer. */
  @Nullable Outcome apply(List<GeometryBlock> blocks, WorkingCrs workingCrs);
}
