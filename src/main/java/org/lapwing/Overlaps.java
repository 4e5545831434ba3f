package org.lapwing;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.output.OverlapWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.OverlapPlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapTotals;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * The pairs of features that overlap in an extent. Its layers are {@code overlaps}, {@code
 * overlapping} and {@code problems}.
 *
 * <pre>{@code
 * Overlaps.of(parcels, OverlapOptions.defaults()).in(extent).writeTo(Path.of("overlaps.gpkg"));
 * }</pre>
 *
 * <p>{@link #of} reads only what the extent needs, and keeps nothing. To ask again and again, build
 * an {@link OverlapIndex}.
 */
public final class Overlaps extends Question<Overlap, OverlapSummary> {
  private final Subject subject;
  private final List<Extent> extents;
  private final boolean namesExtents;

  private Overlaps(Subject subject, List<Extent> extents, boolean namesExtents, RunOptions run) {
    super(subject.sources, run);
    this.subject = subject;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
  }

  private Overlaps(Subject subject) {
    this(subject, List.of(Extent.everything()), false, RunOptions.defaults());
  }

  /** The pairs within a whole layer, each once. */
  public static Overlaps of(Layer layer, OverlapOptions options) {
    return new Overlaps(new Subject(List.of(layer.source()), options, null));
  }

  /** The pairs of a feature of one layer and a feature of another, in the first one's CRS. */
  public static Overlaps of(Layer a, Layer b, OverlapOptions options) {
    return new Overlaps(new Subject(List.of(a.source(), b.source()), options, null));
  }

  /** The structures that {@link RunOptions#withIndex} can force, beside {@code auto}. */
  public static List<String> indexNames() {
    return OverlapEngine.structures();
  }

  static Overlaps on(KeptIndex<OverlapEngine> kept) {
    return on(kept.sources(), kept.engine().options(), (extents, work) -> kept.engine())
        .with(kept.queries());
  }

  /** On an index that is built already, and gives an engine for any extents. */
  static Overlaps on(
      List<Source> sources,
      OverlapOptions options,
      BiFunction<List<Extent>, Work, OverlapEngine> built) {
    return new Overlaps(new Subject(sources, options, built));
  }

  /** The pairs whose shared part meets this extent, in place of any given before. */
  public Overlaps in(Extent extent) {
    return new Overlaps(subject, List.of(extent), false, run);
  }

  /** The pairs of each extent in turn. Written layers gain a first column {@code extent}. */
  public Overlaps in(List<Extent> many) {
    return new Overlaps(subject, many, true, run);
  }

  /** With other threads, a listener, or, unless an index is built already, a forced structure. */
  public Overlaps with(RunOptions options) {
    return new Overlaps(subject, extents, namesExtents, options);
  }

  /** The number of pairs. No geometry is built that the number does not need. */
  public long count() {
    return counted().pairs();
  }

  /**
   * The totals without measures, for which no geometry is built that the numbers of pairs do not
   * need. The area is then NaN, unless pairs are summed by class.
   */
  public OverlapSummary counted() {
    PairDetail detail = subject.options.by().isPresent() ? PairDetail.MEASURES : PairDetail.COUNT;
    return ask(planner -> search(detail, pair -> {}, planner));
  }

  /** The totals, for which every pair is measured. {@link #counted} is quicker. */
  @Override
  public OverlapSummary summary() {
    return forEach(pair -> {});
  }

  @Override
  OverlapSummary search(Consumer<? super Overlap> action, Planner planner) {
    return search(PairDetail.MEASURES, action, planner);
  }

  private OverlapSummary search(
      PairDetail detail, Consumer<? super Overlap> action, Planner planner) {
    OverlapEngine engine = engine(planner);
    return engine
        .search(planner.regions(engine.features(), extents), detail, action::accept, planner.work())
        .summary(List.of());
  }

  @Override
  List<String> layers(WriteOptions options) {
    if (subject.options.unrefined()) {
      throw LapwingException.of(
          "%s gives ids without geometry, so there is no layer to write. Leave out %s, and take the rows.",
          OptionKey.UNREFINED, OptionKey.OUTPUT);
    }
    return OverlapWriter.layers(subject.options);
  }

  @Override
  OverlapSummary write(
      ResultFile file, WriteOptions options, Consumer<? super Overlap> action, Planner planner) {
    subject
        .options
        .accepted()
        .ifPresent(accepted -> AcceptedFile.spare(accepted, file, AcceptedKind.PAIRS));
    CopiedAttributes attributes = new CopiedAttributes(sources, options);
    OverlapEngine engine = engine(planner);
    OverlapTotals totals =
        new OverlapWriter(
                engine,
                file,
                attributes,
                namesExtents,
                pair -> true,
                action::accept,
                planner.work())
            .write(planner.regions(engine.features(), extents));
    return totals.summary(file.commit(totals.problems()));
  }

  private OverlapEngine engine(Planner planner) {
    return subject.built != null
        ? subject.built.apply(extents, planner.work())
        : OverlapPlan.engine(planner, subject.options, run.index(), extents);
  }

  private record Subject(
      List<Source> sources,
      OverlapOptions options,
      @Nullable BiFunction<List<Extent>, Work, OverlapEngine> built) {}
}
