package org.lapwing.app.map.widget;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.KeyboardFocusManager;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;

/** A table of a list of rows, in which each column dresses a label for a row. */
@SuppressWarnings("serial")
public final class ListTable<T> extends JTable {
  /** A column, whose width is a share of the table's. */
  public record Column<T>(String title, int width, int alignment, BiConsumer<T, JLabel> dress) {}

  private final AbstractTableModel model =
      new AbstractTableModel() {
        @Override
        public int getRowCount() {
          return rows.size();
        }

        @Override
        public int getColumnCount() {
          return columns.size();
        }

        /** The text, which is what copying and screen readers take. */
        @Override
        public Object getValueAt(int row, int column) {
          JLabel label = Widgets.label("", Theme.INK);
          columns.get(column).dress().accept(rows.get(row), label);
          return label.getText();
        }
      };

  private final JLabel cell = Widgets.plain(new DefaultTableCellRenderer());
  private List<Column<T>> columns = List.of();
  private List<T> rows = List.of();
  private boolean updating;

  public ListTable(String name) {
    setModel(model);
    getAccessibleContext().setAccessibleName(name);
    setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    setShowGrid(false);
    setIntercellSpacing(new Dimension());
    setRowHeight(getFontMetrics(getFont()).getHeight() + 9);
    setFillsViewportHeight(true);
    setBackground(Theme.PANEL);
    setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
    setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
    setDefaultRenderer(
        Object.class, (table, text, selected, focused, row, column) -> cell(row, column, selected));
    getTableHeader().setReorderingAllowed(false);
    getTableHeader()
        .setDefaultRenderer((table, text, selected, focused, row, column) -> title(column));
  }

  public JScrollPane scrolled() {
    JScrollPane pane = new JScrollPane(this);
    pane.setBorder(BorderFactory.createEmptyBorder());
    pane.setBackground(Theme.PANEL);
    return pane;
  }

  public void setColumns(List<Column<T>> newColumns) {
    quietly(
        () -> {
          columns = newColumns;
          model.fireTableStructureChanged();
          for (int column = 0; column < columns.size(); column++) {
            getColumnModel().getColumn(column).setPreferredWidth(10 * columns.get(column).width());
          }
        });
  }

  /** Shows rows, of which one is selected, or none for -1. */
  public void setRows(List<T> newRows, int selected) {
    quietly(
        () -> {
          if (!rows.equals(newRows)) {
            rows = newRows;
            model.fireTableDataChanged();
          }
          if (selected < 0) {
            clearSelection();
          } else if (selected != getSelectedRow()) {
            setRowSelectionInterval(selected, selected);
            scrollRectToVisible(getCellRect(selected, 0, true));
          }
        });
  }

  /** Calls the action for a row that the user clicks, or moves to by a key. */
  public void onChoice(Consumer<T> action) {
    getSelectionModel()
        .addListSelectionListener(
            event -> {
              boolean byMouse = EventQueue.getCurrentEvent() instanceof MouseEvent;
              if (!updating && !byMouse && getSelectedRow() >= 0) {
                action.accept(rows.get(getSelectedRow()));
              }
            });
    // A click counts also on the row that is selected already.
    addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseReleased(MouseEvent event) {
            int row = rowAtPoint(event.getPoint());
            if (row >= 0 && SwingUtilities.isLeftMouseButton(event)) {
              action.accept(rows.get(row));
            }
          }
        });
  }

  private void quietly(Runnable change) {
    updating = true;
    change.run();
    updating = false;
  }

  private JLabel cell(int row, int column, boolean selected) {
    dress(column, selected ? Theme.WASH : Theme.PANEL, Theme.INK);
    columns.get(column).dress().accept(rows.get(row), cell);
    boolean cut = cell.getPreferredSize().width > getColumnModel().getColumn(column).getWidth();
    cell.setToolTipText(cut ? Widgets.tip(cell.getText()) : null);
    return cell;
  }

  private JLabel title(int column) {
    JLabel title = Widgets.label(columns.get(column).title(), Theme.MUTED);
    title.setOpaque(true);
    title.setBackground(Theme.PANEL);
    title.setHorizontalAlignment(columns.get(column).alignment());
    title.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(0, 0, 1, 0, Theme.RULE), padding(column, 4)));
    return title;
  }

  private void dress(int column, Color background, Color foreground) {
    cell.setOpaque(true);
    cell.setBackground(background);
    cell.setForeground(foreground);
    cell.setFont(getFont());
    cell.setIcon(null);
    cell.setIconTextGap(7);
    cell.setHorizontalAlignment(columns.get(column).alignment());
    cell.setBorder(padding(column, 0));
  }

  private javax.swing.border.Border padding(int column, int vertical) {
    int left = column == 0 ? Widgets.MARGIN : 4;
    int right = column == columns.size() - 1 ? Widgets.MARGIN : 4;
    return BorderFactory.createEmptyBorder(vertical, left, vertical, right);
  }
}
