package org.lapwing.app.map.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lapwing.Coverage;
import org.lapwing.CoverageIndex;
import org.lapwing.app.map.state.InfoCard;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.Extent;

/** Measures the area that the first layer covers in the view, while depth is shaded. */
public final class LiveCoverage extends LiveIndex<CoverageIndex> {
  /** The only part of the pair filter that applies to coverage. */
  private final Property<OptionalDouble> minWidth = new Property<>(OptionalDouble.empty());

  public LiveCoverage(MapState state) {
    super(state, "coverage");
    Property.watch(() -> minWidth.set(state.filter.get().minWidth()), state.filter);
    Property.watch(this::build, state.loaded, state.depth, minWidth);
    Property.watch(this::query, state.view, state.ranges);
  }

  private void build() {
    boolean wanted = state.depth.get() && state.loaded.get().isPresent();
    OptionalDouble width = minWidth.get();
    CoverageOptions usual = CoverageOptions.defaults();
    CoverageOptions options = width.isPresent() ? usual.withMinWidth(width.getAsDouble()) : usual;
    rebuild(wanted, (loaded, task) -> CoverageIndex.of(loaded.first(), options, task.run()));
    state.coverage.set(wanted ? card("…", "…", "…", "…") : InfoCard.NONE);
  }

  @Override
  void query() {
    if (index().isEmpty()) {
      return;
    }
    // The title changes, so that the last view's totals are not taken for this one's.
    state.coverage.update(last -> new InfoCard("Measuring this view…", last.rows(), ""));
    Optional<Extent> view = state.queryExtent(state.view.get().box()).map(state::withEveryRange);
    boolean metric = state.isMetric();
    ask(
        (index, task) -> view.map(extent -> measure(index.find(extent).with(task.run()), metric)),
        measured -> state.coverage.set(measured.orElse(card("0", "0", "0", "0"))));
  }

  @Override
  void stopped() {
    state.coverage.set(InfoCard.NONE);
  }

  private static InfoCard measure(Coverage coverage, boolean metric) {
    var totals = coverage.summary().totals().get(0);
    return card(
        UiText.area(totals.grossArea(), metric),
        UiText.area(totals.netArea(), metric),
        UiText.area(totals.overlappedArea(), metric),
        UiText.number(totals.maxDepth()));
  }

  private static InfoCard card(String gross, String net, String twice, String depth) {
    return new InfoCard(
        "Coverage of this view",
        List.of(
            Map.entry("Sum of the areas", gross),
            Map.entry("Ground covered", net),
            Map.entry("Covered twice or more", twice),
            Map.entry("Deepest stack", depth)),
        "");
  }
}
