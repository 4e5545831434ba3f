package org.lapwing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.result.Attributes;
import org.lapwing.internal.result.MemoryOutput;
import org.lapwing.internal.result.ResultFile;
import org.lapwing.internal.select.SelectEngine;
import org.lapwing.internal.select.SelectWriter;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.SelectSummary;
import org.lapwing.model.Selected;
import org.lapwing.model.WriteOptions;

/**
 * The features that meet closed ranges. This is the question: each method that answers it does the
 * work anew. Immutable.
 *
 * <pre>{@code
 * Selection.of(trees, SelectOptions.defaults()).in(Range.sector(x, y, 45, 30, 2000)).ids();
 * }</pre>
 *
 * <p>{@link #of} reads only what the ranges need, builds only what they repay, and keeps nothing.
 * To ask again and again, build a {@link SelectIndex}.
 */
public final class Selection {
  private final Subject subject;
  private final List<Range> ranges;
  private final boolean firstOnly;
  private final RunOptions run;

  private record Subject(Source source, SelectOptions options, @Nullable SelectEngine built) {}

  private Selection(Subject subject, List<Range> ranges, boolean firstOnly, RunOptions run) {
    this.subject = subject;
    this.ranges = List.copyOf(ranges);
    this.firstOnly = firstOnly;
    this.run = run;
  }

  private Selection(Subject subject) {
    this(subject, List.of(Range.of(Extent.everything())), false, RunOptions.defaults());
  }

  /** All features of a layer. */
  public static Selection of(Layer layer, SelectOptions options) {
    return new Selection(new Subject(layer.source(), options, null));
  }

  static Selection on(SelectEngine engine, SelectOptions options) {
    return new Selection(new Subject(engine.features().sources().get(0), options, engine));
  }

  /** The features that meet this range, in place of any given before. */
  public Selection in(Range range) {
    return in(List.of(range));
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
    return firstOnly().forEach(selected -> {}).rows() > 0;
  }

  /** The ids of all rows, range after range. */
  public List<@Nullable Object> ids() {
    List<@Nullable Object> ids = new ArrayList<>();
    forEach(selected -> ids.addAll(selected.ids()));
    return ids;
  }

  /** Hands the answer of each range to the action, in order, on the calling thread. */
  public SelectSummary forEach(Consumer<? super Selected> action) {
    return Work.run(
        run, work -> engine(work).search(ranges, firstOnly, action, work).summary(List.of()));
  }

  /** Writes all layers to a {@code .gpkg}, {@code .shp}, {@code .geojson} or {@code .csv}. */
  public SelectSummary writeTo(Path file) {
    return writeTo(file, WriteOptions.defaults());
  }

  /**
   * Writes the layer {@code selected} and, where they apply, {@code crossings}, {@code
   * selected_by_class} and {@code problems}: all of them or, on any failure, none.
   */
  public SelectSummary writeTo(Path file, WriteOptions options) {
    return writeTo(file, options, selected -> {});
  }

  /** Writes the layers, and hands each answer to the action too. */
  public SelectSummary writeTo(Path file, WriteOptions options, Consumer<? super Selected> action) {
    return write(
        work -> ResultFile.create(file, options, layers(), List.of(subject.source), work),
        options,
        action);
  }

  /** The layers that {@link #writeTo} would write, by name, in memory. */
  public Map<String, SimpleFeatureCollection> toFeatureCollections(WriteOptions options) {
    MemoryOutput memory = new MemoryOutput();
    write(
        work -> ResultFile.into(memory, options, layers(), List.of(subject.source)),
        options,
        selected -> {});
    return memory.layers();
  }

  private List<String> layers() {
    return SelectWriter.layers(ranges, subject.options.by().isPresent());
  }

  private SelectSummary write(
      Function<Work, ResultFile> opener, WriteOptions options, Consumer<? super Selected> action) {
    return Work.run(
        run,
        work -> {
          Attributes attributes = new Attributes(List.of(subject.source), options);
          try (ResultFile file = work.timed(Work.Phase.WRITE, () -> opener.apply(work))) {
            return new SelectWriter(engine(work), ranges, file, attributes, work)
                .write(firstOnly, action);
          }
        });
  }

  private SelectEngine engine(Work work) {
    if (subject.built != null) {
      return subject.built;
    }
    SelectOptions known = subject.options.withExpected(ranges, ranges.size());
    return SelectEngine.forExpected(subject.source, known, run.index(), firstOnly, work);
  }
}
