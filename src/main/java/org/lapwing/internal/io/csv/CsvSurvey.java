package org.lapwing.internal.io.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.text.Decimals;
import org.lapwing.text.csv.CsvTable;

/** The pass that opens a layer in CSV. It checks the rows, and learns their places and columns. */
final class CsvSurvey {
  final List<CsvColumn> columns = new ArrayList<>();

  /** Where each feature's row starts. */
  final LongStream.Builder starts = LongStream.builder();

  /** As GDAL numbers rows: from 1, and with every line that is not empty. */
  final LongStream.Builder ids = LongStream.builder();

  /** The SRID that the geometries state; 0 if none does. */
  int srid;

  private final RecordFile file;
  private final CsvHeader header;
  private final CsvSplitter row;
  private final Consumer<Message> warnings;
  private final boolean declared;
  private final int namedWidth;
  private int features;

  /** Takes the pass. The types are those in the .csvt, if there are any. */
  CsvSurvey(
      RecordFile file,
      CsvHeader header,
      CsvSplitter row,
      List<String> types,
      Consumer<Message> warnings) {
    this.file = file;
    this.header = header;
    this.row = row;
    this.warnings = warnings;
    declared = !types.isEmpty();
    int width = 0;
    for (int n = 0; n < header.names().size(); n++) {
      boolean isOrdinate = header.isPoints() && header.geometry().contains(n);
      columns.add(new CsvColumn(declared ? types.get(n) : null, isOrdinate, header.separator()));
      width = header.names().get(n).isEmpty() ? width : n + 1;
    }
    namedWidth = width;
    readRows();
    settleColumns();
  }

  /** A row that is called a total waits until it is known whether it is the last. */
  private void readRows() {
    long id = 0;
    long totalStart = -1;
    long totalId = 0;
    boolean allFull = true;
    for (long start = header.end(), end; start < file.size(); start = end) {
      end = split(start);
      if (row.isEmptyLine()) {
        continue;
      }
      id++;
      if (!isFeature(start)) {
        continue;
      }
      boolean full = row.size() >= namedWidth;
      if (!full && allFull && features > 0 && end == file.size() && row.endsInMidLine()) {
        throw row.error(
            start, "the file ends in the middle of this row. Get a new copy, or complete the row.");
      }
      allFull &= full;
      if (totalStart >= 0) {
        add(totalStart, totalId);
        split(start);
        totalStart = -1;
      }
      if (features >= 2 && !declared && CsvTable.isTotal(row.cell(0))) {
        totalStart = start;
        totalId = id;
      } else {
        take(start, id);
      }
    }
    if (totalStart >= 0 && isTotal(totalStart)) {
      warnings.accept(
          Message.of("The last row of %s is one of totals, and is left out.", file.label()));
    } else if (totalStart >= 0) {
      add(totalStart, totalId);
    }
  }

  private long split(long start) {
    long end = row.split(start, RecordFile.MAX_RECORD_BYTES);
    if (end == CsvSplitter.UNCLOSED) {
      throw row.error(
          start,
          "a quote is not closed at the end of its cell. Close it there, or get a new copy if the file is cut short.");
    } else if (end == CsvSplitter.TOO_WIDE) {
      throw row.error(
          start,
          "the row is over the limit of 32,768 columns. Put quotes round its geometry, or check its line ends.");
    } else if (end == CsvSplitter.TOO_LONG) {
      throw row.error(
          start,
          "the row is over the limit of %d MB. Check its quotes, or give Java more memory with LAPWING_JAVA_OPTS=-Xmx8g."
              .formatted(RecordFile.MAX_RECORD_BYTES >> 20));
    }
    return end;
  }

  /**
   * A spreadsheet pads a table with blank rows. With a .csvt, they are features that hold nothing.
   */
  private boolean isFeature(long start) {
    int filled = row.size();
    while (filled > namedWidth && row.cell(filled - 1).isEmpty()) {
      filled--;
    }
    // With commas, a surplus number is usually the decimals of another, which shifts the later
    // cells.
    if (filled > columns.size()
        || (filled > namedWidth
            && header.separator() == ','
            && new Decimals(true).observe(row.cell(filled - 1)))) {
      throw row.error(
          start,
          "%d values stand under %d column names. Put quotes round values that hold a separator, or name every column."
              .formatted(filled, namedWidth));
    }
    String first = row.cell(0);
    if (first.isEmpty() && !declared && row.cells().stream().allMatch(String::isEmpty)) {
      return false;
    }
    return !(first.equals("```") && row.size() == 1)
        && !(first.equals(header.names().get(0)) && row.cells().equals(header.names()));
  }

  /** Whether the row has no geometry, or an x that is the sum of those above it. */
  private boolean isTotal(long total) {
    int column = header.geometry().get(0);
    split(total);
    String own = row.cell(column);
    if (!header.isPoints() || own.isEmpty()) {
      return !WktParser.startsGeometry(own);
    }
    CsvColumn x = columns.get(column);
    double sum = 0;
    for (long start = header.end(); start < total; ) {
      start = split(start);
      double number = x.number(row.cell(column));
      sum += Double.isNaN(number) ? 0 : number;
    }
    return !(Math.abs(sum - x.number(own)) > 1e-6 * Math.abs(sum) + 0.01);
  }

  private void add(long start, long id) {
    split(start);
    take(start, id);
  }

  /** Adds the row that has just been split. */
  private void take(long start, long id) {
    features = Math.incrementExact(features);
    starts.add(start);
    ids.add(id);
    for (int n = 0; n < columns.size(); n++) {
      if (!header.isPoints() && n == header.geometry().get(0)) {
        takeSrid(WktParser.srid(row.cell(n)), start);
      } else if (columns.get(n).isOpen()) {
        columns.get(n).observe(row.cell(n));
      }
    }
  }

  private void takeSrid(int stated, long start) {
    if (stated != 0 && srid != 0 && stated != srid) {
      throw row.error(
          start,
          "the geometry has SRID %d, but an earlier one has %d. Bring them into one CRS, or split the file."
              .formatted(stated, srid));
    }
    srid = stated == 0 ? srid : stated;
  }

  private void settleColumns() {
    Decimals all = CsvTable.decimalsFor(header.separator());
    columns.forEach(column -> column.teach(all));
    for (int n = 0; n < columns.size(); n++) {
      String doubtful = columns.get(n).settle(all);
      if (doubtful == null) {
        continue;
      }
      String advice = header.names().get(n) + " " + Decimals.advice(doubtful);
      if (header.geometry().contains(n)) {
        throw LapwingException.of("%s: %s", file.label(), advice);
      }
      warnings.accept(
          Message.of("%s: %s Until then, the column is read as text.", file.label(), advice));
    }
  }
}
