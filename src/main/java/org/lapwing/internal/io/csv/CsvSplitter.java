package org.lapwing.internal.io.csv;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.internal.io.spi.LosslessText;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Decimals;
import org.lapwing.text.csv.CsvTable;

/**
 * Splits the row at any place in a file into cells, as RFC 4180 quotes them, and decodes only those
 * that are asked for. A general parser gives neither places nor undecoded cells. For one thread.
 */
final class CsvSplitter implements AutoCloseable {
  /** What {@link #split} returns for a quote that is not closed at the end of its cell. */
  static final long UNCLOSED = -1;

  /** The same for a row that is over the given limit. */
  static final long TOO_LONG = -2;

  /** The same for a row with too many cells. */
  static final long TOO_WIDE = -3;

  /** The separator of a file of one column. */
  static final char NO_SEPARATOR = '\n';

  private static final int MAX_COLUMNS = 32_768;
  private static final int LEAST_BYTES = 256;
  private static final int LONGEST_BLANK = 64;

  private final RecordFile file;
  private final FileWindow in;
  private final Charset charset;
  private final char separator;

  /** The bytes of a character of ASCII, and which of two holds it. */
  private final int unit;

  private final int lowByte;

  /** For each cell where it starts and ends in the window, without its quotes. */
  private final IntList edges = new IntList();

  private final BitSet quoted = new BitSet();
  private byte[] bytes = new byte[0];
  private int likelyBytes = LEAST_BYTES;

  CsvSplitter(RecordFile file, Charset charset, char separator) {
    this.file = file;
    this.charset = charset;
    this.separator = separator;
    in = new FileWindow(file);
    lowByte = charset.equals(StandardCharsets.UTF_16BE) ? 1 : 0;
    unit = lowByte == 1 || charset.equals(StandardCharsets.UTF_16LE) ? 2 : 1;
  }

  /** Splits the row that starts here, and returns where the next starts. CR and LF each end one. */
  long split(long start, int limit) {
    for (long wanted = likelyBytes; ; wanted = Math.min(limit, 4 * wanted)) {
      int length = (int) Math.min(wanted, file.size() - start);
      boolean last = start + length == file.size();
      int from = in.load(start, length);
      bytes = in.bytes();
      int to = from + length - length % unit;
      int end = findCells(from, to);
      if (end >= 0 && (end < to || last)) {
        likelyBytes =
            Math.min(limit, Math.max(LEAST_BYTES, Math.max(2 * (end - from), likelyBytes / 2)));
        return end == to ? file.size() : start + (end - from) + unit;
      } else if (end != TOO_LONG && end < 0) {
        return end;
      } else if (last || wanted >= limit) {
        return last ? UNCLOSED : TOO_LONG;
      }
    }
  }

  /** Returns where the row's last cell ends, or a fault. */
  private int findCells(int from, int to) {
    edges.clear();
    quoted.clear();
    for (int at = from; size() < MAX_COLUMNS; at += unit) {
      at = afterSpaces(at, to);
      if (at < to && character(at) == '"') {
        quoted.set(size());
        edges.add(at + unit);
        at = closingQuote(at + unit, to);
        if (at == to) {
          return (int) TOO_LONG;
        }
        edges.add(at);
        at = afterSpaces(at + unit, to);
        if (at < to && !endsCell(character(at))) {
          return (int) UNCLOSED;
        }
      } else {
        edges.add(at);
        while (at < to && !endsCell(character(at))) {
          at += unit;
        }
        edges.add(at);
      }
      if (at == to || separator == NO_SEPARATOR || character(at) != separator) {
        return at;
      }
    }
    return (int) TOO_WIDE;
  }

  private int afterSpaces(int from, int to) {
    int at = from;
    while (at < to
        && (character(at) == ' ' || character(at) == '\t')
        && character(at) != separator) {
      at += unit;
    }
    return at;
  }

  private int closingQuote(int from, int to) {
    for (int at = from; at < to; at += unit) {
      if (character(at) == '"') {
        if (at + unit == to || character(at + unit) != '"') {
          return at;
        }
        at += unit;
      }
    }
    return to;
  }

  private boolean endsCell(int character) {
    return character == separator || character == '\n' || character == '\r';
  }

  /** Negative for what is not ASCII. */
  private int character(int at) {
    return unit == 1 || bytes[at + 1 - lowByte] == 0 ? bytes[at + lowByte] : -1;
  }

  /** The number of cells. */
  int size() {
    return edges.size() / 2;
  }

  /** Whether the line has no character at all. */
  boolean isEmptyLine() {
    return size() == 1 && edges.get(0) == edges.get(1) && !quoted.get(0);
  }

  /** Whether the cell had quotes. */
  boolean isQuoted(int cell) {
    return quoted.get(cell);
  }

  /** A cell's text, with any spaces round it. A cell that the row lacks is empty. */
  String text(int cell) {
    if (cell >= size()) {
      return "";
    }
    int from = edges.get(2 * cell);
    int to = edges.get(2 * cell + 1);
    String text = new String(bytes, from, to - from, charset);
    if (text.indexOf(LosslessText.REPLACEMENT) >= 0) {
      text = LosslessText.decode(bytes, from, to, charset);
    }
    return quoted.get(cell) ? text.replace("\"\"", "\"") : text;
  }

  /** A cell's text without the spaces round it. */
  String cell(int cell) {
    return CsvTable.trimmed(text(cell));
  }

  /** Whether the cell is blank, or says that it has no value. */
  boolean isMissing(int cell) {
    boolean isShort =
        cell >= size() || edges.get(2 * cell + 1) - edges.get(2 * cell) < LONGEST_BLANK;
    return isShort && Decimals.isNoValue(cell(cell));
  }

  List<String> cells() {
    return IntStream.range(0, size()).mapToObj(this::cell).toList();
  }

  /** Where the line after this place starts, whatever the quotes; the limit if that comes first. */
  long nextLine(long start, long limit) {
    for (long at = start; at + unit <= limit; at += unit) {
      int found = characterAt(at);
      if (found == '\n'
          || (found == '\r' && (at + 2L * unit > limit || characterAt(at + unit) != '\n'))) {
        return at + unit;
      }
    }
    return limit;
  }

  /** Whether the file's last line has no end. */
  boolean endsInMidLine() {
    int last = characterAt(file.size() - unit);
    return last != '\n' && last != '\r';
  }

  private int characterAt(long position) {
    int at = in.load(position, unit);
    bytes = in.bytes();
    return character(at);
  }

  /** The error for the row that starts here. It counts the lines before that. */
  LapwingException error(long row, String message) {
    long line = 1;
    for (long at = nextLine(0, file.size()); at <= row; at = nextLine(at, file.size())) {
      line++;
    }
    return LapwingException.of("%s, line %d: %s", file.label(), line, message);
  }

  @Override
  public void close() {
    in.close();
  }
}
