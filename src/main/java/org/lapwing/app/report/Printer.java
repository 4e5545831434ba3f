package org.lapwing.app.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.text.csv.CsvCells;

/**
 * Takes a command's rows for standard output. Nothing is printed before the first row or the end,
 * so a call that fails early prints nothing.
 */
public abstract class Printer {
  /** How many rows a table shows. */
  public static final int SCREEN = 20;

  final Console console;
  final Columns columns;

  /**
   * The columns that are printed.
   *
   * @param positions where each one's value is in the rows that the command hands over
   */
  record Columns(List<String> names, int[] positions) {}

  Printer(Console console, Columns columns) {
    this.console = console;
    this.columns = columns;
  }

  /** Takes a row, with values for the hidden columns too. A NaN is an empty value. */
  public final void row(@Nullable Object... values) {
    @Nullable Object[] cells = new Object[columns.positions.length];
    for (int i = 0; i < cells.length; i++) {
      Object value = values[columns.positions[i]];
      cells[i] = value instanceof Double number && number.isNaN() ? null : value;
    }
    print(cells);
  }

  abstract void print(@Nullable Object[] cells);

  /** Tells a table how many rows there are, if it was handed only those that it shows. */
  public void setTotal(long rows) {}

  /** Ends the rows. Only JSON prints the summary. */
  public abstract void finish(Map<String, ?> summary);

  static final class CsvPrinter extends Printer {
    private boolean needsHeader;

    CsvPrinter(Console console, Columns columns, boolean header) {
      super(console, columns);
      needsHeader = header;
    }

    @Override
    void print(@Nullable Object[] cells) {
      start();
      console.print(CsvCells.row(Arrays.asList(cells)) + "\n");
    }

    @Override
    public void finish(Map<String, ?> summary) {
      start();
    }

    private void start() {
      if (needsHeader) {
        needsHeader = false;
        console.print(CsvCells.row(columns.names) + "\n");
      }
    }
  }

  /** Prints each row on a line of its own, as soon as it comes. */
  static final class JsonPrinter extends Printer {
    private boolean started;

    JsonPrinter(Console console, Columns columns) {
      super(console, columns);
    }

    @Override
    void print(@Nullable Object[] cells) {
      console.print(
          (started ? ",\n" : "{\"rows\":[\n") + Json.of(Json.object(columns.names, cells)));
      started = true;
    }

    @Override
    public void finish(Map<String, ?> summary) {
      console.print((started ? "\n" : "{\"rows\":[") + "],\"summary\":" + Json.of(summary) + "}\n");
    }
  }
}
