package org.lapwing.app.map.widget;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.LayoutManager;
import java.util.List;
import java.util.function.Function;
import javax.swing.AbstractButton;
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
import javax.swing.border.CompoundBorder;
import javax.swing.border.EmptyBorder;
import javax.swing.border.MatteBorder;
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

  /** Stops a component from reading its text as HTML. */
  public static <T extends JComponent> T plain(T component) {
    component.putClientProperty("html.disable", true);
    return component;
  }

  /** Swing takes a tooltip that starts with an HTML tag as HTML, so a space is put before it. */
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
    JLabel label = label(text, Theme.TEXT);
    label.setFont(label.getFont().deriveFont(Font.BOLD));
    return label;
  }

  /**
   * Gives a label no width of its own, so that long text is cut off and does not widen its panel.
   */
  public static JLabel elastic(JLabel label, int height) {
    label.setPreferredSize(new Dimension(0, height));
    return label;
  }

  public static JLabel elastic(JLabel label) {
    return elastic(label, label.getFontMetrics(label.getFont()).getHeight());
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
    area.setBorder(new EmptyBorder(0, 0, 0, 0));
    return area;
  }

  /** Makes a button flat. Its tip is its name too, for screen readers. */
  public static <T extends AbstractButton> T flat(T button, String tip, Runnable action) {
    button.putClientProperty("JButton.buttonType", "toolBarButton");
    button.setMargin(new Insets(5, 7, 5, 7));
    button.setForeground(Theme.TEXT);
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

  /** Imitates a flat button in a host that does not use FlatLaf. */
  private static void flatten(AbstractButton button) {
    button.setUI(new BasicButtonUI());
    button.setBorder(new BasicBorders.MarginBorder());
    button.setFont(button.getFont().deriveFont(Font.PLAIN));
    button.setRolloverEnabled(true);
    button.setBackground(button.isSelected() ? Theme.SELECTED : Theme.PANEL);
    button.addChangeListener(
        event ->
            button.setBackground(
                button.isSelected() || button.getModel().isRollover()
                    ? Theme.SELECTED
                    : Theme.PANEL));
  }

  public static JButton button(String text, Icon icon, String tip, Runnable action) {
    return flat(new JButton(text, icon), tip, action);
  }

  /** A button that looks like a link, among the controls of a side panel. */
  public static JButton link(String text, Icon icon, String tip, Runnable action) {
    JButton button = plain(button("", icon, tip, action));
    button.setText(text);
    button.getAccessibleContext().setAccessibleName(text);
    button.setForeground(Theme.ACCENT);
    button.setMargin(new Insets(2, 0, 2, 6));
    return button;
  }

  /** A paragraph that is as high as it needs to be in a side panel of this width. */
  public static JTextArea note(String text, Color colour, int panelWidth) {
    JTextArea note = paragraph(text, colour);
    note.setFocusable(false);
    note.setSize(Math.max(100, panelWidth - 2 * MARGIN), Short.MAX_VALUE);
    return note;
  }

  /** A button with a frame, for the chief action of a panel. */
  public static JButton framed(String text, Icon icon, String tip, Runnable action) {
    JButton button = button(text, icon, tip, action);
    button.putClientProperty("JButton.buttonType", null);
    button.setForeground(Theme.ACCENT);
    return button;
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

  public static JPanel panel(LayoutManager layout) {
    JPanel panel = new JPanel(layout);
    panel.setBackground(Theme.PANEL);
    return panel;
  }

  /** A row whose middle component takes the spare width. The two at its ends are optional. */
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

  /** A column of components on a new panel. */
  public static JPanel stack(int gap, Component... parts) {
    return stack(new JPanel(), gap, List.of(parts));
  }

  /** Gives the first part of a side panel its margins. */
  public static JPanel padded(JPanel part, int top, int bottom) {
    return bordered(part, new Insets(0, 0, 0, 0), new Insets(top, MARGIN, bottom, MARGIN));
  }

  /** Gives a later part of a side panel its margins, and a divider above it. */
  public static <T extends JComponent> T section(T part) {
    return bordered(part, new Insets(1, 0, 0, 0), new Insets(12, MARGIN, 12, MARGIN));
  }

  /** Gives a component the panels' background, dividers along its sides, and padding. */
  public static <T extends JComponent> T bordered(T part, Insets dividers, Insets padding) {
    part.setBackground(Theme.PANEL);
    part.setBorder(
        new CompoundBorder(new MatteBorder(dividers, Theme.DIVIDER), new EmptyBorder(padding)));
    return part;
  }

  /** Binds keys to an action, for as long as the focus is in the component. */
  public static void key(JComponent component, Runnable action, String... strokes) {
    for (String stroke : strokes) {
      component.registerKeyboardAction(
          event -> action.run(),
          KeyStroke.getKeyStroke(stroke),
          JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
    }
  }
}
