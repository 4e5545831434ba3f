package org.lapwing.app.map.panel;

import java.awt.Color;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;

/** The layers from the top down, each with a check box that shows or hides it. */
@SuppressWarnings("serial")
public final class LayerPanel extends JPanel {

  private final MapState state;
  private final LayerLoader loader;
  private final JButton reading;

  public LayerPanel(MapState state, LayerLoader loader, Runnable askReading) {
    reading =
        Widgets.flat(
            new JButton(ControlNames.READING),
            "Set the CRS, or skip unreadable features",
            askReading);
    reading.setForeground(Theme.ACCENT);
    reading.setMargin(new Insets(0, 4, 0, 0));
    this.state = state;
    this.loader = loader;
    Property.follow(this::update, state.layers, state.loaded);
  }

  private void update() {
    List<MapLayer> layers = state.layers.get();
    List<JComponent> rows = new ArrayList<>();
    rows.add(Widgets.row(null, Widgets.heading("Layers"), layers.isEmpty() ? null : reading));
    rows.add(
        entry(
            "Overlaps in view",
            Theme.OVERLAP,
            state.showsOverlaps.get(),
            state.showsOverlaps::set));
    if (state.hasPolygons()) {
      rows.add(entry("Gaps in view", Theme.GAP, state.showsGaps.get(), state.showsGaps::set));
    }
    for (int top = layers.size() - 1; top >= 0; top--) {
      rows.add(row(layers.get(top)));
    }
    Widgets.stack(this, 5, rows);
  }

  private JPanel row(MapLayer layer) {
    String name = UiText.value(layer.name());
    JPanel entry = entry(name, layer.colour(), layer.visible(), show -> show(layer, show));
    JLabel count =
        Widgets.label(
            layer.drawing().isSketch() ? "…" : UiText.number(layer.drawing().size(layer.part())),
            Theme.MUTED);
    JButton remove = Widgets.small(Glyph.CLOSE, "Take this layer off the map", () -> remove(layer));
    return Widgets.row(null, entry, Widgets.row(null, count, layer.isFirstInput() ? null : remove));
  }

  private static JPanel entry(String name, Color colour, boolean shown, Consumer<Boolean> action) {
    JCheckBox box = new JCheckBox("", shown);
    box.setOpaque(false);
    box.setBorder(BorderFactory.createEmptyBorder());
    box.setRequestFocusEnabled(false);
    box.getAccessibleContext().setAccessibleName(name);
    box.addActionListener(event -> action.accept(box.isSelected()));
    JLabel label = Widgets.label(name, Theme.TEXT);
    label.setIcon(Glyph.swatch(colour));
    label.setIconTextGap(7);
    label.setToolTipText(Widgets.tip(name));
    return Widgets.row(box, Widgets.elastic(label, label.getPreferredSize().height + 3), null);
  }

  private void show(MapLayer layer, boolean show) {
    state.layers.update(
        all -> all.stream().map(one -> one.equals(layer) ? one.shown(show) : one).toList());
  }

  private void remove(MapLayer layer) {
    if (layer.file() == null) {
      loader.reopen(inputs -> inputs.subList(0, 1));
    } else {
      state.layers.update(all -> all.stream().filter(other -> !other.equals(layer)).toList());
    }
  }
}
