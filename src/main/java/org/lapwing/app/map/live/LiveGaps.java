package org.lapwing.app.map.live;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.Timer;
import org.lapwing.GapIndex;
import org.lapwing.Gaps;
import org.lapwing.app.map.state.GapList;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.WorkerTask;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * Keeps an index of the first layer's gaps, and lists those in the view. The index is built only
 * once the layers are painted and the overlaps are listed, so that it delays neither.
 */
public final class LiveGaps extends LiveIndex<GapIndex> {
  /** The parts of the pair filter that apply to gaps. */
  private final Property<List<?>> shared = new Property<>(List.of());

  /** Marks the list as out of date if the answer for a new view is slow to come. */
  private final Timer overdue;

  private boolean waiting;

  /** It must be created after {@link LivePairs}, to see that those are being indexed again. */
  public LiveGaps(MapState state) {
    super(state, "gaps");
    overdue = new Timer(LivePairs.INTERIM_MILLIS, event -> show(state.gaps.get().outdated()));
    Property.follow(
        () -> shared.set(List.of(state.filter.get().minWidth(), state.filter.get().same())),
        state.filter);
    Property.watch(
        this::build, state.loaded, shared, state.maxGapWidth, state.showsGaps, state.ranges);
    Property.watch(this::buildIfDue, state.pairs, state.picture);
    Property.watch(this::query, state.view);
  }

  public void build() {
    drop();
    waiting = state.showsGaps.get() && state.hasPolygons();
    show(GapList.empty(waiting ? Status.INDEXING : Status.NONE));
    buildIfDue();
  }

  @Override
  void query() {
    index().ifPresent(any -> overdue.start());
    Function<WorkerTask, GapList> search = search(state.view.get().box());
    ask((index, task) -> search.apply(task), this::show);
  }

  @Override
  void stopped() {
    show(GapList.empty(Status.STOPPED));
  }

  /** The search for the gaps in a box, to be run on a worker. Without an index it finds none. */
  Function<WorkerTask, GapList> search(Envelope box) {
    Optional<Gaps> question =
        state
            .queryExtent(box)
            .map(state::withEveryRange)
            .flatMap(extent -> index().map(built -> built.find(extent)));
    return task ->
        question
            .map(gaps -> GapList.of(gaps.with(task.run())))
            .orElse(GapList.empty(Status.COMPLETE));
  }

  private void buildIfDue() {
    Status pairs = state.pairs.get().status();
    if (!waiting
        || state.isSketch()
        || state.picture.get().isEmpty()
        || (pairs != Status.COMPLETE && pairs != Status.STOPPED)) {
      return;
    }
    waiting = false;
    GapOptions options = state.gapOptions();
    Extent ranges = state.withEveryRange(state.ranges.get());
    rebuild(
        true,
        (loaded, task) -> {
          GapIndex index = GapIndex.of(loaded.first(), options, task.run());
          if (!loaded.spans().isEmpty()) {
            // The first question about a range finds its gaps, and a pan must not cancel that.
            index.find(ranges).with(task.run()).summary();
          }
          return index;
        });
  }

  private void show(GapList list) {
    overdue.stop();
    state.gaps.set(list);
  }
}
