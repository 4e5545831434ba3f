package org.lapwing.app.map.panel;

import java.util.StringJoiner;
import java.util.function.Function;
import javax.swing.SwingConstants;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.Group;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Ranking;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.GroupMember;

/** The largest groups in the view, or its deepest places. */
@SuppressWarnings("serial")
final class RankingPanel<T> extends ListPanel<T> {
  private RankingPanel(
      MapState state,
      String name,
      RowChooser chooser,
      Property<Ranking<T>> list,
      Function<Ranking<T>, String> title,
      String about) {
    super(state, name, chooser);
    Runnable update = () -> update(list.get(), title, about);
    Property.watch(update, list, state.chosen, state.review);
  }

  static RankingPanel<Group> ofGroups(MapState state, RowChooser chooser) {
    RankingPanel<Group> panel =
        new RankingPanel<>(
            state,
            "Groups in view",
            chooser,
            state.groups,
            list -> list.count() == 0 ? "No groups" : UiText.counted(list.count(), "group"),
            "Features that pairs connect, most first");
    panel.table.column("Size", 18, SwingConstants.LEFT, group -> UiText.number(group.size()));
    panel.table.column(
        "Features",
        82,
        SwingConstants.LEFT,
        group -> UiText.ids(group.members().stream().map(GroupMember::id)));
    panel.table.onChoice(chooser::visit);
    return panel;
  }

  static RankingPanel<DepthPiece> ofDeepest(MapState state, RowChooser chooser) {
    RankingPanel<DepthPiece> panel =
        new RankingPanel<>(
            state,
            "Deepest places in view",
            chooser,
            state.deepest,
            list ->
                list.rows().isEmpty()
                    ? "No stacks"
                    : "Up to " + UiText.number(list.rows().get(0).depth()) + " deep",
            "Ground under the most polygons");
    panel.table.column(
        "Depth",
        21,
        SwingConstants.LEFT,
        place -> UiText.number(place.depth()),
        (place, cell) -> cell.setIcon(Glyph.swatch(Theme.ofDepth(place.depth()))));
    panel.table.column(
        "Features", 50, SwingConstants.LEFT, place -> UiText.ids(place.ids().stream()));
    panel.table.column(
        "Area", 29, SwingConstants.RIGHT, place -> UiText.area(place.area(), state.isMetric()));
    panel.table.onChoice(chooser::visit);
    return panel;
  }

  private void update(Ranking<T> list, Function<Ranking<T>, String> title, String about) {
    headline.setText(
        switch (list.status()) {
          case NONE, INDEXING -> "Indexing…";
          case STOPPED -> "Not indexed";
          case OUTDATED, PARTIAL -> "Searching…";
          case COMPLETE -> title.apply(list);
        });
    totals.setText(about);
    StringJoiner parts = parts().add(areaInView(0, state.review.get().isPresent()));
    if (list.count() > list.rows().size()) {
      parts.add("first " + UiText.number(list.rows().size()) + " shown");
    }
    leftOut.setText(parts.toString());
    table.setRows(list.rows(), state.chosen.get().row().map(list.rows()::indexOf).orElse(-1));
  }
}
