package org.lapwing.app.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The printed columns of a kind of row, each with the way to get its value. */
final class RowColumns<R> {
  private final List<String> names = new ArrayList<>();
  private final List<Function<R, @Nullable Object>> values = new ArrayList<>();

  RowColumns<R> add(String name, Function<R, @Nullable Object> value) {
    return addIf(true, name, value);
  }

  RowColumns<R> addIf(boolean shown, String name, Function<R, @Nullable Object> value) {
    if (shown) {
      names.add(name);
      values.add(value);
    }
    return this;
  }

  /** Adds the attributes of {@code --keep}. */
  RowColumns<R> addKept(List<String> kept, Function<R, Map<String, @Nullable Object>> attributes) {
    kept.forEach(name -> add(name, row -> attributes.apply(row).get(name)));
    return this;
  }

  /** Prints rows in these columns. A table is sorted as by {@link Report#printer}. */
  PrintedRows<R> printedBy(Report report, String... largestFirst) {
    Printer printer = report.printer(names, largestFirst);
    return new PrintedRows<>(printer, row -> printer.row(cells(row)));
  }

  private @Nullable Object[] cells(R row) {
    @Nullable Object[] cells = new Object[values.size()];
    Arrays.setAll(cells, column -> values.get(column).apply(row));
    return cells;
  }
}
