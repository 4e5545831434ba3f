package org.lapwing.text.csv;

import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Decimals;
import org.lapwing.text.Excerpt;

/**
 * A CSV file as people save it. The header is the first row that holds the required columns, under
 * a comma, a semicolon, a tab or a bar; whatever stands above it, a {@code sep=} line too, is a
 * title. Columns are named without regard to letter case, spaces, hyphens and underscores.
 *
 * <p>Keeps only the text, and splits it again for each pass. For one thread.
 */
public final class CsvTable {
  /** The separators that are tried, in order. */
  public static final String SEPARATORS = ",;\t|";

  private static final int MAX_TITLE_ROWS = 100;

  /** Twice what a spreadsheet has. */
  private static final int MAX_COLUMNS = 32_768;

  private static final Pattern NAME_NOISE = Pattern.compile("[\\s\\p{Z}_#-]");

  private static final Set<String> TOTALS = Set.of("total", "totals", "grandtotal", "sum", "summe");

  private final Path file;
  private final String text;
  private final char separator;
  private final List<String> header;
  private final List<String> required;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<Integer, Decimals> decimals = new HashMap<>();

  /** Where the header starts in the text, and on which line. */
  private final int start;

  private final int firstLine;

  /** The line of a last row of totals; 0 if there is none. */
  private int totalLine;

  /** Takes the row that starts here for the header. */
  private CsvTable(
      Path file, String text, char separator, int start, int firstLine, List<String> required) {
    this.file = file;
    this.text = text;
    this.separator = separator;
    this.start = start;
    this.firstLine = firstLine;
    this.required = required;
    header = keys(firstRow());
  }

  /**
   * Reads a file whose header must hold these columns, in any order and among any others.
   *
   * @param reader takes each row under the header, but for blank ones, repeats of the header, and a
   *     row of totals
   */
  public static <T> List<T> read(Path file, List<String> columns, Function<Row, T> reader) {
    CsvTable table = underHeader(file, TextFile.read(file), columns);
    table.findTotals();
    List<T> read = new ArrayList<>();
    table.forEachRow(row -> read.add(reader.apply(row)));
    return read;
  }

  /** The header that {@link #read} finds. */
  public static Header header(Path file, List<String> columns) {
    CsvTable table = underHeader(file, TextFile.read(file), columns);
    return new Header(String.valueOf(table.separator), table.header);
  }

  /** Whether {@link #read} would find a header with these columns. */
  public static boolean hasColumns(Path file, List<String> columns) {
    return find(file, TextFile.read(file), columns, new ArrayList<>(columns)) != null;
  }

  /**
   * The table under the header; null if there is none.
   *
   * @param missing is narrowed to the columns that the likeliest header lacks
   */
  private static @Nullable CsvTable find(
      Path file, String text, List<String> columns, List<String> missing) {
    checkWidths(file, text);
    for (int next = 0; next < SEPARATORS.length(); next++) {
      char separator = SEPARATORS.charAt(next);
      int start = 0;
      for (int line = 1; line <= MAX_TITLE_ROWS + 1 && (line == 1 || start > 0); line++) {
        CsvTable table = new CsvTable(file, text, separator, start, line, columns);
        List<String> absent = columns.stream().filter(c -> !table.header.contains(key(c))).toList();
        if (absent.isEmpty()) {
          return table;
        }
        if (absent.size() < missing.size()) {
          missing.clear();
          missing.addAll(absent);
        }
        start = text.indexOf('\n', start) + 1;
      }
    }
    return null;
  }

  private static CsvTable underHeader(Path file, String text, List<String> columns) {
    List<String> missing = new ArrayList<>(columns);
    CsvTable table = find(file, text, columns, missing);
    if (table != null) {
      return table;
    }
    String cause =
        text.isBlank()
            ? "is empty"
            : missing.size() == columns.size()
                ? "has no header row"
                : "has no column " + String.join(", ", missing);
    throw LapwingException.of(
        "%s %s. Start it with the header %s.", file, cause, String.join(",", columns));
  }

  /** Refuses a row that is too wide, since the parser holds all of a row's cells at once. */
  private static void checkWidths(Path file, String text) {
    int line = 1;
    int separators = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted = c != '\n' && quoted != (c == '"');
      if (c == '\n') {
        line++;
        separators = 0;
      } else if (!quoted && SEPARATORS.indexOf(c) >= 0 && ++separators == MAX_COLUMNS) {
        throw LapwingException.of(
            "%s, line %s: the row is over the limit of 32,768 columns. Check its line ends, or remove columns.",
            file, line);
      }
    }
  }

  private CSVParser parser() throws IOException {
    StringReader in = new StringReader(text);
    if (in.skip(start) < start) {
      throw new EOFException();
    }
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get()
        .parse(in);
  }

  private List<String> firstRow() {
    try (CSVParser parser = parser()) {
      return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      // A stray quote in a title is no fault.
      return List.of();
    }
  }

  private void forEachRow(Consumer<Row> action) {
    int line = firstLine;
    try (CSVParser parser = parser()) {
      Iterator<CSVRecord> records = parser.iterator();
      while (records.hasNext()) {
        List<String> cells = Arrays.asList(records.next().values());
        cells.replaceAll(CsvTable::trimmed);
        if (line != totalLine && isRow(cells, line)) {
          action.accept(new Row(line, cells));
        }
        line = firstLine + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw error(
          line, "a quote is not closed at the end of its cell. Close it there, or remove it.");
    }
  }

  private boolean isRow(List<String> cells, int line) {
    int filled = width(cells);
    int width = width(header);
    if (filled == 0
        || (filled == 1 && cells.get(0).equals("```"))
        || line == firstLine
        || isHeader(cells)) {
      return false;
    }
    // With commas, a surplus cell is usually the decimals of a number, which shifts the later
    // cells.
    if (separator == ',' && filled > width && (filled > header.size() || looksSplit(cells))) {
      throw error(
          line,
          "%d values stand under %d column names. Put quotes round values that hold a comma, or name every column."
              .formatted(filled, width));
    }
    return true;
  }

  /** The last row is one of totals if it is called so, and each of its numbers is a sum. */
  private void findTotals() {
    Deque<Row> lastThree = new ArrayDeque<>();
    forEachRow(
        row -> {
          lastThree.add(row);
          if (lastThree.size() > 3) {
            lastThree.remove();
          }
        });
    if (lastThree.size() < 3 || !isTotal(lastThree.getLast().cell(0))) {
      return;
    }
    Row last = lastThree.getLast();
    for (int column = 1; column < header.size(); column++) {
      int at = column;
      double total = decimals(at).parse(last.cell(at));
      DoubleStream.Builder values = DoubleStream.builder();
      forEachRow(row -> values.add(row.line == last.line ? 0 : decimals(at).parse(row.cell(at))));
      double sum = values.build().filter(Double::isFinite).sum();
      if (Math.abs(sum - total) > 1e-6 * Math.abs(total) + 0.01) {
        return;
      }
    }
    totalLine = last.line;
  }

  /** Trims white space, and the zero-width spaces that come with pasted text. */
  public static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
  }

  private boolean looksSplit(List<String> cells) {
    return new Decimals(true).observe(cells.get(width(cells) - 1));
  }

  private boolean isHeader(List<String> cells) {
    return cells.size() == header.size()
        && (cells.get(0).isEmpty() || !Character.isDigit(cells.get(0).charAt(0)))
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

  /** What the column's values show about its decimal mark. */
  private Decimals decimals(int column) {
    return decimals.computeIfAbsent(column, c -> observe(c, c + 1));
  }

  /** What all the table's values show about the decimal mark. */
  private Decimals decimals() {
    return decimals.computeIfAbsent(-1, c -> observe(0, header.size()));
  }

  private Decimals observe(int firstColumn, int endColumn) {
    Decimals seen = decimalsFor(separator);
    forEachRow(
        row -> IntStream.range(firstColumn, endColumn).forEach(at -> seen.observe(row.cell(at))));
    return seen;
  }

  private LapwingException error(int line, String message) {
    return new LapwingException(file + ", line " + line + ": " + message);
  }

  private static List<String> keys(List<String> names) {
    return names.stream().map(CsvTable::key).toList();
  }

  /** Whether a row that starts with this cell calls itself one of totals. */
  public static boolean isTotal(String cell) {
    return cell.length() < 20
        && !cell.isEmpty()
        && !Character.isDigit(cell.charAt(0))
        && TOTALS.contains(key(cell));
  }

  /** A reader of numbers. Semicolons are the sign of a locale in which 1.234 is a whole number. */
  public static Decimals decimalsFor(char separator) {
    return new Decimals(separator != ';');
  }

  /** The cell without the apostrophe that keeps a spreadsheet from running it as a formula. */
  public static String unguarded(String cell) {
    String rest = cell.startsWith("'") ? cell.substring(1).stripLeading() : "";
    boolean guarded = !rest.isEmpty() && "=+-@".indexOf(rest.charAt(0)) >= 0;
    return guarded ? cell.substring(1) : cell;
  }

  /** A column's name in lower case, and without spaces, hyphens and underscores. */
  public static String key(String name) {
    return NAME_NOISE.matcher(name).replaceAll("").toLowerCase(Locale.ROOT).replace('²', '2');
  }

  /** A file's separator, and its columns' names in lower case and without spaces or underscores. */
  public record Header(String separator, List<String> keys) {}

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
      return unguarded(position >= 0 && position < cells.size() ? cells.get(position) : "");
    }
  }
}
