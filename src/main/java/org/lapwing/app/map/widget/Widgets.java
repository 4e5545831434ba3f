package org.lapwing.app.map.widget;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.event.ActionEvent;
import java.util.List;
import java.util.function.Function;
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.UIManager;
import javax.swing.plaf.basic.BasicBorders;
import javax.swing.plaf.basic.BasicButtonUI;
import org.jspecify.annotations.Nullable;

/**
 * Components in the map's style. None reads its text as HTML, since text may come from a file.
 * FlatLaf is addressed through client properties, which other looks ignore.
 */
public final class Widgets {
  public static final int MARGIN = 14;

  private Widgets() {}

  static <T extends JComponent> T plain(T component) {
    component.putClientProperty("html.disable", true);
    return component;
  }

  /** A tooltip is HTML only if it starts so. */
  public static @Nullable String tip(String text) {
    return text.isBlank() ? null : " " + text + " ";
  }

  public static JLabel label(String text, Color colour) {
    JLabel label = plain(new JLabel());
    label.setText(text);
    label.setForeground(colour);
    label.setFont(label.getFont().deriveFont(Font.PLAIN));
    return label;
  }

  public static JLabel heading(String text) {
    JLabel label = label(text, Theme.INK);
    label.setFont(label.getFont().deriveFont(Font.BOLD));
    return label;
  }

  /** Text that wraps, and can be copied. */
  public static JTextArea paragraph(String text, Color colour) {
    JTextArea area = new JTextArea(text);
    area.setEditable(false);
    area.setOpaque(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setForeground(colour);
    area.setFont(label("", colour).getFont());
    area.setBorder(BorderFactory.createEmptyBorder());
    return area;
  }

  /** Makes a button flat. Its tip is its name too, for screen readers. */
  public static <T extends AbstractButton> T flat(T button, String tip, Runnable action) {
    button.putClientProperty("JButton.buttonType", "toolBarButton");
    button.setMargin(new Insets(5, 7, 5, 7));
    button.setForeground(Theme.INK);
    button.setRequestFocusEnabled(false);
    button.setToolTipText(tip(tip));
    button
        .getAccessibleContext()
        .setAccessibleName(button.getText().isEmpty() ? tip : button.getText());
    button.addActionListener(event -> action.run());
    if (!UIManager.getLookAndFeel().getID().startsWith("FlatLaf")) {
      flatten(button);
    }
    return button;
  }

  /** For a host with a look of its own. */
  private static void flatten(AbstractButton button) {
    button.setUI(new BasicButtonUI());
    button.setBorder(new BasicBorders.MarginBorder());
    button.setFont(button.getFont().deriveFont(Font.PLAIN));
    button.setRolloverEnabled(true);
    button.setBackground(button.isSelected() ? Theme.WASH : Theme.PANEL);
    button.addChangeListener(
        event ->
            button.setBackground(
                button.isSelected() || button.getModel().isRollover() ? Theme.WASH : Theme.PANEL));
  }

  public static JButton button(String text, Icon icon, String tip, Runnable action) {
    return flat(new JButton(text, icon), tip, action);
  }

  public static JButton small(Icon icon, String tip, Runnable action) {
    JButton button = button("", icon, tip, action);
    button.setMargin(new Insets(1, 1, 1, 1));
    button.setForeground(Theme.MUTED);
    return button;
  }

  /** Lets a list or a combo box show its items through a function. */
  @SuppressWarnings("serial")
  public static DefaultListCellRenderer renderer(Function<Object, String> text) {
    return plain(
        new DefaultListCellRenderer() {
          @Override
          public Component getListCellRendererComponent(
              JList<?> list, @Nullable Object item, int index, boolean selected, boolean focused) {
            return super.getListCellRendererComponent(
                list, item == null ? "" : text.apply(item), index, selected, focused);
          }
        });
  }

  public static JPanel panel(java.awt.LayoutManager layout) {
    JPanel panel = new JPanel(layout);
    panel.setBackground(Theme.PANEL);
    return panel;
  }

  /** A line of a component that takes the room, between two that may be absent. */
  public static JPanel row(@Nullable Component left, Component middle, @Nullable Component right) {
    JPanel row = new JPanel(new BorderLayout(6, 0));
    row.setOpaque(false);
    row.add(middle);
    if (left != null) {
      row.add(left, BorderLayout.WEST);
    }
    if (right != null) {
      row.add(right, BorderLayout.EAST);
    }
    return row;
  }

  /** Replaces a panel's content by components from top to bottom, each as wide as the panel. */
  public static JPanel stack(JPanel panel, int gap, List<? extends Component> parts) {
    panel.removeAll();
    panel.setLayout(new GridBagLayout());
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridx = 0;
    cell.weightx = 1;
    cell.fill = GridBagConstraints.HORIZONTAL;
    for (Component part : parts) {
      panel.add(part, cell);
      cell.insets = new Insets(gap, 0, 0, 0);
    }
    panel.revalidate();
    panel.repaint();
    return panel;
  }

  /** Gives a part of a side panel its margins, and a rule above it. */
  public static <T extends JComponent> T section(T part) {
    part.setBackground(Theme.PANEL);
    part.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.RULE),
            BorderFactory.createEmptyBorder(12, MARGIN, 12, MARGIN)));
    return part;
  }

  /** Binds keys, for as long as the focus is in the component. */
  @SuppressWarnings("serial")
  public static void key(JComponent component, Runnable action, String... strokes) {
    for (String stroke : strokes) {
      component
          .getInputMap(JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT)
          .put(KeyStroke.getKeyStroke(stroke), action);
    }
    component
        .getActionMap()
        .put(
            action,
            new AbstractAction() {
              @Override
              public void actionPerformed(ActionEvent event) {
                action.run();
              }
            });
  }
}
