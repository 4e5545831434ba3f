package org.lapwing.internal.plan;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.index.pairs.PairStructure;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.internal.query.overlap.ContestedFeatures;
import org.lapwing.internal.query.overlap.LonerScreen;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapEngine.Use;
import org.lapwing.internal.query.overlap.PairCriteria;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.text.IndexNames;
import org.locationtech.jts.geom.Envelope;

/** Checks a question about overlaps, reads what it needs, and builds its engine. */
public final class OverlapPlan {
  private OverlapPlan() {}

  /**
   * Reads the features that may be in a pair, and indexes them.
   *
   * @param structure a structure's name, or {@code auto}
   * @param extents the only extents that will be asked about, or null for any
   */
  public static OverlapEngine engine(
      Planner planner, OverlapOptions options, String structure, @Nullable List<Extent> extents) {
    return engine(planner, options, structure, extents, Use.PAIRS);
  }

  /** The same, for an engine that has only one use. */
  public static OverlapEngine engine(
      Planner planner,
      OverlapOptions options,
      String structure,
      @Nullable List<Extent> extents,
      Use use) {
    // Every feature has a share, whether it is in a pair or not.
    return engine(
        planner,
        options,
        structure,
        extents,
        file -> AcceptedFile.read(file, AcceptedKind.PAIRS, planner.work()),
        use == Use.SHARES ? planner::read : null,
        use);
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
    return engine(planner, options, structure, extents, acceptedPairs, reader, Use.PAIRS);
  }

  private static OverlapEngine engine(
      Planner planner,
      OverlapOptions options,
      String structure,
      @Nullable List<Extent> extents,
      Function<Path, List<AcceptedPair>> acceptedPairs,
      @Nullable Function<FeatureNeeds, FeatureSet> reader,
      Use use) {
    List<Source> sources = planner.sources();
    Work work = planner.work();
    OverlapChecks.check(options, sources);
    PairStructure forced = structure(structure, options, sources.get(0).spanFields().size());
    Accepted accepted =
        options
            .accepted()
            .map(
                file ->
                    AcceptedFile.matcher(file, acceptedPairs.apply(file), sources, work)
                        .under(options))
            .orElse(null);

    boolean whole = ordersByText(options, sources);
    FeatureNeeds needs =
        PairCriteria.needs(options, whole ? null : grown(extents, options, planner));
    FeatureSet features =
        reader != null
            ? reader.apply(needs)
            : OverlapEngine.joinsNeighbours(forced, options) && !whole
                ? readContested(planner, needs, options, accepted)
                : planner.read(needs);
    long queries = extents == null ? OverlapEngine.ANY_QUERIES : extents.size();
    return work.timed(
        Work.Phase.INDEX,
        () -> new OverlapEngine(features, options, forced, queries, accepted, use, work));
  }

  /** Features without a partner matter to some accepted pairs, and to the warnings of an order. */
  private static FeatureSet readContested(
      Planner planner, FeatureNeeds needs, OverlapOptions options, @Nullable Accepted accepted) {
    Work work = planner.work();
    boolean hasIdField =
        planner.sources().stream().anyMatch(source -> source.idField() != Source.FEATURE_ID);
    Accepted placed = accepted != null && accepted.needsLoners(hasIdField) ? accepted : null;
    return planner.readContested(
        needs,
        () -> reachInX(options, planner),
        placed == null && options.earlier().isEmpty() ? LonerScreen.of(options, work) : null,
        held -> {
          IntStream paired = new ContestedFeatures(held, options, work).features();
          return placed == null ? paired : IntStream.concat(paired, placed.nearGround(held));
        },
        () -> placed == null ? SavedOverlaps.open(planner, options) : Optional.empty());
  }

  /**
   * How text spells its dates or numbers is decided from the whole column, which must then be read.
   */
  static boolean ordersByText(OverlapOptions options, List<Source> sources) {
    Source last = sources.get(sources.size() - 1);
    return options
        .earlier()
        .filter(
            field ->
                isText(sources.get(0), field, OptionKey.EARLIER)
                    || isText(last, options.earlierB().orElse(field), OptionKey.EARLIER_B))
        .isPresent();
  }

  private static boolean isText(Source source, String field, OptionKey option) {
    return source.type(source.field(field, option)) == FieldType.TEXT;
  }

  /** Extents that hold all that lies within the distance of these. */
  private static @Nullable List<Extent> grown(
      @Nullable List<Extent> extents, OverlapOptions options, Planner planner) {
    if (options.distance().isEmpty()
        || extents == null
        || extents.stream().anyMatch(Extent::isEverywhere)) {
      return extents;
    }
    Proximity proximity =
        Objects.requireNonNull(PairCriteria.proximity(options, planner.workingCrs()));
    return planner.windows(extents).stream()
        .map(box -> Extent.of(proximity.ground().reach(box, proximity.metres())))
        .toList();
  }

  /** How far apart in x the features of a pair may be, unless they lie at the antimeridian. */
  private static double reachInX(OverlapOptions options, Planner planner) {
    Proximity proximity = PairCriteria.proximity(options, planner.workingCrs());
    if (proximity == null) {
      return 0;
    }
    Envelope bounds = planner.workingCrs().bounds();
    return bounds.isNull()
        ? 0
        : proximity.ground().around(bounds, proximity.metres()).getMaxX() - bounds.getMaxX();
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
