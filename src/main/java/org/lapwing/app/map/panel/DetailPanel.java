package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.lapwing.Drawing;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.LoadedLayers;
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
 * The attributes of the chosen features, side by side. Values that agree are grey. The features at
 * a gap, of a group or of a stack, which may be many, have a row each.
 */
@SuppressWarnings("serial")
public final class DetailPanel extends JPanel {
  private static final int ROWS = 7;
  private static final int FIELDS_IN_A_ROW = 2;

  private final MapState state;
  private final JLabel title = Widgets.heading("");
  private final ListTable<List<String>> table = new ListTable<>("Attributes");
  private final JButton accept;
  private final JPanel top = Widgets.section(new JPanel());
  private final RowChooser chooser;

  public DetailPanel(MapState state, RowChooser chooser, Runnable acceptChosen) {
    super(new BorderLayout());
    this.state = state;
    this.chooser = chooser;
    accept =
        Widgets.framed(
            "Accept", Glyph.TICK, "Keep this pair as a known exception (A)", acceptChosen);

    Widgets.elastic(title, accept.getPreferredSize().height);
    add(top, BorderLayout.NORTH);
    table.setTableHeader(null);
    table.setFocusable(false);
    table.setRowSelectionAllowed(false);
    add(table.scrolled());
    Property.follow(this::update, state.chosen);
    Property.watch(this::arrangeTop, state.groupOfPair);
  }

  /** Puts the notes on a pair, and the way to its group, under the title. */
  private void arrangeTop() {
    MapState.Chosen chosen = state.chosen.get();
    List<JComponent> lines = new ArrayList<>(List.of(Widgets.row(null, title, accept)));
    List<List<String>> spans = state.loaded.get().map(LoadedLayers::spans).orElse(List.of());
    for (String note :
        chosen
            .pair()
            .map(pair -> PairNotes.of(pair, chosen.features(), spans, state.filter.get().choice()))
            .orElse(List.of())) {
      lines.add(
          Widgets.note(
              note,
              note.equals(PairNotes.UNCERTAIN) ? Theme.FEATURE_B : Theme.TEXT,
              getParent().getWidth()));
    }
    state
        .groupOfPair
        .get()
        .ifPresent(
            group -> {
              JButton link =
                  Widgets.link(
                      "In a group of " + UiText.number(group.size()),
                      Glyph.GROUP,
                      "Show all features that pairs connect with these",
                      () -> chooser.visit(group));
              link.setForeground(Theme.GROUP);
              lines.add(Widgets.row(link, Box.createGlue(), null));
            });
    Widgets.stack(top, 4, lines);
  }

  private void update() {
    MapState.Chosen chosen = state.chosen.get();
    List<Drawing.Feature> features = chosen.features();
    setVisible(!features.isEmpty());
    accept.setVisible(chosen.pair().isPresent());
    table.clear();
    Optional<String> many =
        chosen
            .gap()
            .map(this::describe)
            .or(() -> chosen.group().map(group -> describe("Group", group.size(), features)))
            .or(() -> chosen.place().map(place -> describe("Stack", place.depth(), features)));
    many.ifPresent(title::setText);
    List<List<String>> rows =
        many.isPresent()
            ? rowEach(features, chosen.gap().isPresent() ? Theme.FEATURE_B : Theme.GROUP)
            : sideBySide(chosen);
    arrangeTop();
    table.setRows(rows, -1);
    table.setPreferredScrollableViewportSize(
        new Dimension(0, Math.min(ROWS, rows.size()) * table.getRowHeight() + Widgets.MARGIN));
    revalidate();
  }

  private String describe(Gap gap) {
    return "Gap of %s, %s wide"
        .formatted(
            UiText.area(gap.area(), state.isMetric()),
            UiText.length(gap.width(), state.isMetric()));
  }

  private static String describe(String what, long size, List<Drawing.Feature> shown) {
    return what
        + " of "
        + UiText.counted(size, "feature")
        + (size > shown.size() ? ", " + shown.size() + " listed" : "");
  }

  /** Sets the columns for a row of each feature, and gives the rows. */
  private List<List<String>> rowEach(List<Drawing.Feature> features, Color colour) {
    List<String> fields = fieldsOf(features).limit(FIELDS_IN_A_ROW).toList();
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
              styleId(cell, colour);
            }
          });
    }
    return rows;
  }

  /** Sets the title and the columns for a pair, a change or a feature, and gives the rows. */
  private List<List<String>> sideBySide(MapState.Chosen chosen) {
    List<Drawing.Feature> features = chosen.features();

    title.setText(
        chosen
            .pair()
            .map(
                pair ->
                    UiText.shared(pair, state.isMetric())
                        + (pair.kind() == Overlap.Kind.NEAR ? "" : " shared"))
            .or(() -> chosen.change().map(this::describe))
            .orElse("Feature"));

    List<List<String>> rows = new ArrayList<>();
    rows.add(row("", features, Drawing.Feature::id));
    chosen
        .pair()
        .filter(pair -> pair.kind() != Overlap.Kind.NEAR)
        .ifPresent(pair -> rows.add(covered(pair)));
    for (String field : fieldsOf(features).toList()) {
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

  /** The field that tells which came first leads, and the others keep their order. */
  private Stream<String> fieldsOf(List<Drawing.Feature> features) {
    String earlier = state.filter.get().choice().earlier();
    return features.stream()
        .flatMap(feature -> feature.attributes().keySet().stream())
        .distinct()
        .sorted(Comparator.comparing(field -> !field.equalsIgnoreCase(earlier)));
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
