package org.lapwing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.load.edit.EditReader;
import org.lapwing.internal.plan.EditablePlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.overlap.EditableOverlaps;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;

/**
 * An {@link OverlapIndex} whose first layer takes edits. An edit costs about what the features
 * beside it hold, and an extent about what its overlapping features hold, whatever the size of the
 * layer.
 *
 * <pre>{@code
 * EditableOverlapIndex index = EditableOverlapIndex.of(parcels, OverlapOptions.defaults());
 * index.put(17, redrawn);
 * List<Overlap> now = index.find(Extent.of(redrawn)).toList();
 * }</pre>
 */
public final class EditableOverlapIndex extends EditableIndex {
  private final KeptIndex<EditableOverlaps> kept;

  /** The first is the layer with its edits. */
  private final List<Source> sources;

  private EditableOverlapIndex(KeptIndex<EditableOverlaps> kept) {
    super(new EditReader(kept.sources().get(0), kept.engine().base()), kept.engine());
    this.kept = kept;
    sources = new ArrayList<>(kept.sources());
    sources.set(0, edited());
  }

  /** Indexes the pairs within a layer, which may be empty. */
  public static EditableOverlapIndex of(Layer layer, OverlapOptions options) {
    return of(layer, options, RunOptions.defaults());
  }

  /** Indexes the pairs within a layer. The listener follows the build alone. */
  public static EditableOverlapIndex of(Layer layer, OverlapOptions options, RunOptions run) {
    return of(List.of(layer), options, run);
  }

  /** Indexes the pairs between two layers, in the first one's CRS. */
  public static EditableOverlapIndex of(Layer a, Layer b, OverlapOptions options) {
    return of(a, b, options, RunOptions.defaults());
  }

  /** Indexes the pairs between two layers. The listener follows the build alone. */
  public static EditableOverlapIndex of(Layer a, Layer b, OverlapOptions options, RunOptions run) {
    return of(List.of(a, b), options, run);
  }

  private static EditableOverlapIndex of(
      List<Layer> layers, OverlapOptions options, RunOptions run) {
    return new EditableOverlapIndex(
        KeptIndex.of(layers, run, planner -> EditablePlan.overlaps(planner, options, run.index())));
  }

  /**
   * Leaves out the pairs that this file lists now, in place of those accepted before. A layer with
   * a filter is read again for this.
   */
  public void setAccepted(Path file) {
    kept.engine()
        .setAccepted(
            Planner.run(
                sources,
                kept.queries(),
                plan -> EditablePlan.pairs(plan, file, kept.engine().options())));
  }

  /** The pairs whose shared part meets the extent, as they are when the question is answered. */
  public Overlaps find(Extent extent) {
    return Overlaps.on(sources, kept.engine().options(), kept.engine()::engine)
        .with(kept.queries())
        .in(extent);
  }
}
