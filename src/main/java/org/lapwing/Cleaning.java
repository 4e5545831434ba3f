package org.lapwing;

import java.util.List;
import java.util.function.Consumer;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CleanWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.CoveragePlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.clean.CleanEngine;
import org.lapwing.internal.report.CleanTopic;
import org.lapwing.internal.report.Topic;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * Makes a layer of polygons a coverage. Its rows are the features that change. Its layers are
 * {@code cleaned}, {@code changes} and, where they apply, {@code removed}, {@code overlaps} and
 * {@code problems}.
 *
 * <pre>{@code
 * Cleaning.of(parcels, CleanOptions.defaults().withMaxGapWidth(1)).writeTo(Path.of("clean.gpkg"));
 * }</pre>
 *
 * <p>The input never changes, so any answer but the written layers is a preview. Features that the
 * layer's filter leaves out take no part, and are copied as they are. Where a fault cannot be
 * mended, its features stay as they were, and {@link CleanSummary#isComplete} is false.
 */
public final class Cleaning extends Question<Change, CleanSummary> {
  private final CleanOptions options;
  private final Extent extent;

  private Cleaning(List<Source> sources, CleanOptions options, Extent extent, RunOptions run) {
    super(sources, run);
    this.options = options;
    this.extent = extent;
  }

  /** Cleans a whole layer. */
  public static Cleaning of(Layer layer, CleanOptions options) {
    return new Cleaning(
        List.of(layer.source()), options, Extent.everything(), RunOptions.defaults());
  }

  /** Mends only the faults that meet this extent. Every feature is still written. */
  public Cleaning in(Extent value) {
    return new Cleaning(sources, options, value, run);
  }

  /** With other threads, or a listener. */
  public Cleaning with(RunOptions value) {
    return new Cleaning(sources, options, extent, value);
  }

  @Override
  public CleanSummary summary() {
    return forEach(change -> {});
  }

  @Override
  CleanSummary search(Consumer<? super Change> action, Planner planner) {
    return clean(action, planner).summary(List.of());
  }

  @Override
  Topic<Change, CleanSummary> topic() {
    return new CleanTopic(options, List.of(extent));
  }

  @Override
  List<String> layers(WriteOptions write) {
    if (write.keep().isPresent()) {
      throw LapwingException.of(
          "A cleaned layer keeps every attribute. Leave out %s.", OptionKey.KEEP);
    }
    return CleanWriter.layers(options);
  }

  @Override
  List<String> borrowedLayers() {
    return List.of(CleanWriter.OVERLAPS);
  }

  @Override
  CleanSummary write(
      ResultFile file, WriteOptions write, Consumer<? super Change> action, Planner planner) {
    options
        .accepted()
        .ifPresent(accepted -> AcceptedFile.spare(accepted, file, AcceptedKind.values()));
    return new CleanWriter(clean(action, planner), file, planner.work()).write(write);
  }

  private CleanEngine clean(Consumer<? super Change> action, Planner planner) {
    CleanEngine engine = CoveragePlan.clean(planner, options, extent, run.index());
    engine.changes().forEach(action);
    return engine;
  }
}
