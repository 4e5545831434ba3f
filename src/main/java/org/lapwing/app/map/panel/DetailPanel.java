package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.ListTable;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Change;
import org.lapwing.model.Gap;
import org.lapwing.model.Overlap;

/**
 * The attributes of the chosen features, side by side. Values that agree are grey. The neighbours
 * of a gap, which may be many, have a row each.
 */
@SuppressWarnings("serial")
public final class DetailPanel extends JPanel {
  private static final int ROWS = 7;
  private static final int NEIGHBOUR_FIELDS = 2;

  private final MapState state;
  private final JLabel title = Widgets.heading("");
  private final ListTable<List<String>> table = new ListTable<>("Attributes");
  private final JButton accept;

  public DetailPanel(MapState state, Runnable acceptChosen) {
    super(new BorderLayout());
    this.state = state;
    accept =
        Widgets.framed(
            "Accept", Glyph.TICK, "Keep this pair as a known exception (A)", acceptChosen);

    Widgets.elastic(title, accept.getPreferredSize().height);
    add(Widgets.section(Widgets.stack(0, Widgets.row(null, title, accept))), BorderLayout.NORTH);
    table.setTableHeader(null);
    table.setFocusable(false);
    table.setRowSelectionAllowed(false);
    add(table.scrolled());
    Property.follow(this::update, state.chosen);
  }

  private void update() {
    MapState.Chosen chosen = state.chosen.get();
    List<Drawing.Feature> features = chosen.features();
    setVisible(!features.isEmpty());
    accept.setVisible(chosen.pair().isPresent());
    table.clear();
    List<List<String>> rows =
        chosen.gap().map(gap -> neighbours(gap, features)).orElseGet(() -> sideBySide(chosen));
    table.setRows(rows, -1);
    table.setPreferredScrollableViewportSize(
        new Dimension(0, Math.min(ROWS, rows.size()) * table.getRowHeight() + Widgets.MARGIN));
    revalidate();
  }

  /** Sets the title and the columns for a gap, and gives the rows. */
  private List<List<String>> neighbours(Gap gap, List<Drawing.Feature> features) {
    title.setText(
        "Gap of %s, %s wide"
            .formatted(
                UiText.area(gap.area(), state.isMetric()),
                UiText.length(gap.width(), state.isMetric())));
    List<String> fields =
        features.stream()
            .limit(1)
            .flatMap(feature -> feature.attributes().keySet().stream())
            .limit(NEIGHBOUR_FIELDS)
            .toList();
    List<String> names = Stream.concat(Stream.of(""), fields.stream().map(UiText::value)).toList();
    List<List<String>> rows = new ArrayList<>(List.of(names));
    for (Drawing.Feature feature : features) {
      rows.add(
          Stream.concat(
                  Stream.of(UiText.value(feature.id())),
                  fields.stream().map(field -> UiText.value(feature.attributes().get(field))))
              .toList());
    }
    for (int column = 0; column < names.size(); column++) {
      int at = column;
      table.column(
          "",
          25,
          SwingConstants.LEFT,
          row -> row.get(at),
          (row, cell) -> {
            if (row.equals(names)) {
              cell.setForeground(Theme.MUTED);
            } else if (at == 0) {
              styleId(cell, Theme.FEATURE_B);
            }
          });
    }
    return rows;
  }

  /** Sets the title and the columns for a pair, a change or a feature, and gives the rows. */
  private List<List<String>> sideBySide(MapState.Chosen chosen) {
    List<Drawing.Feature> features = chosen.features();
    Optional<String> size = chosen.pair().map(pair -> UiText.shared(pair, state.isMetric()));
    title.setText(
        size.map(text -> text + " shared")
            .or(() -> chosen.change().map(this::describe))
            .orElse("Feature"));

    List<List<String>> rows = new ArrayList<>();
    rows.add(row("", features, Drawing.Feature::id));
    chosen.pair().ifPresent(pair -> rows.add(covered(pair)));
    Set<String> fields = new LinkedHashSet<>();
    features.forEach(feature -> fields.addAll(feature.attributes().keySet()));
    for (String field : fields) {
      rows.add(row(field, features, feature -> feature.attributes().get(field)));
    }

    for (int column = 0; column <= features.size(); column++) {
      int at = column;
      int width = column == 0 ? 26 : 72 / features.size();
      table.column(
          "", width, SwingConstants.LEFT, row -> row.get(at), (row, cell) -> style(row, at, cell));
    }
    return rows;
  }

  private String describe(Change change) {
    return "%s before, %s after"
        .formatted(
            UiText.area(change.areaBefore(), state.isMetric()),
            UiText.area(change.areaAfter(), state.isMetric()));
  }

  private static void styleId(JLabel cell, Color colour) {
    cell.setIcon(Glyph.swatch(colour));
    cell.setForeground(colour);
    cell.setFont(cell.getFont().deriveFont(Font.BOLD));
  }

  private static List<String> covered(Overlap pair) {
    return List.of(
        "covered", UiText.measure(pair.percentA()) + "%", UiText.measure(pair.percentB()) + "%");
  }

  private static List<String> row(
      String name,
      List<Drawing.Feature> features,
      Function<Drawing.Feature, @Nullable Object> value) {
    return Stream.concat(Stream.of(name), features.stream().map(value)).map(UiText::value).toList();
  }

  private static void style(List<String> row, int column, JLabel cell) {
    if (row.get(0).isEmpty() && column > 0) {
      styleId(cell, column == 1 ? Theme.FEATURE_A : Theme.FEATURE_B);
    } else if (column == 0 || (row.size() == 3 && row.get(1).equals(row.get(2)))) {
      cell.setForeground(Theme.MUTED);
    }
  }
}
