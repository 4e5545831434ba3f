package org.lapwing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.output.SelectWriter;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.select.SelectEngine;
import org.lapwing.model.Extent;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.SelectSummary;
import org.lapwing.model.Selected;
import org.lapwing.model.WriteOptions;

/**
 * The features that meet closed ranges. The answer has one {@link Selected} for each range. Its
 * layers are {@code selected} and, where they apply, {@code crossings}, {@code selected_by_class}
 * and {@code problems}.
 *
 * <pre>{@code
 * Selection.of(trees, SelectOptions.defaults()).in(Range.sector(x, y, 45, 30, 2000)).ids();
 * }</pre>
 *
 * <p>{@link #of} reads only what the ranges need, builds only what they repay, and keeps nothing.
 * To ask again and again, build a {@link SelectIndex}.
 */
public final class Selection extends Question<Selected, SelectSummary> {
  private final Subject subject;
  private final List<Range> ranges;
  private final boolean firstOnly;

  private record Subject(Source source, SelectOptions options, @Nullable SelectEngine built) {}

  private Selection(Subject subject, List<Range> ranges, boolean firstOnly, RunOptions run) {
    super(List.of(subject.source), run);
    this.subject = subject;
    this.ranges = List.copyOf(ranges);
    this.firstOnly = firstOnly;
  }

  /** All features of a layer. */
  public static Selection of(Layer layer, SelectOptions options) {
    Subject subject = new Subject(layer.source(), options, null);
    List<Range> everything = List.of(Range.of(Extent.everything()));
    return new Selection(subject, everything, false, RunOptions.defaults());
  }

  /** The structures that {@link RunOptions#withIndex} can force, beside {@code auto}. */
  public static List<String> indexNames() {
    return SelectEngine.structures();
  }

  static Selection on(KeptIndex<SelectEngine> kept, SelectOptions options, Range range) {
    Subject subject = new Subject(kept.sources().get(0), options, kept.engine());
    return new Selection(subject, List.of(range), false, kept.queries());
  }

  /** The features that meet this range, in place of any given before. */
  public Selection in(Range range) {
    return in(List.of(range));
  }

  /** The features that meet this extent and its span ranges. */
  public Selection in(Extent extent) {
    return in(Range.of(extent));
  }

  /** The features of each range in turn. */
  public Selection in(List<Range> many) {
    return new Selection(subject, many, firstOnly, run);
  }

  /** At most one feature for each range, whichever is found first: is anything there at all? */
  public Selection firstOnly() {
    return new Selection(subject, ranges, true, run);
  }

  /** With other threads, a listener, or, unless an index is built already, a forced structure. */
  public Selection with(RunOptions options) {
    return new Selection(subject, ranges, firstOnly, options);
  }

  /** Whether any feature meets any of the ranges. */
  public boolean any() {
    return firstOnly().count() > 0;
  }

  /** The number of features, or of a transect's crossings. They count once in each range. */
  public long count() {
    return isOneLookup() ? lookUp().size() : summary().rows();
  }

  /** Their ids, range after range. */
  public List<@Nullable Object> ids() {
    if (isOneLookup()) {
      return lookUp().ids();
    }
    List<@Nullable Object> ids = new ArrayList<>();
    forEach(selected -> ids.addAll(selected.ids()));
    return ids;
  }

  @Override
  public SelectSummary summary() {
    return forEach(selected -> {});
  }

  @Override
  List<Selected> rows() {
    return isOneLookup() ? List.of(lookUp()) : super.rows();
  }

  @Override
  SelectSummary search(Consumer<? super Selected> action, Planner planner) {
    return engine(planner)
        .search(ranges, firstOnly, action::accept, planner.work())
        .summary(List.of());
  }

  @Override
  List<String> layers(WriteOptions options) {
    return SelectWriter.layers(ranges, subject.options.by().isPresent());
  }

  @Override
  SelectSummary write(
      ResultFile file, WriteOptions options, Consumer<? super Selected> action, Planner planner) {
    CopiedAttributes attributes = new CopiedAttributes(sources, options);
    return new SelectWriter(engine(planner), ranges, file, attributes, planner.work())
        .write(firstOnly, action);
  }

  /** A single range on a built index, without a listener, needs neither threads nor totals. */
  private boolean isOneLookup() {
    return subject.built != null && ranges.size() == 1 && run.progress().isEmpty();
  }

  private Selected lookUp() {
    return ask(planner -> engine(planner).find(ranges.get(0), firstOnly, planner.work()));
  }

  private SelectEngine engine(Planner planner) {
    if (subject.built != null) {
      return subject.built;
    }
    SelectOptions known = subject.options.withExpected(ranges, ranges.size());
    FeatureSet features =
        planner.read(SelectEngine.needs(known, run.index(), planner.workingCrs()));
    planner.requireFeatures(features);
    return new SelectEngine(features, known, run.index(), false, firstOnly, planner.work());
  }
}
