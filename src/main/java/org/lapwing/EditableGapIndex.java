package org.lapwing;

import java.nio.file.Path;
import java.util.List;
import org.lapwing.internal.load.edit.EditReader;
import org.lapwing.internal.plan.EditablePlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.gap.EditableGaps;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.lapwing.model.RunOptions;

/**
 * A {@link GapIndex} whose layer takes edits. An edit costs about what lies round the gaps that it
 * touches or encloses. Where that is over 4,096 features, or reaches the antimeridian, the next
 * question finds all gaps again. So it does after a run of edits that has cost more than that
 * would.
 */
public final class EditableGapIndex extends EditableIndex {
  private final KeptIndex<EditableGaps> kept;
  private final GapOptions options;

  private EditableGapIndex(KeptIndex<EditableGaps> kept, GapOptions options) {
    super(new EditReader(kept.sources().get(0), kept.engine().features()), kept.engine());
    this.kept = kept;
    this.options = options;
  }

  /** Finds and indexes the gaps of a layer, which may be empty. */
  public static EditableGapIndex of(Layer layer, GapOptions options) {
    return of(layer, options, RunOptions.defaults());
  }

  /** Finds and indexes the gaps of a layer. The listener follows the build alone. */
  public static EditableGapIndex of(Layer layer, GapOptions options, RunOptions run) {
    return new EditableGapIndex(
        KeptIndex.of(List.of(layer), run, plan -> EditablePlan.gaps(plan, options, run.index())),
        options);
  }

  /** Leaves out the gaps that this file lists now, in place of those accepted before. */
  public void setAccepted(Path file) {
    EditableGaps engine = kept.engine();
    engine.setAccepted(
        Planner.run(
            kept.sources(),
            kept.queries(),
            planner -> EditablePlan.gaps(planner, file, engine.features())));
  }

  /** The gaps that meet the extent, as they are when the question is answered. */
  public Gaps find(Extent extent) {
    return Gaps.on(new KeptIndex<>(kept.sources(), kept.engine(), kept.queries()), options, extent);
  }
}
