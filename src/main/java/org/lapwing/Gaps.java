package org.lapwing;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.GapWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.CoveragePlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.gap.GapEngine;
import org.lapwing.internal.query.gap.GapTotals;
import org.lapwing.internal.report.GapTopic;
import org.lapwing.internal.report.Topic;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GapOptions;
import org.lapwing.model.GapSummary;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * The gaps of a layer of polygons: the ground that they enclose and none covers. Its layers are
 * {@code gaps} and {@code problems}.
 *
 * <pre>{@code
 * List<Gap> slivers = Gaps.of(parcels, GapOptions.defaults().withMaxWidth(1)).toList();
 * }</pre>
 *
 * <p>{@link #of} reads the whole layer, since a gap may reach far beyond an extent, and keeps
 * nothing. To ask again and again, build a {@link GapIndex}.
 */
public final class Gaps extends Question<Gap, GapSummary> {
  private final Subject subject;
  private final List<Extent> extents;
  private final boolean namesExtents;

  private record Subject(Source source, GapOptions options, @Nullable GapEngine built) {}

  private Gaps(Subject subject, List<Extent> extents, boolean namesExtents, RunOptions run) {
    super(List.of(subject.source), run);
    this.subject = subject;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
  }

  /** The gaps of a whole layer. */
  public static Gaps of(Layer layer, GapOptions options) {
    return new Gaps(
        new Subject(layer.source(), options, null),
        List.of(Extent.everything()),
        false,
        RunOptions.defaults());
  }

  static Gaps on(KeptIndex<GapEngine> kept, GapOptions options, Extent extent) {
    return new Gaps(
        new Subject(kept.sources().get(0), options, kept.engine()),
        List.of(extent),
        false,
        kept.queries());
  }

  /**
   * The gaps that meet this extent, among the features in its span ranges; in place of any before.
   */
  public Gaps in(Extent extent) {
    return new Gaps(subject, List.of(extent), false, run);
  }

  /** The gaps of each extent in turn. The written layer gains a first column {@code extent}. */
  public Gaps in(List<Extent> many) {
    return new Gaps(subject, many, true, run);
  }

  /** With other threads, or a listener. */
  public Gaps with(RunOptions options) {
    return new Gaps(subject, extents, namesExtents, options);
  }

  /** The number of gaps. */
  public long count() {
    return summary().gaps();
  }

  /** The totals alone, for which no width is measured. */
  @Override
  public GapSummary summary() {
    return ask(planner -> find(null, planner).summary(List.of()));
  }

  @Override
  GapSummary search(Consumer<? super Gap> action, Planner planner) {
    return find(action, planner).summary(List.of());
  }

  @Override
  Topic<Gap, GapSummary> topic() {
    return new GapTopic(subject.options, extents);
  }

  @Override
  List<String> layers(WriteOptions options) {
    if (options.keep().isPresent()) {
      throw LapwingException.of(
          "A gap has no attributes for %s to copy. Name its neighbours by a field with %s.",
          OptionKey.KEEP, OptionKey.ID);
    }
    return List.of(GapWriter.GAPS, ResultFile.PROBLEMS);
  }

  @Override
  GapSummary write(
      ResultFile file, WriteOptions options, Consumer<? super Gap> action, Planner planner) {
    subject
        .options
        .accepted()
        .ifPresent(accepted -> AcceptedFile.spare(accepted, file, AcceptedKind.GAPS));
    GapTotals totals =
        find(new GapWriter(file, namesExtents, planner.work()).andThen(action), planner);
    return totals.summary(file.commit(totals.problems()));
  }

  private GapTotals find(@Nullable Consumer<? super Gap> sink, Planner planner) {
    if (extents.stream()
        .anyMatch(extent -> extent.spanRanges().size() < subject.source.spanFields().size())) {
      throw LapwingException.of(
          "A span without a range would have no effect, since ground is covered if any feature in the range covers it. Give %s a range, such as the one day 2024-01-31.",
          OptionKey.SPAN_RANGE);
    }
    GapEngine engine =
        subject.built != null
            ? subject.built
            : CoveragePlan.gaps(planner, subject.options, run.index());
    return planner.findGaps(engine, extents, sink);
  }
}
