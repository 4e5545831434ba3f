package org.lapwing;

import java.util.List;
import java.util.OptionalInt;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.query.coverage.CoverageEngine;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.RunOptions;

/**
 * A layer whose groups of overlapping polygons are known, ready to be measured in any number of
 * extents, such as a map's views. An extent costs about what it holds.
 *
 * <p>It holds the features' geometry as it was when the index was built. Many threads may ask at
 * once.
 */
public final class CoverageIndex {
  private final KeptIndex<CoverageEngine> kept;

  private CoverageIndex(Layer layer, CoverageOptions options, RunOptions run) {
    kept =
        KeptIndex.of(
            List.of(layer),
            run,
            planner ->
                CoverageEngine.of(
                    planner.read(FeatureNeeds.of()),
                    options,
                    run.index(),
                    OptionalInt.empty(),
                    planner.work()));
  }

  /** Indexes a layer. */
  public static CoverageIndex of(Layer layer, CoverageOptions options) {
    return of(layer, options, RunOptions.defaults());
  }

  /** Indexes a layer. The listener follows the build alone. */
  public static CoverageIndex of(Layer layer, CoverageOptions options, RunOptions run) {
    return new CoverageIndex(layer, options, run);
  }

  /** The coverage of an extent. */
  public Coverage find(Extent extent) {
    return Coverage.on(kept).in(extent);
  }
}
