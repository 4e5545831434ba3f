package org.lapwing.app.map.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lapwing.Coverage;
import org.lapwing.CoverageIndex;
import org.lapwing.app.map.state.InfoCard;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Ranking;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.Extent;

/**
 * While depth is shaded, measures the area that the first layer covers in the view, and lists its
 * deepest places.
 */
public final class LiveCoverage extends LiveIndex<CoverageIndex> {
  private static final int MOST_PLACES = 100;

  private final Worker ranker;

  /** The only part of the pair filter that applies to coverage. */
  private final Property<OptionalDouble> minWidth = new Property<>(OptionalDouble.empty());

  public LiveCoverage(MapState state) {
    super(state, "coverage");
    ranker = state.worker("deepest", Worker.Kind.QUERY);
    Property.watch(() -> minWidth.set(state.filter.get().minWidth()), state.filter);
    Property.watch(this::build, state.sources, state.depth, minWidth);
    Property.watch(this::total, state.view, state.ranges);
    Property.watch(this::rank, state.listView, state.ranges, state.tab);
  }

  private void build() {
    boolean wanted = state.depth.get() && state.loaded.get().isPresent();
    CoverageOptions options = state.coverageOptions();
    ranker.cancel();
    state.deepest.set(Ranking.empty(Status.INDEXING));
    rebuild(wanted, (loaded, task) -> CoverageIndex.of(loaded.first(), options, task.run()));
    state.coverage.set(wanted ? card("…", "…", "…", "…") : InfoCard.NONE);
  }

  @Override
  void query() {
    total();
    rank();
  }

  private void rank() {
    ranker.cancel();
    CoverageIndex index = index().orElse(null);
    if (index == null || state.tab.get() != MapState.Tab.DEEPEST) {
      return;
    }
    Optional<Extent> view =
        state.queryExtent(state.listView.get().box()).map(state::withEveryRange);
    state.deepest.update(Ranking::outdated);
    ranker.ask(
        task ->
            view.map(
                    extent ->
                        index
                            .find(extent)
                            .with(task.run())
                            .withMinDepth(2)
                            .deepest(MOST_PLACES + 1))
                .orElse(List.of()),
        places ->
            state.deepest.set(
                new Ranking<>(
                    Status.COMPLETE, places.stream().limit(MOST_PLACES).toList(), places.size())),
        this::failed);
  }

  private void total() {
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
    ranker.cancel();
    state.deepest.set(Ranking.empty(Status.STOPPED));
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
