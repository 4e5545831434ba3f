package org.lapwing.app.map.widget;

import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Insets;
import java.awt.KeyboardFocusManager;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableColumn;

/** A table that shows a list, with one row for each item. */
@SuppressWarnings("serial")
public final class ListTable<T> extends JTable {
  private record Column<T>(
      String title, int alignment, Function<T, String> text, BiConsumer<T, JLabel> style) {}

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

        @Override
        public Object getValueAt(int row, int column) {
          return columns.get(column).text.apply(rows.get(row));
        }
      };

  private final JLabel cell = Widgets.plain(new DefaultTableCellRenderer());
  private final List<Column<T>> columns = new ArrayList<>();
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

  /** Adds a column. Its width is a percentage of the table's, and its style may colour a cell. */
  public void column(
      String title,
      int width,
      int alignment,
      Function<T, String> text,
      BiConsumer<T, JLabel> style) {
    columns.add(new Column<>(title, alignment, text, style));
    addColumn(new TableColumn(columns.size() - 1, 10 * width));
  }

  public void column(String title, int width, int alignment, Function<T, String> text) {
    column(title, width, alignment, text, (row, label) -> {});
  }

  /** Removes all rows and columns. */
  public void clear() {
    setRows(List.of(), -1);
    columns.clear();
    model.fireTableStructureChanged();
  }

  /** Shows rows, of which one is selected, or none for -1. */
  public void setRows(List<T> newRows, int selected) {
    updating = true;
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
    updating = false;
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

  private JLabel cell(int row, int column, boolean selected) {
    layOut(cell, column, 0, 0).setBackground(selected ? Theme.SELECTED : Theme.PANEL);
    cell.setText(String.valueOf(getValueAt(row, column)));
    cell.setForeground(Theme.TEXT);
    cell.setFont(getFont());
    cell.setIcon(null);
    cell.setIconTextGap(7);
    columns.get(column).style.accept(rows.get(row), cell);
    boolean cut = cell.getPreferredSize().width > getColumnModel().getColumn(column).getWidth();
    cell.setToolTipText(cut ? Widgets.tip(cell.getText()) : null);
    return cell;
  }

  private JLabel title(int column) {
    return layOut(Widgets.label(columns.get(column).title, Theme.MUTED), column, 4, 1);
  }

  private JLabel layOut(JLabel label, int column, int padding, int dividerBelow) {
    int left = column == 0 ? Widgets.MARGIN : 4;
    int right = column == columns.size() - 1 ? Widgets.MARGIN : 4;
    label.setOpaque(true);
    label.setHorizontalAlignment(columns.get(column).alignment);
    return Widgets.bordered(
        label, new Insets(0, 0, dividerBelow, 0), new Insets(padding, left, padding, right));
  }
}
