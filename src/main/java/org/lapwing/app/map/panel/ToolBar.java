package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Insets;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.swing.AbstractButton;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import org.lapwing.app.map.dialog.LayerDialogs;
import org.lapwing.app.map.dialog.PairDialogs;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.MapState.Tool;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;

/** The commands above the map. Where it is narrow, they show their icons alone. */
@SuppressWarnings("serial")
public final class ToolBar extends JPanel {
  private final Map<AbstractButton, String> texts = new LinkedHashMap<>();
  private final JPanel tools = Widgets.panel(new FlowLayout(FlowLayout.LEFT, 2, 0));
  private final int roomForTexts;

  public ToolBar(
      MapState state,
      LayerDialogs dialogs,
      LayerLoader loader,
      Runnable findInView,
      Runnable askToClean,
      Runnable askToReport) {
    super(new BorderLayout());
    JButton open = command("Open…", Glyph.OPEN, "Open one layer or two (Ctrl+O)", dialogs::open);
    command(
        "Compare with…", Glyph.COMPARE, "Find the overlaps with a second layer", dialogs::compare);
    command("Reload", Glyph.RELOAD, "Read the files again, after an edit (F5)", loader::reload);
    separate();
    put(tool(state, Tool.PAN, "Pan", Glyph.PAN, "Move the map, and choose overlaps"));
    put(tool(state, Tool.RECTANGLE, "Rectangle", Glyph.RECTANGLE, "Drag an extent to write"));
    put(tool(state, Tool.SECTOR, "Sector", Glyph.SECTOR, "Drag a field of view from an observer"));
    separate();
    JToggleButton depth = new JToggleButton("Depth", Glyph.DEPTH);
    String tip = "Shade the ground by how many polygons cover it";
    put(Widgets.flat(depth, tip, () -> state.depth.set(depth.isSelected())));

    JButton clean =
        command("Clean…", Glyph.CLEAN, "Preview a fix of the overlaps and gaps", askToClean);
    command(
        ControlNames.REPORT, Glyph.REPORT, "Save the list in front as a page to send", askToReport);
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
    Widgets.bordered(this, new Insets(0, 0, 1, 0), new Insets(7, 6, 7, Widgets.MARGIN));
    roomForTexts = getPreferredSize().width;
    Runnable enable =
        () -> {
          boolean any = state.loaded.get().isPresent();
          texts.keySet().forEach(button -> button.setEnabled(any || button.equals(open)));
          find.setEnabled(any);
          clean.setEnabled(state.hasPolygons());
        };
    Property.follow(enable, state.loaded);
  }

  @Override
  public void doLayout() {
    texts.forEach((button, text) -> button.setText(getWidth() < roomForTexts ? "" : text));
    super.doLayout();
  }

  private JButton command(String text, Glyph icon, String tip, Runnable action) {
    return put(Widgets.button(text, icon, tip, action));
  }

  private <T extends AbstractButton> T put(T button) {
    texts.put(button, button.getText());
    tools.add(button);
    return button;
  }

  private void separate() {
    JPanel divider = new JPanel();
    divider.setBackground(Theme.DIVIDER);
    divider.setPreferredSize(new Dimension(1, 20));
    tools.add(Box.createHorizontalStrut(4));
    tools.add(divider);
    tools.add(Box.createHorizontalStrut(4));
  }

  private static JToggleButton tool(
      MapState state, Tool tool, String text, Glyph icon, String tip) {
    JToggleButton button = new JToggleButton(text, icon, state.tool.get() == tool);
    Property.watch(() -> button.setSelected(state.tool.get() == tool), state.tool);
    return Widgets.flat(
        button,
        tip,
        () -> {
          state.tool.set(button.isSelected() ? tool : Tool.PAN);
          button.setSelected(state.tool.get() == tool);
        });
  }
}
