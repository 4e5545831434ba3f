package org.lapwing.internal.typed;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.lapwing.model.LapwingException;

/**
 * A CSV file as people save it. The header is the first row that holds the required columns, under
 * a comma, a semicolon, a tab or a bar; whatever stands above it, a {@code sep=} line too, is a
 * title. Columns are named without regard to letter case, spaces, hyphens and underscores.
 *
 * <p>Keeps the text and 8 bytes a row; a row's cells are made when it is asked for. For one thread.
 */
public final class TypedTable {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MAX_TITLE_ROWS = 100;
  private static final String TOO_WIDE =
      "the row is over the limit of 32,768 columns. Check its line ends, or remove columns.";
  private static final Pattern NAME_NOISE = Pattern.compile("[\\s\\p{Z}_#-]");

  private static final Set<String> TOTALS = Set.of("total", "totals", "grandtotal", "sum", "summe");

  private final Path file;
  private final String text;
  private final char separator;
  private final List<String> header;
  private final List<String> required;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<Integer, Decimals> decimals = new HashMap<>();

  /** The offset in the text and the line of each row. */
  private int[] starts = new int[64];

  private int rowCount;

  private TypedTable(
      Path file, String text, char separator, List<String> header, List<String> required) {
    this.file = file;
    this.text = text;
    this.separator = separator;
    this.header = header;
    this.required = required;
  }

  /** Reads a file whose header must hold these columns, in any order and among any others. */
  public static TypedTable read(Path file, List<String> requiredColumns) {
    String text = TypedText.read(file);
    List<String> missing = requiredColumns;
    int tooWide = 0;
    for (char separator : SEPARATORS) {
      CsvRecords records = new CsvRecords(text, separator, 0, 1);
      for (int row = 0; row <= MAX_TITLE_ROWS && records.hasNext(); row++) {
        int line = records.line();
        List<String> cells = records.next();
        List<String> keys = keys(cells);
        tooWide = tooWide == 0 && records.sawTooManyCells() ? line : tooWide;
        List<String> absent = requiredColumns.stream().filter(c -> !keys.contains(key(c))).toList();
        if (absent.isEmpty() && !records.sawTooManyCells()) {
          TypedTable table = new TypedTable(file, text, separator, keys, requiredColumns);
          // Afresh, since an open quote in a title is no fault.
          table.findRows(new CsvRecords(text, separator, records.position(), records.line()));
          return table;
        }
        missing = absent.size() < missing.size() ? absent : missing;
      }
    }
    if (tooWide > 0) {
      throw new LapwingException(file + ", line " + tooWide + ": " + TOO_WIDE);
    }
    String cause =
        text.isBlank()
            ? "is empty"
            : missing.size() == requiredColumns.size()
                ? "has no header row"
                : "has no column " + String.join(", ", missing);
    throw new LapwingException(
        "%s %s. Start it with the header %s."
            .formatted(file, cause, String.join(",", requiredColumns)));
  }

  /** The rows under the header, without blank ones, repeats of the header, and a row of totals. */
  public List<Row> rows() {
    return new AbstractList<>() {
      @Override
      public Row get(int row) {
        int at = 2 * Objects.checkIndex(row, rowCount);
        int line = starts[at + 1];
        return new Row(line, new CsvRecords(text, separator, starts[at], line).next());
      }

      @Override
      public int size() {
        return rowCount;
      }
    };
  }

  private void findRows(CsvRecords records) {
    int width = width(header);
    while (records.hasNext()) {
      int position = records.position();
      int line = records.line();
      List<String> cells = records.next();
      if (records.sawUnclosedQuote()) {
        throw error(line, "a quote is not closed. Close it, or remove it.");
      }
      if (records.sawTooManyCells()) {
        throw error(line, TOO_WIDE);
      }
      int filled = width(cells);
      if (filled == 0 || (filled == 1 && cells.get(0).equals("```")) || isHeader(cells)) {
        continue;
      }
      // Under commas, a surplus cell is most often half of a number, and all after it have moved.
      if (separator == ',' && filled > width && (filled > header.size() || looksSplit(cells))) {
        throw error(
            line,
            "%d values stand under %d column names. Put quotes round values that hold a comma, or name every column."
                .formatted(filled, width));
      }
      if (2 * rowCount == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      starts[2 * rowCount] = position;
      starts[2 * rowCount++ + 1] = line;
    }
    if (rowCount > 2 && endsInTotal()) {
      rowCount--;
    }
  }

  /** Whether the last row is called a total, and each of its numbers is its column's sum. */
  private boolean endsInTotal() {
    Row last = rows().get(rowCount - 1);
    if (!TOTALS.contains(key(last.cell(0)))) {
      return false;
    }
    for (int column = 1; column < header.size(); column++) {
      double total = decimals(column).parse(last.cell(column));
      double sum = 0;
      for (Row row : rows().subList(0, rowCount - 1)) {
        double value = decimals(column).parse(row.cell(column));
        sum += Double.isNaN(value) ? 0 : value;
      }
      if (Math.abs(sum - total) > 1e-6 * Math.abs(total) + 0.01) {
        return false;
      }
    }
    return true;
  }

  private boolean looksSplit(List<String> cells) {
    return new Decimals(true).observe(cells.get(width(cells) - 1));
  }

  private boolean isHeader(List<String> cells) {
    return cells.size() == header.size()
        && cells.get(cells.size() - 1).chars().limit(1).noneMatch(Character::isDigit)
        && key(cells.get(0)).equals(header.get(0))
        && keys(cells).equals(header);
  }

  private static int width(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  private int position(String column) {
    return positions.computeIfAbsent(
        column,
        name -> {
          int position = header.indexOf(key(name));
          if (position != header.lastIndexOf(key(name))) {
            throw new LapwingException(
                file + " has two columns named " + name + ". Remove or rename one.");
          }
          return position;
        });
  }

  /** What the column shows about its decimal mark. */
  private Decimals decimals(int column) {
    return decimals.computeIfAbsent(column, c -> observe(c, c + 1));
  }

  /** What the whole table shows about it. */
  private Decimals decimals() {
    return decimals.computeIfAbsent(-1, c -> observe(0, header.size()));
  }

  private Decimals observe(int firstColumn, int endColumn) {
    // Semicolons are the sign of a locale in which 1.234 is a whole number.
    Decimals seen = new Decimals(separator != ';');
    for (Row row : rows()) {
      for (int column = firstColumn; column < endColumn; column++) {
        seen.observe(row.cell(column));
      }
    }
    return seen;
  }

  private LapwingException error(int line, String message) {
    return new LapwingException(file + ", line " + line + ": " + message);
  }

  private static List<String> keys(List<String> names) {
    return names.stream().map(TypedTable::key).toList();
  }

  private static String key(String name) {
    return NAME_NOISE.matcher(name).replaceAll("").toLowerCase(Locale.ROOT).replace('²', '2');
  }

  /** One row. A column that the row or the file lacks is empty. */
  public final class Row {
    private final int line;
    private final List<String> cells;

    private Row(int line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    /** The line of the file on which the row starts, from 1. */
    public int line() {
      return line;
    }

    /** The cell, without the apostrophe that keeps a spreadsheet from running it as a formula. */
    public String text(String column) {
      return cell(position(column));
    }

    /**
     * The cell's number, or nothing for an empty cell. In a column that is not required, {@code
     * n/a}, {@code NaN} and the like are empty too. Any other text is an error.
     */
    public OptionalDouble number(String column) {
      int position = position(column);
      String cell = cell(position);
      if (cell.isBlank() || (!required.contains(column) && Decimals.isNoValue(cell))) {
        return OptionalDouble.empty();
      }
      Decimals reader = new Decimals(false);
      if (reader.isAmbiguous(cell)) {
        reader = decimals(position).isSettled() ? decimals(position) : decimals();
      }
      if (reader.isAmbiguous(cell)) {
        throw error(line, column + " " + Decimals.advice(cell));
      }
      double value = reader.parse(cell);
      if (Double.isNaN(value)) {
        throw error(
            line,
            column + " is \"" + Excerpt.of(cell) + "\", which is no number. Write it like 1234.5.");
      }
      return OptionalDouble.of(value);
    }

    private String cell(int position) {
      String cell = position >= 0 && position < cells.size() ? cells.get(position) : "";
      String rest = cell.startsWith("'") ? cell.substring(1).stripLeading() : "";
      boolean guarded = !rest.isEmpty() && "=+-@".indexOf(rest.charAt(0)) >= 0;
      return guarded ? cell.substring(1) : cell;
    }
  }
}
