package org.lapwing.app.map.panel;

import java.awt.Dimension;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.app.map.widget.WidthField;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapOptions;

/** The controls that filter pairs and gaps: widths, fields to compare, and the span sliders. */
@SuppressWarnings("serial")
public final class FilterPanel extends JPanel {
  private final MapState state;
  private final LayerLoader loader;
  private final RowChooser chooser;
  private final WidthField width =
      new WidthField(
          ControlNames.MIN_WIDTH,
          "Overlaps and gaps in which no circle this wide fits are hairlines. 0 is exact.");
  private final WidthField maxGap =
      new WidthField(ControlNames.MAX_GAP, "Wider gaps, such as lakes and streets, are left out.");
  private final FieldComboBox same =
      new FieldComboBox(ControlNames.SAME, "any", any -> readFields());
  private final FieldComboBox different =
      new FieldComboBox(ControlNames.DIFFERENT, "any", any -> readFields());
  private final JButton addSpan;

  public FilterPanel(MapState state, LayerLoader loader, RowChooser chooser, Runnable askForSpan) {
    this.state = state;
    this.loader = loader;
    this.chooser = chooser;
    addSpan = Widgets.button("Add a span…", Glyph.PLUS, "Compare dates or heights too", askForSpan);
    addSpan.setForeground(Theme.ACCENT);
    addSpan.setMargin(new Insets(2, 0, 2, 6));
    maxGap.setPlaceholder("any");
    width.onEntry(() -> read(width, this::setMinWidth));
    maxGap.onEntry(() -> read(maxGap, this::setMaxGap));
    Property.follow(this::arrange, state.loaded);
    Property.watch(this::update, state.filter);
    Property.watch(this::showWidths, state.maxGapWidth, state.showsGaps);
  }

  private void change(UnaryOperator<PairFilter> change) {
    chooser.clear();
    state.filter.update(change);
  }

  private void readFields() {
    change(filter -> filter.withFields(same.chosen(), String.join("", different.chosen())));
  }

  private void read(WidthField field, Consumer<OptionalDouble> setter) {
    try {
      setter.accept(field.typed());
    } catch (LapwingException e) {
      state.notices.fail(e);
    }
    showWidths();
  }

  private void setMinWidth(OptionalDouble metres) {
    if (metres.isPresent() && !metres.equals(minWidth())) {
      change(filter -> filter.withMinWidth(metres));
    }
  }

  private void setMaxGap(OptionalDouble metres) {
    if (!metres.equals(state.maxGapWidth.get())) {
      chooser.clear();
      state.maxGapWidth.set(metres);
    }
  }

  private OptionalDouble minWidth() {
    return OptionalDouble.of(state.filter.get().minWidth().orElse(state.hairlineWidth()));
  }

  private void showWidths() {
    width.setWidth(minWidth());
    maxGap.setWidth(state.maxGapWidth.get());
    maxGap.setEnabled(state.showsGaps.get());
  }

  private void update() {
    PairFilter filter = state.filter.get();
    List<String> fields = state.loaded.get().map(LoadedLayers::commonFields).orElse(List.of());
    same.offer(fields, filter.same());
    different.offer(fields, FieldComboBox.of(filter.different()));
    showWidths();
    width.setEnabled(
        state.loaded.get().isPresent() && filter.relation() == OverlapOptions.Relation.OVERLAP);
    addSpan.setEnabled(!fields.isEmpty());
  }

  private void arrange() {
    List<JComponent> rows = new ArrayList<>();
    rows.add(Widgets.heading("What counts"));
    rows.add(labelled(ControlNames.MIN_WIDTH, width.withUnit(state.isMetric())));
    if (state.hasPolygons()) {
      rows.add(labelled(ControlNames.MAX_GAP, maxGap.withUnit(state.isMetric())));
    }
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
