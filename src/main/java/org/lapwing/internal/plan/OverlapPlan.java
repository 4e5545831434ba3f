package org.lapwing.internal.plan;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.pairs.PairStructure;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.internal.query.overlap.ContestedFeatures;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.PairCriteria;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.text.IndexNames;

/** Checks a question about overlaps, reads what it needs, and builds its engine. */
public final class OverlapPlan {
  /** The number of queries to expect of an index that is kept. */
  private static final long MANY_QUERIES = 1_000_000;

  private OverlapPlan() {}

  /**
   * Reads the features that may be in a pair, and indexes them.
   *
   * @param structure a structure's name, or {@code auto}
   * @param extents the only extents that will be asked about, or null for any
   */
  public static OverlapEngine engine(
      Planner planner, OverlapOptions options, String structure, @Nullable List<Extent> extents) {
    return engine(
        planner,
        options,
        structure,
        extents,
        file -> AcceptedFile.read(file, AcceptedKind.PAIRS, planner.work()),
        null);
  }

  /**
   * The same, for a question that needs more of the layer than the pairs do.
   *
   * @param acceptedPairs reads the file of known exceptions
   * @param reader gets what the pairs need, and reads at least that; null to read no more
   */
  public static OverlapEngine engine(
      Planner planner,
      OverlapOptions options,
      String structure,
      @Nullable List<Extent> extents,
      Function<Path, List<AcceptedPair>> acceptedPairs,
      @Nullable Function<FeatureNeeds, FeatureSet> reader) {
    List<Source> sources = planner.sources();
    Work work = planner.work();
    check(options, sources);
    PairStructure forced = structure(structure, options, sources.get(0).spanFields().size());
    Accepted accepted =
        options
            .accepted()
            .map(file -> AcceptedFile.matcher(file, acceptedPairs.apply(file), sources, work))
            .orElse(null);
    FeatureNeeds needs = PairCriteria.needs(options, extents);
    FeatureSet features =
        reader != null
            ? reader.apply(needs)
            : OverlapEngine.joinsNeighbours(forced, options)
                ? planner.readContested(
                    needs,
                    held -> new ContestedFeatures(held, options, work).features(),
                    () -> SavedOverlaps.open(planner, options))
                : planner.read(needs);
    long queries = extents == null ? MANY_QUERIES : extents.size();
    return work.timed(
        Work.Phase.INDEX,
        () -> new OverlapEngine(features, options, forced, queries, accepted, work));
  }

  static void check(OverlapOptions options, List<Source> sources) {
    if (options.byB().isPresent() && (options.by().isEmpty() || sources.size() == 1)) {
      throw LapwingException.of(
          "%s names the classes of a second layer. It needs two layers, and %s.",
          OptionKey.BY_B, OptionKey.BY);
    }
    if (options.relation() == OverlapOptions.Relation.INTERSECT
        && options.minWidth().orElse(0) > 0) {
      throw LapwingException.of(
          "%s has no effect under %s, which hides no hairline. Leave one out.",
          OptionKey.MIN_WIDTH, OptionKey.RELATION.with(OverlapOptions.Relation.INTERSECT));
    }
    if (options.different().isPresent()) {
      Source first = sources.get(0);
      int different = first.field(options.different().get(), OptionKey.DIFFERENT);
      if (options.same().stream()
          .anyMatch(same -> first.field(same, OptionKey.SAME) == different)) {
        throw LapwingException.of(
            "%s and %s name one field, so no pair could be found. Leave one out.",
            OptionKey.SAME, OptionKey.DIFFERENT);
      }
    }
    boolean measures =
        options.minWidth().orElse(0) > 0
            || options.minArea() > 0
            || options.clip()
            || options.by().isPresent();
    if (options.unrefined() && measures) {
      throw LapwingException.of(
          "%s measures nothing, so it cannot go with %s, %s, %s or %s. Leave one out.",
          OptionKey.UNREFINED,
          OptionKey.MIN_WIDTH,
          OptionKey.MIN_AREA,
          OptionKey.CLIP,
          OptionKey.BY);
    }
  }

  private static @Nullable PairStructure structure(String name, OverlapOptions options, int spans) {
    IndexNames.check("overlaps", name, OverlapEngine.structures());
    PairStructure structure = PairStructure.named(name).orElse(null);
    if (structure == null) {
      return null;
    }
    if (options.approximation() == Approximation.FAT) {
      throw LapwingException.of(
          "%s is for boxes, and %s has an index of its own. Leave one out.",
          OptionKey.INDEX.with(name), OptionKey.APPROX.with(OverlapOptions.Approximation.FAT));
    }
    if (!structure.serves(2 + spans)) {
      List<String> fitting =
          Arrays.stream(PairStructure.values())
              .filter(other -> other.serves(2 + spans))
              .map(PairStructure::label)
              .toList();
      throw LapwingException.of(
          "%s does not serve a layer with %d span%s. Give one of: auto, %s.",
          OptionKey.INDEX.with(name), spans, spans == 1 ? "" : "s", fitting);
    }
    return structure;
  }
}
