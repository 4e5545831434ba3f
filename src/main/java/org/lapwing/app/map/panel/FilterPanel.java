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
import org.lapwing.app.map.live.LiveChoice;
import org.lapwing.app.map.live.LiveScene;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.widget.FieldChoice;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapOptions;

/** Which pairs count: the least width, fields that agree or differ, and a slider for each span. */
@SuppressWarnings("serial")
public final class FilterPanel extends JPanel {
  private final MapState state;
  private final LiveScene scenes;
  private final LiveChoice choice;
  private final JTextField width = new JTextField(4);
  private final FieldChoice same;
  private final FieldChoice different;
  private final JButton addSpan;

  public FilterPanel(MapState state, LiveScene scenes, LiveChoice choice, Runnable askForSpan) {
    this.state = state;
    this.scenes = scenes;
    this.choice = choice;
    same =
        new FieldChoice(
            "Same",
            "any",
            fields -> change(filter -> filter.withFields(fields, filter.different())));
    different =
        new FieldChoice(
            "Different",
            "any",
            fields -> change(filter -> filter.withFields(filter.same(), String.join("", fields))));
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
    Value.watch(this::arrange, state.scene);
    Value.watch(this::update, state.filter);
    arrange();
  }

  private void change(UnaryOperator<PairFilter> change) {
    choice.clear();
    state.filter.set(change.apply(state.filter.get()));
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
      state.notices.fail(
          new LapwingException(
              "The minimum width \"%s\" is no number. Write it like 0.05.".formatted(text)));
    }
    width.setText(widthText());
  }

  private String widthText() {
    return Words.value(state.filter.get().minWidth().orElse(state.isMetric() ? 0.001 : 0));
  }

  private void update() {
    PairFilter filter = state.filter.get();
    List<String> fields = state.scene.get().map(Scene::commonFields).orElse(List.of());
    same.offer(fields, filter.same());
    different.offer(fields, FieldChoice.of(filter.different()));
    width.setText(widthText());
    width.setEnabled(
        state.scene.get().isPresent() && filter.relation() == OverlapOptions.Relation.OVERLAP);
    addSpan.setEnabled(!fields.isEmpty());
  }

  private void arrange() {
    List<JComponent> rows = new ArrayList<>();
    rows.add(Widgets.heading("Pairs that count"));
    rows.add(
        labelled(
            "Min. width",
            Widgets.row(
                null, width, Widgets.label(state.isMetric() ? "m" : "units", Theme.MUTED))));
    rows.add(labelled("Same", same));
    rows.add(labelled("Different", different));
    Scene scene = state.scene.get().orElse(null);
    for (int span = 0; scene != null && span < scene.spanLimits().size(); span++) {
      int removed = span;
      rows.add(
          new SpanPanel(
              state, scene, span, () -> scenes.changeSpans(spans -> spans.remove(removed))));
    }
    rows.add(Widgets.row(addSpan, Box.createGlue(), null));
    Widgets.stack(this, 7, rows);
    update();
  }

  private static JPanel labelled(String name, JComponent control) {
    JLabel label = Widgets.label(name, Theme.MUTED);
    label.setPreferredSize(
        new Dimension(label.getFontMetrics(label.getFont()).stringWidth("Min. width") + 8, 0));
    return Widgets.row(label, control, null);
  }
}
