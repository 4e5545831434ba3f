package org.lapwing.internal.plan;

import java.util.BitSet;
import java.util.List;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.internal.query.clean.CleanEngine;
import org.lapwing.internal.query.clean.CleanInput;
import org.lapwing.internal.query.gap.GapEngine;
import org.lapwing.internal.work.Work;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.IndexNames;

/** Checks a question about gaps or a call to clean, reads what it needs, and builds its engine. */
public final class CoveragePlan {
  private CoveragePlan() {}

  /**
   * Refuses a layer of lines or points before any of it is read, and a forced structure, since
   * there is only one.
   */
  public static void requirePolygons(Planner planner, String structure) {
    IndexNames.check("gaps and cleaning", structure, List.of());
    requirePolygons(planner.sources().get(0), Message.text("Name a layer of polygons."));
  }

  /**
   * Refuses a layer that declares lines or points.
   *
   * @param remedy a sentence for the user
   */
  public static void requirePolygons(Source source, Message remedy) {
    String held =
        switch (source.table().schema().geometryType()) {
          case POINT, MULTIPOINT -> "points";
          case LINESTRING, MULTILINESTRING -> "lines";
          case NONE, POLYGON, MULTIPOLYGON, GEOMETRY, GEOMETRYCOLLECTION -> null;
        };
    if (held != null) {
      throw LapwingException.of(
          "%s holds %s, and only polygons can form a coverage. %s", source.label(), held, remedy);
    }
  }

  public static GapEngine gaps(Planner planner, GapOptions options, String structure) {
    requirePolygons(planner, structure);
    List<AcceptedPair> accepted = acceptedGaps(planner, options);
    return gaps(planner, options, accepted, planner.read(GapEngine.needs(options)));
  }

  /** The same, for accepted gaps and features that have been read. */
  public static GapEngine gaps(
      Planner planner, GapOptions options, List<AcceptedPair> accepted, FeatureSet features) {
    return new GapEngine(features, options, AcceptedGaps.of(accepted, features), planner.work());
  }

  public static List<AcceptedPair> acceptedGaps(Planner planner, GapOptions options) {
    return options
        .accepted()
        .map(file -> AcceptedFile.read(file, AcceptedKind.GAPS, planner.work()))
        .orElse(List.of());
  }

  public static CleanEngine clean(
      Planner planner, CleanOptions options, Extent extent, String structure) {
    requirePolygons(planner, structure);
    Source source = planner.sources().get(0);
    if (!source.spanFields().isEmpty()) {
      throw LapwingException.of(
          "Cleaning takes no %s, since a feature has one outline for all of its span. Choose the features of one time with %s.",
          OptionKey.SPAN, OptionKey.WHERE);
    }
    Work work = planner.work();
    AcceptedFile.Contents accepted =
        options
            .accepted()
            .map(file -> AcceptedFile.readEither(file, work))
            .orElse(new AcceptedFile.Contents(List.of(), List.of()));
    Accepted pairs =
        accepted.pairs().isEmpty()
            ? null
            : AcceptedFile.matcher(
                options.accepted().orElseThrow(), accepted.pairs(), planner.sources(), work);
    FeatureSet features = planner.read(CleanInput.needs(options));
    BitSet fixed =
        options
            .fixed()
            .map(filter -> planner.passing(features, filter, OptionKey.FIXED))
            .orElseGet(BitSet::new);
    if (options.fixed().isPresent() && fixed.isEmpty()) {
      throw LapwingException.of(
          "None of %s passes %s %s, so no outline would be kept. Check its values, and their letter case.",
          source.label(), OptionKey.FIXED, Excerpt.of(options.fixed().get()));
    }
    Region region = planner.regions(features, List.of(extent)).get(0);
    CleanInput input =
        new CleanInput(
            features, options, region, fixed, pairs, AcceptedGaps.of(accepted.gaps(), features));
    return work.timed(Work.Phase.QUERY, () -> new CleanEngine(input, work));
  }
}
