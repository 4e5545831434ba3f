package org.lapwing.app.map.panel;

import static javax.swing.SwingConstants.LEFT;
import static javax.swing.SwingConstants.RIGHT;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.MapState.ClassEntry;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.ListTable;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;

/**
 * The field that colours the map, and its classes in the view. Clicking a class dims the others.
 */
@SuppressWarnings("serial")
public final class ClassPanel extends JPanel {
  private final MapState state;
  private final JLabel count = Widgets.label("", Theme.MUTED);
  private final FieldComboBox field;
  private final ListTable<ClassEntry> table = new ListTable<>("Classes in view");

  public ClassPanel(MapState state) {
    super(new BorderLayout());
    this.state = state;
    field =
        new FieldComboBox(
            ControlNames.BY,
            ControlNames.BY + "…",
            chosen -> state.classField.set(String.join("", chosen)));
    JPanel top = Widgets.stack(8, Widgets.row(null, Widgets.heading("Classes"), count), field);
    add(Widgets.section(top), BorderLayout.NORTH);
    table.setTableHeader(null);
    table.setPreferredScrollableViewportSize(new Dimension(0, 4 * table.getRowHeight()));
    table.column("Class", 66, LEFT, row -> UiText.className(row.value()), ClassPanel::swatch);
    table.column(
        "Features",
        34,
        RIGHT,
        row -> UiText.number(row.count()),
        (row, cell) -> cell.setForeground(Theme.MUTED));
    table.onChoice(
        entry ->
            state.emphasisedClass.set(
                entry.rank() == state.emphasisedClass.get() ? -1 : entry.rank()));
    add(table.scrolled());
    Property.follow(this::offer, state.loaded, state.classField);
    Property.watch(this::update, state.classes, state.emphasisedClass);
  }

  private static void swatch(ClassEntry entry, JLabel cell) {
    cell.setIcon(Glyph.swatch(Theme.ofClass(entry.rank())));
  }

  private void offer() {
    field.offer(
        state.loaded.get().map(loaded -> loaded.first().fields()).orElse(List.of()),
        FieldComboBox.of(state.classField.get()));
  }

  private void update() {
    MapState.ClassList classes = state.classes.get();
    count.setText(classes.count() == 0 ? "" : UiText.number(classes.count()) + " in view");
    List<Integer> ranks = classes.commonest().stream().map(ClassEntry::rank).toList();
    table.setRows(classes.commonest(), ranks.indexOf(state.emphasisedClass.get()));
  }
}
