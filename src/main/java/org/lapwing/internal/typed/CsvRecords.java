package org.lapwing.internal.typed;

import java.util.ArrayList;
import java.util.List;

/**
 * Walks the records of CSV text whose lines end in {@code \n}: RFC 4180, with any separator. Spaces
 * round a cell are dropped unless they are quoted, and a quote within a bare cell is a character.
 */
final class CsvRecords {
  /** Twice what a spreadsheet has. */
  private static final int MAX_CELLS = 32_768;

  private final String text;
  private final char separator;
  private int position;
  private int line;
  private boolean unclosed;
  private boolean tooMany;

  CsvRecords(String text, char separator, int position, int line) {
    this.text = text;
    this.separator = separator;
    this.position = position;
    this.line = line;
  }

  boolean hasNext() {
    return position < text.length();
  }

  /** Where the next record starts. */
  int position() {
    return position;
  }

  /** The line on which the next record starts. */
  int line() {
    return line;
  }

  /** Whether a cell so far has opened a quote that does not close at a cell's end. */
  boolean sawUnclosedQuote() {
    return unclosed;
  }

  /** Whether a record so far has had more cells than the limit. Nothing after that is read. */
  boolean sawTooManyCells() {
    return tooMany;
  }

  List<String> next() {
    List<String> cells = new ArrayList<>();
    do {
      if (cells.size() == MAX_CELLS) {
        tooMany = true;
        position = text.length();
        break;
      }
      skipSpaces();
      cells.add(hasNext() && text.charAt(position) == '"' ? quoted() : bare());
    } while (hasNext() && text.charAt(position++) == separator);
    line++;
    return cells;
  }

  private String bare() {
    int start = position;
    while (!atCellEnd()) {
      position++;
    }
    int end = position;
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private String quoted() {
    int open = position;
    int close = text.indexOf('"', open + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    if (close >= 0) {
      String cell = text.substring(open + 1, close).replace("\"\"", "\"");
      position = close + 1;
      skipSpaces();
      if (atCellEnd()) {
        for (int i = cell.indexOf('\n'); i >= 0; i = cell.indexOf('\n', i + 1)) {
          line++;
        }
        return cell;
      }
    }
    position = open;
    String cell = bare();
    // "Old" town is text that merely starts with a quote.
    unclosed |= close < 0 || close >= position;
    return cell;
  }

  private boolean atCellEnd() {
    return !hasNext() || text.charAt(position) == separator || text.charAt(position) == '\n';
  }

  private void skipSpaces() {
    while (!atCellEnd() && isSpace(text.charAt(position))) {
      position++;
    }
  }

  /** Also the spaces of no width that come along with pasted text. */
  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }
}
