package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.live.LiveChoice;
import org.lapwing.app.map.live.LivePairs;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.ListTable;
import org.lapwing.app.map.widget.ListTable.Column;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Overlap;
import org.lapwing.model.Problem;

/** The overlaps in the view: their count, their area, and the worst of them. */
@SuppressWarnings("serial")
public final class PairPanel extends JPanel {
  private final MapState state;
  private final JLabel headline = Widgets.heading("");
  private final JLabel totals = Widgets.label("", Theme.INK);
  private final JLabel leftOut = Widgets.label("", Theme.MUTED);
  private final ListTable<Overlap> table = new ListTable<>("Overlaps in view");
  private final JButton back;
  private final JButton resume;

  public PairPanel(MapState state, LivePairs pairs, LiveChoice choice) {
    super(new BorderLayout());
    this.state = state;
    back =
        Widgets.button("Back", Glyph.BACK, "Return to the view of this list (Esc)", choice::back);
    resume =
        Widgets.button("Index again", Glyph.RELOAD, "Build the index of overlaps", pairs::build);
    headline.setFont(headline.getFont().deriveFont(1.6f * headline.getFont().getSize()));
    headline.setPreferredSize(new Dimension(0, back.getPreferredSize().height + 2));
    JPanel buttons = Widgets.panel(new FlowLayout(FlowLayout.RIGHT, 0, 0));
    buttons.add(back);
    buttons.add(resume);
    JPanel top =
        Widgets.stack(
            Widgets.panel(new BorderLayout()),
            3,
            List.of(Widgets.row(null, headline, buttons), totals, leftOut));
    top.setBorder(BorderFactory.createEmptyBorder(10, Widgets.MARGIN, 8, Widgets.MARGIN));
    for (JLabel line : List.of(totals, leftOut)) {
      line.setPreferredSize(new Dimension(0, line.getFontMetrics(line.getFont()).getHeight()));
    }
    add(top, BorderLayout.NORTH);
    add(table.scrolled());
    table.setColumns(
        List.of(
            new Column<>(
                "A", 19, SwingConstants.LEFT, (p, cell) -> cell.setText(Words.value(p.idA()))),
            new Column<>(
                "B", 19, SwingConstants.LEFT, (p, cell) -> cell.setText(Words.value(p.idB()))),
            new Column<>("Kind", 20, SwingConstants.LEFT, PairPanel::kind),
            new Column<>(
                "Shared",
                28,
                SwingConstants.RIGHT,
                (p, cell) -> cell.setText(Words.shared(p, state.isMetric())))));
    table.onChoice(choice::visit);
    Value.watch(this::update, state.review, state.chosen);
    Value.watch(
        () -> {
          if (state.review.get().isEmpty()) {
            update();
          }
        },
        state.pairs);
    update();
  }

  private static void kind(Overlap pair, JLabel cell) {
    cell.setText(pair.kind().label());
    cell.setForeground(pair.kind() == Overlap.Kind.PARTIAL ? Theme.MUTED : Theme.INK);
  }

  private void update() {
    PairList list = state.listed();
    boolean reviewing = state.review.get().isPresent();
    String count = Words.counted(list.count(), "overlap");
    headline.setText(
        switch (list.status()) {
          case NONE -> "Overlaps";
          case INDEXING -> "Indexing…";
          case STOPPED -> "Not indexed";
          case OUTDATED -> reviewing ? "Earlier overlaps" : "Searching…";
          case PARTIAL -> count + " so far";
          case WHOLE -> list.count() == 0 ? "No overlaps" : count;
        });
    headline.setForeground(list.count() > 0 ? Theme.OVERLAP : Theme.INK);
    String area = list.area() > 0 ? Words.area(list.area(), state.isMetric()) + " " : "";
    totals.setText(
        switch (list.status()) {
          case NONE -> "are listed here as the map moves";
          case INDEXING -> "The map can be moved meanwhile.";
          case STOPPED -> "Overlaps cannot be listed without an index.";
          case OUTDATED -> list.worst().isEmpty() ? "" : "These rows are of an earlier view.";
          case PARTIAL, WHOLE -> area + (reviewing ? "in the view you came from" : "in this view");
        });
    leftOut.setText(leftOut(list));
    leftOut.setToolTipText(
        Widgets.tip(
            list.problems().stream()
                .limit(3)
                .map(problem -> Words.value(problem.id()) + ": " + Words.value(problem.reason()))
                .collect(Collectors.joining("; "))));
    back.setVisible(reviewing);
    resume.setVisible(list.status() == Status.STOPPED);
    table.setRows(list.worst(), state.chosen.get().pair().map(list::indexOf).orElse(-1));
  }

  private static String leftOut(PairList list) {
    StringJoiner parts = new StringJoiner(" · ").setEmptyValue(" ");
    if (list.count() > list.worst().size()) {
      parts.add("worst " + Words.number(list.worst().size()) + " shown");
    }
    if (list.hairlines() > 0) {
      parts.add(Words.counted(list.hairlines(), "hairline") + " left out");
    }
    if (list.accepted() > 0) {
      parts.add(Words.number(list.accepted()) + " accepted");
    }
    for (Problem.Action action : Problem.Action.values()) {
      long count = list.problems().stream().filter(problem -> problem.action() == action).count();
      if (count > 0) {
        parts.add(Words.number(count) + " " + action.label());
      }
    }
    return parts.toString();
  }
}
