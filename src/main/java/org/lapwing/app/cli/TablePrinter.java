package org.lapwing.app.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.text.ValueText;

/** Aligned columns of rounded values, for people. It keeps only the rows that it will show. */
final class TablePrinter extends Printer {
  private static final int SCREEN = 20;
  private static final int WIDEST_CELL = 48;

  private final @Nullable Comparator<@Nullable Object[]> worstFirst;
  private final List<@Nullable Object[]> shown = new ArrayList<>();
  private long rows;

  TablePrinter(
      Console console, List<String> columns, @Nullable Comparator<@Nullable Object[]> worstFirst) {
    super(console, columns);
    this.worstFirst = worstFirst;
  }

  /** The order of a column's numbers, largest first. What is no number comes last. */
  static Comparator<@Nullable Object[]> largest(int column) {
    return Comparator.comparingDouble(
        row -> known(row[column]) instanceof Number number ? -number.doubleValue() : 1);
  }

  /** The order by each of these columns in turn, of those that the table has. */
  static Comparator<@Nullable Object[]> largest(List<String> columns, String... by) {
    Comparator<@Nullable Object[]> order = Comparator.comparingInt(row -> 0);
    for (String column : by) {
      if (columns.contains(column)) {
        order = order.thenComparing(largest(columns.indexOf(column)));
      }
    }
    return order;
  }

  @Override
  void row(@Nullable Object... values) {
    rows++;
    int at = shown.size();
    while (worstFirst != null && at > 0 && worstFirst.compare(values, shown.get(at - 1)) < 0) {
      at--;
    }
    shown.add(at, values);
    if (worstFirst != null && shown.size() > SCREEN) {
      shown.remove(SCREEN);
    }
  }

  @Override
  void finish(Map<String, ?> summary) {
    if (shown.isEmpty()) {
      return;
    }
    List<StringBuilder> lines = new ArrayList<>();
    for (int line = 0; line <= shown.size(); line++) {
      lines.add(new StringBuilder());
    }
    for (int column = 0; column < columns.size(); column++) {
      append(column, lines);
    }
    console.clearStatus();
    lines.forEach(line -> console.print(line.toString().stripTrailing() + "\n"));
    if (rows > shown.size()) {
      console.print(
          "… and %s more. --format csv prints every row.\n"
              .formatted(Sentences.number(rows - shown.size())));
    }
  }

  private void append(int column, List<StringBuilder> lines) {
    String name = columns.get(column);
    List<String> cells = new ArrayList<>(List.of(name));
    boolean numeric = false;
    for (@Nullable Object[] row : shown) {
      numeric |= row[column] instanceof Number;
      cells.add(cell(name, known(row[column])));
    }
    int width = cells.stream().mapToInt(String::length).max().orElse(0);
    for (int line = 0; line < cells.size(); line++) {
      String padding = " ".repeat(width - cells.get(line).length());
      lines
          .get(line)
          .append(numeric ? padding + cells.get(line) : cells.get(line) + padding)
          .append("  ");
    }
  }

  private static String cell(String column, @Nullable Object value) {
    boolean isMeasure = column.matches(".*_m2?|pct.*|planar_.*");
    if (value instanceof Double measure && isMeasure) {
      return Sentences.measure(measure);
    }
    if (value == null) {
      return column.startsWith("class") ? "(empty)" : "";
    }
    String text = Console.printable(ValueText.of(value));
    return text.length() > WIDEST_CELL ? text.substring(0, WIDEST_CELL - 1) + "…" : text;
  }
}
