package org.lapwing.app.map.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.lapwing.Drawing;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.app.map.state.Group;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Ranking;
import org.lapwing.app.map.state.Worker;
import org.lapwing.model.Extent;
import org.lapwing.model.GroupMember;
import org.lapwing.model.GroupSummary;
import org.lapwing.model.Overlap;

/**
 * Lists the groups in the view while their tab is in front, and finds the group of the chosen pair.
 */
public final class LiveGroups extends LiveIndex<OverlapIndex> {
  private final LivePairs pairs;
  private final Worker marker;
  private boolean asked;

  public LiveGroups(MapState state, LivePairs pairs) {
    super(state, "groups");
    this.pairs = pairs;
    marker = state.worker("group-of-pair", Worker.Kind.QUERY);
    Property.watch(this::reset, pairs.built, state.accepted);
    Property.watch(this::list, state.listView, state.ranges, state.tab);
    Property.watch(this::mark, state.chosen);
  }

  private void reset() {
    drop();
    asked = false;
    state.groups.set(Ranking.empty(Status.INDEXING));
    query();
  }

  @Override
  void query() {
    list();
    mark();
  }

  @Override
  void stopped() {
    state.groups.set(Ranking.empty(Status.STOPPED));
  }

  /**
   * The index of the pairs serves, unless pairs have been accepted: it still holds those, and they
   * must connect nothing. Another is then built, once it is needed.
   */
  private Optional<OverlapIndex> links() {
    if (state.accepted.get().isEmpty() || pairs.built.get().isEmpty()) {
      return pairs.built.get();
    }
    if (!asked) {
      asked = true;
      PairFilter filter = state.filter.get();
      rebuild(true, (loaded, task) -> loaded.index(filter.options(), task.run()));
    }
    return index();
  }

  private void list() {
    searcher.cancel();
    if (state.tab.get() != MapState.Tab.GROUPS) {
      return;
    }
    Optional<Extent> view = state.queryExtent(state.listView.get().box());
    links()
        .ifPresent(
            index -> {
              state.groups.update(Ranking::outdated);
              searcher.ask(
                  task ->
                      view.map(extent -> largest(index.find(extent).with(task.run())))
                          .orElse(Ranking.empty(Status.COMPLETE)),
                  state.groups::set,
                  this::failed);
            });
  }

  private void mark() {
    marker.cancel();
    state.groupOfPair.set(Optional.empty());
    Extent everywhere = state.ranges.get();
    state
        .chosen
        .get()
        .pair()
        .ifPresent(
            pair ->
                links()
                    .ifPresent(
                        index ->
                            marker.ask(
                                task -> groupOf(pair, index.find(everywhere).with(task.run())),
                                state.groupOfPair::set)));
  }

  /** Of two groups of one size, the earlier ranks first. */
  private static Ranking<Group> largest(Overlaps pairs) {
    Comparator<Group> largestFirst =
        Comparator.<Group>comparingLong(group -> -group.size())
            .thenComparingLong(group -> group.members().get(0).group());
    TreeSet<Group> kept = new TreeSet<>(largestFirst);
    GroupSummary all =
        Group.forEach(
            pairs,
            members -> {
              kept.add(Group.of(members));
              if (kept.size() > PairList.MOST) {
                kept.pollLast();
              }
            });
    return new Ranking<>(Status.COMPLETE, List.copyOf(kept), all.groups());
  }

  private static Optional<Group> groupOf(Overlap pair, Overlaps pairs) {
    Predicate<GroupMember> isFirst =
        member -> member.source().equals("a") && Drawing.featureIdOf(member) == pair.featureIdA();
    List<Group> found = new ArrayList<>();
    Group.forEach(
        pairs,
        members -> {
          if (members.size() > 2 && members.stream().anyMatch(isFirst)) {
            found.add(Group.of(members));
          }
        });
    return found.stream().findFirst();
  }
}
