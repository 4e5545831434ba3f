package org.lapwing.text.csv;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.lapwing.text.ValueText;

/** Values as the cells of a CSV file that is safe to open in a spreadsheet. */
public final class CsvCells {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d*+\\.?\\d*+(?<=\\d)([eE][-+]?\\d++)?");

  private CsvCells() {}

  /** The cells with commas between them, and no line end. */
  public static String row(List<? extends @Nullable Object> values) {
    StringJoiner row = new StringJoiner(",");
    values.forEach(value -> row.add(cell(value)));
    // Readers pass over a blank line.
    return row.length() == 0 ? "\"\"" : row.toString();
  }

  /**
   * One cell: empty for null, and quoted where it must be. Text that a spreadsheet would run as a
   * formula gets an apostrophe before it; a signed number, even as text, does not.
   */
  public static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    String text = ValueText.plain(value);
    if (value instanceof Number) {
      return text;
    }
    if (looksLikeFormula(text)) {
      text = "'" + text;
    }
    return needsQuotes(text) ? Quoted.FORMAT.format(text) : text;
  }

  public static boolean looksLikeFormula(String text) {
    String start = text.stripLeading();
    return start.length() > 1
        && "=+-@".indexOf(start.charAt(0)) >= 0
        && !NUMBER.matcher(start).matches();
  }

  /** Semicolons and tabs count too, because spreadsheets in many countries split at them. */
  private static boolean needsQuotes(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (",\"\n\r;\t".indexOf(text.charAt(i)) >= 0) {
        return true;
      }
    }
    return text.startsWith(" ") || text.endsWith(" ");
  }

  /** Commons CSV is loaded only once a cell needs quotes. */
  private static final class Quoted {
    static final CSVFormat FORMAT = CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();
  }
}
