package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.live.LivePairs;
import org.lapwing.app.map.live.PairChooser;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.ListTable;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Overlap;
import org.lapwing.model.Problem;

/** The overlaps in the view: their count, their area, and the worst of them. */
@SuppressWarnings("serial")
public final class PairPanel extends JPanel {
  private final MapState state;
  private final JLabel headline = Widgets.heading("");
  private final JLabel totals = Widgets.elastic(Widgets.label("", Theme.TEXT));
  private final JLabel leftOut = Widgets.elastic(Widgets.label("", Theme.MUTED));
  private final ListTable<Overlap> table = new ListTable<>("Overlaps in view");
  private final JButton back;
  private final JButton resume;

  public PairPanel(MapState state, LivePairs pairs, PairChooser chooser) {
    super(new BorderLayout());
    this.state = state;
    back =
        Widgets.button("Back", Glyph.BACK, "Return to the view of this list (Esc)", chooser::back);
    resume =
        Widgets.button("Index again", Glyph.RELOAD, "Build the index of overlaps", pairs::build);
    headline.setFont(headline.getFont().deriveFont(1.6f * headline.getFont().getSize()));
    Widgets.elastic(headline, back.getPreferredSize().height + 2);
    JPanel buttons = Widgets.panel(new FlowLayout(FlowLayout.RIGHT, 0, 0));
    buttons.add(back);
    buttons.add(resume);
    JPanel top = Widgets.stack(3, Widgets.row(null, headline, buttons), totals, leftOut);
    add(Widgets.padded(top, 10, 8), BorderLayout.NORTH);
    add(table.scrolled());
    table.column("A", 19, SwingConstants.LEFT, pair -> UiText.value(pair.idA()));
    table.column("B", 19, SwingConstants.LEFT, pair -> UiText.value(pair.idB()));
    table.column("Kind", 20, SwingConstants.LEFT, pair -> pair.kind().label(), PairPanel::style);
    table.column("Shared", 28, SwingConstants.RIGHT, pair -> UiText.shared(pair, state.isMetric()));
    table.onChoice(chooser::visit);
    Property.follow(this::update, state.review, state.chosen);
    // During a review the list stays as it is, also where the user has just moved its selection.
    Property.watch(
        () -> {
          if (state.review.get().isEmpty()) {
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
    boolean reviewing = state.review.get().isPresent();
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
    String area = list.area() > 0 ? UiText.area(list.area(), state.isMetric()) + " " : "";
    totals.setText(
        switch (list.status()) {
          case NONE -> "are listed here as the map moves";
          case INDEXING -> "The map can be moved meanwhile.";
          case STOPPED -> "Overlaps cannot be listed without an index.";
          case OUTDATED -> list.worst().isEmpty() ? "" : "These rows are of an earlier view.";
          case PARTIAL, COMPLETE ->
              area + (reviewing ? "in the view you came from" : "in this view");
        });
    leftOut.setText(leftOut(list));
    leftOut.setToolTipText(
        Widgets.tip(
            list.problems().stream()
                .limit(3)
                .map(problem -> UiText.value(problem.id()) + ": " + UiText.value(problem.reason()))
                .collect(Collectors.joining("; "))));
    back.setVisible(reviewing);
    resume.setVisible(list.status() == Status.STOPPED);
    table.setRows(list.worst(), state.chosen.get().pair().map(list::indexOf).orElse(-1));
  }

  private static String leftOut(PairList list) {
    StringJoiner parts = new StringJoiner(" · ").setEmptyValue(" ");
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
