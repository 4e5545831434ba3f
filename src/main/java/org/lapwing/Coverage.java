package org.lapwing;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.output.DepthWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.coverage.CoverageEngine;
import org.lapwing.internal.query.coverage.DeepestPlaces;
import org.lapwing.internal.query.coverage.DepthRow;
import org.lapwing.internal.query.coverage.Measurement;
import org.lapwing.internal.report.DepthTopic;
import org.lapwing.internal.report.Topic;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * How much ground a layer's polygons cover in an extent, and how deeply. Its layers are {@code
 * depth} and {@code problems}. Where the first is left out, no piece is computed. {@link
 * WriteOptions#withKeep} lists the values of fields beside the ids of each piece.
 *
 * <pre>{@code
 * Coverage.of(reserves, CoverageOptions.defaults()).in(extent).summary().totals().get(0).netArea();
 * }</pre>
 *
 * <p>{@link #of} reads only what the extent needs, and keeps nothing. To ask again and again, build
 * a {@link CoverageIndex}.
 */
public final class Coverage extends Question<DepthPiece, CoverageSummary> {
  private final Subject subject;
  private final List<Extent> extents;
  private final boolean namesExtents;
  private final Depths depths;

  private record Subject(Source source, CoverageOptions options, @Nullable CoverageEngine built) {}

  /** Whether the totals are wanted by depth, and the least depth of a piece that is wanted. */
  private record Depths(boolean totalled, int least) {}

  private Coverage(
      Subject subject, List<Extent> extents, boolean namesExtents, Depths depths, RunOptions run) {
    super(List.of(subject.source), run);
    this.subject = subject;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
    this.depths = depths;
  }

  private Coverage(Subject subject) {
    this(subject, List.of(Extent.everything()), false, new Depths(false, 1), RunOptions.defaults());
  }

  /** The coverage of a whole layer. */
  public static Coverage of(Layer layer, CoverageOptions options) {
    return new Coverage(new Subject(layer.source(), options, null));
  }

  /** The structures that {@link RunOptions#withIndex} can force, beside {@code auto}. */
  public static List<String> indexNames() {
    return CoverageEngine.structures();
  }

  static Coverage on(KeptIndex<CoverageEngine> kept) {
    return new Coverage(
            new Subject(kept.sources().get(0), CoverageOptions.defaults(), kept.engine()))
        .with(kept.queries());
  }

  /** Clipped to this extent, and of the features in its span ranges; in place of any before. */
  public Coverage in(Extent extent) {
    return new Coverage(subject, List.of(extent), false, depths, run);
  }

  /** For each extent in turn. Written layers gain a first column {@code extent}. */
  public Coverage in(List<Extent> many) {
    return new Coverage(subject, many, true, depths, run);
  }

  /** With other threads, a listener, or, unless an index is built already, a forced structure. */
  public Coverage with(RunOptions options) {
    return new Coverage(subject, extents, namesExtents, depths, options);
  }

  /**
   * With {@link CoverageSummary.Totals#areaByDepth} filled in. That needs the pieces, even of
   * rectangles.
   */
  public Coverage byDepth() {
    return new Coverage(subject, extents, namesExtents, new Depths(true, depths.least), run);
  }

  /**
   * Only pieces of at least this depth are listed and written. The totals stay those of all ground.
   */
  public Coverage withMinDepth(int depth) {
    if (depth < 1) {
      throw LapwingException.of("%s must be 1 or more, not %d.", OptionKey.MIN_DEPTH, depth);
    }
    return new Coverage(subject, extents, namesExtents, new Depths(depths.totalled, depth), run);
  }

  /**
   * The deepest places, and among those of one depth the largest first. A place is all the pieces
   * of an extent on which the same features are stacked.
   *
   * @param limit how many to list at most, from 1
   */
  public List<DepthPiece> deepest(int limit) {
    if (limit < 1) {
      throw LapwingException.of("The number of deepest places must be 1 or more, not %d.", limit);
    }
    DeepestPlaces places = new DeepestPlaces(limit);
    ask(planner -> measure(places::add, planner));
    return places.list();
  }

  /** The totals alone, which are much quicker to find than the pieces. */
  @Override
  public CoverageSummary summary() {
    return ask(planner -> measure(null, planner).summary(List.of()));
  }

  @Override
  CoverageSummary search(Consumer<? super DepthPiece> action, Planner planner) {
    return measure(action, planner).summary(List.of());
  }

  @Override
  Topic<DepthPiece, CoverageSummary> topic() {
    return new DepthTopic(subject.options, extents);
  }

  @Override
  List<String> layers(WriteOptions options) {
    return DepthWriter.LAYERS;
  }

  @Override
  CoverageSummary write(
      ResultFile file, WriteOptions options, Consumer<? super DepthPiece> action, Planner planner) {
    CopiedAttributes kept =
        options.keep().isPresent() ? new CopiedAttributes(sources, options) : null;
    return new DepthWriter(namesExtents, kept, file, planner.work())
        .write(sink -> measure(sink, planner), action);
  }

  private Measurement measure(@Nullable Consumer<? super DepthRow> sink, Planner planner) {
    if (extents.stream()
        .anyMatch(extent -> extent.spanRanges().size() < subject.source.spanFields().size())) {
      throw LapwingException.of(
          "A span without a range would have no effect, since coverage stacks all that the range selects. Give %s a range, such as the one day 2024-01-31, or look for overlaps to see which features conflict.",
          OptionKey.SPAN_RANGE);
    }
    CoverageEngine engine =
        subject.built != null
            ? subject.built
            : CoverageEngine.of(
                planner.read(FeatureNeeds.of().within(extents)),
                subject.options,
                run.index(),
                OptionalInt.of(extents.size()),
                planner.work());
    Consumer<DepthRow> deepEnough =
        sink == null
            ? null
            : piece -> {
              if (piece.depth() >= depths.least) {
                sink.accept(piece);
              }
            };
    return engine.measure(
        planner.regions(engine.features(), extents), depths.totalled, deepEnough, planner.work());
  }
}
