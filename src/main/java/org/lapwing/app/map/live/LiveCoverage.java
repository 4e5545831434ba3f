package org.lapwing.app.map.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lapwing.CoverageIndex;
import org.lapwing.app.map.state.Facts;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.Extent;

/** Measures the ground that the first layer covers in the view, while depth is shaded. */
public final class LiveCoverage {

  private final MapState state;
  private final OnDemand<CoverageIndex> index;

  /** The one part of the filter that applies. */
  private final Value<OptionalDouble> minWidth = new Value<>(OptionalDouble.empty());

  public LiveCoverage(MapState state) {
    this.state = state;
    index = new OnDemand<>(state, "coverage", this::measure, () -> state.coverage.set(Facts.NONE));
    Value.watch(() -> minWidth.set(state.filter.get().minWidth()), state.filter);
    Value.watch(this::build, state.scene, state.depth, minWidth);
    Value.watch(this::measure, state.view, state.ranges);
  }

  private void build() {
    index.drop();
    Scene scene = state.scene.get().filter(any -> state.depth.get()).orElse(null);
    state.coverage.set(scene == null ? Facts.NONE : facts("…", "…", "…", "…"));
    if (scene != null) {
      OptionalDouble width = minWidth.get();
      CoverageOptions usual = CoverageOptions.defaults();
      CoverageOptions options = width.isPresent() ? usual.withMinWidth(width.getAsDouble()) : usual;
      index.build(job -> CoverageIndex.of(scene.first(), options, job.run()));
    }
  }

  private void measure() {
    if (index.index().isEmpty()) {
      return;
    }
    // The figures of the last view must not pass for this one's.
    state.coverage.set(new Facts("Measuring this view…", state.coverage.get().rows(), ""));
    Optional<Extent> view = state.question(state.view.get().box()).map(this::withEveryRange);
    boolean metric = state.isMetric();
    index.ask(
        (built, job) ->
            view.map(extent -> built.find(extent).with(job.run()).summary().totals().get(0))
                .map(
                    totals ->
                        facts(
                            Words.area(totals.grossArea(), metric),
                            Words.area(totals.netArea(), metric),
                            Words.area(totals.overlappedArea(), metric),
                            Words.number(totals.maxDepth())))
                .orElse(facts("0", "0", "0", "0")),
        state.coverage::set);
  }

  /** A slider at its full width is an open range, in which the shading stacks every feature. */
  private Extent withEveryRange(Extent view) {
    Extent extent = view;
    int spans = state.scene.get().map(scene -> scene.first().options().spans().size()).orElse(0);
    for (int span = 0; span < spans; span++) {
      extent =
          view.spanRanges().containsKey(span) ? extent : extent.withSpanRange(span, null, null);
    }
    return extent;
  }

  private static Facts facts(String gross, String net, String twice, String depth) {
    return new Facts(
        "Coverage of this view",
        List.of(
            Map.entry("Sum of the areas", gross),
            Map.entry("Ground covered", net),
            Map.entry("Covered twice or more", twice),
            Map.entry("Deepest stack", depth)),
        "");
  }
}
