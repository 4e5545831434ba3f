package org.lapwing;

import java.util.List;
import org.lapwing.internal.plan.CoveragePlan;
import org.lapwing.internal.query.gap.GapEngine;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.lapwing.model.RunOptions;

/**
 * The gaps of a layer, ready for any number of extents. An extent costs about what its answer
 * holds. For a single question, use {@link Gaps#of}.
 *
 * <p>It holds the features' geometry as it was when the index was built. In a layer with spans, the
 * gaps of each new set of ranges are found when it is first asked for. Many threads may ask at
 * once.
 */
public final class GapIndex {
  private final KeptIndex<GapEngine> kept;
  private final GapOptions options;

  private GapIndex(Layer layer, GapOptions options, RunOptions run) {
    this.options = options;
    kept =
        KeptIndex.of(
            List.of(layer),
            run,
            planner -> CoveragePlan.gaps(planner, options, run.index()).ready(planner.work()));
  }

  /** Finds and indexes a layer's gaps. */
  public static GapIndex of(Layer layer, GapOptions options) {
    return of(layer, options, RunOptions.defaults());
  }

  /** Finds and indexes a layer's gaps. The listener follows the build alone. */
  public static GapIndex of(Layer layer, GapOptions options, RunOptions run) {
    return new GapIndex(layer, options, run);
  }

  /** The gaps that meet the extent. */
  public Gaps find(Extent extent) {
    return Gaps.on(kept, options, extent);
  }
}
