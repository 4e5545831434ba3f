package org.lapwing.internal.plan;

import java.nio.file.Path;
import java.util.List;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.internal.query.gap.EditableGaps;
import org.lapwing.internal.query.gap.GapEngine;
import org.lapwing.internal.query.overlap.EditableOverlaps;
import org.lapwing.internal.query.overlap.PairCriteria;
import org.lapwing.internal.work.Work;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.text.IndexNames;

/** Checks the options of an index that takes edits, reads whole layers, and builds its engine. */
public final class EditablePlan {
  private EditablePlan() {}

  public static EditableOverlaps overlaps(Planner planner, OverlapOptions options, String index) {
    IndexNames.check("overlaps that take edits", index, List.of());
    OverlapChecks.check(options, planner.sources());
    if (options.unrefined()) {
      throw LapwingException.of(
          "An index that takes edits finds only true overlaps. Leave out %s.", OptionKey.UNREFINED);
    }
    if (OverlapPlan.ordersByText(options, planner.sources())) {
      throw LapwingException.of(
          "An index that takes edits cannot order features by text. Give %s a field of dates or numbers.",
          OptionKey.EARLIER);
    }
    Accepted accepted = options.accepted().map(file -> pairs(planner, file, options)).orElse(null);
    FeatureSet features = planner.read(PairCriteria.needs(options, null));
    Work work = planner.work();
    return work.timed(
        Work.Phase.INDEX, () -> new EditableOverlaps(features, options, accepted, work));
  }

  /** The accepted pairs of a file. */
  public static Accepted pairs(Planner planner, Path file, OverlapOptions options) {
    List<AcceptedPair> rows = AcceptedFile.read(file, AcceptedKind.PAIRS, planner.work());
    return AcceptedFile.matcher(file, rows, planner.sources(), planner.work()).under(options);
  }

  public static EditableGaps gaps(Planner planner, GapOptions options, String index) {
    CoveragePlan.requirePolygons(planner, index);
    List<AcceptedPair> accepted = CoveragePlan.acceptedGaps(planner, options);
    FeatureSet features = planner.read(GapEngine.needs(options));
    return new EditableGaps(features, options, AcceptedGaps.of(accepted, features), planner.work())
        .ready(planner.work());
  }

  /** The accepted gaps of a file, placed among some features. */
  public static AcceptedGaps gaps(Planner planner, Path file, FeatureSet features) {
    return AcceptedGaps.of(AcceptedFile.read(file, AcceptedKind.GAPS, planner.work()), features);
  }
}
