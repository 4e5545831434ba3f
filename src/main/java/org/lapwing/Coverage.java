package org.lapwing;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.DepthWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.coverage.CoverageEngine;
import org.lapwing.internal.query.coverage.Measurement;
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
 * depth} and {@code problems}. Where the first is left out, no piece is computed.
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

  private record Subject(Source source, CoverageOptions options, @Nullable CoverageEngine built) {}

  private Coverage(Subject subject, List<Extent> extents, boolean namesExtents, RunOptions run) {
    super(List.of(subject.source), run);
    this.subject = subject;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
  }

  private Coverage(Subject subject) {
    this(subject, List.of(Extent.everything()), false, RunOptions.defaults());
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
    return new Coverage(subject, List.of(extent), false, run);
  }

  /** For each extent in turn. Written layers gain a first column {@code extent}. */
  public Coverage in(List<Extent> many) {
    return new Coverage(subject, many, true, run);
  }

  /** With other threads, a listener, or, unless an index is built already, a forced structure. */
  public Coverage with(RunOptions options) {
    return new Coverage(subject, extents, namesExtents, options);
  }

  /** The totals alone. Upright rectangles need no pieces for those. */
  @Override
  public CoverageSummary summary() {
    return ask(planner -> measure(null, planner).summary(List.of()));
  }

  @Override
  CoverageSummary search(Consumer<? super DepthPiece> action, Planner planner) {
    return measure(action, planner).summary(List.of());
  }

  @Override
  List<String> layers(WriteOptions options) {
    if (options.keep().isPresent()) {
      throw LapwingException.of(
          "A piece has many features, so %s has none to copy from. Name them by a field with %s.",
          OptionKey.KEEP, OptionKey.ID);
    }
    return DepthWriter.LAYERS;
  }

  @Override
  CoverageSummary write(
      ResultFile file, WriteOptions options, Consumer<? super DepthPiece> action, Planner planner) {
    return DepthWriter.write(
        sink -> measure(sink, planner), namesExtents, file, action, planner.work());
  }

  private Measurement measure(@Nullable Consumer<? super DepthPiece> sink, Planner planner) {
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
    return engine.measure(planner.regions(engine.features(), extents), sink, planner.work());
  }
}
