package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.ListTable;
import org.lapwing.app.map.widget.ListTable.Column;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.internal.render.FeatureDetail;
import org.lapwing.model.Overlap;

/** The attributes of the chosen features, side by side. Values that agree are grey. */
@SuppressWarnings("serial")
public final class DetailPanel extends JPanel {
  private static final int ROWS = 7;

  private final MapState state;
  private final JLabel title = Widgets.heading("");
  private final ListTable<List<String>> table = new ListTable<>("Attributes");
  private final JButton accept;

  public DetailPanel(MapState state, Runnable acceptChosen) {
    super(new BorderLayout());
    this.state = state;
    accept =
        Widgets.button(
            "Accept", Glyph.TICK, "Keep this pair as a known exception (A)", acceptChosen);
    accept.putClientProperty("JButton.buttonType", null);
    accept.setForeground(Theme.ACCENT);
    title.setPreferredSize(new Dimension(0, accept.getPreferredSize().height));
    add(
        Widgets.section(Widgets.stack(new JPanel(), 0, List.of(Widgets.row(null, title, accept)))),
        BorderLayout.NORTH);
    table.setTableHeader(null);
    table.setFocusable(false);
    table.setRowSelectionAllowed(false);
    add(table.scrolled());
    Value.watch(this::update, state.chosen);
    update();
  }

  private void update() {
    MapState.Chosen chosen = state.chosen.get();
    List<FeatureDetail> features = chosen.features();
    setVisible(!features.isEmpty());
    accept.setVisible(chosen.pair().isPresent());
    title.setText(
        chosen
            .pair()
            .map(pair -> Words.shared(pair, state.isMetric()) + " shared")
            .orElse("Feature"));

    List<List<String>> rows = new ArrayList<>();
    rows.add(row("", features, feature -> Words.value(feature.id())));
    chosen.pair().ifPresent(pair -> rows.add(covered(pair)));
    features.stream()
        .flatMap(feature -> feature.attributes().keySet().stream())
        .distinct()
        .forEach(
            field ->
                rows.add(
                    row(
                        Words.value(field),
                        features,
                        f -> Words.value(f.attributes().get(field)))));

    List<Column<List<String>>> columns = new ArrayList<>();
    for (int column = 0; column <= features.size(); column++) {
      int at = column;
      int width = column == 0 ? 26 : 72 / features.size();
      columns.add(
          new Column<>("", width, SwingConstants.LEFT, (row, cell) -> dress(row, at, cell)));
    }
    table.setRows(List.of(), -1);
    table.setColumns(columns);
    table.setRows(rows, -1);
    table.setPreferredScrollableViewportSize(
        new Dimension(0, Math.min(ROWS, rows.size()) * table.getRowHeight() + Widgets.MARGIN));
    revalidate();
  }

  private static List<String> covered(Overlap pair) {
    return List.of(
        "covered", Words.measure(pair.percentA()) + "%", Words.measure(pair.percentB()) + "%");
  }

  private static List<String> row(
      String name, List<FeatureDetail> features, Function<FeatureDetail, String> value) {
    return Stream.concat(Stream.of(name), features.stream().map(value)).toList();
  }

  private static void dress(List<String> row, int column, JLabel cell) {
    cell.setText(row.get(column));
    if (row.get(0).isEmpty() && column > 0) {
      Color colour = column == 1 ? Theme.FEATURE_A : Theme.FEATURE_B;
      cell.setIcon(Glyph.swatch(colour));
      cell.setForeground(colour);
      cell.setFont(cell.getFont().deriveFont(Font.BOLD));
    } else if (column == 0 || (row.size() == 3 && row.get(1).equals(row.get(2)))) {
      cell.setForeground(Theme.MUTED);
    }
  }
}
