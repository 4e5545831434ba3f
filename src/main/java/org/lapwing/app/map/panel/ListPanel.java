package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.ListTable;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Problem;

/** A list beside the map, under a headline with its buttons and some lines of totals. */
@SuppressWarnings("serial")
abstract class ListPanel<T> extends JPanel {
  final MapState state;
  final JLabel headline = Widgets.heading("");
  final JLabel totals = Widgets.elastic(Widgets.label("", Theme.TEXT));
  final JLabel leftOut = Widgets.elastic(Widgets.label("", Theme.MUTED));
  final JPanel buttons = Widgets.panel(new FlowLayout(FlowLayout.RIGHT, 0, 0));
  final ListTable<T> table;
  private final JPanel top = new JPanel();

  ListPanel(MapState state, String name, RowChooser chooser) {
    super(new BorderLayout());
    this.state = state;
    table = new ListTable<>(name);
    JButton back =
        Widgets.button("Back", Glyph.BACK, "Return to the view of this list (Esc)", chooser::back);
    headline.setFont(headline.getFont().deriveFont(1.6f * headline.getFont().getSize()));
    Widgets.elastic(headline, back.getPreferredSize().height + 2);
    buttons.add(back);
    setLines(totals, leftOut);
    add(Widgets.padded(top, 10, 8), BorderLayout.NORTH);
    add(table.scrolled());
    Property.follow(() -> back.setVisible(state.review.get().isPresent()), state.review);
  }

  /** Says which lines stand under the headline. */
  final void setLines(JComponent... lines) {
    List<JComponent> rows = new ArrayList<>(List.of(lines));
    rows.add(0, Widgets.row(null, headline, buttons));
    Widgets.stack(top, 3, rows);
  }

  /** The area of what is listed, and the view that it lies in. */
  final String areaInView(double area, boolean reviewing) {
    return (area > 0 ? UiText.area(area, state.isMetric()) + " " : "")
        + (reviewing ? "in the view you came from" : "in this view");
  }

  /** Joins the parts of a line of totals. */
  static StringJoiner parts() {
    return new StringJoiner(" · ").setEmptyValue(" ");
  }

  /** Names the first few problems. */
  static @Nullable String tip(List<Problem> problems) {
    return Widgets.tip(
        problems.stream()
            .limit(3)
            .map(problem -> UiText.value(problem.id()) + ": " + UiText.value(problem.reason()))
            .collect(Collectors.joining("; ")));
  }
}
