package org.lapwing.app.map.panel;

import java.awt.Color;
import java.awt.Dimension;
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
import org.lapwing.app.map.live.LiveScene;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;

/** The layers from the top down, each with its switch. */
@SuppressWarnings("serial")
public final class LayerPanel extends JPanel {
  public static final String READING = "Reading options…";

  private final MapState state;
  private final LiveScene scenes;
  private final JButton reading;

  public LayerPanel(MapState state, LiveScene scenes, Runnable askReading) {
    reading =
        Widgets.flat(new JButton(READING), "Set the CRS, or skip unreadable features", askReading);
    reading.setForeground(Theme.ACCENT);
    reading.setMargin(new Insets(0, 4, 0, 0));
    this.state = state;
    this.scenes = scenes;
    Value.watch(this::update, state.layers);
    update();
  }

  private void update() {
    List<JComponent> rows = new ArrayList<>();
    List<MapLayer> layers = state.layers.get();
    for (MapLayer layer : layers) {
      JLabel count = Widgets.label(Words.number(layer.drawing().size(layer.part())), Theme.MUTED);
      JButton remove =
          Widgets.small(Glyph.CLOSE, "Take this layer off the map", () -> remove(layer));
      rows.add(
          0,
          Widgets.row(
              null,
              entry(
                  Words.value(layer.name()),
                  layer.colour(),
                  layer.visible(),
                  show -> show(layer, show)),
              Widgets.row(null, count, layer.isFirstInput() ? null : remove)));
    }
    rows.add(
        0, entry("Overlaps in view", Theme.OVERLAP, state.highlight.get(), state.highlight::set));
    rows.add(0, Widgets.row(null, Widgets.heading("Layers"), layers.isEmpty() ? null : reading));
    Widgets.stack(this, 5, rows);
  }

  private static JPanel entry(String name, Color colour, boolean shown, Consumer<Boolean> action) {
    JCheckBox box = new JCheckBox("", shown);
    box.setOpaque(false);
    box.setBorder(BorderFactory.createEmptyBorder());
    box.setRequestFocusEnabled(false);
    box.getAccessibleContext().setAccessibleName(name);
    box.addActionListener(event -> action.accept(box.isSelected()));
    JLabel label = Widgets.label(name, Theme.INK);
    label.setIcon(Glyph.swatch(colour));
    label.setIconTextGap(7);
    label.setToolTipText(Widgets.tip(name));
    label.setPreferredSize(new Dimension(0, label.getPreferredSize().height + 3));
    return Widgets.row(box, label, null);
  }

  private void show(MapLayer layer, boolean show) {
    state.layers.set(
        state.layers.get().stream()
            .map(other -> other.equals(layer) ? layer.shown(show) : other)
            .toList());
  }

  private void remove(MapLayer layer) {
    if (layer.file() == null) {
      scenes.reopen(inputs -> inputs.subList(0, 1));
    } else {
      state.layers.set(state.layers.get().stream().filter(other -> !other.equals(layer)).toList());
    }
  }
}
