package org.lapwing.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;
import org.lapwing.text.Quantities.AreaUnit;
import org.lapwing.text.ValueText;

/** Aligned columns of rounded values, for people. It keeps only the rows that it will show. */
final class TablePrinter extends Printer {

  private static final int WIDEST_CELL = 48;

  /** Ten digits are a millimetre in UTM, and a centimetre or less in degrees. */
  private static final MathContext COORDINATE = new MathContext(10);

  // The columns that start with a_ and b_ hold attributes, which are shown as they are.
  private static final Pattern AREA = Pattern.compile("(?![ab]_).*_m2");
  private static final Pattern MEASURE = Pattern.compile("(?![ab]_)(.*_m2?|.*pct.*|planar_.*)");

  private final boolean cut;
  private final Comparator<@Nullable Object[]> order;
  private final List<@Nullable Object[]> shown = new ArrayList<>();
  private long rows;

  /**
   * @param cut whether to show only the first screen of rows
   * @param largestFirst the columns to sort by, of those that the table has
   */
  TablePrinter(Console console, Columns columns, boolean cut, String... largestFirst) {
    super(console, columns);
    this.cut = cut;
    Comparator<@Nullable Object[]> by = Comparator.comparingInt(row -> 0);
    for (String name : largestFirst) {
      int sign = name.startsWith("-") ? 1 : -1;
      int column = columns.names().indexOf(name.replace("-", ""));
      if (cut && column >= 0) {
        by =
            by.thenComparingDouble(
                row -> row[column] instanceof Number n ? sign * n.doubleValue() : Double.MAX_VALUE);
      }
    }
    order = by;
  }

  @Override
  void print(@Nullable Object[] cells) {
    rows++;
    int at = shown.size();
    while (at > 0 && order.compare(cells, shown.get(at - 1)) < 0) {
      at--;
    }
    shown.add(at, cells);
    if (cut && shown.size() > SCREEN) {
      shown.remove(SCREEN);
    }
  }

  @Override
  public void setTotal(long total) {
    rows = total;
  }

  @Override
  public void finish(Map<String, ?> summary) {
    if (shown.isEmpty()) {
      return;
    }
    AreaUnit unit = areaUnit(summary.get("surface") instanceof Surface surface ? surface : null);
    List<List<String>> cells =
        IntStream.range(0, columns.names().size()).mapToObj(at -> padded(at, unit)).toList();
    console.clearStatus();
    for (int line = 0; line <= shown.size(); line++) {
      StringJoiner text = new StringJoiner("  ");
      for (List<String> column : cells) {
        text.add(column.get(line));
      }
      console.print(text.toString().stripTrailing() + "\n");
    }
    if (rows > shown.size()) {
      console.print(
          "… and "
              + Quantities.number(rows - shown.size())
              + " more. --format csv prints every row.\n");
    }
  }

  /** One unit for all areas in the table, which suits the middle one. */
  private AreaUnit areaUnit(@Nullable Surface surface) {
    double[] areas =
        IntStream.range(0, columns.names().size())
            .filter(this::isArea)
            .boxed()
            .flatMap(column -> shown.stream().map(row -> row[column]))
            .mapToDouble(value -> value instanceof Double area ? area : 0)
            .filter(area -> area > 0)
            .sorted()
            .toArray();
    return AreaUnit.fitting(areas.length == 0 ? 0 : areas[(areas.length - 1) / 2], surface);
  }

  private boolean isArea(int column) {
    return AREA.matcher(columns.names().get(column)).matches();
  }

  /** A column's name and cells, all of one width. Numbers are aligned to the right. */
  private List<String> padded(int column, AreaUnit unit) {
    String name = columns.names().get(column);
    List<String> cells =
        new ArrayList<>(List.of(isArea(column) ? name.replaceFirst("m2$", unit.suffix()) : name));
    boolean numeric = false;
    for (@Nullable Object[] row : shown) {
      numeric |= row[column] instanceof Number;
      cells.add(
          cell(
              name,
              isArea(column) && row[column] instanceof Double area
                  ? (Object) unit.of(area)
                  : row[column]));
    }
    int width = cells.stream().mapToInt(String::length).max().orElse(0);
    for (int line = 0; line < cells.size(); line++) {
      String cell = cells.get(line);
      String room = " ".repeat(width - cell.length());
      cells.set(line, numeric ? room + cell : cell + room);
    }
    return cells;
  }

  private static String cell(String column, @Nullable Object value) {
    boolean isMeasure = MEASURE.matcher(column).matches();
    if (value instanceof Double difference && column.equals("apart")) {
      return Quantities.measure(difference).replaceFirst("\\.00$", "");
    }
    if (value instanceof Double measure && isMeasure) {
      return Quantities.measure(measure);
    }
    if (value instanceof Double coordinate
        && column.matches("[xy]")
        && Double.isFinite(coordinate)) {
      return new BigDecimal(coordinate).round(COORDINATE).stripTrailingZeros().toPlainString();
    }
    if (value == null) {
      return column.startsWith("class") ? "(empty)" : "";
    }
    String text = Console.printable(ValueText.plain(value));
    return text.length() > WIDEST_CELL ? text.substring(0, WIDEST_CELL - 1) + "…" : text;
  }
}
