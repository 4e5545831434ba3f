package org.lapwing.app.map.panel;

import java.awt.Dimension;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.live.PairChooser;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapOptions;

/** The controls that filter pairs: the minimum width, fields to compare, and the span sliders. */
@SuppressWarnings("serial")
public final class FilterPanel extends JPanel {
  private final MapState state;
  private final LayerLoader loader;
  private final PairChooser chooser;
  private final JTextField width = new JTextField(4);
  private final FieldComboBox same =
      new FieldComboBox(ControlNames.SAME, "any", any -> readFields());
  private final FieldComboBox different =
      new FieldComboBox(ControlNames.DIFFERENT, "any", any -> readFields());
  private final JButton addSpan;

  public FilterPanel(MapState state, LayerLoader loader, PairChooser chooser, Runnable askForSpan) {
    this.state = state;
    this.loader = loader;
    this.chooser = chooser;
    addSpan = Widgets.button("Add a span…", Glyph.PLUS, "Compare dates or heights too", askForSpan);
    addSpan.setForeground(Theme.ACCENT);
    addSpan.setMargin(new Insets(2, 0, 2, 6));
    width.getAccessibleContext().setAccessibleName("Minimum width");
    width.setToolTipText("Overlaps in which no circle this wide fits are hairlines. 0 is exact.");
    width.addActionListener(event -> readWidth());
    width.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            readWidth();
          }
        });
    Property.follow(this::arrange, state.loaded);
    Property.watch(this::update, state.filter);
  }

  private void change(UnaryOperator<PairFilter> change) {
    chooser.clear();
    state.filter.update(change);
  }

  private void readFields() {
    change(filter -> filter.withFields(same.chosen(), String.join("", different.chosen())));
  }

  private void readWidth() {
    String text = width.getText().strip();
    if (text.equals(widthText())) {
      return;
    }
    // 1,000 may be one or a thousand, so a comma is no decimal mark before three digits.
    if (text.matches("\\d{0,12}\\.?\\d{1,12}|0,\\d{1,12}|\\d{1,12},\\d{1,2}")) {
      double metres = Double.parseDouble(text.replace(',', '.'));
      change(filter -> filter.withMinWidth(OptionalDouble.of(metres)));
    } else if (!text.isEmpty()) {
      String refusal = "The minimum width \"%s\" is no number. Write it like 0.05.";
      state.notices.fail(new LapwingException(refusal.formatted(text)));
    }
    width.setText(widthText());
  }

  private String widthText() {
    return UiText.value(state.filter.get().minWidth().orElse(state.isMetric() ? 0.001 : 0));
  }

  private void update() {
    PairFilter filter = state.filter.get();
    List<String> fields = state.loaded.get().map(LoadedLayers::commonFields).orElse(List.of());
    same.offer(fields, filter.same());
    different.offer(fields, FieldComboBox.of(filter.different()));
    width.setText(widthText());
    width.setEnabled(
        state.loaded.get().isPresent() && filter.relation() == OverlapOptions.Relation.OVERLAP);
    addSpan.setEnabled(!fields.isEmpty());
  }

  private void arrange() {
    List<JComponent> rows = new ArrayList<>();
    rows.add(Widgets.heading("Pairs that count"));
    JLabel unit = Widgets.label(state.isMetric() ? "m" : "units", Theme.MUTED);
    rows.add(labelled(ControlNames.MIN_WIDTH, Widgets.row(null, width, unit)));
    rows.add(labelled(ControlNames.SAME, same));
    rows.add(labelled(ControlNames.DIFFERENT, different));
    LoadedLayers loaded = state.loaded.get().orElse(null);
    for (int span = 0; loaded != null && span < loaded.spans().size(); span++) {
      int removed = span;
      Runnable remove = () -> loader.changeSpans(spans -> spans.remove(removed));
      rows.add(new SpanPanel(state, loaded, span, remove));
    }
    rows.add(Widgets.row(addSpan, Box.createGlue(), null));
    Widgets.stack(this, 7, rows);
    update();
  }

  private static JPanel labelled(String name, JComponent control) {
    JLabel label = Widgets.label(name, Theme.MUTED);
    int widest = label.getFontMetrics(label.getFont()).stringWidth(ControlNames.MIN_WIDTH);
    label.setPreferredSize(new Dimension(widest + 8, 0));
    return Widgets.row(label, control, null);
  }
}
