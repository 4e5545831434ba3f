package org.lapwing;

import java.util.List;
import org.lapwing.internal.plan.OverlapPlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.plan.SavedOverlaps;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;

/**
 * The overlaps of a layer, or between two, ready for any number of extents. An extent costs about
 * what its answer holds. For a single question, {@link Overlaps#of} costs less.
 *
 * <p>It holds the geometry as it was when the index was built, perhaps only of the features that
 * have a partner. {@link Overlaps#perFeature} then reads the layer again. Immutable: many threads
 * may ask at once.
 */
public final class OverlapIndex {
  private final KeptIndex<OverlapEngine> kept;

  private OverlapIndex(List<Layer> layers, OverlapOptions options, RunOptions run) {
    kept =
        KeptIndex.of(
            layers, run, planner -> OverlapPlan.engine(planner, options, run.index(), null));
  }

  /** Indexes the pairs within a layer. */
  public static OverlapIndex of(Layer layer, OverlapOptions options) {
    return of(layer, options, RunOptions.defaults());
  }

  /** Indexes the pairs within a layer. The listener follows the build alone. */
  public static OverlapIndex of(Layer layer, OverlapOptions options, RunOptions run) {
    return new OverlapIndex(List.of(layer), options, run);
  }

  /** Indexes the pairs between two layers, in the first one's CRS. */
  public static OverlapIndex of(Layer a, Layer b, OverlapOptions options) {
    return of(a, b, options, RunOptions.defaults());
  }

  /** Indexes the pairs between two layers. The listener follows the build alone. */
  public static OverlapIndex of(Layer a, Layer b, OverlapOptions options, RunOptions run) {
    return new OverlapIndex(List.of(a, b), options, run);
  }

  /**
   * Saves an index beside the layer's file. From then on, questions about the overlaps within that
   * layer open it by themselves, and read only the features that are in pairs. An index that is
   * stale, damaged or from a newer release is rebuilt, with a warning.
   *
   * @return a summary whose one written layer is the index
   */
  public static Summary save(Layer layer, RunOptions run) {
    return Planner.run(
        List.of(layer.source()),
        run,
        planner -> SavedOverlaps.save(layer.source(), planner.work()));
  }

  /**
   * Whether {@link #of} will find a saved index that serves these options, unless the layer is
   * {@linkplain Layer#shared shared}. It reads nothing, so the index may still turn out to be
   * stale.
   */
  public static boolean isSaved(Layer layer, OverlapOptions options) {
    return SavedOverlaps.exists(layer.source(), options);
  }

  /** The pairs whose shared part meets the extent. */
  public Overlaps find(Extent extent) {
    return Overlaps.on(kept).in(extent);
  }
}
