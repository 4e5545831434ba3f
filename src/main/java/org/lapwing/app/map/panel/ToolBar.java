package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import org.lapwing.app.map.dialog.LayerDialogs;
import org.lapwing.app.map.dialog.PairDialogs;
import org.lapwing.app.map.live.LiveScene;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.MapState.Tool;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;

/** The commands above the map. Where it is narrow, they show their icons alone. */
@SuppressWarnings("serial")
public final class ToolBar extends JPanel {
  private final Map<AbstractButton, String> texts = new LinkedHashMap<>();
  private final JPanel tools = Widgets.panel(new FlowLayout(FlowLayout.LEFT, 2, 0));
  private final int roomForTexts;

  public ToolBar(MapState state, LayerDialogs dialogs, LiveScene scenes, Runnable findInView) {
    super(new BorderLayout());
    JButton open =
        Widgets.button("Open…", Glyph.OPEN, "Open one layer or two (Ctrl+O)", dialogs::open);
    put(open);
    put(
        Widgets.button(
            "Compare with…",
            Glyph.COMPARE,
            "Find the overlaps with a second layer",
            dialogs::compare));
    put(
        Widgets.button(
            "Reload", Glyph.RELOAD, "Read the files again, after an edit (F5)", scenes::reload));
    separate();
    put(tool(state, Tool.PAN, "Pan", Glyph.PAN, "Move the map, and choose overlaps"));
    put(tool(state, Tool.RECTANGLE, "Rectangle", Glyph.RECTANGLE, "Drag an extent to write"));
    put(tool(state, Tool.SECTOR, "Sector", Glyph.SECTOR, "Drag a field of view from an observer"));
    separate();
    JToggleButton depth = new JToggleButton("Depth", Glyph.DEPTH);
    put(
        Widgets.flat(
            depth,
            "Shade the ground by how many polygons cover it",
            () -> state.depth.set(depth.isSelected())));

    JButton find = new JButton(PairDialogs.FIND + "…");
    find.setToolTipText("Write the overlaps in this view as new layers (Ctrl+E)");
    find.setRequestFocusEnabled(false);
    find.putClientProperty(
        "FlatLaf.style",
        "background: @accent; foreground: #FFF; hoverBackground: #0F564C; pressedBackground: #0B463D; focusedBackground: @accent; borderWidth: 0; margin: 5,14,5,14"
            .replace("@accent", Theme.hex(Theme.ACCENT)));
    find.addActionListener(event -> findInView.run());
    add(tools);
    add(find, BorderLayout.EAST);
    setBackground(Theme.PANEL);
    setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(0, 0, 1, 0, Theme.RULE),
            BorderFactory.createEmptyBorder(7, 6, 7, Widgets.MARGIN)));
    roomForTexts = getPreferredSize().width;
    Runnable enable =
        () -> {
          boolean any = state.scene.get().isPresent();
          texts.keySet().forEach(button -> button.setEnabled(any || button.equals(open)));
          find.setEnabled(any);
        };
    Value.watch(enable, state.scene);
    enable.run();
  }

  @Override
  public void doLayout() {
    texts.forEach((button, text) -> button.setText(getWidth() < roomForTexts ? "" : text));
    super.doLayout();
  }

  private void put(AbstractButton button) {
    texts.put(button, button.getText());
    tools.add(button);
  }

  private void separate() {
    JPanel rule = new JPanel();
    rule.setBackground(Theme.RULE);
    rule.setPreferredSize(new Dimension(1, 20));
    tools.add(Box.createHorizontalStrut(4));
    tools.add(rule);
    tools.add(Box.createHorizontalStrut(4));
  }

  private static JToggleButton tool(
      MapState state, Tool tool, String text, Glyph icon, String tip) {
    JToggleButton button = new JToggleButton(text, icon, state.tool.get() == tool);
    Value.watch(() -> button.setSelected(state.tool.get() == tool), state.tool);
    return Widgets.flat(
        button,
        tip,
        () -> {
          state.tool.set(button.isSelected() ? tool : Tool.PAN);
          button.setSelected(state.tool.get() == tool);
        });
  }
}
