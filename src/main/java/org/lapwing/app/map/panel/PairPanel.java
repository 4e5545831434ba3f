package org.lapwing.app.map.panel;

import java.util.StringJoiner;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.live.LivePairs;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Overlap;
import org.lapwing.model.Problem;

/** The overlaps in the view: their count, their area, and the worst of them. */
@SuppressWarnings("serial")
final class PairPanel extends ListPanel<Overlap> {
  private final JButton resume;

  PairPanel(MapState state, LivePairs pairs, RowChooser chooser) {
    super(state, "Overlaps in view", chooser);
    resume =
        Widgets.button("Index again", Glyph.RELOAD, "Build the index of overlaps", pairs::build);
    buttons.add(resume);
    table.column("A", 19, SwingConstants.LEFT, pair -> UiText.value(pair.idA()));
    table.column("B", 19, SwingConstants.LEFT, pair -> UiText.value(pair.idB()));
    table.column("Kind", 20, SwingConstants.LEFT, pair -> pair.kind().label(), PairPanel::style);
    table.column("Shared", 28, SwingConstants.RIGHT, pair -> UiText.shared(pair, state.isMetric()));
    table.onChoice(chooser::visit);
    Property.follow(this::update, state.review, state.chosen);
    // During a review the list stays as it is, also where the user has just moved its selection.
    Property.watch(
        () -> {
          if (state.review.get().flatMap(MapState.Review::pairs).isEmpty()) {
            update();
          }
        },
        state.pairs);
  }

  private static void style(Overlap pair, JLabel cell) {
    cell.setForeground(pair.kind() == Overlap.Kind.PARTIAL ? Theme.MUTED : Theme.TEXT);
  }

  private void update() {
    PairList list = state.listed();
    boolean reviewing = state.review.get().flatMap(MapState.Review::pairs).isPresent();
    String count = UiText.counted(list.count(), "overlap");
    headline.setText(
        switch (list.status()) {
          case NONE -> "Overlaps";
          case INDEXING -> "Indexing…";
          case STOPPED -> "Not indexed";
          case OUTDATED -> reviewing ? "Earlier overlaps" : "Searching…";
          case PARTIAL -> count + " so far";
          case COMPLETE -> list.count() == 0 ? "No overlaps" : count;
        });
    headline.setForeground(list.count() > 0 ? Theme.OVERLAP : Theme.TEXT);
    totals.setText(
        switch (list.status()) {
          case NONE -> "are listed here as the map moves";
          case INDEXING -> "The map can be moved meanwhile.";
          case STOPPED -> "Overlaps cannot be listed without an index.";
          case OUTDATED -> list.worst().isEmpty() ? "" : "These rows are of an earlier view.";
          case PARTIAL, COMPLETE -> areaInView(list.area(), reviewing);
        });
    leftOut.setText(leftOut(list));
    leftOut.setToolTipText(tip(list.problems()));
    resume.setVisible(list.status() == Status.STOPPED);
    table.setRows(list.worst(), state.chosen.get().pair().map(list::indexOf).orElse(-1));
  }

  private static String leftOut(PairList list) {
    StringJoiner parts = parts();
    if (list.count() > list.worst().size()) {
      parts.add("worst " + UiText.number(list.worst().size()) + " shown");
    }
    if (list.hairlines() > 0) {
      parts.add(UiText.counted(list.hairlines(), "hairline") + " left out");
    }
    if (list.accepted() > 0) {
      parts.add(UiText.number(list.accepted()) + " accepted");
    }
    for (Problem.Action action : Problem.Action.values()) {
      long count = list.problems().stream().filter(problem -> problem.action() == action).count();
      if (count > 0) {
        parts.add(UiText.number(count) + " " + action.label());
      }
    }
    return parts.toString();
  }
}
