package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.live.LiveClasses;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.widget.FieldChoice;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.ListTable;
import org.lapwing.app.map.widget.ListTable.Column;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;

/** The field that colours the map, and its classes in the view. A click lets one stand out. */
@SuppressWarnings("serial")
public final class ClassPanel extends JPanel {
  private final MapState state;
  private final JLabel count = Widgets.label("", Theme.MUTED);
  private final FieldChoice field;
  private final ListTable<LiveClasses.Entry> table = new ListTable<>("Classes in view");

  public ClassPanel(MapState state) {
    super(new BorderLayout());
    this.state = state;
    field =
        new FieldChoice(
            "Colour by", "Colour by…", chosen -> state.classField.set(String.join("", chosen)));
    JPanel top =
        Widgets.stack(
            new JPanel(), 8, List.of(Widgets.row(null, Widgets.heading("Classes"), count), field));
    add(Widgets.section(top), BorderLayout.NORTH);
    table.setTableHeader(null);
    table.setPreferredScrollableViewportSize(new Dimension(0, 4 * table.getRowHeight()));
    table.setColumns(
        List.of(
            new Column<>("Class", 66, SwingConstants.LEFT, ClassPanel::name),
            new Column<>("Features", 34, SwingConstants.RIGHT, ClassPanel::number)));
    table.onChoice(
        entry -> state.spotlight.set(entry.rank() == state.spotlight.get() ? -1 : entry.rank()));
    add(table.scrolled());
    Value.watch(this::offer, state.scene, state.classField);
    Value.watch(this::update, state.classes, state.spotlight);
    offer();
  }

  private static void name(LiveClasses.Entry entry, JLabel cell) {
    cell.setText(Words.className(entry.value()));
    cell.setIcon(Glyph.swatch(Theme.ofClass(entry.rank())));
  }

  private static void number(LiveClasses.Entry entry, JLabel cell) {
    cell.setText(Words.number(entry.count()));
    cell.setForeground(Theme.MUTED);
  }

  private void offer() {
    field.offer(
        state.scene.get().map(scene -> scene.first().fields()).orElse(List.of()),
        FieldChoice.of(state.classField.get()));
  }

  private void update() {
    LiveClasses.InView classes = state.classes.get();
    count.setText(classes.count() == 0 ? "" : Words.number(classes.count()) + " in view");
    List<Integer> ranks = classes.commonest().stream().map(LiveClasses.Entry::rank).toList();
    table.setRows(classes.commonest(), ranks.indexOf(state.spotlight.get()));
  }
}
