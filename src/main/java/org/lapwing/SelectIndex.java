package org.lapwing;

import java.util.List;
import org.lapwing.internal.query.select.SelectEngine;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;

/**
 * A layer that is ready for any number of ranges. For ranges that are all known, {@link
 * Selection#of} costs less.
 *
 * <p>It holds the features' geometry as it was when the index was built. Immutable: many threads
 * may ask at once.
 */
public final class SelectIndex {
  private final KeptIndex<SelectEngine> kept;
  private final SelectOptions options;

  private SelectIndex(Layer layer, SelectOptions options, RunOptions run) {
    this.options = options;
    kept =
        KeptIndex.of(
            List.of(layer),
            run,
            planner ->
                new SelectEngine(
                    planner.read(SelectEngine.needs(options, run.index(), null)),
                    options,
                    run.index(),
                    true,
                    false,
                    planner.work()));
  }

  /** Indexes a layer, with the structures that {@link SelectOptions#withExpected} repays. */
  public static SelectIndex of(Layer layer, SelectOptions options) {
    return of(layer, options, RunOptions.defaults());
  }

  /** Indexes a layer. The listener follows the build alone. */
  public static SelectIndex of(Layer layer, SelectOptions options, RunOptions run) {
    return new SelectIndex(layer, options, run);
  }

  /** The features that meet a range. */
  public Selection find(Range range) {
    return Selection.on(kept, options, range);
  }
}
