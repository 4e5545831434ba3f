package org.lapwing.internal.io.parquet.file;

import java.nio.channels.FileChannel;
import org.apache.parquet.format.Type;

/**
 * A position among the entries of one column in one row group, which only moves forward. A row has
 * one entry, or several if the column lies in a list. For one thread.
 */
public final class ColumnCursor {
  private final ColumnNode column;
  private final PageReader pages;
  private Page page = new Page();
  private int entry;
  private int value;

  /** The row of the current entry, counted within the row group. */
  private long row = -1;

  /**
   * Reads nothing before the first {@link #seek}.
   *
   * @param keeps whether decoded pages are shared with later cursors, for as long as there is
   *     memory
   */
  public ColumnCursor(
      ParquetFile file, FileChannel channel, int group, ColumnNode column, boolean keeps) {
    this.column = column;
    pages = new PageReader(file, channel, group, column, keeps);
  }

  public ColumnNode column() {
    return column;
  }

  /** Moves to the first entry of a row, which is not before the current entry. */
  public void seek(long target) {
    if (column.repetition() == 0 && (row < 0 || target - row >= page.entries - entry)) {
      row = Math.max(row, 0) + page.entries - entry;
      for (int entries = pages.next(); row + entries <= target; entries = pages.next()) {
        row += entries;
      }
      load();
    } else if (row < 0) {
      pages.next();
      load();
      row = 0;
    }
    while (row < target) {
      advance();
    }
    if (row > target || entry == page.entries || repetition() > 0) {
      throw pages.damaged();
    }
  }

  /** Moves to the next entry. After the last, the cursor stands as if at the start of a row. */
  public void advance() {
    value += isNull() ? 0 : 1;
    if (++entry == page.entries && pages.hasNext()) {
      pages.next();
      load();
    }
    row += repetition() == 0 ? 1 : 0;
  }

  private void load() {
    page = pages.decode();
    entry = 0;
    value = 0;
  }

  /** The depth of the list that this entry continues, or 0 if it starts a row. */
  public int repetition() {
    return entry < page.repetitions.length ? page.repetitions[entry] : 0;
  }

  /** A node of the column's path is present if its own level is at most this. */
  public int definition() {
    if (entry == page.entries) {
      throw pages.damaged();
    }
    return page.definitions.length == 0 ? 0 : page.definitions[entry];
  }

  public boolean isNull() {
    return definition() < column.definition();
  }

  /** The stored bits of a boolean or a number. */
  long bits() {
    return page.numbers[value];
  }

  /** The value in a column of floats or doubles, or NaN for null. */
  public double real() {
    if (isNull()) {
      return Double.NaN;
    }
    return column.element().type == Type.FLOAT
        ? Float.intBitsToFloat((int) bits())
        : Double.longBitsToDouble(bits());
  }

  /** The array that holds a binary value, from {@link #start} to {@link #end}. Never change it. */
  public byte[] bytes() {
    return page.bytes;
  }

  public int start() {
    return page.starts[value];
  }

  public int end() {
    return page.ends[value];
  }
}
