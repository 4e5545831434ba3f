package org.lapwing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.lapwing.internal.io.geotools.MemoryOutput;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.report.Findings;
import org.lapwing.internal.report.Topic;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.ReportOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;

/**
 * The ways to have a question answered. Each does the work anew, and gives the rows in the same
 * order. Immutable. A later release may add questions.
 *
 * @param <R> a row of the answer
 * @param <S> its totals
 */
public abstract sealed class Question<R, S extends Summary>
    permits Overlaps, OverlapView, Gaps, Check, Cleaning, Classes, Selection, Coverage, Reported {
  final List<Source> sources;
  final RunOptions run;

  Question(List<Source> sources, RunOptions run) {
    this.sources = sources;
    this.run = run;
  }

  /** The totals, problems and warnings alone. Nothing is built that only the rows need. */
  public abstract S summary();

  /** Hands each row to the action, on the calling thread. The action may throw to stop. */
  public final S forEach(Consumer<? super R> action) {
    return answer(
        action,
        (asked, rows) -> {
          // The features have been read before the first row comes, and the action may edit their
          // file.
          Consumer<R> unlocked =
              row -> {
                Snapshot.release();
                rows.accept(row);
              };
          return ask(planner -> asked.search(unlocked, planner));
        });
  }

  /** All rows, in memory. */
  public final List<R> toList() {
    return rows();
  }

  /**
   * Writes all layers to a file with one of {@link Layer#writableExtensions}, or to a database that
   * {@link Locations} names.
   */
  public final S writeTo(Path file) {
    return writeTo(file, WriteOptions.defaults());
  }

  /**
   * Writes the layers: all of them or, on any failure, none. They are added to a GeoPackage that
   * exists.
   */
  public final S writeTo(Path file, WriteOptions options) {
    return writeTo(file, options, row -> {});
  }

  /** Writes the layers, and hands each row to the action too. */
  public final S writeTo(Path file, WriteOptions options, Consumer<? super R> action) {
    List<String> layers = layers(options);
    return writeInto(
        work -> ResultFile.create(file, options, layers, borrowedLayers(), sources, work),
        options,
        action);
  }

  /** The layers that {@link #writeTo} would write, by name, in memory. */
  public final Map<String, SimpleFeatureCollection> toFeatureCollections(WriteOptions options) {
    return toFeatureCollections(options, summary -> {});
  }

  /** The same layers. The summary, with its warnings, is handed to the taker. */
  public final Map<String, SimpleFeatureCollection> toFeatureCollections(
      WriteOptions options, Consumer<? super S> taker) {
    List<String> layers = layers(options);
    MemoryOutput memory = new MemoryOutput();
    taker.accept(
        writeInto(
            work -> ResultFile.into(memory, options, layers, sources, work), options, row -> {}));
    return memory.layers();
  }

  /**
   * The same question, which also writes an HTML report each time that it is answered in any way.
   * The report has the totals, a map and the worst findings. It replaces only an earlier report.
   * {@link Classes} and {@link Selection} have none.
   *
   * <pre>{@code
   * Check.of(parcels, CheckOptions.defaults()).withReport(Path.of("parcels.html")).summary();
   * }</pre>
   */
  public final Question<R, S> withReport(Path file) {
    return withReport(file, ReportOptions.defaults());
  }

  /** The same, with a choice of what the report shows. */
  public final Question<R, S> withReport(Path file, ReportOptions options) {
    return new Reported<>(this, file, options);
  }

  /** What a report says about the answer. */
  Topic<R, S> topic() {
    throw LapwingException.of(
        "This question has no findings to show. Leave out %s.", OptionKey.REPORT);
  }

  /** The same question, which notes any findings that are not among its rows. */
  Question<R, S> reportingTo(Findings findings) {
    return this;
  }

  /** Has the job answer this question for the action. A report steps in here. */
  S answer(Consumer<? super R> action, BiFunction<Question<R, S>, Consumer<? super R>, S> job) {
    return job.apply(this, action);
  }

  /** Does a job on one snapshot of the sources. */
  final <T> T ask(Function<Planner, T> job) {
    return Planner.run(sources, run, job);
  }

  List<R> rows() {
    List<R> rows = new ArrayList<>();
    forEach(rows::add);
    return rows;
  }

  abstract S search(Consumer<? super R> action, Planner planner);

  /** Every layer that may be written, the main one first. Refuses options that cannot apply. */
  abstract List<String> layers(WriteOptions options);

  /** The layers of other questions that this one writes under some options. */
  List<String> borrowedLayers() {
    return List.of();
  }

  /** Searches, writes and commits. */
  abstract S write(
      ResultFile file, WriteOptions options, Consumer<? super R> action, Planner planner);

  private S writeInto(
      Function<Work, ResultFile> opener, WriteOptions options, Consumer<? super R> action) {
    return answer(
        action,
        (asked, rows) ->
            ask(
                planner -> {
                  Work work = planner.work();
                  try (ResultFile file = work.timed(Work.Phase.WRITE, () -> opener.apply(work))) {
                    return asked.write(file, options, rows, planner);
                  }
                }));
  }
}
